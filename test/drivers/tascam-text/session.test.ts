import { describe, expect, test } from "vitest";
import { tascamText } from "../../../src/drivers/tascam-text/driver.js";
import hdR1 from "../../../src/drivers/tascam-text/models/tascam-hd-r1.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";

const quiet = (settings = {}) => startRig(hdR1, { poll_interval: 0, ...settings });
const count = (wire, bytes) => wire.filter((sent) => sent === bytes).length;

test.each([
  "Input Source=S/PDIF\n",
  "INPUT SOURCE=s/pdif\r\n",
  " Input Source = S/PDIF \r\n",
  "Input Source            =S/PDIF                  \r\n",
  "\xff\xfb\x01\xff\xfd\x03Input Source=S/PDIF\r\0\n",
])("understands %j", async (line) => {
  expect((await quiet()).hear(line).source).toBe("S/PDIF");
});

test.each([
  "Blah=Foo\r\n",
  "Input Source?\r\n",
  "Input Source!S/PDIF\r\n",
  "Input Source=\r\n",
  "Current Track Number=1x\r\n",
  "Folder Name=\\Other\r\n",
  "\r\n",
])("%j changes nothing", async (line) => {
  const rig = await quiet();
  const before = rig.state;
  expect(rig.hear(line)).toEqual(before);
});

describe("errors", () => {
  test.each([
    ["File Format???MP3\r\n", "does not know File Format"],
    ["file format!MP3\n", "not valid"],
    ["File Format! Missing Value\r\n", "missing"],
    ["File Format             *MP3                     \r\n", "only while the transport is stopped"],
  ])("%j refuses the command in words", async (error, words) => {
    const rig = await quiet();
    rig.script("File Format=MP3\r\n", error);
    expect(rig.set("file_format", "MP3")).toMatchObject({ code: "refused", error: expect.stringContaining(words) });
  });

  test("a refusal counts unless the value is already the wanted one", async () => {
    const rig = await quiet();
    rig.set("play");
    expect(rig.set("file_format", "WAV").status).toBe("confirmed");
    expect(rig.set("file_format", "MP3").code).toBe("refused");
    expect(rig.set("next_folder").code).toBe("refused");
  });

  test("the read-back's old value does not reach the next command", async () => {
    const rig = await quiet();
    rig.script("Channels=Stereo\r\n", "Channels!Stereo\r\n");
    rig.script("Channels?\r\n");
    rig.device.mailbox.set([["channels", "Stereo"]]);
    rig.advance(100);
    rig.device.mailbox.set([["channels", "Mono Right"]]);
    rig.advance(300);
    expect(rig.sent.at(-1)).toBe("Channels?\r\n");
    rig.hear("Channels=Mono Left\r\n");
    rig.settle();
    expect(rig.results).toMatchObject([{ code: "refused" }, { status: "confirmed" }]);
  });

  test("an error about another parameter is not the command's", async () => {
    const rig = await quiet();
    rig.script("Repeat?\r\n", "Blah???\r\nRepeat=On\r\n");
    expect(rig.set("repeat", "all").status).toBe("confirmed");
  });

  test("a command that is dropped in silence fails", async () => {
    const rig = await quiet();
    rig.script("Repeat=On\r\n");
    expect(rig.set("repeat", "all").error).toBe("The unit refused: repeat is still off.");
  });

  test("a refused query makes all that it reads unknown", async () => {
    const rig = await quiet();
    rig.script("Track Name?\r\n", "Track Name???\r\n");
    expect(rig.get("title").failure.code).toBe("refused");
    expect(rig.state).toMatchObject({ title: null, track_name: null });
  });

  test("a raw command can be refused", async () => {
    const rig = await quiet({ allow_raw: true });
    expect([rig.set("raw", "Blah=Foo").code, rig.set("raw", "Transport?").status]).toEqual(["refused", "sent"]);
  });
});

test.each([
  ["next", "Transport=Next Track\r\n"],
  ["record", "Transport=Record\r\n"],
])("%s is never resent", async (name, line) => {
  const rig = await quiet();
  rig.isCut = true;
  const result = rig.set(name);
  expect([result.code, count(result.wire, line)]).toEqual(["timeout", 1]);
});

test("the time is confirmed though the clock has run on", async () => {
  const rig = await quiet();
  rig.script("System Time?\r\n", "System Time=0:00:01\r\n");
  expect(rig.set("system_time", "23:59:59").status).toBe("confirmed");
});

describe("erasing", () => {
  const FORMAT = "Format Media=cf\r\n";

  test.each([
    ["format_media", "cf"],
    ["delete_track", "cf:Track001.WAV"],
  ])("%s is opt-in", async (name, value) => {
    expect((await quiet()).set(name, value)).toMatchObject({ code: "not_allowed", wire: [] });
  });

  test("goes twice with nothing in between, and the card is then read again", async () => {
    const rig = await quiet({ allow_dangerous: true });
    const from = rig.sent.length;
    rig.device.mailbox.set([["format_media", "cf"]]);
    rig.device.mailbox.set([["repeat", "all"]]);
    rig.settle();
    expect(rig.sent.slice(from, from + 3)).toEqual([FORMAT, FORMAT, "Transport?\r\n"]);
    expect(rig.unit.performed).toEqual(["format media=cf"]);
    expect(rig.state).toMatchObject({ track: null, title: null, folder_count: 0 });
  });

  test.each([
    [undefined, "timeout"],
    ["format media*cf\r\n", "refused"],
    ["delete track!Resend to confirm\r\n", "timeout"],
  ])("goes only once after %j", async (reply, code) => {
    const rig = await quiet({ allow_dangerous: true });
    rig.always(FORMAT, reply);
    expect(rig.set("format_media", "cf")).toMatchObject({
      code,
      wire: code === "timeout" ? [FORMAT, "Transport?\r\n"] : [FORMAT],
    });
  });

  test("never goes a third time", async () => {
    const rig = await quiet({ allow_dangerous: true });
    rig.always(FORMAT, "format media!Resend to confirm\r\n");
    const result = rig.set("format_media", "cf");
    expect([result.code, count(result.wire, FORMAT)]).toEqual(["refused", 2]);
  });

  test("fails for a file that is not there", async () => {
    expect((await quiet({ allow_dangerous: true })).set("delete_track", "cf:None.WAV").code).toBe("refused");
  });
});

describe("the login", () => {
  const options = { password: "hdr1" };

  test("comes first on each TCP connection, and is never shown", async () => {
    const rig = await startRig(hdR1, { link: "tcp", options, waitFor: "nothing" });
    const traces = [];
    rig.device.on("frame", (trace) => traces.push(trace));
    rig.always("Login=hdr1\r\n", "Login???hdr1\r\n");
    rig.until(() => rig.isOnline);
    rig.settle();
    rig.unit.hangUp();
    rig.until(() => rig.device.counters.connections === 2);
    expect([rig.sent[0], count(rig.sent, "Login=hdr1\r\n")]).toEqual(["Login=hdr1\r\n", 2]);
    expect(traces).not.toEqual([]);
    expect(JSON.stringify([traces, rig.log.lines])).not.toContain("hdr1");
  });

  test("is not shown where its echo follows a Telnet request that holds a sign", async () => {
    const rig = await startRig(hdR1, { link: "tcp", options, waitFor: "nothing" });
    const traces = [];
    rig.device.on("frame", (trace) => traces.push(trace));
    rig.always("Login=hdr1\r\n", "\xff\xfd\x21Login=hdr1\r\n");
    rig.until(() => rig.isOnline);
    expect(traces).not.toEqual([]);
    expect(JSON.stringify([traces, rig.log.lines])).not.toContain("hdr1");
  });

  test.each([
    ["serial", options],
    ["tcp", {}],
  ] as const)("is left out on %s with %j", async (link, given) => {
    expect((await startRig(hdR1, { link, options: given })).sent[0]).toBe("Transport?\r\n");
  });

  test("is named as the likely cause of silence", async () => {
    const rig = await startRig(hdR1, { link: "tcp", options, waitFor: "nothing" });
    rig.isCut = true;
    rig.advance(2500);
    expect(rig.device.availability).toMatchObject({ reason: expect.stringContaining("Check `password`") });
  });

  test("takes no password with a line end", () => {
    expect(() => hdR1.options.password.parse("a\nFormat Media=cf")).toThrow("control character");
  });
});

describe("state", () => {
  test("follows the front panel by polling", async () => {
    const rig = await startRig(hdR1);
    rig.poke("Transport=Play\nChannels=Stereo\n", 3000);
    expect(rig.state.playback).toBe("playing");
    rig.advance(185_000);
    expect(rig.state).toMatchObject({ channels: "Stereo", track: 2, title: "Track002.WAV" });
    expect(rig.state.elapsed).toBeGreaterThan(5);
  });

  test("of the old medium is unknown at once, and the new one's is read", async () => {
    const rig = await quiet();
    rig.poke("Media=usb\n");
    expect(rig.hear("media=USB\r\n")).toMatchObject({
      title: null,
      track: null,
      elapsed: null,
      remaining: null,
      folder: null,
    });
    rig.settle();
    expect(rig.state).toMatchObject({ track_name: "\\Audio01\\Track001.WAV", folder_count: 2 });
  });

  test("does not take a slow unit's second answer for the next folder's name", async () => {
    const rig = await quiet();
    rig.script("Num Of Folders?\r\n", "Num Of Folders=2\r\n");
    rig.always("Folder Name?1\r\n");
    rig.always("Folder Name?2\r\n");
    rig.device.mailbox.get("folders");
    for (const name of ["Monday", "Monday", "Tuesday"]) {
      rig.advance(name === "Monday" ? 1200 : 500);
      rig.hear(`Folder Name=\\${name}\r\n`);
    }
    expect(rig.state.folders).toEqual(["Monday", "Tuesday"]);
  });

  test("keeps the current folder's name apart from the others'", async () => {
    const rig = await quiet();
    rig.get("folder_name_by_number", 2);
    rig.get("folders");
    expect(rig.get("folder_name_by_number", 9).failure.code).toBe("refused");
    expect(rig.state.folder_name).toBe("Monday");
  });
});

test.each([
  [{ "Transport?\r\n": "Transport=Stop\r\n", "Ducking Mode?\r\n": "ducking mode=Off\n" }, ["tascam-hd-r1"]],
  [{ "Transport?\r\n": "Transport=Stop\r\n", "Ducking Mode?\r\n": "Ducking Mode???\r\n" }, []],
  [{ "Transport?\r\n": "Transport?\r\n", "Ducking Mode?\r\n": "Ducking Mode?\r\n" }, []],
  [{}, []],
])("detects %j as %j", (answers, ids) => {
  expect(detectWith(tascamText, answers).ids).toEqual(ids);
});

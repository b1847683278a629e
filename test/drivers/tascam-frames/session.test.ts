import { describe, expect, test } from "vitest";
import { tascamFrames } from "../../../src/drivers/tascam-frames/driver.js";
import hs8 from "../../../src/drivers/tascam-frames/models/tascam-hs-8.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";

const ILLEGAL = "\n0F2\r";
const count = (wire, bytes) => wire.filter((sent) => sent === bytes).length;

describe("a preset", () => {
  test("is confirmed by its read-back", async () => {
    const rig = await startRig(hs8);
    expect(rig.set("auto_cue", "ON")).toMatchObject({ status: "confirmed", wire: ["\n03001\r", "\n030FF\r"] });
  });

  test("fails if the old value stays, and is not sent again", async () => {
    const rig = await startRig(hs8);
    rig.always("\n03001\r");
    const result = rig.set("auto_cue", "ON");
    expect(result).toMatchObject({ code: "refused", error: "The unit refused: auto_cue is still OFF." });
    expect(count(result.wire, "\n03001\r")).toBe(1);
  });

  test("may take a moment to show", async () => {
    const rig = await startRig(hs8);
    rig.script("\n030FF\r", "\n0B000\r");
    expect(rig.set("auto_cue", "ON").status).toBe("confirmed");
  });

  test("may take seconds to show, with the sense refused meanwhile", async () => {
    const rig = await startRig(hs8);
    rig.script("\n07F01FF\r", "\n0FF0100\r", ILLEGAL, "\n0FF0100\r", "\n0FF0100\r", "\n0FF0100\r");
    rig.script("\n07F0101\r");
    setTimeout(() => rig.poke("\n07F0101\r", 0), 2500);
    expect(rig.set("slot", "Slot 2").status).toBe("confirmed");
  });

  test("times out when the unit is silent, whatever the state was", async () => {
    const rig = await startRig(hs8);
    rig.isCut = true;
    expect(rig.set("auto_cue", "OFF").code).toBe("timeout");
  });

  test("of the clock is confirmed though the seconds have moved on", async () => {
    const rig = await startRig(hs8);
    rig.script("\n027FF\r", "\n0A7080223123401\r");
    expect(rig.set("clock", "2008-02-23T12:34:20")).toMatchObject({
      status: "confirmed",
      value: "2008-02-23 12:34:00",
    });
  });
});

describe("ILLEGAL", () => {
  test("refuses the command, in words, though the read-back is answered", async () => {
    const rig = await startRig(hs8);
    expect(rig.set("track", 123)).toMatchObject({ code: "refused", error: expect.stringContaining("no such take") });
    expect(rig.state.track).toBe(1);
  });

  test("that comes late is still the command's, and the next command waits for the read-back's answer", async () => {
    const rig = await startRig(hs8);
    rig.script("\n01A00\r");
    rig.script("\n050\r");
    rig.device.mailbox.set([["next", "PRESS"]]);
    rig.device.mailbox.set([["auto_cue", "ON"]]);
    rig.advance(200);
    rig.hear(ILLEGAL);
    rig.advance(200);
    expect(rig.sent.at(-1)).toBe("\n050\r");
    rig.hear("\n0D010\r");
    rig.settle();
    expect(rig.results).toMatchObject([{ code: "refused" }, { status: "confirmed" }]);
  });

  test("twice, for a command and its read-back, is one refusal", async () => {
    const rig = await startRig(hs8);
    rig.always("\n07F060001\r", ILLEGAL);
    rig.always("\n07F0600FF\r", ILLEGAL);
    expect(rig.set("chase", "ON")).toMatchObject({
      code: "refused",
      wire: ["\n07F060001\r", "\n07F0600FF\r", "\n07F0600FF\r"],
    });
    expect(rig.set("auto_cue", "ON").status).toBe("confirmed");
  });

  test("for the read-back alone leaves the command sent", async () => {
    const rig = await startRig(hs8);
    rig.always("\n07F0600FF\r", ILLEGAL);
    expect(rig.set("chase", "ON").status).toBe("sent");
  });

  test("is the command's when the read-back was lost", async () => {
    const rig = await startRig(hs8);
    rig.script("\n055\r");
    expect(rig.set("track", 123).code).toBe("refused");
  });

  test("from before a command is not held against it", async () => {
    const rig = await startRig(hs8);
    rig.hear(ILLEGAL);
    expect(rig.set("auto_cue", "ON").status).toBe("confirmed");
  });

  test("for a sense makes the value unknown", async () => {
    const rig = await startRig(hs8);
    rig.script("\n0590100\r", ILLEGAL);
    expect(rig.get("title")).toMatchObject({ value: null, failure: { error: expect.stringContaining("not ASCII") } });
  });

  test("refuses a raw command", async () => {
    const rig = await startRig(hs8, { allow_raw: true });
    expect([rig.set("raw", "99").code, rig.set("raw", "50").status]).toEqual(["refused", "sent"]);
  });
});

test("a slow unit's second answer to a repeated read-back does not end the next exchange", async () => {
  const rig = await startRig(hs8);
  rig.script("\n050\r", undefined, undefined);
  rig.device.mailbox.set([["scrabble", "OFF"]]);
  rig.device.mailbox.set([["flash_start", 999]]);
  rig.advance(1100);
  rig.hear("\n0D010\r");
  rig.advance(100);
  expect(rig.sent.at(-1)).toBe("\n050\r");
  expect(rig.sent).not.toContain("\n0199909\r");
  rig.hear("\n0D010\r");
  rig.settle();
  expect(rig.results).toMatchObject([{ status: "sent" }, { code: "refused" }]);
});

describe("the transport", () => {
  test("confirms a state, and only sends a skip", async () => {
    const rig = await startRig(hs8);
    expect(["play", "next", "pause", "stop"].map((name) => rig.set(name).status)).toEqual([
      "confirmed",
      "sent",
      "confirmed",
      "confirmed",
    ]);
    expect(rig.state).toMatchObject({ playback: "stopped", track: 2, title: "Scene A1-1 T2", duration: 217 });
  });

  test.each([
    ["next", "\n01A00\r"],
    ["take_increment", "\n01302\r"],
    ["record_ready", "\n01301\r"],
  ])("never resends %s", async (name, bytes) => {
    const rig = await startRig(hs8);
    rig.isCut = true;
    const result = rig.set(name);
    expect([result.code, count(result.wire, bytes)]).toEqual(["timeout", 1]);
  });

  test("records by way of record-ready, which a running recording is spared", async () => {
    const rig = await startRig(hs8);
    const commands = ({ wire }) => wire.filter((bytes) => bytes.startsWith("\n013"));
    expect(commands(rig.set("record"))).toEqual(["\n01301\r", "\n01300\r"]);
    expect(commands(rig.set("record"))).toEqual(["\n01300\r"]);
    expect(rig.results).toMatchObject([{ status: "confirmed" }, { status: "confirmed" }]);
    rig.set("take_increment");
    rig.advance(7000);
    rig.set("stop");
    expect(rig.state).toMatchObject({ track: 17, track_count: 17, duration: 7 });
  });

  test("does not record unless the unit gets ready, and never resends the start", async () => {
    const rig = await startRig(hs8);
    rig.script("\n01301\r");
    expect(rig.set("record")).toMatchObject({ code: "refused", wire: expect.not.arrayContaining(["\n01300\r"]) });
    rig.always("\n01300\r");
    const result = rig.set("record");
    expect([result.status, count(result.wire, "\n01300\r")]).toEqual(["sent", 1]);
  });

  test("records on a unit that takes two seconds to get ready", async () => {
    const rig = await startRig(hs8);
    rig.script("\n01301\r");
    setTimeout(() => rig.poke("\n01301\r", 0), 2000);
    expect(rig.set("record")).toMatchObject({ status: "confirmed", wire: expect.arrayContaining(["\n01300\r"]) });
  });

  test("does not confirm a call by a pause that was there before", async () => {
    const rig = await startRig(hs8);
    rig.set("pause");
    rig.script("\n01D\r");
    expect(rig.set("call").status).toBe("sent");
  });

  test("polls the times only while it moves", async () => {
    const rig = await startRig(hs8);
    const from = rig.sent.length;
    rig.advance(20_000);
    expect(rig.sent.slice(from)).toEqual([]);
    rig.set("play");
    rig.advance(10_000);
    expect(rig.state.elapsed).toBeGreaterThanOrEqual(9);
  });
});

describe("notices", () => {
  test.each([
    ["\n0F600\r", "\n050\r"],
    ["\n0F603\r", "\n055\r"],
    ["\n0F610\r", "\n07F0511FF\r"],
    ["\n0FF04F6\r", "\n07F0400FF\r"],
    ["\n097\r", "\n07F045D\r"],
  ])("%j is followed by %j", async (notice, sense) => {
    const rig = await startRig(hs8);
    const from = rig.sent.length;
    rig.hear(notice);
    rig.settle();
    expect(rig.sent[from]).toBe(sense);
  });

  test("power-on brings a fresh reading", async () => {
    const rig = await startRig(hs8);
    rig.poke("\n03001\r");
    rig.hear("\n0F4\r");
    rig.settle();
    expect(rig.state.auto_cue).toBe("ON");
    expect(rig.events).toEqual([{ event_type: "power_on" }]);
  });

  test("a lost one is made up for", async () => {
    const rig = await startRig(hs8);
    rig.set("play");
    rig.isCut = true;
    rig.poke("\n010\r", 5);
    rig.isCut = false;
    rig.advance(31_000);
    expect(rig.state.playback).toBe("stopped");
  });

  test("flash load is confirmed by its acknowledgement, and others may speak meanwhile", async () => {
    const rig = await startRig(hs8);
    rig.device.mailbox.set([["flash_load", "PRESS"]]);
    rig.set("auto_cue", "ON");
    rig.advance(2000);
    expect(rig.results).toMatchObject([{ property: "auto_cue" }, { property: "flash_load", status: "confirmed" }]);
    expect(rig.state.flash_ready_slots).toHaveLength(15);
    rig.always("\n017\r");
    expect(rig.set("flash_load").code).toBe("timeout");
  });

  test("a rebuild is opt-in, and its course is told in events", async () => {
    expect((await startRig(hs8)).set("rebuild")).toMatchObject({ code: "not_allowed", wire: [] });
    const rig = await startRig(hs8, { allow_dangerous: true });
    expect(rig.set("rebuild").status).toBe("confirmed");
    rig.advance(3000);
    rig.hear("\n0FF42C212\r");
    expect(rig.events.map(({ event_type }) => event_type)).toEqual([
      "rebuild_started",
      "rebuild_finished",
      "rebuild_failed",
    ]);
  });
});

describe("what is on the card", () => {
  const nothing = { title: null, track: null, track_count: null, elapsed: null, remaining: null, duration: null };

  test("is unknown while there is none, and is read when one comes", async () => {
    const rig = await startRig(hs8);
    rig.hear("\n0D000\r");
    rig.settle();
    expect(rig.state).toMatchObject({ ...nothing, media: "OFF", folder: null });
    rig.hear("\n0F600\r");
    rig.settle();
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
  });

  test.each(["\n0FF0101\r", "\n0FF02D50200\r"])("is unknown as soon as %j names another place", async (report) => {
    expect((await startRig(hs8)).hear(report)).toMatchObject(nothing);
  });

  test.each([
    ["slot", "Slot 2", "Scene B1-1"],
    ["folder", 2, "Scene A1-2"],
    ["project", 2, "Scene A2-1"],
  ])("is read again after %s is set", async (name, value, folder) => {
    const rig = await startRig(hs8);
    rig.set(name, value);
    expect(rig.state).toMatchObject({ folder_name: folder, title: `${folder} T1`, track: 1 });
  });

  test("is not mixed up with answers about other takes and projects", async () => {
    const rig = await startRig(hs8);
    const before = rig.state;
    rig.script("\n07F025D0200\r", "\n0FF02DD0900\r");
    rig.get("project_folder_count", 2);
    rig.get("folder_name_by_number", '{"folder":1,"project":2}');
    rig.get("track_title", 2);
    const { title, folder_count, folder_name } = before;
    expect(rig.state).toMatchObject({ title, folder_count, folder_name });
  });
});

test.each([
  "\n1B001\r",
  "\n0B0\r",
  "\n0B0011\r",
  "\n0AF05\r",
  "\n0AF0522\r",
  "\n0D50045\r",
  "\n0D80002009900\r",
  "\n0D0\r",
  "\n0FA\r",
  "\n0A7081323123456\r",
  "\n0FF04802\r",
])("%j changes nothing", async (frame) => {
  const rig = await startRig(hs8);
  const before = rig.state;
  expect(rig.hear(frame)).toEqual(before);
});

test("max_volume is in dB", async () => {
  const rig = await startRig(hs8, { max_volume: -20.5 });
  expect(rig.set("volume", -20.4)).toMatchObject({ code: "over_limit", wire: [] });
  expect(rig.set("volume_level", 1).wire[0]).toBe("\n02F0512\r");
});

test.each([
  [{ "\n00F\r": "\n08F0130\r", "\n07F0457\r": "\n0FF04D70100\r" }, ["tascam-hs-8"]],
  [{ "\n00F\r": "\n08F0130\r", "\n07F0457\r": "\n0F2\r" }, []],
  [{ "\n00F\r": "\n00F\r", "\n07F0457\r": "\n07F0457\r" }, []],
  [{}, []],
])("detects %j as %j", (answers, ids) => {
  expect(detectWith(tascamFrames, answers).ids).toEqual(ids);
});

import { describe, expect, test } from "vitest";
import udp411 from "../../../src/drivers/arcam/models/arcam-udp411.js";
import { startRig } from "../../support/rig.js";

const ASK_STATE = "21 01 29 01 F0 0D";
const REPEAT = "21 01 08 02 19 1D 0D";
const presses = (wire) => wire.filter((bytes) => bytes.startsWith("21 01 08"));

test.each([
  ["power", "ON", ["7B"]],
  ["power", "OFF", ["7C"]],
  ["play", "PRESS", ["35"]],
  ["pause", "PRESS", ["30"]],
  ["stop", "PRESS", ["36"]],
  ["next", "PRESS", ["20"]],
  ["previous", "PRESS", ["21"]],
  ["fast_forward", "PRESS", ["34"]],
  ["rewind", "PRESS", ["32"]],
  ["tray", "open", ["2D"]],
  ["tray", "closed", []],
  ["shuffle", "ON", ["40"]],
  ["repeat", "one", ["1D"]],
  ["repeat", "all", ["1D", "1D"]],
  ["display_brightness", "L1", ["12", "12"]],
])("sets %s to %s", async (name, value, keys) => {
  const { wire, status } = (await startRig(udp411)).set(name, value);
  expect([presses(wire), status]).toEqual([keys.map((key) => `21 01 08 02 19 ${key} 0D`), "confirmed"]);
});

test.each([
  ["power", "00 01 F0", "00 00 01 00", "OFF"],
  ["display_brightness", "01 01 F0", "01 00 01 01", "L1"],
  ["protocol_version", "04 01 F0", "04 00 03 F0 01 04", "1.4"],
  ["firmware", "04 01 F1", "04 00 03 F1 02 0D", "2.13"],
  ["microcontroller_version", "04 01 F5", "04 00 03 F5 03 00", "3.0"],
  ["elapsed", "28 01 F0", "28 00 03 00 03 18", 204],
  ["playback", "29 01 F0", "29 00 04 01 01 00 21", "playing"],
  ["source_type", "2C 01 F0", "2C 00 01 00", "Blu-ray"],
  ["track", "2D 01 F0", "2D 00 03 03 0E 00", 14],
])("reads %s", async (name, query, answer, value) => {
  const rig = await startRig(udp411);
  rig.script(`21 01 ${query} 0D`, `21 01 ${answer} 0D`);
  const result = rig.get(name);
  expect([result.wire[0], result.value]).toEqual([`21 01 ${query} 0D`, value]);
});

test.each([
  ["29 00 04 01 01 00 21", { tray: "closed", playback: "playing", repeat: "all", shuffle: "ON" }],
  ["29 00 04 00 02 01 10", { tray: "open", playback: "paused", repeat: "one", shuffle: "OFF" }],
  ["29 00 04 01 03 00 01", { playback: "stopped", repeat: "off", shuffle: "ON" }],
  ["29 00 04 01 04 01 00", { playback: "fast_forward" }],
  ["29 00 04 01 04 81 00", { playback: "rewind" }],
  ["29 00 04 01 0A 00 00", { playback: null }],
  ["29 00 02 00 01", { tray: "closed", playback: "stopped" }],
  ["28 00 03 02 0D 21", { elapsed: 8013 }],
  ["28 00 03 00 3C 00", { elapsed: 0 }],
  ["2C 00 01 01", { source_type: "DVD-video", media: "ON" }],
  ["2C 00 01 03", { source_type: "Data disc" }],
  ["2C 00 01 04", { source_type: "USB media" }],
  ["2C 00 01 05", { source_type: "Network media" }],
  ["2C 00 01 20", { source_type: "No media", media: "OFF" }],
  ["2D 00 03 03 00 0E", { disc_title: 3, track: 14 }],
  ["2D 00 03 00 01 2C", { disc_title: null, track: 300 }],
  ["2D 00 03 00 00 00", { track: null }],
])("hears %s", async (bytes, state) => {
  expect((await startRig(udp411)).hear(`21 01 ${bytes} 0D`)).toMatchObject(state);
});

describe("a key that cycles", () => {
  test("starts from what the unit says now", async () => {
    const rig = await startRig(udp411);
    rig.hear("21 01 29 00 04 01 00 00 20 0D");
    expect(rig.set("repeat", "one")).toMatchObject({ status: "confirmed", wire: [ASK_STATE, REPEAT] });
  });

  test.each([
    ["a time-out", undefined, "timeout"],
    ["a press that changes nothing", "21 01 08 00 02 19 1D 0D", "refused"],
    ["a refusal", "21 01 08 85 00 0D", "refused"],
  ])("is not pressed again after %s", async (_, answer, code) => {
    const rig = await startRig(udp411);
    rig.always(REPEAT, answer);
    const result = rig.set("repeat", "all");
    expect([result.code, presses(result.wire)]).toEqual([code, [REPEAT]]);
  });

  test("gives up after one round without the value", async () => {
    const rig = await startRig(udp411);
    const taken = (mode) => `21 01 08 00 02 19 1D 0D 21 01 29 00 04 01 00 00 ${mode} 0D`;
    rig.script(REPEAT, taken("10"), taken("00"), taken("10"), taken("00"));
    const result = rig.set("repeat", "all");
    expect([result.code, presses(result.wire).length]).toEqual(["refused", 3]);
  });

  test("a newer value waits for the press that is under way", async () => {
    const rig = await startRig(udp411);
    rig.device.mailbox.set([["tray", "open"]]);
    rig.advance(200);
    expect(rig.set("tray", "closed").status).toBe("confirmed");
    rig.advance(5000);
    expect([rig.state.tray, rig.unit.performed]).toEqual(["closed", ["tray", "tray"]]);
  });
});

test("the clock runs, and an open tray clears the position", async () => {
  const rig = await startRig(udp411);
  rig.set("play");
  rig.advance(185_000);
  expect(rig.state).toMatchObject({ playback: "playing", track: 2, elapsed: 5 });
  rig.set("tray", "open");
  expect(rig.state).toMatchObject({ playback: "stopped", media: "OFF", track: null, elapsed: null });
});

test("a stopped player is checked with the power query, and found dead within a minute", async () => {
  const rig = await startRig(udp411);
  const from = rig.sent.length;
  rig.advance(100_000);
  expect(rig.sent.slice(from)).toEqual(Array(3).fill("21 01 00 01 F0 0D"));
  rig.isCut = true;
  rig.until(() => !rig.isOnline, 60_000);
});

test("the position on one medium is not shown for the next", async () => {
  const rig = await startRig(udp411);
  rig.hear("21 01 2D 00 03 03 00 0E 0D", "21 01 28 00 03 00 03 18 0D");
  expect(rig.hear("21 01 2C 00 01 04 0D")).toMatchObject({ disc_title: null, track: null, elapsed: null });
});

test("a source type that the manual lacks is a medium too", async () => {
  const rig = await startRig(udp411);
  expect(rig.hear("21 01 2C 00 01 20 0D", "21 01 2C 00 01 06 0D")).toMatchObject({ source_type: "0x06", media: "ON" });
});

test("a link that closes after the power-off key is no failure", async () => {
  const rig = await startRig(udp411);
  rig.script("21 01 08 02 19 7C 0D", "21 01 08 00 02 19 7C 0D");
  setTimeout(() => rig.unit.hangUp(), 100);
  expect(rig.set("power", "OFF").status).toBe("sent");
});

test("a player in standby is not playing", async () => {
  const rig = await startRig(udp411);
  rig.set("play");
  rig.set("power", "OFF");
  expect(rig.state).toMatchObject({ playback: null, track: null });
  rig.set("power", "ON");
  rig.advance(3000);
  expect(rig.state).toMatchObject({ playback: "stopped", track: 1 });
});

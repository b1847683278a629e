import { expect, test } from "vitest";
import cc4001 from "../../../src/drivers/marantz/models/marantz-cc4001.js";
import { startRig } from "../../support/rig.js";

test.each([
  ["key", "power", "@PWR:0\r"],
  ["power", "OFF", "@PWR:1\r"],
  ["power", "ON", "@PWR:2\r"],
  ["key", "open_close", "@TRY:0\r"],
  ["tray", "open", "@TRY:1\r"],
  ["tray", "closed", "@TRY:2\r"],
  ["disc", 1, "@DSC:1\r"],
  ["disc", 2, "@DSC:2\r"],
  ["disc", 3, "@DSC:3\r"],
  ["disc", 4, "@DSC:4\r"],
  ["disc", 5, "@DSC:5\r"],
  ["next_disc", "PRESS", "@DSC:6\r"],
  ["previous_disc", "PRESS", "@DSC:7\r"],
  ["key", "time", "@TMD:0\r"],
  ["time_mode", "Lap", "@TMD:1\r"],
  ["time_mode", "Remain", "@TMD:2\r"],
  ["time_mode", "Total Remain", "@TMD:3\r"],
  ["key", "dimmer", "@DIM:0\r"],
  ["display_brightness", "Dimmer off", "@DIM:1\r"],
  ["display_brightness", "Dimmer 1", "@DIM:2\r"],
  ["display_brightness", "Dimmer 2", "@DIM:3\r"],
  ["key", "repeat", "@REP:0\r"],
  ["repeat", "off", "@REP:1\r"],
  ["repeat", "one", "@REP:2\r"],
  ["repeat", "disc", "@REP:4\r"],
  ["repeat", "all", "@REP:5\r"],
  ["stop", "PRESS", "@PMD:1\r"],
  ["pause", "PRESS", "@PMD:2\r"],
  ["play", "PRESS", "@PMD:3\r"],
  ["fast_forward", "PRESS", "@PMD:6\r"],
  ["rewind", "PRESS", "@PMD:7\r"],
  ["key", "ams", "@AMS:0\r"],
  ["ams", "Off", "@AMS:1\r"],
  ["ams", "All track", "@AMS:2\r"],
  ["ams", "All disc", "@AMS:3\r"],
  ["track", 12, "@TRK:00012\r"],
  ["track_search", '{"disc":3,"track":15}', "@TRK:03015\r"],
  ["track_search", "4", "@TRK:00004\r"],
  ["next", "PRESS", "@GOT:0\r"],
  ["previous", "PRESS", "@GOT:1\r"],
  ["key", "random", "@RDM:0\r"],
  ["random", "Off", "@RDM:1\r"],
  ["random", "1 disc", "@RDM:2\r"],
  ["random", "All disc", "@RDM:4\r"],
  ["shuffle", "OFF", "@RDM:1\r"],
  ["shuffle", "ON", "@RDM:4\r"],
  ["key", "program", "@PRG:0\r"],
  ["program_mode", "ON", "@PRG:1\r"],
  ["program_mode", "OFF", "@PRG:2\r"],
  ["program_add", '{"disc":2,"track":5}', "@PRG:32005\r"],
  ["program_add", '{"track":"ALL"}', "@PRG:30ALL\r"],
  ["recall", "PRESS", "@RCL:0\r"],
  ["key", "0", "@NUM:0\r"],
  ["key", "1", "@NUM:1\r"],
  ["key", "2", "@NUM:2\r"],
  ["key", "3", "@NUM:3\r"],
  ["key", "4", "@NUM:4\r"],
  ["key", "5", "@NUM:5\r"],
  ["key", "6", "@NUM:6\r"],
  ["key", "7", "@NUM:7\r"],
  ["key", "8", "@NUM:8\r"],
  ["key", "9", "@NUM:9\r"],
  ["raw", "@DIM:2", "@DIM:2\r"],
  ["raw", "TNO:?", "@TNO:?\r"],
])("sets %s to %s", async (name, value, bytes) => {
  const rig = await startRig(cc4001, { allow_raw: true });
  rig.set("play");
  const { wire, status } = rig.set(name, value);
  expect([wire[0], status]).toEqual([bytes, "confirmed"]);
});

test.each([
  ["power", "@PWR:?\r", "@PWR:2\r", "ON"],
  ["tray", "@TRY:?\r", "@TRY:2\r", "closed"],
  ["tray_number", "@TNO:?\r", "@TNO:1\r", 1],
  ["disc", "@DSC:?\r", "@DSC:1\r", 1],
  ["time_mode", "@TMD:?\r", "@TMD:1\r", "Lap"],
  ["display_brightness", "@DIM:?\r", "@DIM:1\r", "Dimmer off"],
  ["repeat", "@REP:?\r", "@REP:1\r", "off"],
  ["playback", "@PMD:?\r", "@PMD:1\r", "stopped"],
  ["ams", "@AMS:?\r", "@AMS:1\r", "Off"],
  ["elapsed", "@TIM:?\r", "@TIM:00000\r", 0],
  ["track", "@TRK:?\r", "@TRK:1001\r", 1],
  ["track_count", "@ATN:?\r", "@ATN:1015\r", 15],
  ["disc_type", "@KOD:?\r", "@KOD:1\r", "CDDA"],
  ["random", "@RDM:?\r", "@RDM:1\r", "Off"],
  ["program_mode", "@PRG:?\r", "@PRG:2\r", "OFF"],
  ["recalled_entry", "@RCL:?\r", "@RCL:000000\r", null],
  ["status_feedback", "@AST:?\r", "@AST:F\r", "F"],
  ["firmware", "@RSV:?\r", "@RSV:01\r", "01"],
])("asks for %s", async (name, request, answer, value) => {
  const rig = await startRig(cc4001);
  expect(rig.get(name)).toEqual({ wire: [request], answers: [answer], value, failure: undefined });
});

test.each([
  ["@PWR:1\r", { power: "OFF", playback: null, track: null, elapsed: null }],
  ["@TRY:0\r", { tray: "moving", playback: "loading" }],
  ["@PMD:3\r@TRY:0\r@TRY:1\r@TIM:00101\r", { tray: "open", playback: "playing", track: 1, elapsed: 61 }],
  ["@PMD:3\r@TRY:1\r@PMD:1\r", { tray: "open", playback: "no_media", track: null }],
  ["@TRY:1\r", { tray: "open", playback: "no_media", track: null, track_count: null, elapsed: null }],
  ["@TNO:0\r", { tray_number: null }],
  ["@TNO:5\r", { tray_number: 5 }],
  ["@DSC:0\r", { disc: null, playback: "loading", track: null }],
  ["@DSC:4\r", { disc: 4, track: null, track_count: null, elapsed: null }],
  ["@TMD:2\r@TIM:00105\r", { time_mode: "Remain", remaining: 65, total_remaining: null }],
  ["@TMD:3\r@TIM:10105\r", { time_mode: "Total Remain", total_remaining: 6065, remaining: null }],
  ["@DIM:2\r", { display_brightness: "Dimmer 1" }],
  ["@DIM:3\r", { display_brightness: "Dimmer 2" }],
  ["@REP:2\r", { repeat: "one" }],
  ["@REP:4\r", { repeat: "disc" }],
  ["@REP:5\r", { repeat: "all" }],
  ["@REP:3\r", { repeat: "3" }],
  ["@PMD:2\r", { playback: "paused" }],
  ["@PMD:3\r", { playback: "playing" }],
  ["@PMD:6\r", { playback: "fast_forward" }],
  ["@PMD:7\r", { playback: "rewind" }],
  ["@AMS:2\r", { ams: "All track" }],
  ["@AMS:3\r", { ams: "All disc" }],
  ["@TRK:2015\r\n@TIM:00324\r\n", { disc: 2, track: 15, elapsed: 204, track_count: null }],
  ["@TRK:1000\r", { track: null }],
  ["@ATN:1123\n\r", { track_count: 123 }],
  ["@KOD:0\r", { disc_type: "No disc", media: "OFF", playback: "no_media", track: null }],
  ["@KOD:6\r", { disc_type: "MP3", media: "ON", playback: "stopped" }],
  ["@KOD:-\r", { disc_type: "Undefined", media: null }],
  ["@KOD:Z\r", { disc_type: "TOC read", playback: "loading", track_count: null }],
  ["@RDM:2\r", { random: "1 disc", shuffle: "ON" }],
  ["@RDM:4\r", { random: "All disc", shuffle: "ON" }],
  ["@PRG:1\r", { program_mode: "ON" }],
  ["@PRG:032015\r", { added_entry: { number: 3, disc: 2, track: 15 }, program_mode: "OFF" }],
  ["@PRG:032015\r@PRG:2\r", { added_entry: null }],
  ["@RCL:124ALL\r", { recalled_entry: { number: 12, disc: 4, track: "all" } }],
  ["@RCL:---END\r", { recalled_entry: { end: true } }],
  ["@RCL:--END\r", { recalled_entry: { end: true } }],
  ["@RSV:1a\r", { firmware: "1a" }],
])("hears %j", async (bytes, state) => {
  const rig = await startRig(cc4001);
  expect(rig.hear(bytes)).toMatchObject(state);
});

test.each([
  "@TRK:215\r",
  "@TIM:0324\r",
  "@TIM:00399\r",
  "@DSC:9\r",
  "@REP:?\r",
  "@REP:\r",
  "REP:2\r",
  "@XYZ:1\r",
  "\x06\r",
])("%j changes nothing", async (bytes) => {
  const rig = await startRig(cc4001);
  const before = rig.state;
  expect(rig.hear(bytes)).toEqual(before);
});

test.each([
  ["raw", "play"],
  ["track_search", '{"track":"all"}'],
  ["program_add", '{"disc":0,"track":1}'],
])("%s %s is rejected", async (name, value) => {
  const rig = await startRig(cc4001, { allow_raw: true });
  expect(rig.set(name, value)).toMatchObject({ code: "invalid_value", wire: [] });
});

import { describe, expect, test } from "vitest";
import hs8 from "../../../src/drivers/tascam-frames/models/tascam-hs-8.js";
import { startRig } from "../../support/rig.js";

const COMMANDS: [string, unknown, string][] = [
  ["stop", "PRESS", "\n010\r"],
  ["play", "PRESS", "\n012\r"],
  ["record_ready", "PRESS", "\n01301\r"],
  ["take_increment", "PRESS", "\n01302\r"],
  ["pause", "PRESS", "\n01401\r"],
  ["scrabble", "OFF", "\n01500\r"],
  ["scrabble", "ON", "\n01501\r"],
  ["scrabble_forward", "PRESS", "\n01510\r"],
  ["scrabble_backward", "PRESS", "\n01511\r"],
  ["fast_forward", "PRESS", "\n01600\r"],
  ["rewind", "PRESS", "\n01601\r"],
  ["flash_load", "PRESS", "\n017\r"],
  ["flash_start", 14, "\n0191400\r"],
  ["next", "PRESS", "\n01A00\r"],
  ["previous", "PRESS", "\n01A01\r"],
  ["next_mark", "PRESS", "\n01A20\r"],
  ["previous_mark", "PRESS", "\n01A21\r"],
  ["call", "PRESS", "\n01D\r"],
  ["auto_cue_level", -24, "\n02000\r"],
  ["auto_cue_level", "-54dB", "\n02005\r"],
  ["auto_cue_level", -72, "\n02008\r"],
  ["track", 123, "\n0232301\r"],
  ["track_search", '{"track":123}', "\n0232301\r"],
  ["track_search", { track: 5, operation: "stop" }, "\n023050010\r"],
  ["track_search", { track: 5, operation: "Play" }, "\n023050012\r"],
  ["track_search", { track: 5, operation: "pause" }, "\n023050014\r"],
  ["clock", "2008-02-23 12:34", "\n0270802231234\r"],
  ["time_search", { track: 123, seconds: 145 * 60 + 6, frames: 7 }, "\n02C230145010607\r"],
  ["time_search", { track: 2, seconds: 90, operation: "pause" }, "\n02C02000100300014\r"],
  ["volume", -20.5, "\n02F0512\r"],
  ["volume", -0.5, "\n02F0510\r"],
  ["volume", 0, "\n02F0000\r"],
  ["volume", 10, "\n02F0001\r"],
  ["volume", -99.9, "\n02F9919\r"],
  ["volume", -100, "\n02FAAAA\r"],
  ["volume_level", 0, "\n02FAAAA\r"],
  ["auto_cue", "ON", "\n03001\r"],
  ["auto_cue", "OFF", "\n03000\r"],
  ["auto_ready", "ON", "\n03601\r"],
  ["repeat", "on", "\n03701\r"],
  ["repeat", "off", "\n03700\r"],
  ["incremental_play", "ON", "\n03A01\r"],
  ["remote_local", "Remote", "\n04C00\r"],
  ["remote_local", "Local", "\n04C01\r"],
  ["play_mode", "All Take", "\n04D00\r"],
  ["play_mode", "One Take", "\n04D01\r"],
  ["slot", "SLOT 1", "\n07F0100\r"],
  ["slot", "SLOT 2", "\n07F0101\r"],
  ["folder", 123, "\n07F02232301\r"],
  ["folder_search", { folder: 123, project: 54 }, "\n07F022323015400\r"],
  ["project", 54, "\n07F022300005400\r"],
  ["rebuild", "PRESS", "\n07F0242\r"],
  ["rebuild_area", { folder: 123 }, "\n07F02422301\r"],
  ["rebuild_area", { folder: 123, project: 54 }, "\n07F024223015400\r"],
  ["rebuild_area", { folder: 0, project: 0 }, "\n07F024200000000\r"],
  ["mark_skip", "next", "\n07F031A00\r"],
  ["mark_skip", "previous", "\n07F031A01\r"],
  ["mark", 99, "\n07F03239900\r"],
  ["flash_page", 2, "\n07F040002\r"],
  ["next_flash_page", "PRESS", "\n07F041A00\r"],
  ["previous_flash_page", "PRESS", "\n07F041A01\r"],
  ["online", "ON", "\n07F051101\r"],
  ["chase", "ON", "\n07F060001\r"],
  ["raw", "1a00", "\n01A00\r"],
];

const SENSES: [string, string, string, unknown, unknown?][] = [
  ["firmware", "\n00F\r", "\n08F0100\r", "1.00"],
  ["auto_cue_level", "\n020FF\r", "\n0A005\r", -54],
  ["clock", "\n027FF\r", "\n0A7080223123456\r", "2008-02-23 12:34:56"],
  ["volume", "\n02FFF\r", "\n0AF0512\r", -20.5],
  ["volume", "\n02FFF\r", "\n0AF6500\r", 6.5],
  ["volume", "\n02FFF\r", "\n0AFAAAA\r", -100],
  ["auto_cue", "\n030FF\r", "\n0B001\r", "ON"],
  ["auto_ready", "\n036FF\r", "\n0B601\r", "ON"],
  ["repeat", "\n037FF\r", "\n0B701\r", "all"],
  ["incremental_play", "\n03AFF\r", "\n0BA01\r", "ON"],
  ["remote_local", "\n04CFF\r", "\n0CC00\r", "Remote"],
  ["play_mode", "\n04E\r", "\n0CE01\r", "One Take"],
  ["playback", "\n050\r", "\n0D000\r", "no_media"],
  ["playback", "\n050\r", "\n0D010\r", "stopped"],
  ["playback", "\n050\r", "\n0D011\r", "playing"],
  ["playback", "\n050\r", "\n0D012\r", "paused"],
  ["playback", "\n050\r", "\n0D081\r", "recording"],
  ["playback", "\n050\r", "\n0D082\r", "record_ready"],
  ["playback", "\n050\r", "\n0D083\r", "loading"],
  ["playback", "\n050\r", "\n0D0FF\r", null],
  ["media", "\n050\r", "\n0D000\r", "OFF"],
  ["track", "\n055\r", "\n0D5004502\r", 245],
  ["track", "\n055\r", "\n0D5000000\r", null],
  ["duration", "\n057\r", "\n0D7010023014510\r", 123 * 60 + 45],
  ["elapsed", "\n05800\r", "\n0D80002000529\r", 125],
  ["elapsed", "\n05800\r", "\n0D81001020300\r", 3723],
  ["elapsed", "\n05800\r", "\n0D800--------\r", null],
  ["remaining", "\n05801\r", "\n0D80100010000\r", 6000],
  ["remaining", "\n05801\r", "\n0D81100010000\r", 60],
  ["total_elapsed", "\n05802\r", "\n0D80203000400\r", 184],
  ["total_remaining", "\n05803\r", "\n0D80305000600\r", 306],
  ["timecode", "\n05814\r", "\n0D81410203024\r", "10:20:30:24"],
  ["timecode", "\n05814\r", "\n0D80420063024\r", "10:20:30:24"],
  ["title", "\n0590100\r", "\n0D90100Act 1\r", "Act 1"],
  ["track_title", "\n0592301\r", "\n0D92301Act 2\r", { track: 123, title: "Act 2" }, 123],
  ["track_count", "\n05D\r", "\n0DD230159000100\r", 123],
  ["total_time", "\n05D\r", "\n0DD230159000100\r", 3541],
  ["keyboard_type", "\n05F\r", "\n0DF01\r", "US"],
  ["slot", "\n07F01FF\r", "\n0FF0101\r", "Slot 2"],
  ["folder", "\n07F0255\r", "\n0FF02D52301\r", 123],
  ["folder", "\n07F0255\r", "\n0FF02D523015400\r", 123],
  ["folder_name", "\n07F02590100\r", "\n0FF02D90100Day 1\r", "Day 1"],
  ["folder_name_by_number", "\n07F02592301\r", "\n0FF02D92301Day 2\r", { folder: 123, name: "Day 2" }, "123"],
  [
    "folder_name_by_number",
    "\n07F025923015400\r",
    "\n0FF02D92301Day 3\r",
    { folder: 123, project: 54, name: "Day 3" },
    '{"folder":123,"project":54}',
  ],
  ["project_name", "\n07F025A5400\r", "\n0FF02DA5400Film\r", { project: 54, name: "Film" }, 54],
  ["folder_count", "\n07F025D\r", "\n0FF02DD2301\r", 123],
  ["project_folder_count", "\n07F025D5400\r", "\n0FF02DD0700\r", { project: 54, folder_count: 7 }, 54],
  ["project_count", "\n07F025E\r", "\n0FF02DE5400\r", 54],
  ["mark", "\n07F0355\r", "\n0FF03D59900\r", 99],
  ["mark_time", "\n07F03589900\r", "\n0FF03D8990002000512\r", { mark: 99, seconds: 125, frames: 12 }, 99],
  ["mark_count", "\n07F035D\r", "\n0FF03DD1200\r", 12],
  ["flash_page", "\n07F0400FF\r", "\n0FF048002\r", 2],
  ["flash_slot", "\n07F0457\r", "\n0FF04D72100\r", 21],
  ["flash_ready_slots", "\n07F045D\r", "\n0FF04DD21001011\r", [21, 23, 24]],
  ["flash_ready_slots", "\n07F045D\r", "\n0FF04DD2100\r", []],
  ["online", "\n07F0511FF\r", "\n0FF059101\r", "ON"],
  ["online", "\n07F0511FF\r", "\n0FF051101\r", "ON"],
  ["chase", "\n07F0600FF\r", "\n0FF068001\r", "ON"],
];

describe("the HS-8", () => {
  test.each(COMMANDS)("sets %s to %j", async (name, value, bytes) => {
    const rig = await startRig(hs8, { allow_dangerous: true, allow_raw: true });
    expect(rig.set(name, value).wire[0]).toBe(bytes);
  });

  test.each(SENSES)("asks for %s with %j and reads %j", async (name, sense, answer, value, argument) => {
    const rig = await startRig(hs8);
    rig.always(sense, answer);
    const result = rig.get(name, argument);
    expect([result.wire[0], result.value, result.failure]).toEqual([sense, value, undefined]);
  });

  test("has a row above for every property but record, which takes several commands", () => {
    const covered = new Set([...COMMANDS, ...SENSES].map(([name]) => name));
    expect(Object.keys(hs8.properties).filter((name) => !covered.has(name))).toEqual(["record"]);
  });

  test.each([
    ["clock", "2008-02-30 12:34", "no date"],
    ["clock", "1999-02-23 12:34", "2000 to 2099"],
    ["volume", 10.1, "-100 to 10 dB"],
    ["track_search", "5", "not a JSON object"],
    ["track_search", { track: 1000 }, "track: "],
    ["track_search", { track: 1, operation: "record" }, "stop, play, pause"],
    ["time_search", { track: 1 }, "seconds is missing"],
    ["folder_search", { folder: 1, projekt: 2 }, '"projekt" is not a key'],
    ["folder_search", { folder: 0 }, "1 to 999"],
    ["raw", "play", "does not begin with a command"],
    ["raw", "10\r\n07F0242", "control character"],
    ["raw", "10é", "plain ASCII"],
  ])("rejects %s %j", async (name, value, words) => {
    const rig = await startRig(hs8, { allow_raw: true });
    expect(rig.set(name, value)).toMatchObject({
      code: "invalid_value",
      error: expect.stringContaining(words),
      wire: [],
    });
  });
});

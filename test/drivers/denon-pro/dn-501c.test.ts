import { describe, expect, test } from "vitest";
import model from "../../../src/drivers/denon-pro/models/denon-dn-501c.js";
import { sampleTracks } from "../../../src/simulator/deck.js";
import { startRig } from "../../support/rig.js";

test.each([
  ["power", "ON", "@023PW\r"],
  ["power", "OFF", "@02312\r"],
  ["play", "PRESS", "@02353\r"],
  ["pause", "PRESS", "@02348\r"],
  ["stop", "PRESS", "@02354\r"],
  ["hot_start", 20, "@0HP20\r"],
  ["previous", "PRESS", "@02333\r"],
  ["next", "PRESS", "@02332\r"],
  ["hot_start_cue", 1, "@0HC01\r"],
  ["track", 2000, "@0Tr2000\r"],
  ["folder", 3, "@0Sf0003\r"],
  ["rewind", "PRESS", "@02350\r"],
  ["skip_back", "PRESS", "@023SB\r"],
  ["fast_forward", "PRESS", "@02352\r"],
  ["frame_mode", "PRESS", "@0frON\r"],
  ["frame_forward", "PRESS", "@0fr00\r"],
  ["frame_reverse", "PRESS", "@0fr01\r"],
  ["cue", "PRESS", "@023CU\r"],
  ["hot_start_assign", '{"hot_start":7,"track":12}', "@0hs070012\r"],
  ["save_hotlists", "PRESS", "@0HSSR\r"],
])("sets %s to %s", async (name, value, bytes) => {
  expect((await startRig(model)).set(name, value).wire[0]).toBe(bytes);
});

test.each([
  ["power", "@0?PW\r", "@0PW00\r", "ON"],
  ["power", "@0?PW\r", "@0PW01\r", "OFF"],
  ["power", "@0?PW\r", "@0PW02\r", "OFF"],
  ["media", "@0?CD\r", "@0CDNC\r", "OFF"],
  ["media", "@0?CD\r", "@0CDCI\r", "ON"],
  ["playback", "@0?ST\r", "@0STPL\r", "playing"],
  ["track", "@0?Tr\r", "@0Tr0107\r", 107],
  ["track", "@0?Tr\r", "@0Tr0000\r", null],
  ["track_count", "@0?Tt\r", "@0Tt2000\r", 2000],
  ["title", "@0?ti\r", "@0tiCaf\xe9\r", "Café"],
  ["title", "@0?ti\r", "@0ti\r", null],
  ["artist", "@0?at\r", "@0atUnauthorized\r", "Unauthorized"],
  ["album", "@0?al\r", "@0alLive @ Home\r", "Live @ Home"],
  ["file_format", "@0?af\r", "@0afPM16\r", "PCM"],
  ["file_format", "@0?af\r", "@0afM3320\r", "MP3"],
  ["file_format", "@0?af\r", "@0afAL24\r", "AIFF"],
  ["file_format", "@0?af\r", "@0afAC256\r", "AAC"],
  ["bit_depth", "@0?af\r", "@0afAL24\r", 24],
  ["bit_depth", "@0?af\r", "@0afM3320\r", null],
  ["bit_rate", "@0?af\r", "@0afM3064\r", 64],
  ["bit_rate", "@0?af\r", "@0afPM24\r", null],
  ["sample_rate", "@0?fs\r", "@0fs44\r", 44.1],
  ["sample_rate", "@0?fs\r", "@0fs48\r", 48],
  ["sample_rate", "@0?fs\r", "@0fs96\r", 96],
  ["folder_count", "@0?Tf\r", "@0Tf0012\r", 12],
  ["hot_start", "@0?HP\r", "@0HP17\r", 17],
  ["elapsed", "@0?ET\r", "@0ET0010203\r", 3723],
  ["elapsed", "@0?ET\r", "@0ET010203\r", 3723],
  ["remaining", "@0?RM\r", "@0RM1000001\r", 360_001],
  ["folder_name", "@0?SF\r", "@0SF22024 Show\r", "2024 Show"],
  ["media_source", "@0?SF\r", "@0SF2Show\r", "USB"],
  ["media_source", "@0?SF\r", "@0SF3\r", "CD"],
  ["channels", "@0?ch\r", "@0chST\r", "Stereo"],
  ["channels", "@0?ch\r", "@0chMO\r", "Mono"],
  ["language", "@0?LN\r", "@0LNUS\r", "English"],
  ["language", "@0?LN\r", "@0LNJP\r", "Japanese"],
])("reads %s with %j from %j", async (name, query, answer, value) => {
  const rig = await startRig(model);
  rig.script(query, `\x06${answer}`);
  const result = rig.get(name);
  expect([result.wire[0], result.value]).toEqual([query, value]);
});

test.each([
  ["track_title", 5, "@0?tn0005\r", "@0tn1999\r", { track: 5, title: "1999" }],
  ["track_size", 12, "@0?ts0012\r", "@0ts004096\r", { track: 12, size: 4096 }],
  ["folder_info", 2000, "@0?Fn2000\r", "@0FnJingles\r", { folder: 2000, name: "Jingles" }],
  [
    "hot_start_info",
    3,
    "@0?Hs03\r",
    "@0Hs032a:b.wav:0010203250\r",
    { hot_start: 3, media_source: "USB", file: "a:b.wav", position: 3723.25 },
  ],
  [
    "hot_start_info",
    20,
    "@0?Hs20\r",
    "@0Hs203Track 1:000000105\r",
    { hot_start: 20, media_source: "CD", file: "Track 1", position: 1.05 },
  ],
])("reads %s %i", async (name, argument, query, answer, value) => {
  const rig = await startRig(model);
  rig.script(query, `${answer}\x06`);
  expect(rig.get(name, argument)).toMatchObject({ wire: [query], value });
});

test.each([
  ["@0STPL\r", "playing", "Playing"],
  ["@0STAB\r", "playing", "A-B Repeat"],
  ["@0STPP\r", "paused", "Paused"],
  ["@0STPR\r", "paused", "Repeat Pause"],
  ["@0STST\r", "stopped", "Stopped"],
  ["@0STCU\r", "paused", "Cued"],
  ["@0STCE\r", "paused", "Cued"],
  ["@0STAC\r", "paused", "Autocued"],
  ["@0STRW\r", "rewind", "Rewinding"],
  ["@0STFF\r", "fast_forward", "Fast Forwarding"],
  ["@0STLD\r", "loading", "Loading"],
  ["@0STER\r", "error", "Error"],
  ["@0STBY\r", "playing", "Busy"],
  ["@0STFL\r", "playing", "File List"],
  ["@0STED\r", "playing", "Menu"],
  ["@0STZZ\r", "playing", "ZZ"],
])("hears %j while playing", async (bytes, playback, device_status) => {
  const rig = await startRig(model);
  expect(rig.hear("@0STPL\r", bytes)).toMatchObject({ playback, device_status });
});

test.each([
  ['{"hot_start":21,"track":1}', 'In "hot_start": 21 is out of range'],
  ['{"hot_start":1}', '"track" is missing'],
  ['{"hot_start":1,"track":1,"file":2}', '"file" is not one of its keys'],
  ["[1,1]", "not a JSON object"],
])("rejects the assignment %s", async (value, words) => {
  const rig = await startRig(model);
  expect(rig.set("hot_start_assign", value)).toMatchObject({ error: expect.stringContaining(words), wire: [] });
});

describe("behaviour", () => {
  test("after power-on, nothing is sent for a second", async () => {
    const rig = await startRig(model);
    rig.set("power", "OFF");
    expect(rig.state).toMatchObject({ power: "OFF", playback: null, title: null });
    rig.script("@023PW\r");
    rig.device.mailbox.set(Object.entries({ play: "PRESS", power: "ON" }));
    rig.advance(6000);
    expect(rig.results.slice(1).map(({ status }) => status)).toEqual(["confirmed", "confirmed"]);
    expect(rig.state).toMatchObject({ power: "ON", playback: "playing", title: "Study No. 1" });
    expect(rig.unit.violations).toEqual([]);
  });

  test("only power is polled while it is stopped, and the clocks while it plays", async () => {
    const rig = await startRig(model);
    const sentIn = (time) => {
      const from = rig.sent.length;
      rig.advance(time);
      return new Set(rig.sent.slice(from));
    };
    expect(sentIn(60_000)).toEqual(new Set(["@0?PW\r"]));
    rig.set("play");
    rig.advance(1000);
    expect(sentIn(10_000)).toEqual(new Set(["@0?PW\r", "@0?ET\r", "@0?RM\r"]));
    expect(rig.state.elapsed).toBeGreaterThanOrEqual(9);
  });

  test.each([
    ["the old status", ["\x06@0STST\r"]],
    ["loading and busy", ["\x06@0STLD\r", "\x06@0STLD\r", "\x06@0STBY\r"]],
  ])("a slow start is followed to its end, past %s", async (_, replies) => {
    const rig = await startRig(model);
    rig.script("@0?ST\r", ...replies);
    rig.set("play");
    rig.advance(4000);
    expect(rig.state).toMatchObject({ playback: "playing", device_status: "Playing" });
  });

  test("a slow skip is found, and a status that was announced is not asked for again", async () => {
    const rig = await startRig(model);
    rig.script("@0?Tr\r", "\x06@0Tr0001\r");
    rig.set("next");
    rig.hear("@0STCU\r");
    rig.advance(2000);
    expect(rig.state).toMatchObject({ track: 2, title: "Study No. 2", device_status: "Cued" });
  });

  test("a notification in standby has the power read at once", async () => {
    const rig = await startRig(model);
    rig.set("power", "OFF");
    rig.unit.simulator.switchPower(true);
    rig.hear("@0STLD\r");
    rig.advance(50);
    expect(rig.state.power).toBe("ON");
  });

  test("the next track brings its facts", async () => {
    const rig = await startRig(model);
    rig.set("play");
    rig.advance(182_000);
    expect(rig.state).toMatchObject({ track: 2, title: "Study No. 2", hot_start: 1 });
  });

  test("a track's title goes with it, before the next one's is read", async () => {
    const rig = await startRig(model);
    expect(rig.hear("@0Tr0002\r")).toMatchObject({ track: 2, title: null, sample_rate: null, track_count: 15 });
  });

  test("another folder brings its facts, though the track number stays", async () => {
    const rig = await startRig(model);
    rig.set("folder", 2);
    expect(rig.state).toMatchObject({ track: 1, folder_name: "Jingles", album: "Jingles" });
  });

  test("a change of media clears the old one's facts", async () => {
    const rig = await startRig(model);
    rig.get("track_title", 1);
    const nothing = { title: null, track: null, elapsed: null, remaining: null, track_title: null };
    rig.unit.simulator.eject();
    rig.settle();
    expect(rig.state).toMatchObject({ media: "OFF", playback: "no_media", ...nothing });
    rig.unit.simulator.insert(sampleTracks(4, "Second"));
    rig.advance(100);
    expect(rig.state.playback).toBe("loading");
    rig.advance(3000);
    expect(rig.state).toMatchObject({ media: "ON", playback: "stopped", album: "Second", track_count: 4 });
    expect(rig.hear("@0CDCI\r")).toMatchObject(nothing);
    rig.settle();
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
  });

  test("hot starts are assigned, cued and played", async () => {
    const rig = await startRig(model);
    rig.set("hot_start_assign", { hot_start: 9, track: 13 });
    rig.set("hot_start_cue", 9);
    expect(rig.state).toMatchObject({ track: 13, hot_start: 9, playback: "paused", device_status: "Cued" });
    rig.set("hot_start", 1);
    expect(rig.state).toMatchObject({ track: 2, hot_start: 1, playback: "playing" });
    expect(rig.get("hot_start_info", 9).value).toMatchObject({ file: "Study No. 13.wav", position: 0 });
  });
});

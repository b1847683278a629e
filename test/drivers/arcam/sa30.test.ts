import { describe, expect, test } from "vitest";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import { startRig } from "../../support/rig.js";

async function streaming(settings = {}) {
  const rig = await startRig(sa30, settings);
  rig.set("source", "NET/USB");
  rig.set("play");
  return rig;
}

describe("commands", () => {
  test.each([
    ["power", "ON", "21 01 00 01 01 0D"],
    ["power", "OFF", "21 01 00 01 00 0D"],
    ["display_brightness", "Off", "21 01 01 01 00 0D"],
    ["display_brightness", "Dim", "21 01 01 01 01 0D"],
    ["display_brightness", "Full", "21 01 01 01 02 0D"],
    ["factory_reset", "PRESS", "21 01 05 02 AA AA 0D"],
    ["volume", 45, "21 01 0D 01 2D 0D"],
    ["volume", 13, "21 01 0D 01 0D 0D"],
    ["volume", 33, "21 01 0D 01 21 0D"],
    ["volume", 99, "21 01 0D 01 63 0D"],
    ["volume_up", "PRESS", "21 01 0D 01 F1 0D"],
    ["volume_down", "PRESS", "21 01 0D 01 F2 0D"],
    ["mute", "ON", "21 01 0E 01 00 0D"],
    ["mute", "OFF", "21 01 0E 01 01 0D"],
    ["direct_mode", "ON", "21 01 08 02 10 4E 0D"],
    ["direct_mode", "OFF", "21 01 08 02 10 4F 0D"],
    ["direct_mode_phono", "ON", "21 01 0F 02 01 01 0D"],
    ["direct_mode_aux", "OFF", "21 01 0F 02 02 00 0D"],
    ["direct_mode_pvr", "ON", "21 01 0F 02 03 01 0D"],
    ["direct_mode_stb", "ON", "21 01 0F 02 05 01 0D"],
    ["direct_mode_cd", "ON", "21 01 0F 02 06 01 0D"],
    ["source", "Phono", "21 01 1D 01 01 0D"],
    ["source", "AUX", "21 01 1D 01 02 0D"],
    ["source", "PVR", "21 01 1D 01 03 0D"],
    ["source", "AV", "21 01 1D 01 04 0D"],
    ["source", "STB", "21 01 1D 01 05 0D"],
    ["source", "CD", "21 01 1D 01 06 0D"],
    ["source", "BD", "21 01 1D 01 07 0D"],
    ["source", "SAT", "21 01 1D 01 08 0D"],
    ["source", "GAME", "21 01 1D 01 09 0D"],
    ["source", "NET/USB", "21 01 1D 01 0B 0D"],
    ["source", "ARC", "21 01 1D 01 0D 0D"],
    ["headphone_override", "ON", "21 01 1F 01 01 0D"],
    ["headphone_override", "OFF", "21 01 1F 01 00 0D"],
    ["reboot", "PRESS", "21 01 26 06 52 45 42 4F 4F 54 0D"],
    ["room_eq", "Off", "21 01 37 01 00 0D"],
    ["room_eq", "EQ 1", "21 01 37 01 01 0D"],
    ["room_eq", "EQ 6", "21 01 37 01 06 0D"],
    ["balance", 0, "21 01 3B 01 00 0D"],
    ["balance", -3, "21 01 3B 01 83 0D"],
    ["balance", -12, "21 01 3B 01 8C 0D"],
    ["balance", 12, "21 01 3B 01 0C 0D"],
    ["balance_right", "PRESS", "21 01 3B 01 F1 0D"],
    ["balance_left", "PRESS", "21 01 3B 01 F2 0D"],
    ["auto_standby", 0, "21 01 58 01 00 0D"],
    ["auto_standby", 20, "21 01 58 01 01 0D"],
    ["auto_standby", 30, "21 01 58 01 02 0D"],
    ["auto_standby", 60, "21 01 58 01 03 0D"],
    ["auto_standby", 120, "21 01 58 01 04 0D"],
    ["auto_standby", 240, "21 01 58 01 05 0D"],
    ["phono_input_type", "Moving Magnet", "21 01 59 01 00 0D"],
    ["phono_input_type", "Moving Coil", "21 01 59 01 01 0D"],
    ["processor_mode_input", "Off", "21 01 5B 01 00 0D"],
    ["processor_mode_input", "AUX", "21 01 5B 01 02 0D"],
    ["processor_mode_input", "CD", "21 01 5B 01 06 0D"],
    ["processor_mode_input", "GAME", "21 01 5B 01 09 0D"],
    ["processor_mode_volume", 45, "21 01 5C 01 2D 0D"],
    ["system_status", "PRESS", "21 01 5D 01 F0 0D"],
    ["dac_filter", "Linear Phase Fast Roll Off", "21 01 61 01 00 0D"],
    ["dac_filter", "Linear Phase Slow Roll Off", "21 01 61 01 01 0D"],
    ["dac_filter", "Minimum Phase Fast Roll Off", "21 01 61 01 02 0D"],
    ["dac_filter", "Minimum Phase Slow Roll Off", "21 01 61 01 03 0D"],
    ["dac_filter", "Brick Wall", "21 01 61 01 04 0D"],
    ["dac_filter", "Corrected Phase Fast Roll Off", "21 01 61 01 05 0D"],
    ["dac_filter", "Apodizing", "21 01 61 01 06 0D"],
    ["maximum_turn_on_volume", 45, "21 01 65 01 2D 0D"],
    ["maximum_volume", 45, "21 01 66 01 2D 0D"],
    ["maximum_streaming_volume", 45, "21 01 67 01 2D 0D"],
    ["play", "PRESS", "21 01 08 02 10 35 0D"],
    ["pause", "PRESS", "21 01 08 02 10 30 0D"],
    ["stop", "PRESS", "21 01 08 02 10 36 0D"],
    ["next", "PRESS", "21 01 08 02 10 0B 0D"],
    ["previous", "PRESS", "21 01 08 02 10 21 0D"],
    ["fast_forward", "PRESS", "21 01 08 02 10 34 0D"],
    ["rewind", "PRESS", "21 01 08 02 10 79 0D"],
  ])("sets %s to %s", async (name, value, bytes) => {
    const result = (await startRig(sa30, { allow_dangerous: true })).set(name, value);
    expect([result.wire[0], result.status]).toEqual([bytes, "confirmed"]);
  });
});

describe("queries", () => {
  test.each([
    ["power", "00 01 F0", "00 00 01 01", "ON"],
    ["display_brightness", "01 01 F0", "01 00 01 00", "Off"],
    ["headphones", "02 01 F0", "02 00 01 01", "ON"],
    ["firmware", "04 01 F0", "04 00 03 F0 07 02", "7.2"],
    ["firmware", "04 01 F0", "04 00 02 03 0D", "3.13"],
    ["firmware", "04 01 F0", "04 00 02 F0 01 05", "1.5"],
    ["arc_version", "04 01 F2", "04 00 03 F2 02 01", "2.1"],
    ["arc_rx_version", "04 01 F3", "04 00 02 04 00", "4.0"],
    ["volume", "0D 01 F0", "0D 00 01 2D", 45],
    ["mute", "0E 01 F0", "0E 00 01 00", "ON"],
    ["direct_mode", "0F 01 F0", "0F 00 02 06 01", "ON"],
    ["source", "1D 01 F0", "1D 00 01 13", "PVR"],
    ["headphone_override", "1F 01 F0", "1F 00 01 01", "ON"],
    ["ip_address", "30 01 F0", "30 00 04 C0 A8 01 01", "192.168.1.1"],
    ["wired_mac_address", "30 01 F1", "30 00 06 00 1B 7C 21 0D 0A", "00:1B:7C:21:0D:0A"],
    ["wifi_mac_address", "30 01 F2", "30 00 06 00 1B 7C 00 00 FF", "00:1B:7C:00:00:FF"],
    ["friendly_name", "30 01 F3", "30 00 04 44 65 6E 00", "Den"],
    ["host_name", "30 01 F4", "30 00 03 61 6D 70", "amp"],
    ["ssid", "30 01 F5", "30 00 00", null],
    ["room_eq_names", "34 01 F0", `34 00 28 41${" 20".repeat(19)} 42 21${" 00".repeat(18)}`, ["A", "B!"]],
    ["room_eq_names", "34 01 F0", "34 00 00", []],
    ["room_eq", "37 01 F0", "37 00 01 03", "EQ 3"],
    ["balance", "3B 01 F0", "3B 00 01 83", -3],
    ["sample_rate", "44 01 F0", "44 00 01 02", 48],
    ["dc_offset", "51 01 F0", "51 00 01 01", "ON"],
    ["short_circuit", "52 01 F0", "52 00 01 01", "ON"],
    ["timeout_counter", "55 01 F0", "55 00 02 00 B4", 180],
    ["lifter_temperature", "56 01 F0", "56 00 01 4B", 75],
    ["output_temperature", "57 01 F0", "57 00 01 4B", 75],
    ["auto_standby", "58 01 F0", "58 00 01 03", 60],
    ["phono_input_type", "59 01 F0", "59 00 01 01", "Moving Coil"],
    ["input_detect", "5A 01 F0", "5A 00 01 00", "OFF"],
    ["processor_mode_input", "5B 01 F0", "5B 00 01 06", "CD"],
    ["processor_mode_volume", "5C 01 F0", "5C 00 01 2D", 45],
    ["model", "5E 01 F0", "5E 00 04 53 41 33 30", "SA30"],
    ["dac_filter", "61 01 F0", "61 00 01 06", "Apodizing"],
    ["maximum_turn_on_volume", "65 01 F0", "65 00 01 2D", 45],
    ["maximum_volume", "66 01 F0", "66 00 01 2D", 45],
    ["maximum_streaming_volume", "67 01 F0", "67 00 01 2D", 45],
  ])("reads %s with %s from %s", async (name, query, answer, value) => {
    const rig = await startRig(sa30);
    rig.always(`21 01 ${query} 0D`, `21 01 ${answer} 0D`);
    const result = rig.get(name);
    expect([result.wire[0], result.value, result.failure]).toEqual([`21 01 ${query} 0D`, value, undefined]);
  });

  test.each([
    ["playback", "1C 01 F0", "1C 00 01 00", "stopped"],
    ["playback", "1C 01 F0", "1C 00 01 01", "loading"],
    ["playback", "1C 01 F0", "1C 00 01 02", "playing"],
    ["playback", "1C 01 F0", "1C 00 01 03", "paused"],
    ["title", "64 01 F0", "64 00 07 43 61 66 C3 A9 21 00", "Café!"],
    ["title", "64 01 F0", "64 00 03 41 E9 42", "A\ufffdB"],
    ["artist", "64 01 F1", "64 00 02 41 00", "A"],
    ["album", "64 01 F2", "64 00 01 00", null],
    ["application", "64 01 F3", "64 00 02 54 56", "TV"],
    ["track_sample_rate", "64 01 F4", "64 00 01 00", 32],
    ["track_sample_rate", "64 01 F4", "64 00 01 07", null],
    ["track_encoder", "64 01 F5", "64 00 01 00", null],
    ["track_encoder", "64 01 F5", "64 00 01 01", "MP3"],
  ])("reads %s with %s from %s while streaming", async (name, query, answer, value) => {
    const rig = await streaming();
    rig.always(`21 01 ${query} 0D`, `21 01 ${answer} 0D`);
    const result = rig.get(name);
    expect([result.wire[0], result.value, result.failure]).toEqual([`21 01 ${query} 0D`, value, undefined]);
  });
});

describe("reports", () => {
  test.each([
    ["21 01 00 00 01 00 0D", { power: "OFF" }],
    ["21 01 1D 00 01 13 0D", { source: "PVR", processor_mode: "ON" }],
    ["21 01 1D 00 02 08 00 0D", { source: "SAT", processor_mode: "OFF" }],
    ["21 01 1D 00 01 0A 0D", { source: "0x0A" }],
    ["21 01 37 00 01 01 0D 21 01 37 00 01 0A 0D", { room_eq: "Off" }],
    ["21 01 3B 00 01 0C 0D", { balance: 12 }],
    ["21 01 44 00 01 00 0D", { sample_rate: 32 }],
    ["21 01 44 00 01 03 0D", { sample_rate: 88.2 }],
    ["21 01 44 00 01 04 0D", { sample_rate: 96 }],
    ["21 01 44 00 01 05 0D", { sample_rate: 176.4 }],
    ["21 01 44 00 01 06 0D", { sample_rate: 192 }],
    ["21 01 44 00 01 07 0D", { sample_rate: null }],
    ["21 01 44 00 01 08 0D", { sample_rate: null }],
    ["21 01 04 00 03 F2 09 09 0D", { arc_version: "9.9", firmware: "1.2" }],
    ["21 01 0F 00 02 01 01 0D", { direct_mode_phono: "ON", direct_mode_cd: "OFF", direct_mode: "OFF" }],
    ["21 01 0F 00 02 06 01 0D", { direct_mode_cd: "ON", direct_mode: "ON" }],
  ])("hears %s", async (bytes, state) => {
    expect((await startRig(sa30)).hear(bytes)).toMatchObject(state);
  });

  test.each([
    ["another zone", "21 02 0D 00 01 05 0D"],
    ["an error with data", "21 01 0D 85 01 05 0D"],
    ["no data", "21 01 0D 00 00 0D"],
    ["too much data", "21 01 0D 00 02 05 05 0D 21 01 61 00 02 01 01 0D"],
    ["values out of range", "21 01 0D 00 01 F0 0D 21 01 3B 00 01 8D 0D 21 01 0E 00 01 02 0D"],
    ["an unknown command", "21 01 7F 00 01 05 0D"],
    ["an echo of a command", "21 01 0D 01 05 0D"],
    ["answers that another client asked for", "21 01 30 00 04 0A 00 00 01 0D 21 01 04 00 02 09 09 0D"],
  ])("ignores %s", async (_, bytes) => {
    const rig = await startRig(sa30);
    const before = rig.state;
    expect(rig.hear(bytes)).toEqual(before);
  });
});

describe("the network player", () => {
  test("is not asked on another input, where its facts are unknown", async () => {
    const rig = await streaming();
    expect(rig.state).toMatchObject({ playback: "playing", title: "Study No. 1", track_encoder: "FLAC" });
    rig.set("source", "CD");
    const from = rig.sent.length;
    rig.advance(120_000);
    expect(rig.state).toMatchObject({ playback: null, title: null, artist: null, track_sample_rate: null });
    expect(rig.sent.slice(from).filter((bytes) => /^21 01 (1C|64)/.test(bytes))).toEqual([]);
  });

  test("names each encoder", async () => {
    const rig = await streaming();
    const names = [..."123456789ABCDEF"].map((digit) => {
      rig.always("21 01 64 01 F5 0D", `21 01 64 00 01 0${digit} 0D`);
      return rig.get("track_encoder").value;
    });
    expect(names.join()).toBe("MP3,WMA,Ogg Vorbis,FLAC,WAV,AIFF,RealAudio,MPEG URL,SCPLS,WPL,MP4,DSD,Opus,Sirius,MQA");
  });

  test("a NUL on another input is not 32 kHz", async () => {
    const rig = await startRig(sa30);
    rig.script("21 01 64 01 F4 0D", "21 01 64 00 01 00 0D");
    expect(rig.get("track_sample_rate")).toMatchObject({ value: null, wire: ["21 01 64 01 F4 0D"] });
  });

  test("is polled for the next track, and read at once after a skip", async () => {
    const rig = await streaming();
    rig.advance(190_000);
    expect(rig.state.title).toBe("Study No. 2");
    rig.set("next");
    expect(rig.state.title).toBe("Study No. 3");
    expect(rig.unit.violations).toEqual([]);
  });
});

describe("standby", () => {
  test("with no signal the unit is sent nothing, and falls asleep", async () => {
    const rig = await startRig(sa30);
    rig.set("auto_standby", 20);
    rig.set("source", "NET/USB");
    const from = rig.sent.length;
    rig.advance(19 * 60_000);
    expect(rig.sent.slice(from)).toEqual([]);
    rig.advance(5 * 60_000);
    expect([rig.state.power, rig.isOnline]).toEqual(["OFF", true]);
    expect(new Set(rig.sent.slice(from))).toEqual(new Set(["21 01 00 01 F0 0D"]));
  });

  test("ends what was measured", async () => {
    const rig = await startRig(sa30);
    rig.set("power", "OFF");
    expect(rig.state).toMatchObject({ input_detect: null, sample_rate: null, output_temperature: null, volume: 30 });
  });

  test("poll_interval keeps it awake", async () => {
    const rig = await startRig(sa30, { poll_interval: 60 });
    rig.set("auto_standby", 20);
    rig.set("source", "NET/USB");
    rig.advance(25 * 60_000);
    expect(rig.state.power).toBe("ON");
  });

  test("a signal that goes unreported is noticed, and no heartbeat is ever sent", async () => {
    const rig = await startRig(sa30);
    rig.advance(120_000);
    rig.always("21 01 5A 01 F0 0D", "21 01 5A 00 01 00 0D");
    rig.advance(30_000);
    const from = rig.sent.length;
    rig.advance(600_000);
    expect(rig.sent.slice(from)).toEqual([]);
    expect(rig.sent).not.toContain("21 01 25 01 F0 0D");
  });
});

describe("volume", () => {
  test.each([
    ["volume", 30],
    ["processor_mode_volume", 31],
    ["volume_up", "PRESS"],
    ["key", "volume_up"],
  ])("max_volume binds %s", async (name, value) => {
    const rig = await startRig(sa30, { max_volume: 29 });
    rig.set("volume", 29);
    expect(rig.set(name, value)).toMatchObject({ code: "over_limit", wire: [] });
  });

  test("the unit's own ceiling is a refusal", async () => {
    const rig = await startRig(sa30);
    rig.set("maximum_volume", 40);
    expect(rig.set("volume", 60)).toMatchObject({ code: "refused", error: expect.stringContaining("volume is 40") });
  });
});

test("a new title does not keep the old artist", async () => {
  const rig = await startRig(sa30);
  rig.set("source", "NET/USB");
  rig.set("play");
  expect(rig.state.artist).toEqual(expect.any(String));
  rig.always("21 01 64 01 F0 0D", "21 01 64 00 03 41 69 72 0D");
  rig.always("21 01 64 01 F1 0D", "21 01 64 85 00 0D");
  rig.get("title");
  expect(rig.state).toMatchObject({ title: "Air", artist: null });
});

test("one input's direct mode is not shown for the next", async () => {
  const rig = await startRig(sa30);
  expect(rig.hear("21 01 1D 00 01 06 0D", "21 01 0F 00 02 06 01 0D").direct_mode).toBe("ON");
  expect(rig.hear("21 01 1D 00 01 02 0D").direct_mode).toBeNull();
});

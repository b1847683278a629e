import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { startRig } from "../../support/rig.js";

const start = async (name, settings = {}) => startRig(await loadBuiltIn(name), { allow_dangerous: true, ...settings });

/** Zone, command, length and data, as Arcam's documents give them. They are sent in this order to one unit. */
const COMMANDS = {
  AVR30: [
    ["source", "UHD", "01 08 02 10 7D"],
    ["sound_mode", "Multi-channel", "01 08 02 10 6A"],
    ["sound_mode", "Auro-Matic 3D", "01 08 02 10 47"],
    ["source", "Bluetooth", "01 08 02 10 7A"],
    ["source", "CD", "01 08 02 10 76"],
    ["sound_mode", "Dolby Virtual Height", "01 08 02 10 73"],
    ["mute", "ON", "01 08 02 10 1A"],
    ["mute", "OFF", "01 08 02 10 78"],
    ["volume", 45, "01 0D 01 2D"],
    ["volume_up", "PRESS", "01 08 02 10 10"],
    ["direct_mode", "ON", "01 08 02 10 4E"],
    ["display_brightness", "Dim", "01 08 02 10 22"],
    ["audio_input", "Digital", "01 0B 01 01"],
    ["imax", "Off", "01 0C 01 F3"],
    ["imax", "Auto", "01 0C 01 F1"],
    ["treble", -2, "01 35 01 82"],
    ["bass_up", "PRESS", "01 36 01 F1"],
    ["room_eq", "EQ 1", "01 37 01 01"],
    ["dolby_audio_mode", "Night", "01 38 01 03"],
    ["balance", -3, "01 3B 01 83"],
    ["subwoofer_trim", -10, "01 3F 01 94"],
    ["subwoofer_trim", 1, "01 3F 01 02"],
    ["audio_delay", 50, "01 40 01 0A"],
    ["compression", "Medium", "01 41 01 01"],
    ["subwoofer_stereo_trim", -1.5, "01 45 01 83"],
    ["osd", "OFF", "01 4E 01 F2"],
    ["hdmi_output", "Output 1", "01 4F 01 02"],
    ["headphone_override", "ON", "01 1F 01 01"],
    ["input_name", "BDP300", "01 20 06 42 44 50 33 30 30"],
    ["source", "FM", "01 08 02 10 1C"],
    ["tuner_preset", 10, "01 15 01 0A"],
    ["tuner_frequency_up", "PRESS", "01 16 01 01"],
    ["fm_scan_down", "PRESS", "01 23 01 02"],
    ["zone2_power", "ON", "02 08 02 17 7B"],
    ["zone2_volume", 20, "02 0D 01 14"],
    ["zone2_volume_down", "PRESS", "02 08 02 17 02"],
    ["zone2_mute", "ON", "02 08 02 17 04"],
    ["zone2_source", "UHD", "02 08 02 17 17"],
    ["zone2_source", "Follow Zone 1", "02 08 02 10 14"],
    ["restore_settings", "1234", "01 06 07 01 55 55 01 02 03 04"],
    ["power", "OFF", "01 08 02 10 7C"],
  ],
  AVR850: [
    ["source", "VCR", "01 08 02 10 77"],
    ["source", "USB", "01 08 02 10 5D"],
    ["next", "PRESS", "01 08 02 10 0B"],
    ["sound_mode", "DTS Virtual:X", "01 08 02 10 73"],
    ["room_eq", "On", "01 37 01 F1"],
    ["room_eq", "Off", "01 37 01 F2"],
    ["dolby_volume", "ON", "01 38 01 01"],
    ["dolby_leveller", "Off", "01 39 01 FF"],
    ["dolby_calibration_offset", -5, "01 3A 01 85"],
    ["zone2_source", "VCR", "02 08 02 17 15"],
  ],
  AVR450: [
    ["mute", "ON", "01 08 02 10 77"],
    ["source", "NET", "01 08 02 10 0B"],
    ["source", "BD", "01 08 02 10 04"],
    ["sound_mode", "Dolby EX/DTS-ES", "01 08 02 10 76"],
    ["source", "CD", "01 08 02 10 07"],
    ["sound_mode", "Pro Logic", "01 08 02 10 6E"],
    ["display_brightness", "Dim", "01 08 02 10 21"],
    ["plii_dimension", -1, "01 3C 01 81"],
    ["plii_panorama", "ON", "01 3E 01 F1"],
    ["brightness", -4, "01 46 01 84"],
    ["noise_reduction", "Low", "01 4C 01 01"],
    ["frame_rate", "50 Hz", "01 50 01 02"],
  ],
  "SDR-35": [["sound_mode", "Logic 16", "01 08 02 10 72"]],
};

test.each(Object.entries(COMMANDS))("the commands of the %s", async (name, commands) => {
  const rig = await start(name);
  for (const [property, value, bytes] of commands) {
    const { status, wire } = rig.set(property, value);
    expect([property, status, wire[0]]).toEqual([property, "confirmed", `21 ${bytes} 0D`]);
  }
  expect(rig.unit.violations).toEqual([]);
});

test.each([
  ["AVR30", "CD", "01 0E 00 01 00", { mute: "ON", zone2_mute: "OFF" }],
  ["AVR30", "CD", "02 1D 00 01 06", { zone2_source: "UHD", source: "CD" }],
  ["AVR850", "CD", "01 1D 00 01 06", { source: "VCR" }],
  ["AVR30", "CD", "01 0C 00 01 01", { imax: "On" }],
  ["AVR30", "CD", "01 37 00 01 02", { room_eq: "EQ 2" }],
  ["AVR850", "CD", "01 37 00 01 02", { room_eq: "Off" }],
  ["AVR30", "CD", "01 4E 00 01 00", { osd: "ON" }],
  ["AVR30", "CD", "01 43 00 02 02 1A", { audio_format: "Dolby Digital", audio_channels: "5.1" }],
  ["AVR30", "CD", "01 43 00 02 19 37", { audio_format: "Auro-3D", audio_channels: "Auro 11.1" }],
  ["AVR30", "CD", "01 42 00 08 05 00 02 D0 32 00 02 02", { video_width: 1280, video_height: 720, hdr: "Dolby Vision" }],
  ["AVR450", "CD", "01 42 00 07 05 00 02 D0 32 01 01", { video_interlaced: "ON", video_aspect_ratio: "4:3" }],
  ["AVR30", "CD", "01 04 00 03 F0 01 04", { protocol_version: "1.4" }],
  ["AVR30", "FM", "01 16 00 02 55 05", { tuner_fm_frequency: 85.05 }],
  ["AVR30", "FM", "01 15 00 01 FF", { tuner_preset: null }],
  ["AVR30", "FM", "01 12 00 06 00 50 6C 61 79 20", { fm_text: "Play" }],
  ["AVR30", "NET", "01 1C 00 01 02", { playback: "playing" }],
  ["AVR850", "NET", "01 1C 00 05 02 46 69 6C 65", { playback: "paused", title: "File" }],
  ["AVR850", "NET", "01 1C 00 04 00 50 6F 70", { playback: "stopped", title: null }],
  ["AVR30", "Bluetooth", "01 50 00 03 04 48 69", { bluetooth_status: "aptX", bluetooth_title: "Hi" }],
])("the %s on %s reads %s", async (name, source, bytes, state) => {
  const rig = await start(name);
  rig.set("source", source);
  expect(rig.hear(`21 ${bytes} 0D`)).toMatchObject(state);
});

test.each([
  ["AVR5", ["zone2_power", "imax"], "Auro Native"],
  ["AVR11", ["zone2_power"], "Logic 16"],
  ["AVR380", ["dab_station", "play"], "Dolby Surround"],
])("the %s lacks %j and %s", async (name, properties, mode) => {
  const { exposed } = await loadBuiltIn(name);
  expect(properties.filter((property) => exposed.has(property))).toEqual([]);
  expect(Object.keys(exposed.get("sound_mode").codes)).not.toContain(mode);
});

describe("sound_mode", () => {
  test("is read from 0x10 or from 0x11, as the signal has it, multichannel PCM included", async () => {
    const rig = await start("AVR30");
    expect(rig.hear("21 01 10 00 01 04 0D", "21 01 11 00 01 03 0D").sound_mode).toBe("Dolby Surround");
    expect(rig.hear("21 01 43 00 02 00 1C 0D").sound_mode).toBe(null);
    expect(rig.hear("21 01 11 00 01 03 0D", "21 01 10 00 01 01 0D").sound_mode).toBe("DTS Neural:X");
  });

  test("fails where it does not suit the signal", async () => {
    const rig = await start("AVR30");
    expect(rig.set("sound_mode", "Multi-channel")).toMatchObject({
      code: "refused",
      error: expect.stringContaining("is still Stereo"),
    });
  });
});

describe("a unit that does not echo keys", () => {
  const MUTE = "21 01 08 02 10 1A 0D";

  test("confirms a setting by its report, or else by a query", async () => {
    const rig = await start("SDR-35");
    rig.script(MUTE, "21 01 0E 00 01 00 0D");
    expect(rig.set("mute", "ON")).toMatchObject({ status: "confirmed", wire: [MUTE] });
    rig.script("21 01 08 02 10 76 0D");
    expect(rig.set("source", "CD").status).toBe("confirmed");
    rig.script("21 01 08 02 10 62 0D");
    expect(rig.set("source", "BD")).toMatchObject({ status: "failed", code: "refused" });
  });

  test("gets a step or a key once", async () => {
    const rig = await start("SDR-35");
    rig.script("21 01 08 02 10 10 0D", "21 01 0D 00 01 1F 0D");
    expect(rig.set("volume_up")).toMatchObject({ status: "confirmed", wire: ["21 01 08 02 10 10 0D"] });
    rig.script("21 01 08 02 10 52 0D");
    expect(rig.set("key", "menu")).toMatchObject({ status: "sent", wire: ["21 01 08 02 10 52 0D"] });
  });

  test("is not one that has echoed a key before", async () => {
    const rig = await start("AVR30");
    rig.set("key", "info");
    rig.script("21 01 08 02 10 52 0D");
    expect(rig.set("key", "menu")).toMatchObject({ status: "failed", code: "timeout" });
  });
});

test("zone 2 works while the main zone is off, and max_volume binds it", async () => {
  const rig = await start("AVR30", { max_volume: 40 });
  rig.set("zone2_power", "ON");
  rig.set("power", "OFF");
  expect(rig.set("zone2_volume", 40).status).toBe("confirmed");
  expect(rig.set("zone2_volume_up")).toMatchObject({ code: "over_limit" });
  expect(rig.get("zone2_volume").value).toBe(40);
});

test.each([
  ["AVR30", false],
  ["SDR-35", true],
])("without a signal, the %s is polled: %s", async (name, isPolled) => {
  const rig = await start(name);
  rig.set("source", "NET");
  const from = rig.sent.length;
  rig.advance(70_000);
  expect(new Set(rig.sent.slice(from)).has("21 01 43 01 F0 0D")).toBe(isPolled);
  expect(rig.sent.length > from).toBe(isPolled);
});

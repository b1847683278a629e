import { describe, expect, test } from "vitest";
import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { checkEach } from "../../support/used-unit.js";
import { hear, incoming, memberAt, sentFrames, set, startBus } from "./support.js";

const startFullBus = () =>
  startBus({ allow_raw: true, allow_dangerous: true }, (bus) => {
    bus.add(2, "3.0.0.0");
    bus.add(3, "4.0.0.0");
  });

const timer = { day: 1, month: 2, start: "06:05", duration: "00:30" };

describe("commands", () => {
  test("each has its frames", async () => {
    const cases = [
      ["tv_power", "ON", "10:04"],
      ["tv_power", "OFF", "10:36"],
      ["tv_volume_up", "PRESS", "10:44:41 10:45"],
      ["tv_volume_down", "PRESS", "10:44:42 10:45"],
      ["tv_osd_text", "Door", "10:64:00:44:6F:6F:72"],
      ["tv_osd_text_held", "On air", "10:64:40:4F:6E:20:61:69:72"],
      ["tv_osd_clear", "PRESS", "10:64:80"],
      ["tv_close_menus", "PRESS", "10:0D"],
      ["tv_select_av_input", 3, "10:44:69:03 10:45"],
      ["audio_select_audio_input", 255, "15:44:6A:FF 15:45"],
      ["audio_power", "ON", "15:44:6D 15:45"],
      ["audio_power", "OFF", "15:36"],
      ["audio_volume", 35, "15:71 15:44:41 15:45 15:71"],
      ["audio_volume_up", "PRESS", "15:44:41 15:45 15:71"],
      ["audio_volume_down", "PRESS", "15:44:42 15:45 15:71"],
      ["audio_mute", "ON", "15:44:65 15:45 15:71"],
      ["audio_mute", "OFF", "15:44:66 15:45 15:71"],
      ["audio_system_audio", "ON", "15:70:11:00"],
      ["audio_system_audio", "OFF", "15:70"],
      ["playback1_play", "PRESS", "14:41:24"],
      ["playback1_pause", "PRESS", "14:41:25"],
      ["playback1_stop", "PRESS", "14:42:03"],
      ["playback1_next", "PRESS", "14:42:01"],
      ["playback1_previous", "PRESS", "14:42:02"],
      ["playback1_eject", "PRESS", "14:42:04"],
      ["playback1_fast_forward", "PRESS", "14:41:06"],
      ["playback1_rewind", "PRESS", "14:41:0A"],
      ["playback1_play_mode", "slow reverse max", "14:41:1B"],
      ["playback1_select_media", 2, "14:44:68:02 14:45"],
      ["playback1_menu", "ON", "14:8D:00"],
      ["playback1_menu", "OFF", "14:8D:01"],
      ["recorder2_record", "PRESS", "12:09:01"],
      ["recorder2_record_from", { source: "external_plug", plug: 2 }, "12:09:04:02"],
      ["recorder2_record_stop", "PRESS", "12:0B"],
      [
        "recorder2_set_timer",
        { ...timer, source: "digital", system: "dvb_s2", channel: 7, title: "A" },
        "12:97:01:02:06:05:00:30:00:9A:04:00:00:07:00:00 12:67:41",
      ],
      [
        "recorder2_set_timer",
        { ...timer, source: "analogue", broadcast_type: "cable", frequency: 175.25, system: "pal_bg" },
        "12:34:01:02:06:05:00:30:00:00:0A:F4:00",
      ],
      [
        "recorder2_set_timer",
        { ...timer, repeat: "friday", source: "external_plug", plug: 1 },
        "12:A2:01:02:06:05:00:30:20:04:01:00:00",
      ],
      ["tuner1_channel_up", "PRESS", "13:05"],
      ["tuner1_channel_down", "PRESS", "13:06"],
      ["tuner1_select_channel", 258, "13:44:67:04:00:01:02 13:45"],
      ["tuner1_select_service", { system: "atsc_terrestrial", channel: "5.1" }, "13:93:92:08:05:00:01:00:00"],
      ["tuner1_select_service", { broadcast_type: "satellite", frequency: 100, system: "ntsc_m" }, "13:92:01:06:40:03"],
      ["standby_all", "PRESS", "1F:36"],
      ["scan", "PRESS", "10 15 14 18 18 1B 1B 12 19 19 13 16 16 17 17 1A 1A 1E 1E"],
      ["message", { message: "user_control_pressed", to: "tv", key: "up" }, "10:44:01"],
      ["raw", "10 36", "10:36"],
    ] as const;
    await checkEach(cases, startFullBus, (rig, name, value, frames) => {
      const result = set(rig, name, value);
      expect(result.frames.slice(0, frames.split(" ").length).join(" ")).toBe(frames);
      expect(["confirmed", "sent"]).toContain(result.status);
    });
  });

  test.each([
    ["playback1", "4"],
    ["playback2", "8"],
    ["playback3", "B"],
    ["recorder2", "2"],
    ["recorder3", "9"],
    ["tuner1", "3"],
    ["tuner2", "6"],
    ["tuner3", "7"],
    ["tuner4", "A"],
    ["other", "E"],
  ])("%s is address %s", async (prefix, address) => {
    expect(set(await startBus(), `${prefix}_key`, "ok").frames[0]).toBe(`1${address}:44:00`);
  });

  test("every key has its code and its release", async () => {
    const keys = `ok:00 up:01 down:02 left:03 right:04 right_up:05 right_down:06 left_up:07 left_down:08 home:09 menu:0A
      contents_menu:0B favorite_menu:0C back:0D top_menu:10 context_menu:11 number_entry_mode:1D 11:1E 12:1F 0:20 1:21 2:22
      3:23 4:24 5:25 6:26 7:27 8:28 9:29 dot:2A enter:2B clear:2C next_favorite:2F channel_up:30 channel_down:31
      previous_channel:32 sound_select:33 input_select:34 info:35 help:36 page_up:37 page_down:38 power:40 volume_up:41
      volume_down:42 mute:43 play:44 stop:45 pause:46 record:47 rewind:48 fast_forward:49 eject:4A next:4B previous:4C
      stop_record:4D pause_record:4E angle:50 subtitle:51 video_on_demand:52 guide:53 timer_programming:54
      initial_configuration:55 broadcast_type:56 sound_presentation:57 audio_description:58 internet:59 3d:5A
      play_function:60 pause_play_function:61 record_function:62 pause_record_function:63 stop_function:64
      mute_function:65 restore_volume_function:66 tune_function:67 select_media_function:68 select_av_input_function:69
      select_audio_input_function:6A power_toggle_function:6B power_off_function:6C power_on_function:6D blue:71 red:72
      green:73 yellow:74 f5:75 data:76`
      .split(/\s+/)
      .map((pair) => pair.split(":"));
    expect(keys.map(([key]) => key).sort()).toEqual(Object.keys(hdmiCec.properties.tv_key.codes).sort());
    const rig = await startBus();
    for (const [key, code] of keys) {
      expect(set(rig, "playback1_key", key).frames.slice(0, 2), key).toEqual([`14:44:${code}`, "14:45"]);
    }
  });

  test.each([
    ["tv_osd_text", "Fourteen chars", "invalid_value"],
    ["tv_osd_text", "Tür", "invalid_value"],
    ["active_source", "1.0.2.0", "invalid_value"],
    ["active_source", "F.F.F.F", "invalid_value"],
    ["recorder2_set_timer", { ...timer, source: "own" }, "invalid_value"],
    ["recorder2_clear_timer", { ...timer, source: "external_plug", plug: 1 }, "not_allowed"],
    ["message", { message: "standby", to: "tv" }, "not_allowed"],
    ["raw", "10:36", "not_allowed"],
  ])("%s %j is rejected", async (name, value, code) => {
    expect(set(await startBus(), name, value)).toMatchObject({ status: "rejected", code, wire: [] });
  });

  test.each(["10:3", "hello", `10${":00".repeat(16)}`])("raw %s is no frame", async (text) => {
    expect(set(await startFullBus(), "raw", text)).toMatchObject({ code: "invalid_value", wire: [] });
  });

  test("message and raw send no release of their own", async () => {
    expect(set(await startFullBus(), "raw", "10:44:01").frames).toEqual(["10:44:01"]);
  });
});

describe("results", () => {
  test("an acknowledged key is only sent, and a deck command is confirmed by the deck", async () => {
    const rig = await startBus();
    expect(set(rig, "tv_key", "up").status).toBe("sent");
    expect(set(rig, "playback1_play").status).toBe("confirmed");
    memberAt(rig, 4).ignores.add("41");
    expect([set(rig, "playback1_pause").status, rig.state.playback1_playback]).toEqual(["sent", "playing"]);
  });

  test("a Feature Abort is a refusal, with its reason", async () => {
    const rig = await startBus();
    set(rig, "playback1_eject");
    expect(set(rig, "playback1_play").error).toBe("The unit refused: Feature Abort, not in correct mode.");
  });

  test("a key that is refused during its release is refused", async () => {
    const rig = await startBus();
    memberAt(rig, 0).aborts.add("44");
    expect(set(rig, "tv_key", "up")).toMatchObject({ code: "refused", frames: ["10:44:01", "10:45"] });
  });

  test.each([
    ["playback1_play", "14:44:44"],
    ["playback1_pause", "14:44:46"],
    ["playback1_stop", "14:44:45"],
    ["playback1_next", "14:44:4B"],
    ["playback1_previous", "14:44:4C"],
    ["playback1_fast_forward", "14:44:49"],
    ["playback1_rewind", "14:44:48"],
    ["playback1_eject", "14:44:4A"],
    ["tv_channel_up", "10:44:30"],
    ["tv_channel_down", "10:44:31"],
  ])("%s falls back on its key where the unit lacks the message", async (name, key) => {
    const rig = await startBus();
    for (const opcode of ["41", "42", "05", "06"])
      for (const logical of [0, 4]) memberAt(rig, logical).aborts.add(opcode);
    const { status, frames } = set(rig, name);
    expect([status === "failed", frames[1], frames[2]]).toEqual([false, key, `${key.slice(0, 2)}:45`]);
  });

  test("a menu that does not open is a refusal, and one that cannot be read is only sent", async () => {
    const rig = await startBus();
    memberAt(rig, 4).ignores.add("8D00");
    expect(set(rig, "playback1_menu", "ON").error).toContain("playback1_menu is still OFF");
    memberAt(rig, 4).ignores.add("8D");
    expect([set(rig, "playback1_menu", "ON").status, rig.state.playback1_menu]).toEqual(["sent", null]);
  });

  test("a recorder says why it does not record", async () => {
    const rig = await startFullBus();
    expect([set(rig, "recorder2_record").status, rig.state.recorder2_playback]).toEqual(["confirmed", "recording"]);
    expect(set(rig, "recorder2_record").error).toBe("The unit refused: already recording.");
  });

  test("timers are confirmed or refused by the recorder", async () => {
    const rig = await startFullBus();
    const news = { ...timer, source: "external_address", physical_address: "1.1.0.0", title: "News" };
    expect(set(rig, "recorder2_set_timer", news).status).toBe("confirmed");
    expect(set(rig, "recorder2_set_timer", news).error).toBe("The unit refused: duplicate.");
    expect(set(rig, "recorder2_clear_timer", news)).toMatchObject({
      status: "confirmed",
      frames: ["12:A1:01:02:06:05:00:30:00:05:00:11:00"],
    });
    expect(set(rig, "recorder2_clear_timer", news).error).toBe("The unit refused: not cleared, no matching.");
  });
});

test("each value is asked with its frame", async () => {
  const cases = [
    ["tv_power", "10:8F", "ON"],
    ["tv_power_status", "10:8F", "on"],
    ["tv_present", "10:8F", "ON"],
    ["tv_name", "10:46", "TV"],
    ["tv_vendor", "10:8C", "Pulse-Eight"],
    ["tv_cec_version", "10:9F", "1.4"],
    ["tv_language", "10:91", "eng"],
    ["audio_physical_address", "15:83", "1.0.0.0"],
    ["audio_volume", "15:71", 30],
    ["audio_mute", "15:71", "OFF"],
    ["audio_system_audio", "15:7D", "ON"],
    ["playback1_playback", "14:1A:01", "stopped"],
    ["playback1_deck_status", "14:1A:01", "stop"],
    ["playback1_menu", "14:8D:02", "OFF"],
    ["tuner1_tuner_status", "13:08:01", { recording: false, display: "digital", system: "dvb_t", channel: "1" }],
    ["active_source", "1F:85", "1.1.0.0"],
  ] as const;
  await checkEach(cases, startFullBus, (rig, name, frame, expected) => {
    const { wire, value, failure } = rig.get(name);
    expect([sentFrames(wire), value, failure]).toEqual([[frame], expected, undefined]);
  });
});

describe("reports", () => {
  test.each([
    ["01:90:01", { tv_power: "OFF", tv_power_status: "standby" }],
    ["01:90:02", { tv_power: "ON", tv_power_status: "standby_to_on" }],
    ["0F:90:03", { tv_power: "OFF", tv_power_status: "on_to_standby" }],
    ["01:90:07", { tv_power: "ON", tv_power_status: "on" }],
    ["0F:32:46:52:45", { tv_language: "fre" }],
    ["0F:87:00:0C:E7", { tv_vendor: "Toshiba" }],
    ["0F:87:12:34:FE", { tv_vendor: "1234FE" }],
    ["01:9E:06", { tv_cec_version: "2.0" }],
    ["4F:84:12:00:04", { playback1_physical_address: "1.2.0.0" }],
    ["4F:84:FF:FF:04", { playback1_physical_address: null }],
    ["41:47:50:6C:61:79:65:72:20:58:00:00", { playback1_name: "Player X" }],
    ["40:8E:00", { playback1_menu: "ON" }],
    ["51:7A:B2", { audio_volume: 50, audio_volume_level: 0.5, audio_mute: "ON" }],
    ["50:7A:64:00", { audio_volume: 100, audio_mute: "OFF" }],
    ["51:7A:FF", { audio_volume: null, audio_volume_level: null, audio_mute: "ON" }],
    ["51:7A:65", { audio_volume: null }],
    ["51:7A", { audio_volume: 30 }],
    ["5F:7A:32", { audio_volume: 30 }],
    ["41:7A:32", { audio_volume: 30 }],
    ["5F:72:00", { audio_system_audio: "OFF" }],
    ["51:7E:00", { audio_system_audio: "OFF" }],
    ["21:0A:16", { recorder2_record_status: "not_enough_space" }],
    [
      "21:35:9B",
      {
        recorder2_timer_status: { overlap: true, media: "present", programmed: true, info: "may_not_be_enough_space" },
      },
    ],
    [
      "31:07:82:00:0A:F4:08",
      { tuner1_tuner_status: { recording: true, display: "analogue", frequency: 175.25, system: "pal_dk" } },
    ],
  ])("%s", async (frame, state) => {
    expect((await startFullBus()).hear(incoming(frame))).toMatchObject(state);
  });

  test("each state of a deck", async () => {
    const rig = await startBus();
    const states = [..."123456789ABCDEF"].map(
      (digit) => rig.hear(incoming(`41:1B:1${digit}`)).playback1_playback ?? "-",
    );
    expect(states.join(" ")).toBe(
      "playing recording rewind paused playing rewind fast_forward rewind no_media stopped fast_forward rewind fast_forward rewind -",
    );
  });
});

describe("events", () => {
  test.each([
    [
      ["01:44:01", "01:45"],
      [
        { event_type: "key", key: "up", from: "tv", repeat: false },
        { event_type: "key_release", key: "up", from: "tv" },
      ],
    ],
    [
      ["01:44:72", "01:44:72", "01:44:73"],
      [
        { key: "red", repeat: false },
        { key: "red", repeat: true },
        { key: "green", repeat: false },
      ],
    ],
    [["01:44:67:04:00:00:09"], [{ key: "tune_function", channel: "9" }]],
    [["01:8A:91", "01:8B"], [{ event_type: "vendor_key", code: "91", from: "tv" }]],
    [["41:00:41:03"], [{ event_type: "feature_abort", opcode: "play", reason: "invalid_operand", from: "playback1" }]],
    [["0F:36"], [{ event_type: "message", message: "standby", from: "tv", to: "all", frame: "0F:36" }]],
    [["01:41:25"], [{ event_type: "message", message: "play", mode: "still" }]],
    [["01:55:01"], [{ event_type: "message", message: null, frame: "01:55:01" }]],
    [["04:44:01", "04:45", "01:45", "01:8F", "51:7A:20", "01"], []],
  ])("%j", async (frames, events) => {
    const rig = await startBus();
    hear(rig, ...frames);
    expect(rig.events).toMatchObject(events);
  });
});

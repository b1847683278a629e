import { describe, expect, test } from "vitest";
import hdR1 from "../../../src/drivers/tascam-text/models/tascam-hd-r1.js";
import { startRig } from "../../support/rig.js";

const LEVELS = "Off|-72 dBFS|-66 dBFS|-60 dBFS|-54 dBFS|-48 dBFS|-42 dBFS|-36 dBFS|-30 dBFS|-24 dBFS";
const SIGNALS = "Playback|Recording|Finished|Ducking|CF Door|Media Full";

/** Each setting whose values are published as the manual spells them. */
const SETTINGS = [
  ["auto_cue", "Auto Cue", LEVELS],
  ["channels", "Channels", "Mono Left|Mono Right|Mono Summed|Stereo"],
  ["wav_sample_width", "WAV Sample Width", "16 Bits|24 Bits"],
  ["mono_mp3_bit_rate", "Mono MP3 Bit Rate", "32 kbps|40 kbps|64 kbps|80 kbps|96 kbps|112 kbps|128 kbps|160 kbps"],
  [
    "stereo_mp3_bit_rate",
    "Stereo MP3 Bit Rate",
    "64 kbps|80 kbps|128 kbps|160 kbps|192 kbps|224 kbps|256 kbps|320 kbps",
  ],
  [
    "mark_time_interval",
    "Mark Time Interval",
    "Off|1 minute|2 minutes|3 minutes|4 minutes|5 minutes|10 minutes|30 minutes|60 minutes",
  ],
  ["auto_track", "Auto Track", "512 MB|1 GB|1.5 GB|1.8 GB|2 GB|5 Min|10 Min|15 Min|30 Min|1 Hour"],
  ["sync_record", "Sync Record", LEVELS],
  ["audio_file_base_name", "Audio File Base Name", "Hall 2_take-"],
  ["mark_base_name", "Mark Base Name", "Cue"],
  ["shuttle_mode", "Shuttle Mode", "Track/Mark Only|Hours|Minutes|Seconds|Tenths"],
  ["time_display", "Time Display", "Total Elapsed|Total Remaining|Event Elapsed|Event Remaining"],
  ["keyboard_type", "Keyboard Type", "English|Japanese"],
  ["overload_threshold", "Overload Threshold", "-0.2 dBFS|0 dBFS"],
  ["overload_hold", "Overload Hold", "Flash|3 Sec|6 Sec|10 Sec|Infinite"],
  ["peak_decay_rate", "Peak Decay Rate", "Hold|Fast Decay|Medium Decay|Slow Decay|Off"],
  ["meter_decay_rate", "Meter Decay Rate", "Fast Decay|Medium Decay|Slow Decay"],
  ["parallel_mode", "Parallel Mode", "Off|Direct Play|Binary Play|Program Play"],
  ["input_polarity", "Input Polarity", "Active Low|Active High"],
  ["busy1_signal", "Busy1 Signal", SIGNALS],
  ["busy1_polarity", "Busy1 Polarity", "Normally Open|Normally Closed"],
  ["busy2_signal", "Busy2 Signal", SIGNALS],
  ["busy2_polarity", "Busy2 Polarity", "Normally Open|Normally Closed"],
  ["system_time", "System Time", "13:45:30"],
  ["folder_name", "Folder Name", "Tuesday|\\"],
  ["playlist_name", "Playlist Name", "Rock"],
  ["playback_mode", "Playback Mode", "All|Single|Folder|Playlist"],
  ["folder_sorting", "Folder Sorting", "Time|Name"],
  ["source", "Input Source", "Analog/Mic|S/PDIF"],
  ["wav_sample_rate", "WAV Sample Rate", "44.1 kHz|48 kHz|88.2 kHz|96 kHz"],
  ["mp3_sample_rate", "MP3 Sample Rate", "44.1 kHz|48 kHz"],
  ["file_format", "File Format", "WAV|MP3"],
  [
    "ref_level",
    "Ref Level",
    "-20 dBFS = +4 dBu|-18 dBFS = +4 dBu|-16 dBFS = +4 dBu|-14 dBFS = +4 dBu|-9 dBFS = +6 dBu",
  ],
  ["ducking_mode", "Ducking Mode", "Off|Attenuate Input|Attenuate Playback"],
  ["ducking_threshold", "Ducking Threshold", "-6 dBFS|-12 dBFS|-18 dBFS|-24 dBFS|-30 dBFS"],
  ["ducking_attenuation", "Ducking Attenuation", "-3 dB|-6 dB|-9 dB|-12 dB|-18 dB|-24 dB|-Infinity"],
  [
    "ducking_hold_time",
    "Ducking Hold Time",
    "0.1 Sec|0.5 Sec|1.0 Sec|1.5 Sec|2.0 Sec|2.5 Sec|3.0 Sec|3.5 Sec|4.0 Sec|4.5 Sec|5.0 Sec",
  ],
  ["end_marker", "End Marker", "LF|CR LF"],
  ["protocol_width", "Protocol Width", "Fixed|Variable"],
  ["track_name", "Track Name", "\\Track001.WAV|\\Tuesday\\Track001.WAV"],
];

const COMMANDS: [string, unknown, string][] = [
  ["stop", "PRESS", "Transport=Stop"],
  ["play", "PRESS", "Transport=Play"],
  ["record", "PRESS", "Transport=Record"],
  ["pause", "PRESS", "Transport=Ready"],
  ["record_ready", "PRESS", "Transport=Monitor"],
  ["first_track", "PRESS", "Transport=First Track"],
  ["next", "PRESS", "Transport=Next Track"],
  ["previous", "PRESS", "Transport=Prev Track"],
  ["last_track", "PRESS", "Transport=Last Track"],
  ["next_mark", "PRESS", "Transport=Next Track/Marker"],
  ["previous_mark", "PRESS", "Transport=Prev Track/Marker"],
  ["first_folder", "PRESS", "Transport=First Folder/Playlist"],
  ["next_folder", "PRESS", "Transport=Next Folder/Playlist"],
  ["previous_folder", "PRESS", "Transport=Prev Folder/Playlist"],
  ["last_folder", "PRESS", "Transport=Last Folder/Playlist"],
  ["repeat", "all", "Repeat=On"],
  ["repeat", "off", "Repeat=Off"],
  ["auto_ready", "ON", "Auto Ready=On"],
  ["mark_audio_overs", "ON", "Mark Audio Overs=On"],
  ["shuffle", "ON", "Random=On"],
  ["pre_record", "OFF", "Pre-Record=Off"],
  ["system_date", "2010-09-23", "System Date=23/09/2010"],
  ["system_time", "9:05", "System Time=09:05:00"],
  ["folder", 2, "Folder Number=2"],
  ["folder_name", "\\Tuesday", "Folder Name=Tuesday"],
  ["playlist", 2, "Playlist Number=2"],
  ["track_name", "Track002.WAV", "Track Name=\\Track002.WAV"],
  ["location", 62.03, "Location=0:01:02.03"],
  ["location", 0.2, "Location=0:00:00.20"],
  ["media_type", "USB", "Media=usb"],
  ["media_type", "CF", "Media=cf"],
  ["delete_track", "cf:Monday\\Track001.WAV", "Delete Track=cf:Monday\\Track001.WAV"],
  ["delete_track", "usb:Track001.WAV", "Delete Track=usb:Track001.WAV"],
  ["format_media", "cf", "Format Media=cf"],
  ["format_media", "USB", "Format Media=usb"],
];

const QUERIES: [string, string, string, unknown, unknown?][] = [
  ["firmware", "Version?", "Version=1.0", "1.0"],
  ["playback", "Transport?", "Transport=Stop", "stopped"],
  ["playback", "Transport?", "Transport=Play", "playing"],
  ["playback", "Transport?", "Transport=Ready", "paused"],
  ["playback", "Transport?", "Transport=Record", "recording"],
  ["playback", "Transport?", "Transport=Monitor", "record_ready"],
  ["track", "Current Track Number?", "Current Track Number=17", 17],
  ["total_elapsed", "Total Time Elapsed?", "Total Time Elapsed=1:00:00.00", 3600],
  ["elapsed", "Event Elapsed?", "Event Elapsed=01:02.03", 62],
  ["elapsed", "Event Elapsed?", "Event Elapsed=100.", 100],
  ["elapsed", "Event Elapsed?", "Event Elapsed=soon", null],
  ["remaining", "Event Remaining?", "Event Remaining=-0:01:40.50", 100],
  ["folder_count", "Num Of Folders?", "Num Of Folders=7", 7],
  ["playlist_count", "Num Of Playlists?", "Num Of Playlists=0", 0],
  ["playlist_name_by_number", "Playlist Name?2", "Playlist Name=Rock", { playlist: 2, name: "Rock" }, "2"],
  ["folder_name_by_number", "Folder Name?1", "Folder Name=\\Monday", { folder: 1, name: "Monday" }, 1],
  ["folders", "Num Of Folders?", "Num Of Folders=2", ["Monday", "Tuesday"]],
  ["playlists", "Num Of Playlists?", "Num Of Playlists=3", ["Jazz", "Rock", "Soul"]],
  ["title", "Track Name?", "track name=\\Audio01\\Track009.WAV", "Track009.WAV"],
  ["track_name", "Track Name?", "track name=\\Track009.WAV", "\\Track009.WAV"],
  ["media_type", "Media?", "media=USB", "USB"],
  ["wav_sample_rate", "WAV Sample Rate?", "WAV Sample Rate=82.2 kHz", "88.2 kHz"],
  ["system_date", "System Date?", "System Date=3/9/10", "2010-09-03"],
];

describe("the HD-R1", () => {
  test.each(SETTINGS)("sets and reads back %s", async (name, parameter, values) => {
    const rig = await startRig(hdR1, { poll_interval: 0 });
    for (const value of values.split("|")) {
      const { wire, status } = rig.set(name, value);
      expect([wire[0], wire[1], status]).toEqual([`${parameter}=${value}\r\n`, `${parameter}?\r\n`, "confirmed"]);
      expect(rig.state[name]).toBe(value);
    }
  });

  test.each(COMMANDS)("sets %s to %j", async (name, value, line) => {
    const { wire, status } = (await startRig(hdR1, { poll_interval: 0, allow_dangerous: true })).set(name, value);
    expect(wire[0]).toBe(`${line}\r\n`);
    expect(["confirmed", "sent"]).toContain(status);
  });

  test.each(QUERIES)("asks for %s with %j and reads %j", async (name, query, answer, value, argument) => {
    const rig = await startRig(hdR1, { poll_interval: 0 });
    rig.always(`${query}\r\n`, `${answer}\r\n`);
    const result = rig.get(name, argument);
    expect([result.wire[0], result.value, result.failure]).toEqual([`${query}\r\n`, value, undefined]);
  });

  test("has a row above for every property", () => {
    const covered = new Set([...SETTINGS, ...COMMANDS, ...QUERIES].map(([name]) => name));
    expect(Object.keys(hdR1.properties).filter((name) => !covered.has(name))).toEqual([]);
  });

  test.each([
    ["audio_file_base_name", "a\nFormat Media=cf", "control character"],
    ["folder_name", "a\rMedia=usb", "control character"],
    ["track_name", "a\u010aMedia=usb", "ASCII"],
    ["raw", "Stop\nMedia=usb", "control character"],
    ["audio_file_base_name", "a=b", "only letters"],
    ["audio_file_base_name", "x".repeat(21), "1 to 20"],
    ["playlist_name", "   ", "only spaces"],
    ["track_name", "x".repeat(24), "at most 24"],
    ["delete_track", "Track001.WAV", "one file"],
    ["delete_track", "cf:*.WAV", "one file"],
    ["delete_track", "cf:Monday\\", "one file"],
    ["system_time", "24:00", "time of day"],
    ["system_date", "2026-02-30", "no date"],
  ])("rejects %s %j", async (name, value, words) => {
    const rig = await startRig(hdR1, { poll_interval: 0, allow_raw: true, allow_dangerous: true });
    expect(rig.set(name, value)).toMatchObject({
      code: "invalid_value",
      error: expect.stringContaining(words),
      wire: [],
    });
  });
});

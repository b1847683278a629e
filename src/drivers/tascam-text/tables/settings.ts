import { type Properties, text } from "../../../model/index.js";
import type { TextAddress, TextProperty } from "../address.js";
import { each, onOff, parameter, SETTING, setting, whenStopped } from "./blocks.js";
import { date, isSoonAfter, parseBaseName, parseDate, parseTimeOfDay, timeOfDay } from "./codecs.js";

const EVERYDAY = { category: undefined, poll: 30 };
const LEVELS = ["Off", ...each("dBFS", -72, -66, -60, -54, -48, -42, -36, -30, -24)];
const DECAY_RATES = ["Fast Decay", "Medium Decay", "Slow Decay"];
const BUSY_SIGNALS = ["Playback", "Recording", "Finished", "Ducking", "CF Door", "Media Full"];
const CONTACTS = ["Normally Open", "Normally Closed"];
const CLOCK = { category: "config", featured: false, read: "on_request", maxLength: 12 } as const;

function baseName(name: string, example: string, description: string): TextProperty {
  return text(parameter(name), { ...SETTING, maxLength: 20, parse: parseBaseName, example, description });
}

export const playbackSettings: Properties<TextAddress> = {
  repeat: setting(parameter("Repeat"), [], { ...EVERYDAY, options: { off: "Off", all: "On" } }),
  shuffle: onOff(whenStopped("Random"), EVERYDAY),
  playback_mode: setting(whenStopped("Playback Mode"), ["All", "Single", "Folder", "Playlist"], {
    ...EVERYDAY,
    icon: "mdi:playlist-play",
  }),
  folder_sorting: setting(whenStopped("Folder Sorting"), ["Time", "Name"], { refreshes: ["track", "track_name"] }),
  auto_ready: onOff(parameter("Auto Ready"), { description: "Pauses at the start of the next track." }),
  auto_cue: setting(parameter("Auto Cue"), LEVELS, {
    description: "Cues each track to its first sound above this level.",
  }),
};

export const recordingSettings: Properties<TextAddress> = {
  source: setting(whenStopped("Input Source"), ["Analog/Mic", "S/PDIF"], EVERYDAY),
  file_format: setting(whenStopped("File Format"), ["WAV", "MP3"]),
  channels: setting(parameter("Channels"), ["Mono Left", "Mono Right", "Mono Summed", "Stereo"]),
  wav_sample_width: setting(parameter("WAV Sample Width"), each("Bits", 16, 24)),
  // The manual misprints 88.2 as 82.2.
  wav_sample_rate: setting(whenStopped("WAV Sample Rate"), each("kHz", 44.1, 48, 88.2, 96), {
    options: { "88.2 kHz": ["88.2 kHz", "82.2 kHz"] },
  }),
  mp3_sample_rate: setting(whenStopped("MP3 Sample Rate"), each("kHz", 44.1, 48)),
  mono_mp3_bit_rate: setting(parameter("Mono MP3 Bit Rate"), each("kbps", 32, 40, 64, 80, 96, 112, 128, 160)),
  stereo_mp3_bit_rate: setting(parameter("Stereo MP3 Bit Rate"), each("kbps", 64, 80, 128, 160, 192, 224, 256, 320)),
  pre_record: onOff(whenStopped("Pre-Record"), { description: "Keeps the moments before a recording starts." }),
  mark_audio_overs: onOff(parameter("Mark Audio Overs"), { description: "Sets a mark at each overload." }),
  mark_time_interval: setting(parameter("Mark Time Interval"), [
    "Off",
    "1 minute",
    ...each("minutes", 2, 3, 4, 5, 10, 30, 60),
  ]),
  auto_track: setting(
    parameter("Auto Track"),
    ["512 MB", ...each("GB", 1, 1.5, 1.8, 2), ...each("Min", 5, 10, 15, 30), "1 Hour"],
    { description: "The size or length at which a recording goes on in a new file." },
  ),
  sync_record: setting(parameter("Sync Record"), LEVELS, { description: "The input level that starts a recording." }),
  audio_file_base_name: baseName("Audio File Base Name", "Track", "How the names of new recordings begin."),
  mark_base_name: baseName("Mark Base Name", "Mark", "How the names of new marks begin."),
  ref_level: setting(whenStopped("Ref Level"), [...each("dBFS = +4 dBu", -20, -18, -16, -14), "-9 dBFS = +6 dBu"], {
    label: "Reference level",
  }),
  ducking_mode: setting(whenStopped("Ducking Mode"), ["Off", "Attenuate Input", "Attenuate Playback"]),
  ducking_threshold: setting(whenStopped("Ducking Threshold"), each("dBFS", -6, -12, -18, -24, -30)),
  ducking_attenuation: setting(whenStopped("Ducking Attenuation"), [
    ...each("dB", -3, -6, -9, -12, -18, -24),
    "-Infinity",
  ]),
  ducking_hold_time: setting(
    whenStopped("Ducking Hold Time"),
    each("Sec", ...[0.1, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5].map((seconds) => seconds.toFixed(1))),
  ),
};

export const systemSettings: Properties<TextAddress> = {
  shuttle_mode: setting(parameter("Shuttle Mode"), ["Track/Mark Only", "Hours", "Minutes", "Seconds", "Tenths"]),
  time_display: setting(parameter("Time Display"), [
    "Total Elapsed",
    "Total Remaining",
    "Event Elapsed",
    "Event Remaining",
  ]),
  keyboard_type: setting(parameter("Keyboard Type"), ["English", "Japanese"]),
  overload_threshold: setting(parameter("Overload Threshold"), each("dBFS", -0.2, 0)),
  overload_hold: setting(parameter("Overload Hold"), ["Flash", ...each("Sec", 3, 6, 10), "Infinite"]),
  peak_decay_rate: setting(parameter("Peak Decay Rate"), ["Hold", ...DECAY_RATES, "Off"]),
  meter_decay_rate: setting(parameter("Meter Decay Rate"), DECAY_RATES),
  parallel_mode: setting(parameter("Parallel Mode"), ["Off", "Direct Play", "Binary Play", "Program Play"], {
    description: "What the parallel port's inputs do.",
  }),
  input_polarity: setting(parameter("Input Polarity"), ["Active Low", "Active High"], {
    description: "Of the parallel port's inputs.",
  }),
  busy1_signal: setting(parameter("Busy1 Signal"), BUSY_SIGNALS),
  busy1_polarity: setting(parameter("Busy1 Polarity"), CONTACTS),
  busy2_signal: setting(parameter("Busy2 Signal"), BUSY_SIGNALS),
  busy2_polarity: setting(parameter("Busy2 Polarity"), CONTACTS),
  system_time: text<TextAddress>(
    { ...parameter("System Time"), shows: isSoonAfter },
    {
      ...CLOCK,
      codec: timeOfDay,
      parse: parseTimeOfDay,
      example: "13:45:30",
      description: "The time of day when last asked for or set.",
    },
  ),
  system_date: text(parameter("System Date"), {
    ...CLOCK,
    codec: date,
    parse: parseDate,
    example: "2026-02-23",
    description: "The date, year first, when last asked for or set.",
  }),
  end_marker: setting(parameter("End Marker"), ["CR LF", "LF"], {
    featured: false,
    description: "How the unit ends its lines; both work.",
  }),
  protocol_width: setting(parameter("Protocol Width"), ["Variable", "Fixed"], {
    featured: false,
    description: "Whether the unit pads its answers; both work.",
  }),
};

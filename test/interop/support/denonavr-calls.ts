/** denonavr's method with its arguments; our property and value; and denonavr's attribute with what it must then read. */
export type Call = [theirs: [string, ...unknown[]], ours: [string, unknown?], read?: [string, unknown]];

function onAndOff(method: string, property: string, attribute: string, [on, off]: unknown[] = [true, false]): Call[] {
  return [
    [[`${method}_on`], [property, "ON"], [attribute, on]],
    [[`${method}_off`], [property, "OFF"], [attribute, off]],
  ];
}

function steps(method: string, property: string, ...given: unknown[]): Call[] {
  return ["up", "down"].map((way) => [[`${method}_${way}`, ...given], [`${property}_${way}`]]);
}

/** `options` are denonavr's words, with ours after a colon where they differ. */
function each(method: string, property: string, attribute: string | undefined, options: string): Call[] {
  return options.split(", ").map((option) => {
    const [theirs, ours = theirs] = option.split(": ");
    return [[method, theirs], [property, ours], attribute && [attribute, theirs]];
  });
}

const KEYS = { cursor_up: "up", cursor_down: "down", cursor_left: "left", cursor_right: "right", cursor_enter: "ok" };
const MORE_KEYS = { back: "back", info: "info", options: "option", channel_level_adjust: "channel_level" };
const CHANNELS = { "Front Left": "fl", Center: "c", "Subwoofer 3": "sw3", "Top Surround": "ts", "Center Height": "ch" };

/** What each zone has. Our property takes the zone's prefix. */
export const IN_EVERY_ZONE: Call[] = [
  [["_device.power_on"], ["power", "ON"], ["power", "ON"]],
  [
    ["vol.set_volume", -35],
    ["volume_db", -35],
    ["volume", -35],
  ],
  ...steps("vol.volume", "volume"),
  [
    ["vol.mute", true],
    ["mute", "ON"],
    ["muted", true],
  ],
  [
    ["vol.mute", false],
    ["mute", "OFF"],
    ["muted", false],
  ],
  ...each("input.set_input_func", "source", undefined, "CD, Blu-ray, 8K"),
];

export const IN_MAIN_ZONE: Call[] = [
  [
    ["vol.set_volume", -20.5],
    ["volume_db", -20.5],
  ],
  ...Object.entries({ ...KEYS, ...MORE_KEYS }).map(([method, key]): Call => [[`_device.${method}`], ["key", key]]),
  [["_device.settings_menu"], ["setup_menu", "ON"], ["settings_menu", true]],
  ...each("_device.dimmer", "display_brightness", "dimmer", "Dark, Dim, Off, Bright"),
  [["_device.dimmer_toggle"], ["display_brightness_next"]],
  ...each("_device.auto_standby", "auto_standby", "auto_standby", "15M: 15, 30M: 30, 60M: 60, OFF: 0"),
  [
    ["_device.sleep", 30],
    ["sleep_timer", 30],
    ["sleep", "030"],
  ],
  [
    ["_device.sleep", "OFF"],
    ["sleep_timer", 0],
    ["sleep", "OFF"],
  ],
  ...each("_device.eco_mode", "eco_mode", "eco_mode", "On, Auto, Off"),
  ...each("_device.hdmi_output", "hdmi_output", "hdmi_output", "HDMI1: Monitor 1, HDMI2: Monitor 2, Auto"),
  ...each("_device.hdmi_audio_decode", "hdmi_audio_output", "hdmi_audio_decode", "TV, AMP"),
  ...each("_device.video_processing_mode", "video_mode", "video_processing_mode", "Game, Movie, Bypass, Auto"),
  ...each("_device.room_size", "room_size", "room_size", "MS: Medium Small, L: Large"),
  ...each(
    "_device.bt_output_mode",
    "bluetooth_output",
    "bt_output_mode",
    "Bluetooth Only, Bluetooth + Speakers: Bluetooth and Speakers",
  ),
  ...onAndOff("_device.bt_transmitter", "bluetooth_transmitter", "bt_transmitter"),
  ...onAndOff("_device.graphic_eq", "graphic_eq", "graphic_eq"),
  ...onAndOff("_device.headphone_eq", "headphone_eq", "headphone_eq"),
  ...onAndOff("_device.tactile_transducer", "transducer", "tactile_transducer", ["ON", "OFF"]),
  ...steps("_device.tactile_transducer_level", "transducer_level"),
  [
    ["_device.transducer_lpf", "80 Hz"],
    ["transducer_low_pass", 80],
  ],
  [
    ["_device.speaker_preset", 2],
    ["speaker_preset", 2],
    ["speaker_preset", 2],
  ],
  [
    ["_device.trigger_on", 3],
    ["trigger3", "ON"],
  ],
  [
    ["_device.trigger_off", 1],
    ["trigger1", "OFF"],
  ],
  [
    ["_device.quick_select_memory", 2],
    ["quick_select_store", 2],
  ],
  [
    ["_device.quick_select_mode", 2],
    ["quick_select", 2],
  ],
  ...steps("_device.delay", "audio_delay"),
  [
    ["_device.delay_time", 120],
    ["effect_delay", 120],
    ["delay_time", 120],
  ],
  [
    ["_device.delay_time", 30],
    ["effect_delay", 30],
  ],
  ...steps("_device.delay_time", "effect_delay"),
  [["_device.remote_control_lock"], ["remote_lock", "ON"]],
  [["_device.remote_control_unlock"], ["remote_lock", "OFF"]],
  ...each("_device.panel_lock", "panel_lock", undefined, "Panel, Panel + Master Volume: Panel and Volume"),
  [["_device.panel_unlock"], ["panel_lock", "Off"]],
  [["_device.system_reset"], ["system_reset"]],
  [["_device.network_restart"], ["network_reset"]],

  ...Object.entries(CHANNELS).map(
    ([name, code]): Call => [
      ["vol.channel_volume", name, -4.5],
      [`level_${code}`, -4.5],
    ],
  ),
  ...steps("vol.channel_volume", "level_fr", "Front Right"),
  [["vol.channel_volumes_reset"], ["level_reset"]],
  ...onAndOff("vol.subwoofer", "subwoofer", "subwoofer"),
  ...steps("vol.subwoofer_level", "subwoofer4_level", "Subwoofer 4"),
  [
    ["vol.lfe", -3],
    ["lfe_level", -3],
    ["lfe", -3],
  ],
  ...steps("vol.lfe", "lfe_level"),
  // denonavr gives this delay a minus sign that the wire lacks.
  [
    ["vol.bass_sync", -5],
    ["bass_sync", 5],
    ["bass_sync", -5],
  ],
  ...steps("vol.bass_sync", "bass_sync"),

  ...each(
    "soundmode.set_sound_mode",
    "sound_mode",
    "sound_mode",
    "DIRECT, PURE DIRECT, MCH STEREO: Multi Ch Stereo, DOLBY DIGITAL, DTS SURROUND, AURO3D: Auro-3D, WIDE SCREEN, STEREO",
  ),
  ...each("soundmode.set_sound_mode", "sound_mode", undefined, "MOVIE, MUSIC, GAME, AUTO"),
  [["soundmode.sound_mode_next"], ["sound_mode_next"]],
  [["soundmode.sound_mode_previous"], ["sound_mode_previous"]],
  ...onAndOff("soundmode.neural_x", "neural_x", "neural_x"),
  ...onAndOff("soundmode.cinema_eq", "cinema_eq", "cinema_eq"),
  ...onAndOff("soundmode.center_spread", "center_spread", "center_spread"),
  ...onAndOff("soundmode.loudness_management", "loudness_management", "loudness_management"),
  ...onAndOff("soundmode.speaker_virtualizer", "speaker_virtualizer", "speaker_virtualizer"),
  [["soundmode.imax_off"], ["imax", "Off"], ["imax", "OFF"]],
  [["soundmode.imax_auto"], ["imax", "Auto"], ["imax", "AUTO"]],
  ...each("soundmode.imax_audio_settings", "imax_audio", "imax_audio_settings", "MANUAL, AUTO"),
  [
    ["soundmode.imax_hpf", "60"],
    ["imax_high_pass", 60],
    ["imax_hpf", 60],
  ],
  [
    ["soundmode.imax_lpf", "120"],
    ["imax_low_pass", 120],
    ["imax_lpf", 120],
  ],
  ...each("soundmode.imax_subwoofer_mode", "imax_subwoofer", "imax_subwoofer_mode", "ON, OFF"),
  ...each(
    "soundmode.imax_subwoofer_output",
    "imax_subwoofer_output",
    "imax_subwoofer_output",
    "L+M: LFE and Main, LFE",
  ),
  ...each("soundmode.dialog_enhancer", "dialog_enhancer", "dialog_enhancer", "Low, Medium, High, Off"),
  [
    ["soundmode.dialog_control", 3],
    ["dialog_control", 3],
    ["dialog_control", 3],
  ],
  ...steps("soundmode.dialog_control", "dialog_control"),
  ...each("soundmode.auromatic_3d_preset", "auro_matic_preset", "auromatic_3d_preset", "Speech, Movie"),
  [
    ["soundmode.auromatic_3d_strength", 9],
    ["auro_matic_strength", 9],
    ["auromatic_3d_strength", 9],
  ],
  ...steps("soundmode.auromatic_3d_strength", "auro_matic_strength"),
  ...each("soundmode.auro_3d_mode", "auro_mode", "auro_3d_mode", "Channel Expansion, Direct"),
  ...each(
    "soundmode.effect_speaker_selection",
    "speaker_select",
    "effect_speaker_selection",
    "Front, Front Wide, Surround Back + Front Height: Back and Height",
  ),
  ...each("soundmode.drc", "dynamic_compression", "drc", "LOW, MID: Medium, HI: High, AUTO, OFF"),

  [["tonecontrol.enable_tone_control"], ["tone_control", "ON"], ["tone_control_adjust", true]],
  [
    ["tonecontrol.set_bass", 3],
    ["bass", -3],
    ["bass_level", "-3dB"],
  ],
  [
    ["tonecontrol.set_treble", 8],
    ["treble", 2],
    ["treble_level", "2dB"],
  ],
  ...steps("tonecontrol.bass", "bass"),
  ...steps("tonecontrol.treble", "treble"),
  [["tonecontrol.disable_tone_control"], ["tone_control", "OFF"], ["tone_control_adjust", false]],

  ...onAndOff("audyssey.dynamiceq", "dynamic_eq", "dynamic_eq").reverse(),
  ...onAndOff("audyssey.lfc", "audyssey_lfc", "lfc"),
  ...each("audyssey.set_multieq", "multeq", "multi_eq", "Flat, L/R Bypass, Manual, Off, Reference"),
  ...each("audyssey.set_reflevoffset", "reference_level_offset", "reference_level_offset", "+5dB: 5, +15dB: 15"),
  ...each("audyssey.set_dynamicvol", "dynamic_volume", "dynamic_volume", "Light, Medium, Heavy, Off"),
  [
    ["audyssey.containment_amount", 4],
    ["containment_amount", 4],
    ["containment_amount", 4],
  ],
  ...steps("audyssey.containment_amount", "containment_amount"),
  ...each("dirac.dirac_filter", "dirac_filter", "dirac_filter", "Slot 1, Slot 3, Off"),

  ...each("input.set_input_func", "source", undefined, "NET: Online Music"),
  ...["play", "pause", "stop"].map((key): Call => [[`input.${key}`], [key]]),
  ...each("input.set_input_func", "source", "input_func", "CD"),
];

export const DENON_ALONE = each("_device.audio_restorer", "restorer", "audio_restorer", "Low, Medium, High, Off");

export const MARANTZ_ALONE: Call[] = [
  ...each("soundmode.mdax", "restorer", "mdax", "Low, High, Off"),
  ...each("soundmode.mdax", "restorer", undefined, "Medium"),
  ...each("soundmode.dac_filter", "dac_filter", "dac_filter", "Mode 2, Mode 1"),
  ...each("_device.illumination", "illumination", undefined, "Bright, Dim, Dark, Off, Auto"),
  [["_device.auto_lip_sync_on"], ["auto_lip_sync", "ON"]],
  [["_device.auto_lip_sync_off"], ["auto_lip_sync", "OFF"]],
  [
    ["_device.quick_select_memory", 1],
    ["quick_select_store", 1],
  ],
  [
    ["_device.quick_select_mode", 1],
    ["quick_select", 1],
  ],
];

export const LAST: Call = [["_device.power_off"], ["power", "OFF"], ["power", "OFF"]];

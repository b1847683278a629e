// The named values of tables 26 and 28.

export const ABORT_REASONS = {
  unrecognized_opcode: 0,
  not_in_correct_mode: 1,
  cannot_provide_source: 2,
  invalid_operand: 3,
  refused: 4,
  // From version 1.4.
  unable_to_determine: 5,
};

export const ANALOGUE_BROADCAST_TYPES = { cable: 0, satellite: 1, terrestrial: 2 };

export const AUDIO_RATES = {
  off: 0,
  wide_standard: 1,
  wide_fast: 2,
  wide_slow: 3,
  narrow_standard: 4,
  narrow_fast: 5,
  narrow_slow: 6,
};

export const BROADCAST_SYSTEMS = {
  pal_bg: 0,
  secam_l_prime: 1,
  pal_m: 2,
  ntsc_m: 3,
  pal_i: 4,
  secam_dk: 5,
  secam_bg: 6,
  secam_l: 7,
  pal_dk: 8,
  other: 31,
};

export const CEC_VERSIONS = { "1.1": 0, "1.2": 1, "1.2a": 2, "1.3": 3, "1.3a": 4, "1.4": 5, "2.0": 6 };

export const DECK_CONTROL_MODES = { skip_forward: 1, skip_reverse: 2, stop: 3, eject: 4 };

export const DECK_STATES = {
  play: 0x11,
  record: 0x12,
  play_reverse: 0x13,
  still: 0x14,
  slow: 0x15,
  slow_reverse: 0x16,
  fast_forward: 0x17,
  fast_reverse: 0x18,
  no_media: 0x19,
  stop: 0x1a,
  skip_forward: 0x1b,
  skip_reverse: 0x1c,
  index_search_forward: 0x1d,
  index_search_reverse: 0x1e,
  other: 0x1f,
};

export const DEVICE_TYPES = { tv: 0, recorder: 1, tuner: 3, playback: 4, audio: 5 };

export const DIGITAL_SYSTEMS = {
  arib: 0x00,
  atsc: 0x01,
  dvb: 0x02,
  arib_bs: 0x08,
  arib_cs: 0x09,
  arib_t: 0x0a,
  atsc_cable: 0x10,
  atsc_satellite: 0x11,
  atsc_terrestrial: 0x12,
  dvb_c: 0x18,
  dvb_s: 0x19,
  dvb_s2: 0x1a,
  dvb_t: 0x1b,
};

export const DISPLAY_CONTROLS = { default_time: 0x00, until_cleared: 0x40, clear_previous: 0x80 };

export const MENU_REQUESTS = { activate: 0, deactivate: 1, query: 2 };

export const MENU_STATES = { activated: 0, deactivated: 1 };

export const PLAY_MODES = {
  forward: 0x24,
  reverse: 0x20,
  still: 0x25,
  fast_forward_min: 0x05,
  fast_forward_medium: 0x06,
  fast_forward_max: 0x07,
  fast_reverse_min: 0x09,
  fast_reverse_medium: 0x0a,
  fast_reverse_max: 0x0b,
  slow_forward_min: 0x15,
  slow_forward_medium: 0x16,
  slow_forward_max: 0x17,
  slow_reverse_min: 0x19,
  slow_reverse_medium: 0x1a,
  slow_reverse_max: 0x1b,
};

export const POWER_STATES = { on: 0, standby: 1, standby_to_on: 2, on_to_standby: 3 };

export const RECORD_SOURCES = { own: 1, digital: 2, analogue: 3, external_plug: 4, external_address: 5 };

export const RECORD_STATES = {
  recording_own_source: 0x01,
  recording_digital_service: 0x02,
  recording_analogue_service: 0x03,
  recording_external_input: 0x04,
  unable_to_record_digital_service: 0x05,
  unable_to_record_analogue_service: 0x06,
  unable_to_select_service: 0x07,
  invalid_external_plug: 0x09,
  invalid_external_address: 0x0a,
  ca_system_not_supported: 0x0b,
  insufficient_ca_entitlements: 0x0c,
  not_allowed_to_copy: 0x0d,
  no_further_copies_allowed: 0x0e,
  no_media: 0x10,
  playing: 0x11,
  already_recording: 0x12,
  media_protected: 0x13,
  no_source_signal: 0x14,
  media_problem: 0x15,
  not_enough_space: 0x16,
  parental_lock: 0x17,
  terminated_normally: 0x1a,
  already_terminated: 0x1b,
  other_reason: 0x1f,
};

export const STATUS_REQUESTS = { on: 1, off: 2, once: 3 };

export const SYSTEM_AUDIO_STATES = { off: 0, on: 1 };

export const TIMER_CLEARED_STATES = { recording: 0x00, no_matching: 0x01, no_info: 0x02, cleared: 0x80 };

export const TIMER_MEDIA = { present: 0, protected: 1, not_present: 2 };

export const TIMER_SPACE = { enough_space: 8, not_enough_space: 9, no_media_info: 10, may_not_be_enough_space: 11 };

export const TIMER_ERRORS = {
  no_free_timer: 1,
  date_out_of_range: 2,
  recording_sequence_error: 3,
  invalid_external_plug: 4,
  invalid_external_address: 5,
  ca_system_not_supported: 6,
  insufficient_ca_entitlements: 7,
  resolution_not_supported: 8,
  parental_lock: 9,
  clock_failure: 10,
  duplicate: 14,
};

export const TUNER_DISPLAYS = { digital: 0, not_displaying: 1, analogue: 2 };

export const WEEKDAYS = { sunday: 1, monday: 2, tuesday: 4, wednesday: 8, thursday: 16, friday: 32, saturday: 64 };

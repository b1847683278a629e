import { keyCodes } from "../../shared/byte-commands/address.js";

/** An NEC code has two bytes for the maker, and one for the key. */
const MAKER = [0x01, 0x0e];

export const COMMON_KEYS = keyCodes(MAKER, {
  power: 0x03,
  power_on: 0xd9,
  power_off: 0xf9,
  up: 0x99,
  down: 0x59,
  left: 0x83,
  right: 0x43,
  ok: 0x21,
  menu: 0xca,
  back: 0xa1,
  dim: 0xc9,
  volume_up: 0xe3,
  volume_down: 0x13,
  mute: 0xc3,
  source_up: 0x8c,
  source_down: 0x0c,
  surround_up: 0xf4,
  surround_down: 0x74,
  tv: 0x71,
  hdmi1: 0x11,
  hdmi2: 0x91,
  hdmi3: 0x51,
  hdmi4: 0xd1,
  coax: 0x81,
  optical: 0xdb,
  analog1: 0x23,
  analog2: 0x33,
  bluetooth: 0x53,
  network: 0xd3,
});

/** All but the MA510 have these. */
export const LARGER_KEYS = keyCodes(MAKER, {
  hdmi5: 0x31,
  hdmi6: 0xb1,
  phono: 0x0b,
  party_mode_on: 0x73,
  party_mode_off: 0x8b,
  party_volume_up: 0x39,
  party_volume_down: 0xb9,
});

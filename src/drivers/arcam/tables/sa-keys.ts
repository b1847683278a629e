import { keyCodes } from "../../shared/byte-commands/address.js";
import { CURSOR, DIGITS, POWER_KEYS } from "./common.js";

const SHARED = {
  ...POWER_KEYS,
  ...CURSOR,
  back: 0x33,
  menu: 0x52,
  home: 0x2b,

  volume_up: 0x10,
  volume_down: 0x11,
  mute: 0x0d,
  mute_on: 0x1a,
  mute_off: 0x78,
  balance_left: 0x26,
  balance_right: 0x28,
  display: 0x3b,
  display_off: 0x1f,
  display_l1: 0x22,
  display_l2: 0x23,

  phono: 0x75,
  aux: 0x63,
  av: 0x5e,
  sat: 0x1b,
  pvr: 0x60,
  bd: 0x62,
  cd: 0x76,
  stb: 0x64,
};

export const SA20_KEYS = keyCodes([0x10], SHARED);

export const SA30_KEYS = keyCodes([0x10], {
  ...SHARED,
  ...DIGITS,
  info: 0x37,

  play: 0x35,
  pause: 0x30,
  stop: 0x36,
  next: 0x0b,
  previous: 0x21,
  fast_forward: 0x34,
  rewind: 0x79,
  random: 0x4c,
  repeat: 0x31,

  balance: 0x25,
  audio: 0x1e,
  direct_mode: 0x0a,
  direct_mode_on: 0x4e,
  direct_mode_off: 0x4f,

  net: 0x5c,
  usb: 0x5d,
  game: 0x61,
  arc: 0x7d,
});

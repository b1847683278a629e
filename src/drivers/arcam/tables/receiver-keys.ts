import { keyCodes } from "../../shared/byte-commands/address.js";
import { CURSOR, DIGITS, POWER_KEYS } from "./common.js";
import type { Receiver } from "./receiver-series.js";

export const MAIN_SYSTEM = 0x10;
export const ZONE2_SYSTEM = 0x17;

/** The keys of a zone's power, volume and mute. */
export type ZoneKeys = Readonly<
  Record<keyof typeof POWER_KEYS | "volume_up" | "volume_down" | "mute_on" | "mute_off", string>
>;

export const ZONE2_KEYS: ZoneKeys = keyCodes([ZONE2_SYSTEM], {
  ...POWER_KEYS,
  volume_up: 0x01,
  volume_down: 0x02,
  mute_on: 0x04,
  mute_off: 0x05,
});

/** On the 450, several of these codes select inputs. */
const LATER_KEYS = {
  ...DIGITS,
  back: 0x33,
  play: 0x35,
  pause: 0x30,
  stop: 0x36,
  next: 0x0b,
  previous: 0x21,
  fast_forward: 0x34,
  rewind: 0x79,
  random: 0x4c,
  repeat: 0x31,
  red: 0x29,
  green: 0x2a,
  radio: 0x5b,
  dts_dialogue: 0x5a,
};

export type MainKeys = ZoneKeys &
  Readonly<Record<"direct_mode_on" | "direct_mode_off" | "display_off" | "display_l1" | "display_l2", string>>;

export function mainKeys({ is450 }: Receiver): MainKeys {
  return keyCodes([MAIN_SYSTEM], {
    ...POWER_KEYS,
    ...CURSOR,
    menu: 0x52,
    home: 0x2b,
    info: 0x37,
    mode: 0x20,
    ...(!is450 && LATER_KEYS),

    volume_up: 0x10,
    volume_down: 0x11,
    mute: 0x0d,
    mute_on: is450 ? 0x77 : 0x1a,
    mute_off: 0x78,
    audio: 0x1e,
    direct_mode: 0x0a,
    direct_mode_on: 0x4e,
    direct_mode_off: 0x4f,
    display: 0x3b,
    display_off: 0x1f,
    display_l1: is450 ? 0x21 : 0x22,
    display_l2: 0x23,
  });
}

import { choice, indicator, type Properties, range, type State, toggle, toHex } from "../../../model/index.js";
import { type ByteAddress, command, dataBytes, order } from "../../shared/byte-commands/address.js";
import { isOn } from "./common.js";
import { SA30_KEYS } from "./sa30-keys.js";

export const NETWORK_INPUT = "NET/USB";

const ANALOGUE_INPUTS: Readonly<Record<string, number>> = { Phono: 0x01, AUX: 0x02, PVR: 0x03, STB: 0x05, CD: 0x06 };
const PROCESSOR_INPUTS = { AUX: 0x02, PVR: 0x03, AV: 0x04, STB: 0x05, CD: 0x06, BD: 0x07, SAT: 0x08, GAME: 0x09 };
/** An input in processor mode is reported with 0x10 added. */
const IN_EITHER_MODE = Object.entries(PROCESSOR_INPUTS).map(([name, code]) => [name, [code, code + 0x10]]);
/** The manual's table counts two bytes for the input, and its example one. */
const SOURCE_SIZES = [1, 2];

/** The current input's code, if it has a direct mode. */
export function analogueInput(state: State): string | undefined {
  const code = ANALOGUE_INPUTS[String(state("source"))];
  return code === undefined ? undefined : toHex([code]);
}

const directModes = Object.entries(ANALOGUE_INPUTS).map(([input, code]) => [
  `direct_mode_${input.toLowerCase()}`,
  toggle(order(0x0f), {
    on: toHex([code, 0x01]),
    off: toHex([code, 0x00]),
    label: `Direct mode ${input}`,
    category: "config",
    featured: false,
    description: `Direct mode of the ${input} input, which is unknown until that input has been selected or set.`,
  }),
]);

export const SA30_INPUTS: Properties<ByteAddress> = {
  source: choice(command(0x1d, { part: { from: 0, to: 2, sizes: SOURCE_SIZES } }), {
    options: { Phono: 0x01, ...Object.fromEntries(IN_EITHER_MODE), [NETWORK_INPUT]: 0x0b, ARC: 0x0d },
  }),
  // Unless it is pushed, only a poll can tell that the signal has gone and the unit must be left alone.
  input_detect: indicator(command(0x5a), {
    on: 0x01,
    off: 0x00,
    read: "first",
    while: isOn,
    poll: 25,
    follows: ["source", "sample_rate", "playback"],
    deviceClass: "sound",
    description: "The selected input has a signal.",
  }),
  direct_mode: toggle(
    command(0x0f, {
      part: dataBytes(2, 2),
      concerns: (data, state) => data.slice(0, 2) === analogueInput(state),
      keys: { "01": SA30_KEYS.direct_mode_on, "00": SA30_KEYS.direct_mode_off },
    }),
    {
      on: 0x01,
      off: 0x00,
      while: (state) => analogueInput(state) !== undefined,
      belongsTo: ["source"],
      description: "The selected analogue input bypasses the digital processing.",
    },
  ),
  ...Object.fromEntries(directModes),
  phono_input_type: choice(command(0x59), {
    options: { "Moving Magnet": 0x00, "Moving Coil": 0x01 },
    category: "config",
    icon: "mdi:record-player",
  }),
  processor_mode: indicator(command(0x1d, { part: { from: 0, to: 1, sizes: SOURCE_SIZES } }), {
    on: "1",
    off: "0",
    follows: ["processor_mode_input"],
    category: "diagnostic",
    description: "The selected input plays at the fixed gain of processor_mode_volume.",
  }),
  processor_mode_input: choice(command(0x5b), {
    options: { Off: 0x00, ...PROCESSOR_INPUTS },
    category: "config",
    description: "The input that plays at a fixed gain, for use behind a surround processor.",
  }),
  processor_mode_volume: range(command(0x5c), { min: 0, max: 99, limited: true, category: "config" }),
};

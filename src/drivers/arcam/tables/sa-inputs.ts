import {
  choice,
  indicator,
  type Properties,
  type Property,
  range,
  type State,
  toggle,
  toHex,
} from "../../../model/index.js";
import { type ByteAddress, command, dataBytes, order } from "../../shared/byte-commands/address.js";
import { inputDetect } from "./amplifier.js";
import { SA30_KEYS } from "./sa-keys.js";
import { NETWORK_INPUT } from "./streaming.js";

const ANALOGUE_INPUTS: Readonly<Record<string, number>> = { Phono: 0x01, AUX: 0x02, PVR: 0x03, STB: 0x05, CD: 0x06 };
export const SA20_PROCESSOR_INPUTS = { AUX: 0x02, PVR: 0x03, AV: 0x04, STB: 0x05, CD: 0x06, BD: 0x07, SAT: 0x08 };
const PROCESSOR_INPUTS = { ...SA20_PROCESSOR_INPUTS, GAME: 0x09 };
/** The manuals' tables count two bytes for the input, and their examples one. */
export const SOURCE_BYTE = { from: 0, to: 2, sizes: [1, 2] };

type Inputs = Readonly<Record<string, number>>;

/** An input in processor mode is reported with 0x10 added. */
export function inputsOf(processorInputs: Inputs, others: Inputs = {}): Property<ByteAddress> {
  const inEitherMode = Object.entries(processorInputs).map(([name, code]) => [name, [code, code + 0x10]]);
  return choice(command(0x1d, { part: SOURCE_BYTE }), {
    options: { Phono: 0x01, ...Object.fromEntries(inEitherMode), ...others },
  });
}

export function processorMode(inputs: Inputs): Properties<ByteAddress> {
  return {
    processor_mode: indicator(command(0x1d, { part: { ...SOURCE_BYTE, to: 1 } }), {
      on: "1",
      off: "0",
      follows: ["processor_mode_input"],
      category: "diagnostic",
      description: "The selected input plays at the fixed gain of processor_mode_volume.",
    }),
    processor_mode_input: choice(command(0x5b), {
      options: { Off: 0x00, ...inputs },
      category: "config",
      fixesGainUnless: "Off",
      description:
        "The input that plays at a fixed gain, for use behind a surround processor. max_volume cannot bind that gain.",
    }),
    processor_mode_volume: range(command(0x5c), { min: 0, max: 99, limited: true, category: "config" }),
  };
}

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
  source: inputsOf(PROCESSOR_INPUTS, { [NETWORK_INPUT]: 0x0b, ARC: 0x0d }),
  input_detect: inputDetect(["source", "sample_rate", "playback"]),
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
  ...processorMode(PROCESSOR_INPUTS),
};

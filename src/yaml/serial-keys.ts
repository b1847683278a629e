import type { KeySpecs } from "./field.js";

/** Both a device and a model file may give line settings. */
export const SERIAL_KEYS: KeySpecs = {
  baud: { type: "number", description: "Bits a second.", min: 50, max: 4_000_000, whole: true },
  data_bits: { type: "number", description: "Bits in a character.", min: 5, max: 8, whole: true },
  parity: { type: "text", description: "The parity bit.", choices: ["none", "even", "odd"] },
  stop_bits: { type: "number", description: "Stop bits.", min: 1, max: 2, whole: true },
};

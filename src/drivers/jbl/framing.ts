import { type Codec, unlistedOption, withSpecial } from "../../model/index.js";
import { type Answer, dataOf, type Framing, frameOf, MAIN_ZONE } from "../shared/byte-commands/framing.js";
import { lengthPrefixed, lengthReader } from "../shared/length-reader.js";

const START = 0x23;
/** Shipping units put this before each answer; version 1.1 of the manual leaves it out. */
const LEAD = 0x02;

export const IR = 0x04;
export const INITIALISE = 0x50;

/** In the order of their codes, from 1. */
export const MODEL_NAMES = ["MA510", "MA710", "MA7100HP", "MA9100HP"] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

const names = withSpecial(
  unlistedOption(true),
  MODEL_NAMES.map((name, index) => [name, index + 1]),
);
export const modelName: Codec = { ...names, decode: (code) => (code.length === 2 ? names.decode(code) : undefined) };

function isPlausible(header: Buffer): boolean {
  const code = header.at(-2) ?? 0;
  return code === 0 || (code >= 0xc0 && code <= 0xcf);
}

function readAnswer(frame: Buffer): Answer {
  const body = frame[0] === LEAD ? frame.subarray(1) : frame;
  const [, command = 0, code] = body;
  return { zone: MAIN_ZONE, command, data: dataOf(body, 4), error: code || undefined };
}

export const framing: Framing = {
  errors: { command: 0xc1, parameter: 0xc2, state: 0xc3, length: 0xc4 },
  keyCommand: IR,
  keySize: 3,
  writeCommand: ({ command, data }) => frameOf([START, command], data),
  writeAnswer: ({ command, data, error = 0 }) => frameOf([LEAD, START, command, error], data),
  readCommand: (frame) => ({ zone: MAIN_ZONE, command: frame[1] ?? 0, data: dataOf(frame, 3) }),
  readAnswer,
  commandReader: () => lengthReader(lengthPrefixed({ start: [START], size: 3 })),
  answerReader: () =>
    lengthReader(
      lengthPrefixed({ start: [LEAD, START], size: 5, isPlausible }),
      lengthPrefixed({ start: [START], size: 4, isPlausible }),
    ),
  identity(frame: Buffer): string | undefined {
    const { command, data, error } = readAnswer(frame);
    return command === INITIALISE && error === undefined ? modelName.decode(data)?.toString() : undefined;
  },
};

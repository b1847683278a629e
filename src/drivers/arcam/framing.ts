import { ANSWERED, hexText, latin1, type Request } from "../../model/index.js";
import { type Answer, dataOf, type Framing, frameOf, type Packet } from "../shared/byte-commands/framing.js";
import { type FrameShape, lengthPrefixed, lengthReader, textLine } from "../shared/length-reader.js";

const START = 0x21;
const COMMAND_HEADER = 4;
const ANSWER_HEADER = 5;
const LONGEST_AMX_LINE = 256;
const ERRORS = { zone: 0x82, command: 0x83, parameter: 0x84, state: 0x85, length: 0x86 };

export const VERSION = 0x04;
export const RC5 = 0x08;
export const REBOOT = 0x26;
export const SYSTEM_MODEL = 0x5e;

function isError(code: number): boolean {
  return code >= 0x80 && code <= 0x8f;
}

function isPlausible([, zone, command, code = 0, length]: Buffer): boolean {
  // The SA30 manual's answer to a reboot lacks its answer code: 21 01 26 01 00 0D.
  const isKnownCode = code === 0 || isError(code) || (command === REBOOT && code === 1 && length === 0);
  return isKnownCode && (zone === 1 || zone === 2 || code === ERRORS.zone);
}

const counted = lengthPrefixed({ start: [START], size: ANSWER_HEADER, isPlausible });

/** The SA30 manual's version example counts two bytes, but carries the selector too. */
const answerShape: FrameShape = (bytes, at) => {
  const size = counted(bytes, at);
  const isHeader = bytes[at] === START && bytes[at + 1] === 1 && bytes[at + 2] === VERSION && bytes[at + 3] === 0;
  if (!isHeader || bytes[at + 4] !== 2 || (bytes[at + 5] ?? 0) < 0xf0) return size;
  const last = bytes[at + 8];
  return last === undefined ? "incomplete" : last === 0x0d ? 9 : undefined;
};

function readAnswer(frame: Buffer): Answer | undefined {
  const [start, zone = 0, command = 0, code = 0] = frame;
  if (start !== START) return undefined;
  return { zone, command, data: dataOf(frame, ANSWER_HEADER), error: isError(code) ? code : undefined };
}

export const framing: Framing = {
  errors: ERRORS,
  keyCommand: RC5,
  keySize: 2,
  writeCommand: ({ zone, command, data }) => frameOf([START, zone, command], data),
  writeAnswer: ({ zone, command, data, error = 0 }) => frameOf([START, zone, command, error], data),
  readCommand(frame: Buffer): Packet | undefined {
    const [start, zone = 0, command = 0] = frame;
    return start === START ? { zone, command, data: dataOf(frame, COMMAND_HEADER) } : undefined;
  },
  readAnswer,
  commandReader: () => lengthReader(lengthPrefixed({ start: [START], size: COMMAND_HEADER }), textLine("AMX", 4)),
  answerReader: () => lengthReader(answerShape, textLine("AMXB<", LONGEST_AMX_LINE)),
  identity(frame: Buffer): string | undefined {
    if (frame[0] !== START) return /<Device-Model=([^>]+)>/.exec(frame.toString("latin1"))?.[1];
    if (frame[2] !== SYSTEM_MODEL || frame[3] !== 0) return undefined;
    const name = String(hexText.decode(dataOf(frame, ANSWER_HEADER))).trim();
    return /^[\x20-\x7e]+$/.test(name) ? name : undefined;
  },
};

/** Asks any unit its name. Some leave it unanswered at times. */
export const amxQuery: Request = {
  bytes: latin1("AMX\r"),
  answer: (frame) => (frame[0] === START ? undefined : ANSWERED),
  mayBeSilent: true,
};

import { type FrameReader, latin1, toHex } from "../../model/index.js";

export const STX = 0x02;
const ETX = 0x03;
const ETB = 0x17;
const LONGEST_FRAME = 128;

export const ACK: Buffer = Buffer.of(0x06);
export const NAK: Buffer = Buffer.of(0x15);

/** A command code and four parameters. */
export const COMMAND_LENGTH = 5;

export const ANSWER_CODES = {
  ok: " ",
  invalid: "0",
  formatError: "1",
  noTrack: "2",
  noTime: "3",
  conditionError: "4",
  noDisc: "5",
} as const;

const REFUSALS: Readonly<Record<string, string>> = {
  [ANSWER_CODES.invalid]: "the command or its parameter is invalid",
  [ANSWER_CODES.formatError]: "the command has the wrong format",
  [ANSWER_CODES.noTrack]: "there is no such track",
  [ANSWER_CODES.noTime]: "there is no such time",
  [ANSWER_CODES.conditionError]: "it cannot do that in its present condition",
  [ANSWER_CODES.noDisc]: "there is no such disc",
};

/** What stands between STX and the end mark, as Latin-1 text. */
export interface Block {
  readonly body: string;
  /** It ends in ETB, so another block follows. */
  readonly continues: boolean;
}

export function reasonFor(answerCode: string): string {
  return REFUSALS[answerCode] ?? `it gave answer code 0x${toHex(latin1(answerCode))}`;
}

function checksum(bytes: Buffer): string {
  return toHex([bytes.reduce((sum, byte) => sum + byte, 0) % 256]);
}

export function frameOf(body: string): Buffer {
  const summed = Buffer.concat([latin1(body), Buffer.of(ETX)]);
  return Buffer.concat([Buffer.of(STX), summed, latin1(checksum(summed))]);
}

/** Unused parameters are NUL. */
export function commandFrame(command: string): Buffer {
  return frameOf(command.padEnd(COMMAND_LENGTH, "\0"));
}

/** Gives undefined where the checksum is wrong, and for a bare ACK or NAK. */
export function blockOf(frame: Buffer): Block | undefined {
  const sum = frame.toString("latin1", frame.length - 2).toUpperCase();
  if (frame.length < 5 || sum !== checksum(frame.subarray(1, -2))) return undefined;
  return { body: frame.toString("latin1", 1, frame.length - 3), continues: frame.at(-3) === ETB };
}

export function describeFrame(frame: Buffer): string | undefined {
  if (frame.length === 1) return frame.equals(NAK) ? "NAK" : "ACK";
  const block = blockOf(frame);
  if (!block) return "wrong checksum";
  if (block.continues) return "first part of an answer";
  if (block.body.length !== 2) return undefined;
  const answerCode = block.body.charAt(1);
  return answerCode === ANSWER_CODES.ok ? "OK" : `refused: ${reasonFor(answerCode)}`;
}

/** Frames with a wrong checksum are passed on too, since they must be answered with NAK. */
export function frameReader(): FrameReader {
  const pending: number[] = [];
  /** The frame's whole length, once its end mark has been seen. */
  let length = 0;
  const reset = (): boolean => {
    length = 0;
    return pending.splice(0).length > 0;
  };
  return {
    reset,
    push(chunk: Buffer): Buffer[] {
      const frames: Buffer[] = [];
      for (const byte of chunk) {
        if (byte === STX || pending.length >= LONGEST_FRAME) reset();
        if (byte === STX || pending.length > 0) pending.push(byte);
        else if (byte === NAK[0]) frames.push(NAK);
        if (pending.length === 0) continue;
        if (length === 0 && (byte === ETX || byte === ETB)) length = pending.length + 2;
        if (pending.length !== length) continue;
        frames.push(Buffer.from(pending));
        reset();
      }
      return frames;
    },
  };
}

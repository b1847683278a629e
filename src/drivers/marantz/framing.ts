import { type FrameReader, latin1 } from "../../model/index.js";

export const ACK = "\x06";
export const NAK = "\x15";

const LONGEST_LINE = 256;
/** A text value may hold "@" too, so a message starts only where a status name, ACK or NAK follows it. */
const FROM_LAST_START = /^.*(@(?:[A-Z0-9]{3}:|[\x06\x15]).*)$/s;

/** The name of a command or status, and what follows its colon. */
export interface Message {
  readonly name: string;
  readonly code: string;
}

export function frameOf(text: string): Buffer {
  return latin1(`@${text}\r`);
}

/** What stands between "@" and CR; empty for a line that has no "@". */
export function textOf(frame: Buffer): string {
  return frame[0] === 0x40 ? frame.toString("latin1", 1, frame.length - 1) : "";
}

export function messageOf(text: string): Message | undefined {
  const [, name, code = ""] = /^([A-Z0-9]{3}):([^\x00-\x1f]*)$/.exec(text) ?? [];
  return name === undefined ? undefined : { name, code };
}

export function describeFrame(frame: Buffer): string | undefined {
  const text = textOf(frame);
  return text === ACK ? "ACK" : text === NAK ? "NAK" : undefined;
}

/** Cuts at CR. The optional LF is dropped, and so is noise before a message, however long. */
export function frameReader(): FrameReader {
  let pending = "";
  return {
    push(chunk: Buffer): Buffer[] {
      const lines = (pending + chunk.toString("latin1").replaceAll("\n", "")).split("\r");
      pending = (lines.pop() ?? "").slice(-LONGEST_LINE);
      return lines
        .filter((line) => line !== "")
        .map((line) => latin1(`${line.slice(-LONGEST_LINE).replace(FROM_LAST_START, "$1")}\r`));
    },
    reset(): boolean {
      const wasBegun = pending.includes("@");
      pending = "";
      return wasBegun;
    },
  };
}

import type { FrameReader } from "../../model/index.js";
import { lineReader } from "../shared/line-reader.js";
import { type Dialect, LONGEST_LINE } from "./dialect.js";

/** Cuts the unit's bytes into lines. An ACK or NAK among the notices is a frame by itself, with no terminator. */
export function replyReader({ accepted, refused, replyTerminator }: Dialect): FrameReader {
  const lines = lineReader(replyTerminator, LONGEST_LINE);
  const signals = ["\x06", "\x15"].filter((byte) => accepted.includes(byte) || refused.includes(byte));
  if (signals.length === 0) return lines;
  return {
    reset: lines.reset,
    push(chunk: Buffer): Buffer[] {
      const frames: Buffer[] = [];
      let start = 0;
      for (const [at, byte] of chunk.entries()) {
        if (!signals.includes(String.fromCharCode(byte))) continue;
        frames.push(...lines.push(chunk.subarray(start, at)), Buffer.of(byte));
        start = at + 1;
      }
      return [...frames, ...lines.push(chunk.subarray(start))];
    },
  };
}

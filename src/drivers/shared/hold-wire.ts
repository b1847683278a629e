import type { Request } from "../../model/index.js";

/** Keeps everyone else off the wire for `time` milliseconds, so that a late reply cannot be taken for theirs. */
export function holdWire(time: number, bytes: Buffer = Buffer.alloc(0)): Request {
  return { bytes, pause: time, keepTurn: true };
}

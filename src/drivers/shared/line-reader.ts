import type { FrameReader } from "../../model/index.js";

const NOTHING: Buffer = Buffer.alloc(0);

/** Padding, binary noise and a prompt are no part of the line that follows them. */
export function mayBeginLine(text: string): boolean {
  return /[a-z0-9]/i.test(text) && !/> *$/.test(text);
}

/** Cuts a stream at a terminator. Each frame keeps its terminator; a line longer than `longest` is dropped whole. */
export function lineReader(terminator: string, longest: number): FrameReader {
  const end = Buffer.from(terminator, "latin1");
  let pending = NOTHING;
  let isSkipping = false;
  return {
    push(chunk: Buffer): Buffer[] {
      const data = pending.length === 0 ? chunk : Buffer.concat([pending, chunk]);
      const frames: Buffer[] = [];
      let start = 0;
      for (let at = data.indexOf(end); at !== -1; at = data.indexOf(end, start)) {
        if (!isSkipping && at - start <= longest) frames.push(data.subarray(start, at + end.length));
        isSkipping = false;
        start = at + end.length;
      }
      // The tail may be the first bytes of a terminator.
      const keptTail = data.length - (end.length - 1);
      if (keptTail - start > longest) [isSkipping, start] = [true, keptTail];
      pending = start === data.length ? NOTHING : Buffer.from(data.subarray(start));
      return frames;
    },
    reset(isStall?: boolean): boolean {
      const wasBegun = isSkipping || mayBeginLine(pending.toString("latin1"));
      pending = NOTHING;
      // Nothing marks the start of a line, so its tail could be any other: "Z2" and then "MUON".
      isSkipping = wasBegun && isStall === true;
      return wasBegun;
    },
  };
}

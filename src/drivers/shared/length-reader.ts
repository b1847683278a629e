import type { FrameReader } from "../../model/index.js";

const END = 0x0d;
const NOTHING: Buffer = Buffer.alloc(0);

/** The size of the frame that begins at `at`. It must not stay "incomplete" without bound. */
export type FrameShape = (bytes: Buffer, at: number) => number | "incomplete" | undefined;

export interface Header {
  readonly start: readonly number[];
  /** In bytes, from the start to the length byte, which ends it. */
  readonly size: number;
  /** Tells a header from noise that holds the start byte. */
  readonly isPlausible?: (header: Buffer) => boolean;
}

/** A header, as many bytes of data as its last byte says, and 0x0D. */
export function lengthPrefixed({ start, size, isPlausible }: Header): FrameShape {
  return (bytes, at) => {
    if (!start.every((byte, index) => (bytes[at + index] ?? byte) === byte)) return undefined;
    const length = bytes[at + size - 1];
    if (length === undefined) return "incomplete";
    if (isPlausible?.(bytes.subarray(at, at + size)) === false) return undefined;
    const last = bytes[at + size + length];
    if (last === undefined) return "incomplete";
    return last === END ? size + length + 1 : undefined;
  };
}

/** Printable ASCII that begins with `opening` and ends in 0x0D. */
export function textLine(opening: string, longest: number): FrameShape {
  return (bytes, at) => {
    for (let index = 0; index < longest; index++) {
      const byte = bytes[at + index];
      if (byte === undefined) return "incomplete";
      if (byte === END && index >= opening.length) return index + 1;
      if (index < opening.length ? byte !== opening.charCodeAt(index) : byte < 0x20 || byte > 0x7e) break;
    }
    return undefined;
  };
}

/**
 * Cuts a stream into frames of these shapes, and skips whatever lies between them. A frame that is still
 * incomplete gives way to a whole one behind it, so that a damaged length byte cannot hold up the stream.
 */
export function lengthReader(...shapes: readonly FrameShape[]): FrameReader {
  let pending = NOTHING;
  return {
    push(chunk: Buffer): Buffer[] {
      const bytes = pending.length === 0 ? chunk : Buffer.concat([pending, chunk]);
      const frames: Buffer[] = [];
      let keepFrom: number | undefined;
      for (let at = 0; at < bytes.length; at++) {
        for (const shape of shapes) {
          const size = shape(bytes, at);
          if (size === "incomplete") keepFrom ??= at;
          if (typeof size !== "number") continue;
          frames.push(bytes.subarray(at, at + size));
          keepFrom = undefined;
          at += size - 1;
          break;
        }
      }
      pending = keepFrom === undefined ? NOTHING : Buffer.from(bytes.subarray(keepFrom));
      return frames;
    },
    reset(): boolean {
      const wasBegun = pending.length > 0;
      pending = NOTHING;
      return wasBegun;
    },
  };
}

import type { FrameReader, SimulatorHost } from "../model/index.js";

/** A reader that forgets half a command after `gap` milliseconds of silence. */
export function idleReader(host: SimulatorHost, reader: FrameReader, gap = 500): FrameReader {
  let heardAt = 0;
  return {
    push(chunk: Buffer): Buffer[] {
      if (host.now() - heardAt > gap) reader.reset();
      heardAt = host.now();
      return reader.push(chunk);
    },
    reset: () => reader.reset(),
  };
}

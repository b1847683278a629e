import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { type Driver, fromHex, toHex } from "../../src/model/index.js";
import { runs } from "./thoroughness.js";

const SEEDED = { seed: 33, numRuns: runs(300) };

export function framesIn(driver: Driver, ...chunks: (string | Uint8Array)[]) {
  const reader = driver.createReader();
  const bytesOf = (chunk) => (typeof chunk === "string" ? fromHex(chunk) : Buffer.from(chunk));
  return chunks.flatMap((chunk) => reader.push(bytesOf(chunk))).map((frame) => toHex(frame, " "));
}

/** What every reader of counted frames must do. `frames` are good ones, as hex. */
export function testLengthReader(driver: Driver, frames: string[]) {
  const good = fc.constantFrom(...frames);
  // Noise that is rich in the bytes which mean something.
  const noise = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(...fromHex(frames.join(" ")))), { maxLength: 60 });

  test("any split gives the same frames, whatever the padding", () => {
    const padded = fc.array(fc.tuple(good, fc.nat(3)));
    const property = fc.property(padded, fc.array(fc.nat(200)), (sent, cuts) => {
      const stream = fromHex(sent.map(([frame, zeros]) => frame + " 00".repeat(zeros)).join(" "));
      const ends = [0, ...cuts.sort((a, b) => a - b), stream.length];
      const chunks = ends.slice(1).map((end, at) => stream.subarray(ends[at], end));
      expect(framesIn(driver, ...chunks)).toEqual(sent.map(([frame]) => frame));
    });
    fc.assert(property, SEEDED);
  });

  // With no checksum, garbage that is the start of a frame can take the next frame's first bytes for its rest.
  test("after any garbage, at most one good frame is lost", () => {
    const cutShort = fc.tuple(good, fc.nat(12)).map(([frame, size]) => [...fromHex(frame).subarray(0, size)]);
    const property = fc.property(noise, cutShort, good, (garbage, stump, frame) => {
      const found = framesIn(driver, Buffer.from([...garbage, ...stump]), frame, frame);
      expect(found.at(-1)).toBe(frame);
    });
    fc.assert(property, SEEDED);
  });

  test("it holds no more than one frame's bytes", () => {
    let most = 0;
    const property = fc.property(noise, good, (garbage, frame) => {
      const reader = driver.createReader();
      for (let times = 0; times < 20; times++) reader.push(Buffer.from(garbage));
      // What it has kept is the first thing that it joins to the next chunk.
      const concat = vi.spyOn(Buffer, "concat");
      reader.push(fromHex(frame));
      most = Math.max(most, concat.mock.calls[0]?.[0][0].length ?? 0);
      concat.mockRestore();
      expect(most).toBeLessThanOrEqual(261);
    });
    fc.assert(property, { ...SEEDED, numRuns: runs(100) });
    expect(most).toBeGreaterThan(0);
  });
}

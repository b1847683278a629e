import fc from "fast-check";
import { expect, test } from "vitest";
import { lineOf, textReader } from "../../../src/drivers/tascam-text/framing.js";
import { latin1 } from "../../../src/model/index.js";
import { runs } from "../../support/thoroughness.js";

const SEEDED = { seed: 1, numRuns: runs(200) };
const garbage = fc.uint8Array({ maxLength: 1500, size: "max" }).map((bytes) => Buffer.from(bytes));

test("any split gives the same lines", () => {
  fc.assert(
    fc.property(garbage, fc.nat(1500), (stream, at) => {
      const reader = textReader();
      expect([...reader.push(stream.subarray(0, at)), ...reader.push(stream.subarray(at))]).toEqual(
        textReader().push(stream),
      );
    }),
    SEEDED,
  );
});

test("the line after any garbage is understood, and no overlong one is kept", () => {
  fc.assert(
    fc.property(garbage, (stream) => {
      const reader = textReader();
      const frames = [stream, latin1("\nRef Level=-9 dBFS = +6 dBu\r\n")].flatMap((chunk) => reader.push(chunk));
      expect(frames.map(lineOf).at(-1)).toEqual({ parameter: "Ref Level", sign: "=", value: "-9 dBFS = +6 dBu" });
      expect(frames.filter(({ length }) => length > 513)).toEqual([]);
    }),
    SEEDED,
  );
});

test("noise before a line does not hide it", () => {
  expect(lineOf(latin1("\xfe\x80Transport=Play\r"))).toEqual({ parameter: "Transport", sign: "=", value: "Play" });
});

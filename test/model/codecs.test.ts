import fc from "fast-check";
import { expect, test } from "vitest";
import { choice, decimal, fromHex, hexText, integer, withSpecial } from "../../src/model/index.js";

const seeded = { seed: 1, numRuns: 200 };

test.each([
  [decimal({ digits: 2 }), 5, "05"],
  [decimal({ digits: 2 }), -4.5, "-04.5"],
  [decimal({ digits: 2, offset: -50 }), -3, "47"],
  [decimal({ digits: 6, scale: 0.01 }), 87.55, "008755"],
  [integer(), 45, "2D"],
  [integer({ signed: true }), -3, "FD"],
  [integer({ bytes: 2 }), 240, "00F0"],
  [hexText, "Bach", "42616368"],
  [withSpecial(decimal({ digits: 3 }), [[0, "OFF"]]), 0, "OFF"],
])("case %#: a value and its code", (codec, value, code) => {
  expect([codec.encode(value), codec.decode(code)]).toEqual([code, value]);
});

test("numbers survive the round trip", () => {
  const codecs = [decimal({ digits: 3 }), decimal({ scale: 0.1, offset: 7 }), integer({ bytes: 2, signed: true })];
  fc.assert(
    fc.property(fc.constantFrom(...codecs), fc.integer({ min: -32768, max: 32767 }), (codec, value) => {
      expect(codec.decode(codec.encode(value))).toBe(value);
    }),
    seeded,
  );
});

test.each(["", " ", "4x", "ON", "1e3", "0x10"])("%j is no number", (code) => {
  expect([decimal().decode(code), integer().decode(code.padEnd(3))]).toEqual([undefined, undefined]);
});

test("a number that does not fit is refused rather than wrapped", () => {
  expect(() => integer().encode(256)).toThrow("8 bits");
  expect(() => integer({ signed: true }).encode(128)).toThrow("8 bits");
});

test("an option that the table lacks is named after its code, and noise is not", () => {
  const { codec } = choice({ binary: true }, { options: { CD: [0x06, 0x16] }, unknown: [0x07] });
  expect(["16", "07", "0A", ""].map(codec.decode)).toEqual(["CD", null, "0x0A", undefined]);
  expect(["CD", "0x0A"].map(codec.encode)).toEqual(["06", "0A"]);
  expect(choice({}, { options: {} }).codec.decode("C\x80D")).toBeUndefined();
});

test("hex is read as people write it", () => {
  expect([...fromHex("0x21, 01:0d 2D0D")]).toEqual([0x21, 0x01, 0x0d, 0x2d, 0x0d]);
  expect(() => fromHex("21 1")).toThrow("hex bytes");
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hasState, parseNumber, toHex, verbatim } from "../../src/model/index.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";

const seeded = { seed: 1, numRuns: 30 };

/** Set with one code and reported with another; the drivers' own tests hold their bytes. */
const ONE_WAY = ["denon-dn-501c power"];

function valuesOf(property) {
  const { type, min, max, values, codes, reportOnly = [] } = property;
  if (type === "switch") return fc.constantFrom("ON", "OFF");
  if (type === "select") return fc.constantFrom(...Object.keys(codes).filter((option) => !reportOnly.includes(option)));
  if (values) return fc.constantFrom(...values);
  return fc.double({ min, max, noNaN: true }).map((number) => parseNumber(property, number));
}

const TEXT = fc.sample(
  fc.oneof(fc.string({ unit: "binary-ascii" }), fc.stringMatching(/^[0-9A-F +.-]{0,12}$/)),
  seeded,
);
const BYTES = fc.sample(fc.uint8Array({ maxLength: 8 }), seeded).map((bytes) => toHex(bytes));

describe.each(await loadAllBuiltIn())("$id", (model) => {
  // Zones and channels share their codecs, so each is tried once.
  const byCodec = new Map(Object.entries(model.properties).map((entry) => [entry[1].codec, entry]));
  const entries = [...byCodec.values()].filter(([, property]) => hasState(property) && property.codec !== verbatim);

  test("each settable value has a printable code, which reads back as a value with the same code", () => {
    const settable = entries.filter(([, p]) => p.writable && ["switch", "select", "number"].includes(p.type));
    for (const [name, property] of settable.filter(([, { codes }]) => !codes || Object.keys(codes).length > 0)) {
      const { encode, decode } = property.codec;
      const codes = fc.sample(valuesOf(property), seeded).map((value) => encode(value));
      expect(
        codes.filter((code) => !/^[\x20-\x7e]*$/.test(code)),
        name,
      ).toEqual([]);
      if (!ONE_WAY.includes(`${model.id} ${name}`))
        expect(
          codes.map((code) => encode(decode(code))),
          name,
        ).toEqual(codes);
    }
    expect(settable.length).toBeGreaterThan(0);
  });

  test("no code makes a decoder throw, or gives a value of the wrong kind", () => {
    const fits = {
      switch: (value) => value === "ON" || value === "OFF",
      number: Number.isFinite,
      select: (value) => typeof value === "string",
      text: (value) => typeof value === "string",
      json: (value) => JSON.stringify(value) !== undefined,
    };
    for (const [name, { type, codec, address }] of entries) {
      const isSound = (code) => {
        const value = codec.decode(code);
        return value === undefined || value === null || fits[type](value);
      };
      expect(
        (address.binary ? BYTES : TEXT).filter((code) => !isSound(code)),
        name,
      ).toEqual([]);
    }
  });
});

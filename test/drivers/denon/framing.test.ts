import fc from "fast-check";
import { expect, test } from "vitest";
import { denon } from "../../../src/drivers/denon/driver.js";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import dra100 from "../../../src/drivers/denon/models/denon-dra-100.js";
import dsd300 from "../../../src/drivers/denon/models/denon-dsd300.js";
import { latin1 } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

const RUNS = { seed: 2015, numRuns: runs(200) };
const bytes = fc.uint8Array({ maxLength: 600, size: "max" }).map((array) => Buffer.from(array));

function framesOf(...chunks: Buffer[]) {
  const reader = denon.createReader();
  return chunks.flatMap((chunk) => reader.push(chunk)).map((frame) => frame.toString("latin1"));
}

test("any split gives the same frames", () => {
  fc.assert(
    fc.property(bytes, fc.array(fc.nat(600)), (stream, cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), stream.length];
      const chunks = ends.slice(1).map((end, at) => stream.subarray(ends[at], end));
      expect(framesOf(...chunks)).toEqual(framesOf(stream));
    }),
    RUNS,
  );
});

test("after any garbage, the next line is found", () => {
  fc.assert(
    fc.property(bytes, (garbage) => framesOf(garbage, latin1("\rMV45\r")).at(-1) === "MV45\r"),
    RUNS,
  );
});

test("noise before a line does not hide it", async () => {
  const rig = await startRig(x4200w);
  rig.set("power", "ON");
  rig.hear("\xfe\x80MV45\r");
  expect(rig.state.volume).toBe(45);
});

test("an endless line is not kept, and its tail is no report", () => {
  expect(framesOf(...Array(1000).fill(Buffer.alloc(1000, "A")), latin1("MV98\rMV45\r"))).toEqual(["MV45\r"]);
});

test.each([x4200w, dra100, dsd300])("no code after any prefix upsets the driver for $id", async (model) => {
  const rig = await startRig(model);
  const prefixes = Object.values(model.properties).map(({ address }) => address.prefix);
  const code = fc.oneof(fc.string({ unit: "binary-ascii" }), fc.stringMatching(/^[0-9A-Z ]{0,7}$/));
  for (const line of fc.sample(fc.tuple(fc.constantFrom(...prefixes), code), { ...RUNS, numRuns: runs(3000) })) {
    rig.hear(`${line.join("")}\r`);
  }
  expect(rig.device.counters.connections).toBe(1);
  expect(rig.isOnline).toBe(true);
  for (const [name, { type, min = -Infinity, max = Infinity }] of Object.entries(model.properties)) {
    const value = rig.state[name];
    if (type === "number" && typeof value === "number") expect(value >= min && value <= max, name).toBe(true);
  }
});

test.each([
  ["MVMAX 98", "volume ceiling"],
  ["CVEND", "end of the channel levels"],
  ["SSFUN END", "end of the list"],
  ["MV45", undefined],
])("describes %s for the wire monitor", (line, words) => {
  expect(denon.describe(latin1(`${line}\r`))).toBe(words);
});

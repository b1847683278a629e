import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { modelOf, PROJECTOR, rigOf } from "../../model-files/files.js";
import { runs } from "../../support/thoroughness.js";

const EXAMPLE = readFileSync("config/models/example-projector.yaml", "utf8");
const SEEDED = { seed: 8, numRuns: runs(200) };

test.each([
  ["PWR?\r", ["PWR=01\r\n"]],
  ["KEYST?\r", ["KEYST=060\r\n"]],
  ["VOL 07\r", ["OK\r\n", "VOL=07\r\n"]],
  ["VOL INC\r", ["OK\r\n", "VOL=19\r\n"]],
  ["KEY 03\r", ["OK\r\n"]],
  ["VOL 61\r", ["ERR 1\r\n"]],
  ["SRC 99\r", ["ERR 1\r\n"]],
  ["LAMP 5\r", ["ERR 1\r\n"]],
  ["\r", []],
])("answers %j with %j", async (line, answers) => {
  expect((await rigOf(EXAMPLE)).poke(line)).toEqual(answers);
});

test("counts steps and broken timing rules, and drops half a command after a pause", async () => {
  const rig = await rigOf(EXAMPLE);
  rig.poke("KEY 03\rVOL DEC\r");
  expect(rig.unit.performed).toEqual(["key", "volume_down"]);
  expect(rig.unit.violations).toEqual(["less than 100 ms between commands"]);
  rig.poke("VOL 0", 600);
  expect(rig.poke("VOL?\r")).toEqual(["VOL=17\r\n"]);
});

test("neither end is upset by garbage", async () => {
  const rig = await rigOf(PROJECTOR);
  const noise = fc.array(fc.oneof(fc.string({ unit: "binary-ascii" }), fc.constantFrom("VOL=", "VOL ", "SRC=", "\r")));
  const property = fc.property(noise, fc.integer({ min: 0, max: 60 }), (pieces, volume) => {
    rig.poke(`${pieces.join("")}\r`);
    expect(rig.poke("LAMP?\r")).toContain("LAMP=0\r");
    expect(rig.hear(...pieces, `\rVOL=${volume}\r`).volume).toBe(volume);
  });
  fc.assert(property, SEEDED);
  expect(rig.device.counters.connections).toBe(1);
});

test("any split of a stream gives the same frames", async () => {
  const { driver } = await modelOf(EXAMPLE);
  const property = fc.property(fc.array(fc.stringMatching(/^[A-Z=\r]{0,9}$/)), fc.nat(60), (sent, cut) => {
    const frames = sent.map((line) => `${line}\r\n`);
    const [stream, reader] = [Buffer.from(frames.join("")), driver.createReader()];
    expect([...reader.push(stream.subarray(0, cut)), ...reader.push(stream.subarray(cut))].map(String)).toEqual(frames);
  });
  fc.assert(property, SEEDED);
});

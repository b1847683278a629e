import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/cec/address.js";
import hdmiCec from "../../../src/drivers/cec/models/hdmi-cec.js";
import { defineModel, inGroup, range, toHex } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";
import { heardFrames, outgoing, set, startBus } from "./support.js";

/** The simulator with nothing but the test to talk to, as recorder 1. */
async function startAdapter() {
  const rig = await startBus();
  rig.isCut = true;
  return rig;
}

test.each([
  ["FF 01 FE", "FF 08 01 FE"],
  ["FF 15 FE", "FF 15 00 0C FE"],
  ["FF 28 FE", "FF 28 01 FE"],
  ["FF 20 FD FA 00 FE FF 1F FE", "FF 08 20 FE FF 1F FD FA 00 FE"],
  ["FF 23 FE", "FF 09 23 FE"],
  ["FF 18 00 FE FF 0D 05 FE", "FF 08 18 FE FF 09 0D FE"],
  ["FF 0E 00 FE FF 0C 88 FE", "FF 08 0E FE FF 08 0C FE FF 12 FE"],
  [
    "FF 0E 00 FE FF 0B 10 FE FF 0C 8F FE",
    "FF 08 0E FE FF 08 0B FE FF 08 0C FE FF 10 FE FF 45 01 FE FF 46 90 FE FF C6 00 FE",
  ],
  ["FF 0E 00 FE FF 0B 1F FE FF 0C 36 FE", "FF 08 0E FE FF 08 0B FE FF 08 0C FE FF 12 FE"],
])("the adapter answers %s", async (bytes, answer) => {
  expect((await startAdapter()).poke(bytes).join(" ")).toBe(answer);
});

test.each([
  ["10:83", "0F:84:00:00:00"],
  ["15:83", "5F:84:10:00:05"],
  ["14:83", "4F:84:11:00:04"],
  ["10:46", "01:47:54:56"],
  ["10:8C", "0F:87:00:15:82"],
  ["10:9F", "01:9E:05"],
  ["10:91", "0F:32:65:6E:67"],
  ["10:FF", "01:00:FF:04"],
  ["10:71", "01:00:71:00"],
  ["10:08:03", "01:07:00:9B:04:00:00:01:00:00"],
  ["15:44:41 15:44:43 15:71", "51:7A:9F"],
  ["15:70 15:7D", "5F:72:00 51:7E:00"],
  ["15:36 15:8F 15:7D 15:71", "5F:72:00 51:90:01 51:00:71:01"],
  ["10:36 10:04 10:8F", "01:90:02"],
  ["14:41:25", "41:1B:14"],
  ["14:1A:02 14:41:24 14:1A:03", "41:1B:11"],
  ["14:41:99", "41:00:41:03"],
  ["14:36", "40:9D:11:00"],
  ["1F:85", "4F:82:11:00"],
  ["1F:55 1F:8F 14:41 14:82:11:00", ""],
])("the bus answers %s with %j", async (frames, answers) => {
  const rig = await startAdapter();
  expect(
    frames
      .split(" ")
      .flatMap((frame) => heardFrames(rig.poke(outgoing(frame))))
      .join(" "),
  ).toBe(answers);
});

test.each([
  ["EEPROM", (rig) => rig.poke("FF 27 FE")],
  ["bootloader", (rig) => rig.poke("FF 16 FE")],
  ["in flight", (rig) => rig.poke(`${outgoing("10")} ${outgoing("14")}`)],
  ["500 ms", (rig) => [1, 2].map(() => rig.poke(outgoing("10:8F")))],
])("it records a broken rule: %s", async (words, misbehave) => {
  const rig = await startAdapter();
  misbehave(rig);
  expect(rig.unit.violations).toEqual([expect.stringContaining(words)]);
});

test("it turns autonomous after 30 s without a ping", async () => {
  const rig = await startBus();
  rig.always("FF 01 FE", "FF 08 01 FE");
  rig.advance(41_000);
  expect(rig.unit.violations).toEqual(["no ping for 30 s"]);
  expect(rig.answered.filter((answer) => answer.startsWith("FF 09"))).not.toEqual([]);
});

test("any frame leaves both ends standing, and in agreement after a reading", async () => {
  const rig = await startBus({ allow_raw: true }, (bus) => bus.add(2, "3.0.0.0"));
  const frames = fc.tuple(fc.constantFrom(0x10, 0x12, 0x14, 0x15, 0x1f), fc.nat(255), fc.uint8Array({ maxLength: 14 }));
  for (const [header, opcode, operands] of fc.sample(frames, { seed: 5, numRuns: runs(1500) })) {
    rig.device.mailbox.set([["raw", toHex([header, opcode, ...operands])]]);
    rig.advance(60);
  }
  for (const noise of fc.sample(fc.uint8Array({ size: "medium" }), { seed: 5 })) rig.poke(toHex(noise), 5);
  rig.advance(20_000);
  rig.device.mailbox.refresh();
  rig.advance(20_000);
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
  expect([rig.device.counters.connections, rig.log.lines.filter((line) => line.startsWith("error"))]).toEqual([1, []]);
});

describe("a model file's own property", () => {
  const fields = { to: "tv", set: "89:10", query: "89:11", report: "89:12" };

  test("is sent, read and simulated", async () => {
    const backlight = range(addressSyntax.parse(fields, true), { min: 0, max: 20 });
    const rig = await startRig(
      defineModel({ ...hdmiCec, properties: { ...hdmiCec.properties, ...inGroup("tv", { backlight }) } }),
    );
    expect(set(rig, "tv_backlight", 17)).toMatchObject({ status: "confirmed", frames: ["10:89:10:11", "10:89:11"] });
    expect([rig.state.tv_backlight, rig.unit.simulator.state().tv_backlight]).toEqual([17, 17]);
  });

  test("can replace a built-in command", () => {
    expect(addressSyntax.parse({ set: "89" }, true, hdmiCec.properties.tv_power.address)).toMatchObject({
      set: "89",
      query: "0:8F",
      method: undefined,
    });
  });

  test.each([
    [{ to: undefined }, '"to" is missing'],
    [{ to: "toaster" }, "not a logical address"],
    [{ set: undefined }, '"set" is missing'],
    [{ report: undefined }, '"report" is missing'],
    [{ query: "" }, "needs an opcode"],
  ])("with %j is refused", (change, words) => {
    expect(() => addressSyntax.parse({ ...fields, ...change }, true)).toThrow(words);
  });
});

import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { latin1 } from "../../../src/model/index.js";
import { SimulatedUnit } from "../../../src/simulator/simulated-unit.js";

/** A simulator with no bridge on its line. `say` gives all that it sends within `wait` ms. */
async function alone(id) {
  const unit = await SimulatedUnit.create(await loadBuiltIn(`denon-dn-${id}`));
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
  onTestFinished(() => {
    unit.stop();
    vi.useRealTimers();
  });
  let heard = "";
  unit.attach({ send: (bytes) => (heard += bytes.toString("latin1")), hangUp: () => undefined });
  const say = (bytes, wait = 100) => {
    heard = "";
    unit.simulator.receive(latin1(bytes));
    vi.advanceTimersByTime(wait);
    return heard;
  };
  return { unit, say };
}

const NACK = "\x15";

test.each([
  ["501c", ["@0?PW\r", "\x06@0PW00\r"], ["@02312\r", "\x06"], ["@0?PW\r", "\x06@0PW01\r"], ["@02353\r", NACK]],
  ["501c", ["@0Tr0012\r", "\x06"], ["@0?Tr\r", "\x06@0Tr0012\r"], ["@0Tr0016\r", NACK], ["@0Tr12\r", NACK]],
  ["501c", ["@0?ET\r", "\x06@0ET0000000\r"], ["@0?RM\r", "\x06@0RM0000300\r"], ["@0?af\r", "\x06@0afPM16\r"]],
  ["501c", ["@0?tn0002\r", "\x06@0tnStudy No. 2\r"], ["@0?ts0001\r", "\x06@0ts030960\r"], ["@0?tn0099\r", NACK]],
  ["501c", ["@0Sf0002\r", "\x06"], ["@0?SF\r", "\x06@0SF2Jingles\r"], ["@0?Fn0003\r", "\x06@0FnInterval Music\r"]],
  ["501c", ["@0HC01\r", "\x06"], ["@0?ST\r", "\x06@0STCU\r"], ["@0?Hs01\r", "\x06@0Hs012Study No. 2.wav:0000000000\r"]],
  ["501c", ["@0fr00\r", NACK], ["@0frON\r", "\x06"], ["@0fr00\r", "\x06"], ["@0?ST\r", "\x06@0STPP\r"]],
  ["501c", ["@0?CD\r@0?CD\r", "\x06@0CDCI\r@0BDBUSY\r"]],
  ["500cb", ["@0?PW\r", "\x06"], ["@0PW01\r", "\x06"], ["@0?PW\r", ""], ["\r", ""], ["@0PW00\r", "\x06"]],
  ["500cb", ["@0?tl\r", "\x06@0tl00300\r"], ["@0?RM\r", "\x06@0RM000300\r"], ["@0?mt\r", "\x06@0mt01\r"]],
  ["500cb", ["@0PCSLsF\r", "\x06@0STDVFF\r"], ["\x06@0?PCSLs\r", "\x06@0PCSLsF\r"]],
  ["500cb", ["@0PCDTRYOP\r", "\x06"], ["@0?CD\r", "\x06@0CDNC\r"], ["@0?Tt\r", "\x06@0TtUNKN\r"], ["@02353\r", NACK]],
  ["500cb", ["\r", NACK], ["@1?PW\r", NACK], ["@0XX\r", NACK], ["@0mt02\r", NACK], ["@0?m", NACK], ["t\r", NACK]],
  ["500mx", ["@0?LIAD:x\r", "\x06@0LING\r"], ["@0?LO\r", "\x06@0LONG\r"], ["@0PXOT1DL0005\r", NACK]],
  [
    "500mx",
    ["@0?LIAD:admin\r", "\x06@0LIOKAD\r"],
    ["@0Opstaff\r", "\x06"],
    ["@0?LO\r", "\x06@0LOOK\r"],
    ["@0?VN\r", ""],
  ],
  ["500mx", ["@0?LIOP:\r", "\x06@0LIOKOP\r"], ["@0PXSdAD\r", NACK], ["@0?VN\r", "\x06@0VN00010203DN-500MX\r"]],
  ["500mx", ["@0PXOT1LV+5\r", "\x06"], ["@0?PXOT1LV\r", "\x06@0PXOT1LV5.0\r"], ["@0PXOT1LV+11\r", NACK]],
  ["500mx", ["@0PXOT9LV0\r", NACK], ["@0PXOT1SS5\r", NACK], ["@0?PXOT11PVL\r", NACK], ["@0?APBT12\r", NACK]],
  ["500mx", ["@0?dS\r@0?dS\r@0?dS\r", "\x06@0dS01\r\x06@0dS01\r@0BDERBUSY\r"]],
  ["500mxa", ["@0?APHP4\r", "\x06@0APHP3401\r"], ["@0?APPT\r", "\x06@0APPT0000000\r"]],
])("the DN-%s answers %j and what follows", async (id, ...dialogue) => {
  const { say } = await alone(id);
  expect(dialogue.map(([bytes]) => [bytes, say(bytes)])).toEqual(dialogue);
});

test("a notification is repeated once, unless it is acknowledged", async () => {
  const { say } = await alone("500cb");
  expect(say("@02353\r", 2000)).toBe("\x06@0STPL\r@0STPL\r");
  expect([say("@02348\r"), say("\x06", 2000)]).toEqual(["\x06@0STPP\r", ""]);
});

test("the DN-501C's clock runs, and the cue point is where playback began", async () => {
  const { say } = await alone("501c");
  say("@02353\r", 10_000);
  say("@023SB\r", 0);
  say("@02348\r");
  say("@02353\r", 5000);
  expect(say("@0?ET\r")).toBe("\x06@0ET0000013\r");
  say("@023CU\r");
  expect(say("@0?ET\r")).toBe("\x06@0ET0000008\r");
});

test.each([
  ["501c", "@023PW\r", 900, "@0?PW\r", "a command while the unit cannot take one"],
  ["500cb", "@0?CD\r", 20, "@0?CD\r", "less than 30 ms between commands"],
  ["500mx", "@0?VN\r", 20, "@0?VN\r", "less than 30 ms between commands"],
  ["500mx", "@0?V", 6, "N\r", "more than 5 ms between the characters of a packet"],
])("the DN-%s counts a broken rule after %j", async (id, first, wait, second, rule) => {
  const { unit, say } = await alone(id);
  say(first, wait);
  say(second);
  expect(unit.violations).toEqual([rule]);
});

test.each(["501c", "500cb", "500mxa"])("the DN-%s survives garbage", async (id) => {
  const { unit, say } = await alone(id);
  const heads = Object.values((await loadBuiltIn(`denon-dn-${id}`)).properties).flatMap(({ address }) =>
    [address.set, address.query].filter(Boolean),
  );
  const nearMiss = fc.tuple(fc.constantFrom(...heads), fc.string({ unit: fc.constantFrom(..."0123456789.-:'DWT*x") }));
  const garbage = fc.oneof(
    fc.string({ unit: "binary-ascii" }),
    nearMiss.map(([head, code]) => `@0${head}${code}\r`),
  );
  const property = fc.property(garbage, (bytes) => {
    expect(say(bytes)).not.toMatch(/undefined|NaN|null/);
  });
  fc.assert(property, { seed: 500, numRuns: 1000 });
  expect(unit.simulator.state()).not.toEqual({});
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/denon-changer/address.js";
import { denonChanger } from "../../../src/drivers/denon-changer/driver.js";
import dcm390 from "../../../src/drivers/denon-changer/models/denon-dcm-390.js";
import { choice, defineModel, fromHex, toHex } from "../../../src/model/index.js";
import { framesIn } from "../../support/byte-protocols.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";
import { framed, playStatus, STATUS, start } from "./support.js";

const RUNS = { seed: 390, numRuns: runs(200) };
const bytes = fc.array(fc.oneof(fc.constantFrom(2, 3, 0x15, 0x17), fc.nat(255)), { maxLength: 400, size: "max" });
const read = (...chunks: number[][]) => framesIn(denonChanger, ...chunks.map((chunk) => Buffer.from(chunk)));

describe("the frame reader", () => {
  test("gives the same frames however the bytes are cut", () => {
    const isSame = (data: number[], at: number) =>
      void expect(read(data.slice(0, at), data.slice(at))).toEqual(read(data));
    fc.assert(fc.property(bytes, fc.nat(400), isSame), RUNS);
  });

  test("finds a good frame after any garbage", () => {
    const finds = (data: number[]) => void expect(read(data, [...fromHex(playStatus())]).at(-1)).toBe(playStatus());
    fc.assert(fc.property(bytes, finds), RUNS);
  });

  test("drops a frame that never ends", () => {
    expect(read([2], Array(10_000).fill(0x41), [3, 0x30, 0x30, 0x15])).toEqual(["15"]);
  });

  test.each([
    ["15", "NAK"],
    ["06", "ACK"],
    ["02 40 20 03 36 33", "OK"],
    ["02 4C 35 03 38 34", "refused: there is no such disc"],
    ["02 40 20 03 30 30", "wrong checksum"],
  ])("describes %s", (frame, words) => {
    expect(denonChanger.describe?.(fromHex(frame))).toBe(words);
  });
});

test("garbage in both directions leaves bridge and simulator in agreement", async () => {
  const rig = await start();
  for (const data of fc.sample(bytes, { ...RUNS, numRuns: runs(50) })) {
    rig.hear(toHex(data));
    rig.poke(toHex(data));
  }
  rig.advance(30_000);
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
  expect(rig.device.counters.connections).toBe(1);
});

test.each([
  ["a status", playStatus(), ["denon-dcm-390"]],
  ["a condition error", framed("04"), ["denon-dcm-390"]],
  ["an echo", STATUS, []],
  ["a status of another length", framed("0 14411111B100100010000000"), []],
  ["NAK", "15", []],
  ["silence", "", []],
])("detection by %s", (_, reply, ids) => {
  const found = detectWith(denonChanger, (query) => (query === STATUS ? reply : ""));
  expect(found.ids).toEqual(ids);
  expect(found.waited).toBeLessThanOrEqual(2000);
});

describe("a model file's address", () => {
  test("adds a property that the simulator serves", async () => {
    const address = addressSyntax.parse({ command: "P.", query: "71", bytes: "4" }, true);
    const properties = { ...dcm390.properties, dimmer: choice(address, { options: { Bright: "0", Dim: "1" } }) };
    const rig = await startRig(defineModel({ ...dcm390, properties }));
    expect(rig.state.dimmer).toBe("Bright");
    expect(rig.set("dimmer", "Dim").wire[0]).toBe(framed("P\x001\0\0"));
    expect(rig.state.dimmer).toBe("Dim");
  });

  test("can pin the repeat command", () => {
    const address = addressSyntax.parse({ command: "R" }, true, dcm390.properties.repeat.address);
    expect(address).toEqual({ command: "R" });
  });

  test.each([
    [{ command: "TOO LONG" }, true, "up to four parameters"],
    [{ query: "1", bytes: "2" }, false, "from byte 3 on"],
    [{ query: "1" }, true, "needs a command"],
    [{}, false, "needs a query"],
  ])("%j is an error", (fields, writable, words) => {
    expect(() => addressSyntax.parse(fields, writable)).toThrow(words);
  });
});

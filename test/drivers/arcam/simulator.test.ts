import fc from "fast-check";
import { expect, test } from "vitest";
import d33 from "../../../src/drivers/arcam/models/arcam-d33.js";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import udp411 from "../../../src/drivers/arcam/models/arcam-udp411.js";
import { fromHex, toHex } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

const MODELS = { sa30, d33, udp411 };
const framed = (body) => `21 01 ${body} 0D`;

test.each([
  ["sa30", "00 01 F0", ["00 00 01 01"]],
  ["sa30", "00 01 02", ["00 00 01 00"]],
  ["sa30", "0E 01 02", ["0E 00 01 00"]],
  ["sa30", "04 01 F0", ["04 00 03 F0 01 02"]],
  ["sa30", "05 02 AA AA", ["05 00 00"]],
  ["sa30", "08 02 10 11", ["08 00 02 10 11", "0D 00 01 1D"]],
  ["sa30", "08 02 10 1A", ["08 00 02 10 1A", "0E 00 01 00"]],
  ["sa30", "08 02 10 22", ["08 00 02 10 22", "01 00 01 01"]],
  ["sa30", "08 02 10 0A", ["08 00 02 10 0A", "0F 00 02 06 01"]],
  ["sa30", "08 02 10 62", ["08 00 02 10 62", "1D 00 01 07"]],
  ["sa30", "0D 01 F1", ["0D 00 01 1F"]],
  ["sa30", "0F 01 F0", ["0F 00 02 06 00"]],
  ["sa30", "0F 02 06 01", ["0F 00 02 06 01"]],
  ["sa30", "1C 01 F0", ["1C 85 00"]],
  ["sa30", "25 01 F0", ["25 00 01 00"]],
  ["sa30", "26 06 52 45 42 4F 4F 54", ["26 00 01 00"]],
  ["sa30", "30 01 F0", ["30 00 04 C0 00 02 1E"]],
  ["sa30", "3B 01 F2", ["3B 00 01 81"]],
  ["sa30", "5B 01 06", ["5B 00 01 06", "1D 00 01 16"]],
  ["sa30", "5E 01 F0", ["5E 00 04 53 41 33 30"]],
  ["sa30", "64 01 F0", ["64 00 00"]],
  ["sa30", "64 01 F4", ["64 00 01 08"]],
  ["sa30", "64 01 F5", ["64 00 01 00"]],
  ["sa30", "7F 01 F0", ["7F 83 00"]],
  ["sa30", "0D 01 64", ["0D 84 00"]],
  ["sa30", "1D 01 13", ["1D 84 00"]],
  ["sa30", "05 02 AA 00", ["05 84 00"]],
  ["sa30", "08 02 19 35", ["08 84 00"]],
  ["sa30", "0D 02 01 01", ["0D 86 00"]],
  ["d33", "04 01 F0", ["04 00 03 01 02 03"]],
  ["d33", "08 02 1B 29", ["08 00 02 1B 29", "37 00 01 01"]],
  ["d33", "08 02 1B 46", ["08 00 02 1B 46", "37 00 01 01"]],
  ["d33", "08 02 1B 08", ["08 00 02 1B 08"]],
  ["d33", "00 01 00", ["00 84 00"]],
  ["d33", "25 01 F0", ["25 83 00"]],
  ["udp411", "04 01 F0", ["04 00 03 F0 01 00"]],
  ["udp411", "08 02 19 35", ["08 00 02 19 35", "29 00 04 01 01 00 00"]],
  ["udp411", "08 02 19 20", ["08 00 02 19 20", "2D 00 03 00 00 02"]],
  ["udp411", "28 01 F0", ["28 00 03 00 00 00"]],
  ["udp411", "2C 01 F0", ["2C 00 01 02"]],
])("the %s answers %s", async (model, command, answers) => {
  expect((await startRig(MODELS[model])).poke(framed(command), 3)).toEqual(answers.map(framed));
});

test("a zone that it lacks, standby, the AMX query and the status burst", async () => {
  const rig = await startRig(sa30);
  expect(rig.poke("21 02 0D 01 F0 0D")).toEqual(["21 02 0D 82 00 0D"]);
  expect(fromHex(rig.poke("41 4D 58 0D")[0]).toString()).toMatch(/^AMXB<.*<Device-Model=SA30>.*>\r$/);
  const burst = rig.poke("21 01 5D 01 F0 0D");
  expect([burst.length, burst.at(-1)]).toEqual([24, "21 01 5D 00 01 F0 0D"]);
  rig.set("volume", 70);
  rig.set("power", "OFF");
  expect(rig.poke("21 01 0D 01 05 0D")).toEqual(["21 01 0D 85 00 0D"]);
  expect(rig.poke("21 01 08 02 10 7B 0D")).toContain("21 01 0D 00 01 32 0D");
});

test("two requests at once break the rule", async () => {
  const rig = await startRig(sa30);
  rig.poke("21 01 0D 01 F0 0D 21 01 0E 01 F0 0D");
  expect(rig.unit.violations).toHaveLength(1);
});

test("a partial command is dropped after an idle gap", async () => {
  const rig = await startRig(sa30);
  rig.poke("21 01 0D 01", 600);
  expect(rig.poke("05 0D")).toEqual([]);
});

test.each(Object.keys(MODELS))("after any commands and noise, the bridge and the %s agree", async (name) => {
  const model = MODELS[name];
  const rig = await startRig(model);
  const properties = Object.values(model.properties).filter(({ address }) => !address.restarts);
  const commands = fc.constantFrom(...properties.map(({ address }) => address.command));
  const packets = fc.oneof(
    fc.tuple(commands, fc.nat(13)).map(([command, data]) => toHex([0x21, 1, command, 1, data, 13])),
    fc.constantFrom(...Object.values(model.properties.key.codes)).map(([key]) => `21010802${key}0D`),
    fc.uint8Array().map((bytes) => toHex(bytes)),
  );
  for (const [index, packet] of fc.sample(packets, { seed: 5, numRuns: runs(300) }).entries()) {
    rig.poke(packet, 600);
    if (index % 10 > 0) continue;
    rig.set("power", "ON");
    rig.advance(6000);
    expect(rig.state, `after packet ${index}`).toMatchObject(rig.unit.simulator.state());
  }
});

import { expect, test } from "vitest";
import { arcam } from "../../../src/drivers/arcam/driver.js";
import d33 from "../../../src/drivers/arcam/models/arcam-d33.js";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import { action, defineModel, info, range, reading, toggle } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";

const { parse } = arcam.addressSyntax;
const { title, mute, ...kept } = sa30.properties;
const receiver = defineModel({
  ...sa30,
  id: "arcam-receiver",
  properties: {
    ...kept,
    mute: toggle(parse({ keys: "00=10 77, 01=10 78" }, true, mute.address), { on: 0, off: 1 }),
    zone2_level: range(parse({ command: "0x0D", zone: "2" }, true), { min: 0, max: 83 }),
    lip_sync: range(parse({ command: "40" }, true), { min: 0, max: 50 }),
    night: toggle(parse({ command: "41", query: "none" }, true), { on: 1, off: 0 }),
    channels: reading(parse({ command: "43", byte: "2" }, false)),
    station: info(parse({ command: "18", query: "F1", answer: "unlabelled" }, false)),
    tuner: action(parse({ command: "08" }, true), "1036"),
  },
});

test.each([
  ["mute", "ON", "21 01 08 02 10 77 0D"],
  ["zone2_level", 20, "21 02 0D 01 14 0D"],
  ["lip_sync", 10, "21 01 40 01 0A 0D"],
  ["tuner", "PRESS", "21 01 08 02 10 36 0D"],
])("a relative of the SA30 sets %s, and the simulator serves it", async (name, value, bytes) => {
  const rig = await startRig(receiver);
  expect(rig.set(name, value)).toMatchObject({ status: "confirmed", wire: [bytes] });
  expect(rig.state).toMatchObject({ ...rig.unit.simulator.state(), volume: 30, station: "Simulated" });
});

test("a setting that cannot be asked for is confirmed by its acknowledgement", async () => {
  const rig = await startRig(receiver);
  rig.script("21 01 41 01 01 0D", "21 01 41 00 00 0D");
  expect(rig.set("night", "ON")).toMatchObject({ status: "confirmed", wire: ["21 01 41 01 01 0D"] });
});

test("byte picks a value out of longer data", async () => {
  const rig = await startRig(receiver);
  expect(rig.hear("21 01 43 00 03 01 06 09 0D", "21 01 43 00 01 02 0D").channels).toBe(6);
});

test("a change keeps the base's details, unless the command is another", () => {
  const { address } = d33.properties.filter;
  expect(parse({}, true, address)).toEqual(address);
  expect(parse({ keys: "none" }, true, address).keys).toBeUndefined();
  expect(parse({ command: "61" }, true, address)).toMatchObject({ command: 0x61, ask: "F0", keys: undefined });
  expect(parse({ query: "none" }, true, address).query).toBeUndefined();
});

test.each([
  [{}, "needs a command"],
  [{ command: "volume" }, "not a list of hex bytes"],
  [{ command: "0D 01" }, "takes 1 hex byte"],
  [{ command: "F0" }, "reserved"],
  [{ command: "0D", zone: "3" }, "1 to 2"],
  [{ command: "0D", query: "" }, "1 to 255 hex bytes"],
  [{ command: "0D", byte: "3-2" }, "a place such as"],
  [{ command: "0D", answer: "loud" }, "plain, echo, unlabelled"],
  [{ command: "0D", answer: "echo" }, "can only be read"],
  [{ command: "0D", answer: "echo", query: "none" }, "needs a query"],
  [{ command: "0D", keys: "10 7B" }, "pairs such as"],
  [{ command: "0D", keys: "01=7B" }, "takes 2 hex bytes"],
  [{ command: "0D", keys: "01=10 7B", cycle_key: "10 0C" }, "not both"],
  [{ command: "0D", cycle_key: "10 0C", query: "none" }, "needs a query"],
])("refuses %o", (fields, words) => {
  expect(() => parse(fields, true)).toThrow(words);
});

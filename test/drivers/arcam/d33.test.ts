import { expect, test } from "vitest";
import d33 from "../../../src/drivers/arcam/models/arcam-d33.js";
import { startRig } from "../../support/rig.js";

const FILTER_2 = "21 01 08 02 1B 2A 0D";
const FILTER_2_TAKEN = "21 01 08 00 02 1B 2A 0D";
const ASK_FILTER = "21 01 37 01 F0 0D";

test.each([
  ["power", "ON", "7B"],
  ["power", "OFF", "7C"],
  ["filter", "No filter", "28"],
  ["filter", "Filter 1", "29"],
  ["filter", "Filter 2", "2A"],
  ["source", "AES", "06"],
  ["source", "USB", "08"],
  ["source", "iPod", "12"],
  ["source", "COAX1", "04"],
  ["source", "COAX2", "05"],
  ["source", "Optical1", "00"],
  ["source", "Optical2", "02"],
  ["play", "PRESS", "35"],
  ["pause", "PRESS", "30"],
  ["stop", "PRESS", "36"],
  ["next", "PRESS", "20"],
  ["previous", "PRESS", "21"],
])("sets %s to %s", async (name, value, key) => {
  const { wire, status } = (await startRig(d33)).set(name, value);
  expect([wire[0], status]).toEqual([`21 01 08 02 1B ${key} 0D`, "confirmed"]);
});

test.each([
  ["power", "00", "01 00", "OFF"],
  ["filter", "37", "01 02", "Filter 2"],
  ["audio_lock", "43", "01 00", "OFF"],
  ["sample_rate", "44", "01 00", null],
  ["sample_rate", "44", "01 01", 44.1],
  ["sample_rate", "44", "01 02", 48],
  ["sample_rate", "44", "01 03", 88.2],
  ["sample_rate", "44", "01 04", 96],
  ["sample_rate", "44", "01 05", 176.4],
  ["sample_rate", "44", "01 06", 192],
  ["firmware", "04", "03 04 02 03", "4.2.3"],
])("reads %s with command %s from %s", async (name, command, data, value) => {
  const rig = await startRig(d33);
  rig.script(`21 01 ${command} 01 F0 0D`, `21 01 ${command} 00 ${data} 0D`);
  const result = rig.get(name);
  expect([result.wire[0], result.value]).toEqual([`21 01 ${command} 01 F0 0D`, value]);
});

test("a setting that is written as a key is confirmed by the report, with no query", async () => {
  expect((await startRig(d33)).set("filter", "Filter 2")).toMatchObject({
    status: "confirmed",
    wire: [FILTER_2],
    answers: [FILTER_2_TAKEN, "21 01 37 00 01 02 0D"],
  });
});

test("where no report follows the key, the unit is asked", async () => {
  const rig = await startRig(d33);
  rig.script(FILTER_2, FILTER_2_TAKEN);
  rig.script(ASK_FILTER, "21 01 37 85 00 0D", "21 01 37 00 01 02 0D");
  expect(rig.set("filter", "Filter 2")).toMatchObject({
    status: "confirmed",
    wire: [FILTER_2, ASK_FILTER, ASK_FILTER],
  });
});

test("neither the key's echo nor a report of the old value confirms", async () => {
  const rig = await startRig(d33);
  rig.script(FILTER_2, `${FILTER_2_TAKEN} 21 01 37 00 01 00 0D`);
  expect(rig.set("filter", "Filter 2")).toMatchObject({ code: "refused", error: expect.stringContaining("No filter") });
});

test("a filter that only the unit knows has no key", async () => {
  const rig = await startRig(d33);
  expect(rig.hear("21 01 37 00 01 03 0D").filter).toBe("0x03");
  expect(rig.set("filter", "0x03")).toMatchObject({ status: "rejected", code: "invalid_value", wire: [] });
});

test("the input is the last one that the unit acknowledged", async () => {
  const rig = await startRig(d33);
  expect(rig.state.source).toBeNull();
  expect(rig.device.describe().properties).toContainEqual(expect.objectContaining({ name: "source", assumed: true }));
  rig.set("source", "USB");
  rig.script("21 01 08 02 1B 06 0D", "21 01 08 85 00 0D");
  expect(rig.set("source", "AES").code).toBe("refused");
  rig.set("key", "play");
  expect(rig.state.source).toBe("USB");
  rig.set("key", "coax2");
  expect(rig.state.source).toBe("Coax 2");
});

test("a factory reset gets no answer, and leaves the unit in standby with its input unknown", async () => {
  const rig = await startRig(d33, { allow_dangerous: true });
  rig.set("source", "USB");
  expect(rig.set("factory_reset")).toMatchObject({ status: "sent", wire: ["21 01 05 02 AA AA 0D"] });
  rig.advance(3000);
  expect(rig.answered.filter((bytes) => bytes.startsWith("21 01 05"))).toEqual([]);
  expect(rig.state).toMatchObject({ power: "OFF", source: null });
});

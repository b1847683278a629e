import { expect, test } from "vitest";
import { adapted } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const model = amplifier({
  options: { small: { type: "boolean", default: false, description: "The volume ends at 50." } },
  adapt: (table, { small }) => (small ? { ...table, volume: { ...table.volume, max: 50 } } : table),
});

test("a model's option changes a range, and the scales that follow it", async () => {
  const rig = await startRig(model, { options: { small: true } });
  expect(rig.set("volume", 51).code).toBe("invalid_value");
  expect(rig.set("volume_level", 1).wire[0]).toBe("VOL 50\r");
});

test("devices whose options change nothing share the model", () => {
  expect(adapted(model, { small: false })).toBe(model);
});

test("the same options give the same model, so that a reload leaves the device connected", () => {
  expect(adapted(model, { small: true })).toBe(adapted(model, { small: true }));
});

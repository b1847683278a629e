import { expect, test } from "vitest";
import { describeWhole } from "../../src/device/description/model-description.js";
import { discoveryOf } from "../../src/homeassistant/discovery.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { Topics } from "../../src/mqtt/topics.js";
import { settingsFor } from "../support/rig.js";

const zoned = (await loadAllBuiltIn()).filter(({ exposed }) => exposed.has("zone3_power"));

test.each(zoned)("$id enables an entity in every zone that has it, or in none", (model) => {
  const { components } = discoveryOf(model, describeWhole(settingsFor(model)), undefined, new Topics("av2mqtt"));
  const choices = new Map<string, Set<boolean>>();
  for (const [name, { enabled_by_default }] of Object.entries(components)) {
    const base = /^zone(?:\d+|_b)_(.*)/.exec(name)?.[1];
    if (base) choices.set(base, (choices.get(base) ?? new Set()).add(enabled_by_default !== false));
  }
  expect(choices.get("power")).toEqual(new Set([true]));
  expect([...choices].filter(([, seen]) => seen.size > 1)).toEqual([]);
});

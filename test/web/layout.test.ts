import { expect, test } from "vitest";
import { describeModel } from "../../src/device/model-description.js";
import { groupsOf } from "../../src/device/players.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { playerParts, search, sectionsOf } from "../../src/web/client/data/layout.js";
import { scaleOf, suitsSlider } from "../../src/web/client/data/scale.js";

const models = (await loadAllBuiltIn()).map((model) => [model.id, describeModel(model)] as const);
const mixer = new Map(models).get("denon-dn-500mx");

test.each(models)("%s: every property has exactly one place on its page", (_, model) => {
  const placed = groupsOf(model).flatMap((group) => [
    ...playerParts(group),
    ...group.keypads,
    ...sectionsOf(group).flatMap(({ entries }) => entries.flatMap(({ property, folded }) => [property, ...folded])),
  ]);
  expect(placed.map(({ name }) => name).sort()).toEqual(model.properties.map(({ name }) => name).sort());
});

test("every slider reaches both ends of its range, and an arrow key always moves it", () => {
  const sliders = models.flatMap(([, { properties }]) => properties.filter(suitsSlider));
  expect(sliders.length).toBeGreaterThan(500);
  for (const property of sliders) {
    const { name, min, max } = property;
    const scale = scaleOf(property);
    expect([scale.valueAt(scale.min, max), scale.valueAt(scale.max, min)], name).toEqual([min, max]);
    expect(scale.valueAt(scale.positionOf(min) + scale.step, min), name).toBeGreaterThan(min);
  }
});

test("a slider stops at max_volume", () => {
  const scale = scaleOf({ name: "volume", type: "number", min: 0, max: 98, step: 0.5, limit: 70 });
  expect([69.4, 70, 98].map((position) => scale.valueAt(position, 30))).toEqual([69.5, 70, 70]);
});

test.each(["zone 2 delay", "ZONE2_DELAY", " delay  zone2"])("the search %j finds one property", (query) => {
  const found = search(groupsOf(mixer), query).flatMap(({ entries }) => entries);
  expect(found.map(({ property }) => property.name)).toEqual(["zone2_delay"]);
});

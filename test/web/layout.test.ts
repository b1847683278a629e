import { expect, test } from "vitest";
import { describeModel } from "../../src/device/description/model-description.js";
import { groupsOf } from "../../src/device/description/players.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { commandOf, draftOf, formOf } from "../../src/web/client/data/form.js";
import { playerParts, search, sectionsOf } from "../../src/web/client/data/layout.js";
import { gripOn, isLoudness, scaleOf, suitsSlider } from "../../src/web/client/data/scale.js";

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

test('"input" finds the source, and "source" the inputs', () => {
  const groups = groupsOf(new Map(models).get("arcam-sa30"));
  const found = (query) => search(groups, query).flatMap(({ entries }) => entries.map(({ property }) => property.name));
  expect(found("input")).toContain("source");
  expect(found("source")).toContain("phono_input_type");
});

test("no press raises any model's volume by more than 3, or by one step", () => {
  const sliders = models.flatMap(([, { properties }]) => properties.filter(suitsSlider).filter(isLoudness));
  expect(sliders.length).toBeGreaterThan(100);
  for (const property of sliders) {
    const { name, min, step = 1 } = property;
    const scale = scaleOf(property);
    const rise = scale.valueAt(gripOn(property, min)(scale.max), min) - min;
    expect(rise, name).toBeGreaterThan(0);
    expect(rise, name).toBeLessThanOrEqual(Math.max(3, step) + 1e-6);
  }
});

test("a drag goes on from where its press landed, and down is never held back", () => {
  const volume = { name: "volume", type: "number", min: -100, max: 10, step: 0.1 };
  expect([8.6, 9, 0, -100].map(gripOn(volume, -67))).toEqual([-64, -63.6, -72.6, -100]);
  expect([-66, -20, 10].map(gripOn(volume, -67))).toEqual([-66, -20, 10]);
  expect(gripOn(volume, 0)(-90)).toBe(-90);
});

test("the form of every JSON command can say its example", () => {
  const commands = models.flatMap(([, { properties }]) =>
    properties.filter(({ type, example }) => type === "json" && example),
  );
  expect(commands.length).toBeGreaterThan(10);
  // A setting's value goes as it is typed.
  const asTyped = (value) => JSON.parse(JSON.stringify(value).replace('"zone1_volume":-30', '"zone1_volume":"-30"'));
  for (const property of commands) {
    const form = formOf(property);
    expect(commandOf(form, draftOf(form, property.example)), property.name).toEqual(asTyped(property.example));
  }
});

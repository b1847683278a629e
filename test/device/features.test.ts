import { expect, test } from "vitest";
import { describeModel } from "../../src/device/description/model-description.js";
import { readLearnt } from "../../src/device/state/learnt.js";
import { action, choice, info, inGroup, toggle } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const line = (word) => ({ query: `${word}?`, set: `${word} {value}`, report: `${word}={value}` });
const model = amplifier({
  properties: {
    source: choice(line("SRC"), { options: { CD: "CD", Phono: "PHO", Tuner: "TUN" }, onceShown: ["Phono", "Tuner"] }),
    loudness: toggle(line("LOU"), { feature: "loudness" }),
    loudness_curve: info({ report: "CUR={value}" }, { feature: "loudness" }),
    loudness_next: action({ set: "LOUNEXT" }, "", { feature: "loudness" }),
    ...inGroup("zone3", { power: toggle(line("Z3PWR"), { feature: "zone3" }) }),
  },
});
const namesOf = ({ properties }) => properties.map(({ name }) => name).filter((name) => /^(loudness|zone3)/.test(name));
const sourcesOf = ({ properties }) => properties.find(({ name }) => name === "source").options;

async function startWithout(settings = {}) {
  const rig = await startRig(model, { waitFor: "nothing", ...settings });
  for (const query of ["LOU?\r", "Z3PWR?\r"]) rig.always(query, "ERR\r");
  rig.advance(3000);
  return rig;
}

test("a feature is asked for, and announced whole once the unit has reported a part of it", async () => {
  const rig = await startWithout();
  expect(rig.sent).toContain("LOU?\r");
  expect([namesOf(rig.device.describe()), rig.device.groups.map(({ name }) => name)]).toEqual([[], ["zone2"]]);
  expect(rig.state).not.toHaveProperty("loudness");
  expect(rig.hear("LOU=ON\r")).toMatchObject({ loudness: "ON", loudness_curve: null });
  expect(namesOf(rig.device.describe())).toEqual(["loudness", "loudness_curve", "loudness_next"]);
});

test("what has not been shown can still be set, and is then announced", async () => {
  const rig = await startWithout();
  expect(sourcesOf(rig.device.describe())).toEqual(["CD"]);
  expect(rig.set("source", "tuner").wire[0]).toBe("SRC TUN\r");
  expect(rig.hear("SRC=PHO\r").source).toBe("Phono");
  expect(sourcesOf(rig.device.describe())).toEqual(["CD", "Phono", "Tuner"]);
});

test("an input that the configuration names is listed from the start", async () => {
  const rig = await startWithout({ sources: { Phono: "Vinyl" } });
  expect(sourcesOf(rig.device.describe())).toEqual(["CD", "Vinyl"]);
});

test("the model's own description has everything", () => {
  expect([namesOf(describeModel(model)).length, sourcesOf(describeModel(model))]).toEqual([
    4,
    ["CD", "Phono", "Tuner"],
  ]);
});

test("a code that the table lacks is not kept for the next run", async () => {
  const rig = await startWithout();
  rig.hear("SRC=PHO\rSRC=NOISE\rLOU=ON\r");
  expect(rig.device.learnt).toEqual({
    model: model.id,
    features: ["loudness"],
    options: { source: [{ option: "Phono" }] },
  });
});

test.each([
  null,
  { model: "another", features: ["loudness"] },
  { model: model.id, features: "loudness", options: 7 },
  {
    model: model.id,
    features: [1, "gone"],
    options: { source: [null, { option: "X\rVOL 98" }], mute: [{ option: "A" }] },
  },
])("the stored record %j changes nothing", async (stored) => {
  const rig = await startWithout();
  const before = rig.device.describe();
  rig.device.recall(readLearnt(stored));
  expect(rig.device.describe()).toEqual(before);
});

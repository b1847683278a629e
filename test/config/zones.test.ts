import { expect, test } from "vitest";
import { describeWhole } from "../../src/device/description/model-description.js";
import { load, problemsOf } from "./loading.js";

const file = (model: string, zones: string, more = "") =>
  `devices:\n  amp:\n    model: ${model}\n    connection: simulator\n    zones: ${zones}\n${more}`;

test("a zone is named by its prefix or number, and one with nothing to its name stays where it is", async () => {
  const zones = '{ Zone 1: { name: Küche, area: Downstairs }, 2: "1.10", zone3: { area: Garden }, zone4: {}, zone5: }';
  const [amp] = (await load(file("monoprice-10761", zones))).devices;
  expect(describeWhole(amp).groups.slice(0, 5)).toMatchObject([
    { name: "zone1", label: "Küche", area: "Downstairs", own_device: true },
    { name: "zone2", label: "1.10", own_device: true },
    { name: "zone3", label: "Zone 3", area: "Garden", own_device: true },
    { name: "zone4", own_device: false },
    { name: "zone5", own_device: false },
  ]);
});

test.each([
  ["monoprice-10761", "{ zone7: Attic }", "", /:5.*has no such zone/],
  ["arcam-sa30", "{ zone2: Attic }", "", /has no such zone\.$/],
  ["denon-avr-x4200w", "{ zone1: Lounge }", "", /main zone .* is the device itself/],
  ["monoprice-10761", "{ zone1: Hall, 1: Attic }", "", /duplicate/],
  ["monoprice-10761", "{ zone1: { nme: Hall } }", "", /Did you mean "name"/],
  ["monoprice-10761", "[Hall, Attic]", "", /not a list/],
  ["monoprice-10761", "{ zone1: Hall }", "  amp_zone1: { model: arcam-sa30, connection: simulator }", /id is taken/],
])("%s refuses %s", async (model, zones, more, problem) => {
  expect(await problemsOf(file(model, zones, more))).toContainEqual(expect.stringMatching(problem));
});

test("a model file keeps an option that it calls zones", async () => {
  const model = `{ vendor: Acme, protocol: lines, options: { zones: { description: How many., min: 1, max: 8, default: 1 } },
    properties: { go: { type: action, set: "GO{zones}" } } }`;
  const [amp] = (await load({ "av2mqtt.yaml": file("box", "4"), "models/box.yaml": model })).devices;
  expect([amp.options.zones, amp.zones]).toEqual([4, undefined]);
});

import { expect, test } from "vitest";
import { loadLibrary } from "../../src/config/config.js";
import { faultsOf, lines, PROJECTOR } from "./files.js";

const withExample = (keys: string) => faultsOf(`${PROJECTOR}examples:\n  - { ${keys} }`);

test.each([
  'property: power, value: on, sends: "PWR 01\\r", receives: "PWR=01\\r"',
  "property: source, value: hdmi2, sends: 'SRC A0\\r', receives: SRC=A0<CR>",
  'property: volume_level, value: 0.5, sends: "VOL 30\\r", receives: "VOL=30\\r"',
  'property: lamp_hours, value: 12 h, receives: "LAMP=0012\\r"',
  'property: power, value: None, receives: "PWR=02\\r"',
  'property: menu, sends: "KEY 03\\r"',
])("holds: %s", async (keys) => {
  expect(await withExample(keys)).toEqual([]);
});

test.each([
  ['property: volume, value: 5, sends: "VOL 5\\r"', '.sends: volume 5 sends "VOL 05\\r", not "VOL 5\\r".'],
  ['property: volume, value: 5, sends: "VOL 05"', '.sends: volume 5 sends "VOL 05\\r", not "VOL 05".'],
  ['property: volume, value: 61, sends: "VOL 61\\r"', ".sends: This would be rejected."],
  ['property: lamp_hours, value: 1, sends: "X"', ".sends: This would be rejected. lamp_hours is only reported"],
  ['property: volume, value: 5, receives: "VOL=06\\r"', '.receives: "VOL=06\\r" gives volume 6, not 5.'],
  ['property: volume, receives: "VOL=00\\r"', '.receives: "VOL=00\\r" gives volume 0, but the example has no "value".'],
  ['property: volume, value: 5, receives: "VOL 05\\r"', '.receives: "VOL 05\\r" says nothing about volume.'],
  ['property: volume, value: 5, receives: "VOL=05"', '.receives: "VOL=05" is not a whole frame.'],
  ['property: volum, value: 5, sends: "X"', '.property: There is no property "volum". Did you mean "volume"?'],
  ["property: volume, value: 5", ': An example needs "sends", "receives" or both.'],
])("does not hold: %s", async (keys, message) => {
  expect(await withExample(keys)).toEqual([expect.stringContaining(`m.yaml:13: examples[0]${message}`)]);
});

test("bytes of a binary protocol are hex", async () => {
  expect(
    await faultsOf("extends: arcam-sa30\nexamples: [{ property: volume, value: 45, sends: 21 01 0d 01 2c 0d }]"),
  ).toEqual(['m.yaml:2: examples[0].sends: volume 45 sends "21 01 0D 01 2D 0D", not "21 01 0D 01 2C 0D".']);
});

test("a bare answer is read as the answer to its query", async () => {
  const example = 'examples: { property: a, value: 7, receives: "7\\r" }';
  expect(await faultsOf(lines('a: { type: sensor, unit: h, query: "A?", report: "{value}" }', example))).toEqual([]);
});

test("the shipped model files have examples, which hold", async () => {
  const { files } = await loadLibrary("config/av2mqtt.yaml", { verifyExamples: true });
  for (const id of ["example-projector", "example-receiver"]) expect(files.get(id).examples).not.toEqual([]);
});

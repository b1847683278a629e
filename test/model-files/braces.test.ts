import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/config.js";
import { scratchFolder } from "../support/waiting.js";
import { lines, rigOf } from "./files.js";

async function warningsOf(model: string) {
  const folder = scratchFolder({
    "av2mqtt.yaml": "devices: { box: { model: m, connection: simulator } }",
    "models/m.yaml": model,
  });
  return (await loadConfig(join(folder, "av2mqtt.yaml"), {})).warnings;
}

test.each([
  ["{menu}", 'Declare it under "options", or write "{{}menu}"'],
  ["{key:12}GO", 'Declare it under "options"'],
  ["GO{checksum}", 'the key "checksum"'],
  ["GO{zone}", 'under "zones"'],
  ["GO{any}", "This line can hold {value}."],
])("the command %s is sent as typed, with a warning", async (command, advice) => {
  const model = lines(`menu: { type: action, set: "${command}" }`);
  expect((await rigOf(model)).set("menu").wire).toEqual([`${command}\r`]);
  const warnings = await warningsOf(model);
  expect(warnings).toEqual([expect.stringMatching(/m\.yaml:4: properties\.menu\.set: \{.*\} is no placeholder here/)]);
  expect(warnings[0]).toContain(advice);
});

test.each(["{time}", "{length}"])("a query and its report may hold %s", async (word) => {
  const rig = await rigOf(lines(`left: { type: sensor, query: "${word}?", report: "${word}={value}" }`));
  rig.script(`${word}?\r`, `${word}=42\r`);
  expect(String(rig.get("left").value)).toBe("42");
});

test("a brace that is written as text gets no warning", async () => {
  expect(await warningsOf(lines('menu: { type: action, set: "{{}menu}" }'))).toEqual([]);
});

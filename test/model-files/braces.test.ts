import { expect, test } from "vitest";
import { lines, rigOf, warningsOf } from "./files.js";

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

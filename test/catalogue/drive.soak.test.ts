import { existsSync } from "node:fs";
import { assert, describe, expect, test } from "vitest";
import { hasState, type Property } from "../../src/model/index.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { type Rig, startRig } from "../support/rig.js";
import { checkEach } from "../support/used-unit.js";
import type { Situations } from "./situation.js";

function valuesToTry(property: Property): unknown[] {
  if (property.example !== undefined) return [property.example];
  switch (property.type) {
    case "switch":
      return ["ON", "OFF"];
    case "number":
      return [...(property.values ?? [property.min, property.max])];
    case "select":
    case "key":
      return Object.keys(property.codes).filter((option) => !property.reportOnly?.includes(option));
    case "text":
      return ["Test name".slice(0, property.maxLength).trim()];
    default:
      return ["PRESS"];
  }
}

function drive(rig: Rig, situations: Situations, name: string, value: unknown) {
  const property = rig.model.exposed.get(name);
  const explained = (reasons: Record<string, string> = {}) => reasons[`${name}=${value}`] ?? reasons[name];
  situations.prepare?.(rig, name, value);
  const result = rig.set(name, value);
  const what = JSON.stringify(result);

  assert.include(explained(situations.refusals) ? ["failed"] : ["confirmed", "sent"], result.status, what);
  assert.isNotEmpty(result.wire, what);
  const showsValue = hasState(property) && property.type !== "json" && !name.endsWith("volume_level");
  if (result.status === "confirmed" && showsValue && !explained(situations.reportsOtherwise)) {
    const isShown = () => rig.device.state.get(name) === result.value;
    assert.doesNotThrow(() => rig.until(isShown, 15_000), undefined, undefined, what);
  }
  assert.deepEqual(rig.unit.violations, [], what);
  const errors = rig.log.lines.splice(0).filter((line) => /^error|The simulator failed/.test(line));
  assert.deepEqual(errors, [], what);
}

for (const model of await loadAllBuiltIn()) {
  const file = new URL(`./situations/${model.id}.ts`, import.meta.url);
  const situations: Situations = existsSync(file) ? (await import(file.href)).default : {};
  const settings = { allow_raw: true, allow_dangerous: true, ...situations.settings };

  describe(model.id, () => {
    test("the first reading finds what the simulator holds, and breaks no timing rule", async () => {
      const rig = await startRig(model, settings);
      expect(Object.keys(rig.unit.simulator.state())).not.toEqual([]);
      expect(rig.state).toMatchObject(rig.unit.simulator.state());
      rig.advance(120_000);
      expect(rig.device.counters.connections).toBe(1);
      expect(rig.unit.violations).toEqual([]);
      expect(rig.log.lines.filter((line) => /^(warn|error)/.test(line))).toEqual([]);
    });

    test("every writable property can be driven", { timeout: 300_000 }, async () => {
      const cases = [...model.exposed]
        .filter(([, { writable }]) => writable)
        .flatMap(([name, property]) =>
          (situations.values?.[name] ?? valuesToTry(property)).map((value) => [name, value] as const),
        );
      const start = async () => {
        const rig = await startRig(model, { waitFor: "online", ...settings });
        rig.settle(300, 1500);
        return rig;
      };
      await checkEach(cases, start, (rig, name, value) => drive(rig, situations, name, value));
    });
  });
}

import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadAllBuiltIn } from "../../src/drivers/catalogue.js";
import { hasState, type Property } from "../../src/model/index.js";
import { startRig } from "../support/rig.js";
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

    const writable = [...model.exposed].filter(([, property]) => property.writable);
    test.each(writable)("drives %s", async (name, property) => {
      for (const value of situations.values?.[name] ?? valuesToTry(property)) {
        const explained = (reasons: Record<string, string> = {}) => reasons[`${name}=${value}`] ?? reasons[name];
        const rig = await startRig(model, { waitFor: "online", ...settings });
        rig.settle(300, 1500);
        situations.prepare?.(rig, name, value);
        const result = rig.set(name, value);
        const what = `${name} ${JSON.stringify(value)}: ${JSON.stringify(result)}`;

        if (explained(situations.refusals)) expect(result.status, what).toBe("failed");
        else expect(["confirmed", "sent"], what).toContain(result.status);
        expect(result.wire, what).not.toEqual([]);
        const showsValue = hasState(property) && property.type !== "json" && !name.endsWith("volume_level");
        if (result.status === "confirmed" && showsValue && !explained(situations.reportsOtherwise)) {
          rig.until(() => rig.device.state.get(name) === result.value, 15_000);
        }
        expect(rig.unit.violations, what).toEqual([]);
        expect(rig.log.lines.filter((line) => /^error|The simulator failed/.test(line))).toEqual([]);
        rig.device.stop();
      }
    });
  });
}

import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { type Rig, type RigOptions, startRig } from "../support/rig.js";

export async function unit(id: string, options?: RigOptions) {
  return startRig(await loadBuiltIn(id), { allow_dangerous: true, ...options });
}

/** Each command goes out as these bytes, and the simulator takes it. Power-off belongs last. */
export function sends(start: () => Promise<Rig>, rows: [property: string, value: unknown, bytes: string][]) {
  test("sends the protocol's bytes", async () => {
    const rig = await start();
    for (const [property, value, bytes] of rows) {
      const { wire, status, error } = rig.set(property, value);
      expect(wire, `${property} ${value}`).toContain(bytes);
      expect(status, `${property} ${value}: ${error}`).toMatch(/confirmed|sent/);
    }
    expect(rig.unit.violations).toEqual([]);
  });
}

/** Each answer to a property's query gives this state. */
export function reads(
  start: () => Promise<Rig>,
  rows: [property: string, query: string, answer: string, state: object][],
) {
  test("reads the protocol's answers", async () => {
    const rig = await start();
    for (const [property, query, answer, state] of rows) {
      rig.always(query, answer);
      const { wire, failure } = rig.get(property);
      expect([wire.includes(query), failure], `${property}: ${wire}`).toEqual([true, undefined]);
      expect(rig.state, answer).toMatchObject(state);
    }
  });
}

/** Each run of bytes, arriving unasked and one byte at a time, gives this state. */
export function hears(start: () => Promise<Rig>, rows: [bytes: string, state: object][]) {
  test("hears what comes unasked", async () => {
    const rig = await start();
    const isHex = rig.model.driver.notation === "hex";
    for (const [bytes, state] of rows) expect(rig.hear(...bytes.split(isHex ? " " : "")), bytes).toMatchObject(state);
  });
}

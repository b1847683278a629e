import { type Property, parseNumber, type Value } from "../../src/model/index.js";

/** The number that lies so many steps from this one, within the range. */
export function stepsFrom(property: Property, number: number, steps: number): number {
  const { values, min, max, step = 1 } = property;
  if (values) return values[Math.min(Math.max(values.indexOf(number) + steps, 0), values.length - 1)];
  return parseNumber(property, Math.min(Math.max(number + steps * step, min), max));
}

/** Values that a setting could be given instead of its present one. Numbers are near it, and many, since some units round. */
export function otherValues(property: Property, present: Value): Value[] {
  const candidates =
    property.type === "number"
      ? [-4, -2, 2, -3, -5, -6, -7, -8].map((steps) => stepsFrom(property, Number(present), steps))
      : property.type === "select"
        ? Object.keys(property.codes).filter((option) => !property.reportOnly?.includes(option))
        : ["ON", "OFF"];
  return [...new Set(candidates)].filter((value) => value !== present);
}

import {
  baseName,
  booleanOf,
  type Condition,
  matchOption,
  numberOf,
  type Property,
  type Value,
} from "../model/index.js";
import type { Field } from "../yaml/field.js";

// What joins a property to others, which can be known only once the whole table has been read.

type Table = ReadonlyMap<string, Property>;

/** A unit need not report where a step has led, so the stepped value is read again. */
export function refreshingSteps(name: string, property: Property, table: Table): Property {
  if (property.refreshes || (property.type !== "action" && property.type !== "key")) return property;
  const prefix = property.group ? `${property.group}_` : "";
  const presses = property.type === "key" ? Object.keys(property.codes).map((key) => prefix + key) : [name];
  const stepped = presses.flatMap((press) => /^(.+)_(?:up|down|next|previous|toggle)$/.exec(press)?.[1] ?? []);
  const refreshes = [...new Set(stepped)].filter((other) => table.get(other)?.address.query !== undefined);
  return refreshes.length > 0 ? { ...property, refreshes } : property;
}

export function valueNamed(property: Property, typed: string): Value | undefined {
  if (property.type === "select") return matchOption(Object.keys(property.codes), typed);
  if (property.type === "number") return Number.isFinite(numberOf(typed)) ? numberOf(typed) : undefined;
  if (property.type !== "switch") return typed;
  const isOn = booleanOf(typed);
  return isOn === undefined ? undefined : isOn ? "ON" : "OFF";
}

/** `only_while`: each of these properties has one of these values. */
export function readCondition(map: Field, prefix: string, table: Table): Condition {
  const wanted = map.entries().flatMap(([typed, field]) => {
    const name = table.has(prefix + typed) ? prefix + typed : typed;
    const property = table.get(name);
    if (!property) return field.fault("There is no such property.") ?? [];
    const values = field
      .items()
      .map((item) => valueNamed(property, item.text() ?? "") ?? item.fault(`${name} is never ${item.shown}.`));
    return [{ name, values }];
  });
  return (state) => wanted.every(({ name, values }) => values.some((value) => value === state(name)));
}

/** A zone is asked while its own power is on, whatever the main zone's is. */
export function inOwnZone(name: string, property: Property, table: Table): Property {
  const power = `${property.group}_power`;
  if (!table.has(power) || baseName(name, property) === "power" || property.inStandby) return property;
  const holds = property.while;
  return { ...property, inStandby: true, while: (state) => state(power) === "ON" && holds?.(state) !== false };
}

import { didYouMean } from "../device/near-miss.js";
import { baseName, type Model, type Properties, type Property } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { withoutTiesTo } from "./inheritance.js";
import { faultOfName, groupOf } from "./names.js";
import { readProperty } from "./property.js";
import type { Protocol } from "./protocol.js";
import { pickNames } from "./section.js";

const MOST_PROPERTIES = 2000;

export interface Table {
  readonly properties: Properties;
  /** The inherited properties that were removed, or replaced whole. */
  readonly removed: ReadonlySet<string>;
}

function isChange({ node }: Field): boolean {
  return node.kind === "map" && !node.entries.some(({ key }) => /^(type|like)$/i.test(key));
}

/** A unit need not report where a step has led, so the stepped value is read again. */
function refreshingSteps(name: string, property: Property, table: ReadonlyMap<string, Property>): Property {
  if (property.refreshes || (property.type !== "action" && property.type !== "key")) return property;
  const prefix = property.group ? `${property.group}_` : "";
  const presses = property.type === "key" ? Object.keys(property.codes).map((key) => prefix + key) : [name];
  const stepped = presses.flatMap((press) => /^(.+)_(?:up|down|next|previous|toggle)$/.exec(press)?.[1] ?? []);
  const refreshes = [...new Set(stepped)].filter((other) => table.get(other)?.address.query !== undefined);
  return refreshes.length > 0 ? { ...property, refreshes } : property;
}

function checkDecibels(name: string, property: Property, table: ReadonlyMap<string, Property>, field: Field): void {
  const volume = name.endsWith("_db") ? table.get(name.slice(0, -"_db".length)) : undefined;
  const isDerived = volume?.type === "number" && volume.isVolume && volume.dbOffset !== undefined;
  if (isDerived || (baseName(name, property) === "volume_db" && property.writable))
    field.fault('This name comes with the "db_offset" of a "volume", so that max_volume binds it.');
}

/** The base's properties, less `remove`, with `properties` added or changed. */
export function readTable(fields: ReadonlyMap<string, Field>, protocol: Protocol, base: Model | undefined): Table {
  const inherited = base?.properties ?? {};
  const removed = new Set(pickNames(fields.get("remove"), Object.keys(inherited), "inherited property"));
  const table = new Map(Object.entries(inherited).filter(([name]) => !removed.has(name)));
  const groups = new Set(Object.values(inherited).flatMap(({ group }) => group ?? []));
  const all = (fields.get("properties")?.entries() ?? []).filter(([name]) => !/^(x-|\.)/i.test(name));
  all[MOST_PROPERTIES]?.[1].fault(`A model file describes at most ${MOST_PROPERTIES} properties.`);
  const entries = all.slice(0, MOST_PROPERTIES);
  const names = [...new Set([...table.keys(), ...entries.map(([name]) => name)])];

  for (const [name, field] of entries) {
    const changed = table.get(name);
    const group = changed ? changed.group : groupOf(name, groups);
    const badName = changed ? undefined : faultOfName(name, baseName(name, { group }));
    const hint = !changed && !removed.has(name) && isChange(field) && didYouMean(name, Object.keys(inherited));
    if (badName) field.fault(badName);
    if (hint) {
      if (!badName) field.fault(`${base?.id} has no such property, and a new one needs a "type".${hint}`);
      continue;
    }
    const property = readProperty(name, field, { protocol, inherited, changed, group, names });
    if (property) table.set(name, property);
  }
  for (const [name, field] of entries) {
    const property = table.get(name);
    if (!property) continue;
    checkDecibels(name, property, table, field);
    if (protocol.readsAfterSteps) table.set(name, refreshingSteps(name, property, table));
  }
  const gone = new Set([...removed].filter((name) => !table.has(name)));
  const properties = Array.from(table, ([name, property]) => [name, withoutTiesTo(gone, property)]);
  return { properties: Object.fromEntries(properties), removed };
}

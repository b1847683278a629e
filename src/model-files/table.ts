import { didYouMean } from "../device/commands/near-miss.js";
import { baseName, type Model, type Properties, type Property } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { inOwnZone, readCondition, refreshingSteps } from "./cross-references.js";
import { withoutReferencesTo } from "./inheritance.js";
import { faultOfName, groupOf } from "./names.js";
import { readProperty } from "./property.js";
import type { Protocol } from "./protocol.js";
import { givenFields, pickNames } from "./section.js";
import { boundByName, checkSteps } from "./volume-steps.js";
import { checkOptionalZones, entriesOf, MAIN, readZones, type Zones, zoneNames } from "./zones.js";

const MOST_PROPERTIES = 2000;

export interface Table {
  readonly properties: Properties;
  /** The inherited properties that were removed, or replaced whole. */
  readonly removed: ReadonlySet<string>;
  readonly zones: Zones;
}

/** What a table starts from. */
export type Base = Partial<Pick<Model, "id" | "properties">> & {
  readonly zones: Zones;
  readonly replaceable?: readonly string[] | undefined;
};

function isChange({ node }: Pick<Field, "node">): boolean {
  return node.kind === "map" && !node.entries.some(({ key }) => /^(type|like)$/i.test(key));
}

function checkDecibels(name: string, property: Property, table: ReadonlyMap<string, Property>, field: Field): void {
  const volume = name.endsWith("_db") ? table.get(name.slice(0, -"_db".length)) : undefined;
  const isDerived = volume?.type === "number" && volume.isVolume && volume.dbOffset !== undefined;
  if (isDerived || (baseName(name, property) === "volume_db" && property.writable))
    field.fault('This name comes with the "db_offset" of a "volume", so that max_volume binds it.');
}

/** The base's properties, less `remove`, with `zone_properties` and `properties` added or changed. */
export function readTable(fields: ReadonlyMap<string, Field>, protocol: Protocol, base: Base): Table {
  const inherited = base.properties ?? {};
  const removed = new Set(pickNames(fields.get("remove"), Object.keys(inherited), "inherited property"));
  const described = fields.get("properties")?.node;
  for (const { key, value } of described?.kind === "map" ? described.entries : []) {
    if (base.replaceable?.includes(key) && !isChange({ node: value })) removed.add(key);
  }
  const table = new Map(Object.entries(inherited).filter(([name]) => !removed.has(name)));
  const [zones, inZones] = readZones(fields, base.zones, Object.fromEntries(table));
  const declared = zoneNames(zones);
  const groups = new Set([...Object.values(inherited).flatMap(({ group }) => group ?? []), ...declared]);
  const all = [...inZones, ...entriesOf(fields.get("properties"))];
  all[MOST_PROPERTIES]?.field.fault(`A model file describes at most ${MOST_PROPERTIES} properties.`);
  const entries = all.slice(0, MOST_PROPERTIES);
  const names = [...new Set([...table.keys(), ...entries.map(({ name }) => name)])];

  for (const { name, field, prefix } of entries) {
    const changed = table.get(name);
    const group = changed ? changed.group : groupOf(name, groups);
    const badName = changed ? undefined : faultOfName(name, baseName(name, { group }));
    const hint = !changed && !removed.has(name) && isChange(field) && didYouMean(name, Object.keys(inherited));
    if (badName) field.fault(badName);
    if (hint) {
      if (!badName) field.fault(`${base.id} has no such property, and a new one needs a "type".${hint}`);
      continue;
    }
    const zone = zones.codes.get(group ?? MAIN);
    const property = readProperty(name, field, {
      protocol,
      inherited,
      earlier: table,
      changed,
      group,
      zone,
      prefix,
      names,
    });
    if (property) table.set(name, property);
  }
  for (const { name, field, prefix } of entries) {
    let property = table.get(name);
    if (!property) continue;
    checkDecibels(name, property, table, field);
    if (!Object.hasOwn(inherited, name) || removed.has(name)) property = boundByName(name, property, field);
    const condition = field.node.kind === "map" && givenFields(field, ["only_while"], true).get("only_while");
    if (condition) property = { ...property, while: readCondition(condition, prefix, table) };
    if (declared.includes(property.group ?? "")) property = inOwnZone(name, property, table);
    table.set(name, protocol.readsAfterSteps ? refreshingSteps(name, property, table) : property);
  }
  const gone = new Set([...removed].filter((name) => !table.has(name)));
  const properties = Object.fromEntries(
    Array.from(table, ([name, property]) => [name, withoutReferencesTo(gone, property)]),
  );
  checkSteps(entries, properties);
  checkOptionalZones(fields.get("optional_zones"), zones, properties);
  return { properties, removed, zones };
}

import { hasState, type Properties } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { PROPERTY_NAME } from "./names.js";

/** The zone whose properties have no prefix. */
export const MAIN = "main";
const MOST_ZONES = 64;

/** A model's zones, as it hands them on. */
export interface Zones {
  /** What `{zone}` stands for in each. */
  readonly codes: ReadonlyMap<string, string>;
  /** Those that only some units have. */
  readonly optional: readonly string[];
  /** The `zone_properties` of its ancestors, and its own. */
  readonly blocks: readonly Field[];
}

export const NO_ZONES: Zones = { codes: new Map(), optional: [], blocks: [] };

/** An entry of the table, which for a zone's block is one of several. */
export interface Described {
  readonly name: string;
  readonly field: Field;
  /** The names that it mentions are first looked for under this prefix. */
  readonly prefix: string;
}

function zoneNamed(name: string | undefined, field: Field): string[] {
  if (name !== undefined && PROPERTY_NAME.test(name)) return [name];
  return field.fault(`A zone's name is the prefix of its properties, such as zone2, or "${MAIN}" for none.`) ?? [];
}

export function entriesOf(block: Field | undefined, prefix = ""): Described[] {
  const entries = (block?.entries() ?? []).filter(([name]) => !/^(x-|\.)/i.test(name));
  return entries.map(([name, field]) => ({ name: prefix + name, field, prefix }));
}

/** A zone that the file lists gets every block, and an inherited one the file's own, as changes. */
export function readZones(fields: ReadonlyMap<string, Field>, base: Zones, kept: Properties): [Zones, Described[]] {
  const listed = fields.get("zones")?.entries() ?? [];
  listed[MOST_ZONES]?.[1].fault(`A model file lists at most ${MOST_ZONES} zones.`);
  const own = new Map(
    listed
      .slice(0, MOST_ZONES)
      .flatMap(([name, field]) => zoneNamed(name, field).map((zone) => [zone, field.verbatim() ?? ""] as const)),
  );
  const groups = new Set(Object.values(kept).map(({ group = MAIN }) => group));
  const codes = new Map([...[...base.codes].filter(([zone]) => groups.has(zone)), ...own]);
  const block = fields.get("zone_properties");
  if (block && codes.size === 0) block.fault('This needs "zones".');
  const blocks = block ? [...base.blocks, block] : base.blocks;
  const entries = [...codes.keys()].flatMap((zone) =>
    (own.has(zone) ? blocks : [block]).flatMap((one) => entriesOf(one, zone === MAIN ? "" : `${zone}_`)),
  );
  const optional = fields
    .get("optional_zones")
    ?.items()
    .flatMap((item) => zoneNamed(item.text(), item));
  return [{ codes, optional: optional ?? base.optional, blocks }, entries];
}

export function zoneNames({ codes, optional }: Zones): string[] {
  return [...new Set([...codes.keys(), ...optional])].filter((zone) => zone !== MAIN);
}

/** A zone that may be absent shows itself by answering for its power. */
export function checkOptionalZones(list: Field | undefined, { optional }: Zones, properties: Properties): void {
  const mute = optional.find((zone) => {
    const power = properties[`${zone}_power`];
    return !power || power.address.query === undefined || !hasState(power);
  });
  if (mute !== undefined) list?.fault(`This needs a "${mute}_power" with a "query".`);
}

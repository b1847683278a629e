import { didYouMean } from "../device/commands/near-miss.js";
import type { ZoneSettings } from "../device/settings.js";
import { type Model, matchOption } from "../model/index.js";
import { type Field, readScalars } from "../yaml/field.js";
import { ZONE_KEYS } from "./device-keys.js";

function readZone(entry: Field): ZoneSettings {
  if (entry.node.kind === "text") return readScalars(new Map([["name", entry]]), ZONE_KEYS);
  return readScalars(entry.section(Object.keys(ZONE_KEYS)), ZONE_KEYS);
}

/** Reads `zones`, by each one's prefix. A zone with neither a name nor an area is left out. */
export function readZones(field: Field, model: Model): Record<string, ZoneSettings> {
  const prefixes = [...new Set([...model.exposed.values()].flatMap(({ group }) => group ?? []))];
  const known = prefixes.length > 0 ? ` Its zones are: ${prefixes.join(", ")}.` : "";
  const zones = new Map<string, ZoneSettings>();
  for (const [typed, entry] of field.entries()) {
    const zone = matchOption(prefixes, typed) ?? matchOption(prefixes, `zone${typed}`);
    if (zone === undefined && /^(main|main.?zone|zone.?1|1)$/i.test(typed))
      entry.fault(`The main zone of ${model.id} is the device itself; use the device's "name" and "area".`);
    else if (zone === undefined) entry.fault(`${model.id} has no such zone.${didYouMean(typed, prefixes) || known}`);
    else if (zones.has(zone)) entry.fault(`This is a duplicate: ${zone} is named above too.`);
    else zones.set(zone, readZone(entry));
  }
  return Object.fromEntries([...zones].filter(([, { name, area }]) => name ?? area));
}

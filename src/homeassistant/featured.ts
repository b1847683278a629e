import type { Table } from "../device/appliance.js";
import { baseName, type Property, VOCABULARY_NAMES } from "../model/index.js";

export const MOST_ENABLED_ENTITIES = 25;

const ESSENTIALS = ["power", "volume", "mute", "source", "sound_mode", "playback"];
/** Of a zone that shares its unit's page, in the order in which every zone gets them. */
const SIDE_ZONE = ["power", "volume", "source", "mute"];
/** What automations and dashboards most often name. */
const EVERYDAY = ["key", "title", "dynamic_volume", "quick_select", "scene", "favorite", "picture_mute", "power_state"];
const FIRST_PAGE = ["artist", "bass", "treble", "album"];
const TRANSPORT = ["play", "pause", "stop", "next", "previous"];
/** Each is of little use without the one that it names. */
const PARTNERS: Readonly<Record<string, string>> = {
  pause: "play",
  stop: "play",
  previous: "next",
  treble: "bass",
  volume_down: "volume_up",
};
/** Of the entities that stand for no property of the unit, such as the switch that releases its link. */
const OWN_RANK = 2;
const NEVER = Number.POSITIVE_INFINITY;

function placeIn(list: readonly string[], name: string): number {
  return list.indexOf(name) / list.length;
}

/** Lower is more deserving. */
function rankOf(base: string, property: Property, isSideZone: boolean): number {
  // One slider is enough for a volume.
  if (property.featured === false || (property.type === "number" && property.scaleOf)) return NEVER;
  if (isSideZone && SIDE_ZONE.includes(base)) return 1 + placeIn(SIDE_ZONE, base);
  if (!isSideZone && ESSENTIALS.includes(base)) return 0;
  if (!isSideZone && EVERYDAY.includes(base) && property.category !== "diagnostic") return 3;
  if (property.featured) return 4;
  if (isSideZone) return ESSENTIALS.includes(base) ? 7 : NEVER;
  if (property.category === "config") return NEVER;
  if (FIRST_PAGE.includes(base) && !property.category) return 5 + placeIn(FIRST_PAGE, base);
  if (TRANSPORT.includes(base)) return 6 + placeIn(TRANSPORT, base);
  const isUsual = VOCABULARY_NAMES.includes(base);
  if (property.category === "diagnostic") return isUsual ? 10 : NEVER;
  return isUsual ? 8 + placeIn(VOCABULARY_NAMES, base) : 9;
}

/**
 * Those of one Home Assistant device's entities that a new user sees. `part` is the group that the device stands for.
 * The zones that share a page all get an entity, or none does.
 */
export function featuredAmong(model: Table, names: readonly string[], room: number, part?: string): Set<string> {
  const sets = new Map<string, { readonly rank: number; readonly names: string[] }>();
  const enter = (name: string, set: string, rank: number): void => {
    if (rank !== NEVER) sets.set(set, { rank, names: [...(sets.get(set)?.names ?? []), name] });
  };
  for (const name of names) if (!model.exposed.has(name)) enter(name, name, OWN_RANK);
  for (const [name, property] of model.exposed) {
    // Home Assistant never disables an entity again, so room is kept for what the unit may yet show.
    const mayCome = property.feature && (part === undefined || property.group === part);
    if (!mayCome && !names.includes(name)) continue;
    const base = baseName(name, property);
    const isSideZone = property.group !== part;
    const set = Object.hasOwn(PARTNERS, base) ? PARTNERS[base] : base;
    enter(name, `${isSideZone} ${set}`, rankOf(base, property, isSideZone));
  }
  const featured: string[] = [];
  for (const set of [...sets.values()].sort((a, b) => a.rank - b.rank))
    if (featured.length + set.names.length <= room) featured.push(...set.names);
  return new Set(featured);
}

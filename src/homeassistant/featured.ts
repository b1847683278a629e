import type { Table } from "../device/appliance.js";
import { baseName, type Property, VOCABULARY_NAMES } from "../model/index.js";

export const MOST_ENABLED_ENTITIES = 25;

const ESSENTIALS = ["power", "volume", "mute", "source", "sound_mode", "playback"];
const FIRST_PAGE = ["title", "artist", "album", "key", "bass", "treble"];
/** Of a zone that shares its unit's page, in the order in which every zone gets them. */
const SIDE_ZONE = ["power", "volume", "source"];
const TRANSPORT = ["play", "pause", "next", "previous", "stop"];
const NEVER = Number.POSITIVE_INFINITY;

/** Lower is more deserving. */
function rankOf(model: Table, name: string, property: Property): number {
  // One slider is enough for a volume.
  if (property.featured === false || (property.type === "number" && property.scaleOf)) return NEVER;
  const base = baseName(name, property);
  const isSideZone = property.group !== undefined && !model.groups?.[property.group]?.ownDevice;
  if (!isSideZone && ESSENTIALS.includes(base)) return 0;
  if (!isSideZone && FIRST_PAGE.includes(base) && !property.category) return 1;
  if (property.featured) return 2;
  if (isSideZone && SIDE_ZONE.includes(base)) return 3 + SIDE_ZONE.indexOf(base) / SIDE_ZONE.length;
  if (isSideZone) return ESSENTIALS.includes(base) ? 5 : NEVER;
  if (property.category === "config") return NEVER;
  if (TRANSPORT.includes(base)) return 4 + TRANSPORT.indexOf(base) / TRANSPORT.length;
  const place = VOCABULARY_NAMES.indexOf(base);
  if (property.category === "diagnostic") return place === -1 ? NEVER : 8;
  return place === -1 ? 7 : 6 + place / VOCABULARY_NAMES.length;
}

/** Those of one Home Assistant device's properties whose entities a new user sees. */
export function featuredAmong(model: Table, names: readonly string[], room: number): Set<string> {
  // Home Assistant never disables an entity again, so room is kept for what the unit may yet show.
  const contenders = [...model.exposed].filter(([name, { feature }]) => feature || names.includes(name));
  const ranked = contenders.flatMap(([name, property]) => {
    const rank = rankOf(model, name, property);
    return rank === NEVER ? [] : [{ name, rank }];
  });
  // The switch that releases the link is the daemon's own, and always has a place.
  const own = names.filter((name) => !model.exposed.has(name));
  const best = ranked.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  return new Set([...own, ...best].slice(0, room));
}

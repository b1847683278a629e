import { baseName, type Model, type Property, VOCABULARY_NAMES } from "../model/index.js";

export const MOST_ENABLED_ENTITIES = 25;

/** What `av2mqtt media-player` builds on, in every zone. */
const PLAYER_NAMES = ["power", "volume", "volume_level", "mute", "source", "sound_mode", "playback"];
const NEVER = Number.POSITIVE_INFINITY;

/** Lower is more deserving. */
function rankOf(model: Model, name: string, property: Property): number {
  if (property.featured === false) return NEVER;
  const base = baseName(name, property);
  const isSideZone = property.group !== undefined && !model.groups?.[property.group]?.ownDevice;
  if (PLAYER_NAMES.includes(base)) return isSideZone ? 1 : 0;
  if (property.featured) return 2;
  if (isSideZone || property.category === "config") return NEVER;
  const place = VOCABULARY_NAMES.indexOf(base);
  if (property.category === "diagnostic") return place === -1 ? NEVER : 5;
  return place === -1 ? 4 : 3 + place / VOCABULARY_NAMES.length;
}

/** Those of one Home Assistant device's properties whose entities a new user sees. */
export function featuredAmong(model: Model, names: readonly string[], room: number): Set<string> {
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

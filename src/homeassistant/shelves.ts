import type { PropertyDescription } from "../device/description/description.js";
import type { Group } from "../device/description/players.js";

/** A folder of Home Assistant's media browser. To play an item is to set the property to it. */
export interface Shelf {
  readonly title: string;
  readonly property: string;
  readonly items: readonly (string | number)[];
  /** The property that lists the items' names, by their numbers. */
  readonly names: string | undefined;
  /** The first is selected before an item is played, unless the unit is on one of them. */
  readonly inputs: readonly string[] | undefined;
}

const TITLES = { favorite: "Favourites", tuner_preset: "Tuner presets", network_preset: "Network presets" };
/** A model file may give a preset any range. */
const MOST_NUMBERS = 200;

function itemsOf({ options, report_only, values, min, max }: PropertyDescription): Shelf["items"] {
  if (options) return options.filter((option) => !report_only?.includes(option));
  if (values || min === undefined || max === undefined) return values ?? [];
  return Array.from({ length: Math.min(max - min + 1, MOST_NUMBERS) }, (_, at) => min + at);
}

/** By the `media_content_type` that plays from each. */
export function shelvesOf({ properties }: Group): Record<string, Shelf> {
  const entries = Object.entries(TITLES).flatMap(([name, title]): [string, Shelf][] => {
    const property = properties.get(name);
    if (!property?.settable || property.needs || !["number", "select"].includes(property.type)) return [];
    const list = properties.get(`${name}s`);
    const names = list?.type === "json" && list.state ? list.name : undefined;
    return [[name, { title, property: property.name, items: itemsOf(property), names, inputs: property.inputs }]];
  });
  return Object.fromEntries(entries);
}

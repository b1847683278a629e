import { foldName, quote, RESERVED_NAMES } from "../model/index.js";
import type { Kind } from "./keys.js";

export const PROPERTY_NAME = /^[a-z][a-z0-9]*(_[a-z0-9]+)*$/;
const LONGEST_NAME = 64;

/** The names whose type the volume guard, standby and the media player count on. */
const FIXED_KINDS = new Map<string, Kind>([
  ["power", "switch"],
  ["system_power", "switch"],
  ["mute", "switch"],
  ["volume", "number"],
  ["volume_up", "action"],
  ["volume_down", "action"],
  ["source", "select"],
]);

/** Other words for a step up, which `max_volume` would not recognise. */
const LOUDER = /^((master|main)?vol(ume)?(up|\+|plus|inc(rease|rement)?)|(inc(rease)?|raise)vol(ume)?|louder)$/;

export function fixedKindOf(baseName: string): Kind | undefined {
  return FIXED_KINDS.get(baseName);
}

/** The zone or channel whose prefix a new property's name carries. */
export function groupOf(name: string, known: Iterable<string>): string | undefined {
  const fitting = [...known].filter((group) => name.startsWith(`${group}_`));
  return fitting.sort((a, b) => b.length - a.length)[0] ?? /^(zone\d+)_/.exec(name)?.[1];
}

/** Why a step up must go by another name, if it must. */
export function unguardedStep(name: string): string | undefined {
  return name !== "volume_up" && LOUDER.test(foldName(name))
    ? 'Call it "volume_up", so that max_volume binds it.'
    : undefined;
}

/** Why a new property cannot have this name, if it cannot. */
export function faultOfName(name: string, baseName: string): string | undefined {
  if (!PROPERTY_NAME.test(name) || name.length > LONGEST_NAME) {
    const words = name.replace(/([a-z])([A-Z])/g, "$1_$2").toLowerCase();
    const suggestion = words.replace(/[^a-z0-9]+/g, "_").replace(/^_|_$/g, "");
    const hint = suggestion !== name && PROPERTY_NAME.test(suggestion) ? ` Did you mean "${suggestion}"?` : "";
    return `A name is part of a topic, so it takes up to ${LONGEST_NAME} of a-z, 0-9 and "_", starting with a letter.${hint}`;
  }
  if (RESERVED_NAMES.includes(name) || name === "raw") return `${quote(name)} is reserved; choose another name.`;
  if (baseName === "volume_level") return 'This name comes by itself with a "volume"; describe that instead.';
  return unguardedStep(baseName);
}

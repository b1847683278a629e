import type { GroupDescription, PropertyDescription } from "../device/description/description.js";
import { baseName } from "../device/description/players.js";
import { foldName, type Value } from "../model/index.js";

/** What discovery takes from the running daemon, beside a device's description. */
export interface Facts {
  /** By a group's prefix, which is empty for the unit itself. */
  readonly firmware: Readonly<Record<string, string>>;
  /** The names of a bus's units, by their physical addresses. */
  readonly places: Readonly<Record<string, string>>;
  readonly consoleUrl?: string | undefined;
}

export const NO_FACTS: Facts = { firmware: {}, places: {} };

export function bearsOnFacts(property: string): boolean {
  return /(^|_)(firmware|name|physical_address)$/.test(property);
}

export function prefixOf(group: string | undefined): string {
  return group ? `${group}_` : "";
}

export function factsOf(
  groups: readonly GroupDescription[],
  state: ReadonlyMap<string, Value>,
  consoleUrl: string | undefined,
): Facts {
  const firmware: Record<string, string> = {};
  const places: Record<string, string> = {};
  for (const prefix of ["", ...groups.map(({ name }) => prefixOf(name))]) {
    const [version, place, name] = ["firmware", "physical_address", "name"].map((base) => state.get(prefix + base));
    if (typeof version === "string") firmware[prefix] = version;
    if (typeof place === "string" && typeof name === "string") places[place] ??= name;
  }
  return { firmware, places, consoleUrl };
}

/** Each option's label, where Home Assistant shows other words than the topic has: a unit's name for its address. */
export function labelsOf(property: PropertyDescription, { places }: Facts): Map<string, string> | undefined {
  if (baseName(property) !== "active_source") return undefined;
  const { options = [] } = property;
  const names = options.map((option) => (Object.hasOwn(places, option) && places[option]) || option);
  const taken = [...names, "none"].map(foldName);
  return new Map(
    options.map((option, at) => {
      const name = names[at] ?? option;
      const isAmbiguous = name !== option && taken.filter((other) => other === foldName(name)).length > 1;
      return [option, isAmbiguous ? `${name} (${option})` : name];
    }),
  );
}

import type { Condition, Model, Properties, Property, State } from "../model/index.js";
import { definedOnly } from "./section.js";

/** A condition on a property that is gone could never hold again, so it holds nothing back. */
function notWaitingFor(gone: ReadonlySet<string>, condition: Condition): Condition {
  return (state) => {
    let isBlind = false;
    const watched: State = (name) => {
      isBlind ||= gone.has(name);
      return state(name);
    };
    return condition(watched) || isBlind;
  };
}

/** `raises` stays: a step into a volume that is gone is then rejected under `max_volume`, not let through. */
export function withoutReferencesTo(gone: ReadonlySet<string>, property: Property): Property {
  if (gone.size === 0) return property;
  const left = (names?: readonly string[]): string[] | undefined => names?.filter((name) => !gone.has(name));
  const references = definedOnly({
    follows: left(property.follows),
    belongsTo: left(property.belongsTo),
    refreshes: left(property.refreshes),
    while: property.while && notWaitingFor(gone, property.while),
  });
  return { ...property, ...references };
}

function changesBetween(before: Property, after: Property): Partial<Property> {
  const old = new Map<string, unknown>(Object.entries(before));
  return Object.fromEntries(Object.entries(after).filter(([key, value]) => value !== old.get(key)));
}

/** The base's `adapt`, kept from undoing the file's changes or bringing back what it has removed. */
export function inheritedAdapt(base: Model, removed: ReadonlySet<string>): Model["adapt"] {
  if (!base.adapt) return undefined;
  return (table, options): Properties => {
    const whole = base.adapt?.(base.properties, options) ?? base.properties;
    if (whole === base.properties) return table;
    const fitted = Object.entries(whole).flatMap(([name, property]) => {
      const [before, own] = [base.properties[name], table[name]];
      if (property === before || removed.has(name)) return [];
      return [[name, before && own ? { ...property, ...changesBetween(before, own) } : (own ?? property)]];
    });
    const isKept = ([name]: [string, Property]): boolean =>
      name in whole || !(name in base.properties) || removed.has(name);
    return Object.fromEntries([...Object.entries(table).filter(isKept), ...fitted]);
  };
}

/** The base's groups that still have a property. */
export function inheritedGroups({ groups }: Model, properties: Properties): Model["groups"] {
  const inUse = new Set(Object.values(properties).map(({ group }) => group));
  return groups && Object.fromEntries(Object.entries(groups).filter(([name]) => inUse.has(name)));
}

import type { Outcome, Procedure, Property, Unconfirmed, Unit } from "../../model/index.js";
import type { Entry, LineAddress } from "./dialect.js";
import type { Reader } from "./readers.js";

/** A property as it is tried first, and then as each of its `alternatives`. */
export function waysOf(property: Property<LineAddress>): Property<LineAddress>[] {
  return [property, ...(property.address.alternatives ?? [])];
}

/** The key in `Unit.memory` of the way in which the unit has reported a property. */
function wayOf(name: string): string {
  return `way of ${name}`;
}

export function rememberWay({ name, shows }: Reader, unit: Unit<LineAddress>): void {
  if (shows !== undefined) unit.memory.set(wayOf(name), shows);
}

/**
 * Tries each way until one is not refused. Once a report has shown which the unit has, only that is used. A refusal
 * settles nothing, since it may mean "not now".
 */
export function* inAnyWay<Result extends Outcome | Unconfirmed>(
  [name, property]: Entry,
  line: "set" | "query",
  unit: Unit<LineAddress>,
  attempt: (entry: Entry) => Procedure<Result>,
): Procedure<Result> {
  if (!property.address.alternatives) return yield* attempt([name, property]);
  const all = waysOf(property);
  const shown = all[Number(unit.memory.get(wayOf(name)) ?? -1)];
  const isNew = (way: Property<LineAddress>, at: number): boolean =>
    line === "set" || all.findIndex(({ address }) => address.query === way.address.query) === at;
  const [first = property, ...others] = shown ? [shown] : all.filter(isNew);
  const isRefused = (outcome: Outcome | Unconfirmed): boolean =>
    outcome.status === "failed" && outcome.code === "refused";
  let outcome = yield* attempt([name, first]);
  for (const way of others) if (isRefused(outcome)) outcome = yield* attempt([name, way]);
  return outcome;
}

import type { LineAddress } from "../drivers/lines/dialect.js";
import { linesDriver } from "../drivers/lines/driver.js";
import {
  type Driver,
  type Group,
  labelOf,
  type Model,
  type ModelDefinition,
  type Properties,
  type State,
  type Timing,
} from "../model/index.js";
import type { Field } from "../yaml/field.js";
import type { Lines } from "./dialect.js";
import { linesProtocol } from "./lines-protocol.js";
import { chosenChanges } from "./options.js";
import { readTable, type Table } from "./table.js";
import type { Zones } from "./zones.js";

/** A unit that hangs up sooner than this is let do so; a link that may idle for longer is kept open. */
const SHORTEST_KEPT_LINK = 15;

export interface Heritage {
  readonly lines: Lines;
  readonly zones: Zones;
}

/** By driver, which a model shares with the units that it covers. */
const heritages = new WeakMap<Driver, Heritage>();

/** What a model hands on, if it is one of lines. */
export function heritageOf({ driver }: Model): Heritage | undefined {
  return heritages.get(driver);
}

/** A changed model-wide `poll_interval` reaches the inherited properties that had the old one. */
export function repolled(model: Model, poll: number | undefined): Model {
  const old = heritageOf(model)?.lines.poll;
  if (poll === undefined || poll === old) return model;
  const entries = Object.entries(model.properties).map(([name, property]) => {
    const isUsual = property.address.query !== undefined && (property.poll ?? 0) === old;
    return [name, isUsual ? { ...property, poll: poll || undefined } : property];
  });
  return { ...model, properties: Object.fromEntries(entries) };
}

export function timingOnNetwork({ dialect: { idleLimit } }: Lines): Partial<Timing> {
  if (!idleLimit) return {};
  return {
    hangsUp: true,
    probeEvery: idleLimit < SHORTEST_KEPT_LINK ? undefined : Math.floor(idleLimit * 0.65) * 1000,
  };
}

/** A projector that is warming up answers as little as one in standby. */
function isOnAndWarm(state: State): boolean {
  return (state("system_power") ?? state("power")) !== "OFF" && state("power_state") !== "warming";
}

function groupsOf({ optional }: Zones): Record<string, Group> {
  return Object.fromEntries(optional.map((zone) => [zone, { label: labelOf(zone), appears: true }]));
}

/** What a protocol of lines adds to a model: its driver, its options with their changes to the table, and its zones. */
export function linesModel(
  id: string,
  lines: Lines,
  table: Table,
  inherited: Pick<ModelDefinition, "adapt" | "groups"> & { readonly lines?: Lines | undefined },
  fields: ReadonlyMap<string, Field>,
): Pick<ModelDefinition, "driver" | "options" | "adapt" | "awake" | "groups"> {
  const { dialect, options, sign } = lines;
  const { zones } = table;
  const properties = table.properties as Properties<LineAddress>;
  if (dialect.silentInStandby && properties.power?.address.query === undefined)
    fields.get("silent_in_standby")?.fault('This needs a "power" with a "query".');
  for (const [name] of fields.has("inputs") ? dialect.inputs.flatMap(({ conditions = [] }) => conditions) : []) {
    if (!Object.hasOwn(properties, name))
      fields.get("inputs")?.fault(`"only_while" names ${name}, which is no property.`);
  }

  const own = [...options].filter(([name, option]) => option !== inherited.lines?.options.get(name));
  const changed = (before: Properties, changes: ReadonlyMap<string, Field>): Table =>
    readTable(changes, linesProtocol(lines), { id, properties: before, zones });
  // Each choice is read once now, so that its faults show before a device makes it.
  const variants = own.flatMap(([, { changes }]) => Array.from(changes.values(), (one) => changed(properties, one)));
  const adapt: Model["adapt"] = (before, values) =>
    chosenChanges(own, values).reduce(
      (sofar, changes) => changed(sofar, changes).properties,
      inherited.adapt?.(before, values) ?? before,
    );

  const defaults = Object.fromEntries(Array.from(options, ([name, { spec }]) => [name, spec.default]));
  const driver = linesDriver(
    { ...dialect, optionalZones: zones.optional },
    { id, properties, options: defaults, sign },
  ) as Driver;
  heritages.set(driver, { lines, zones });
  return {
    driver,
    options: options.size > 0 ? Object.fromEntries(Array.from(options, ([name, { spec }]) => [name, spec])) : undefined,
    adapt: variants.length > 0 ? adapt : inherited.adapt,
    awake: isOnAndWarm,
    groups: { ...inherited.groups, ...groupsOf(zones) },
  };
}

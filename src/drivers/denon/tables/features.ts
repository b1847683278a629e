import { type ChoiceEntry, choice, decodeOnly, hasState, info } from "../../../model/index.js";
import { at } from "../address.js";
import { modelNamedIn } from "../names.js";
import { stepOf } from "../steps.js";
import { DIAGNOSTIC, type Row, type Table } from "./common.js";

export const LEARNS =
  "This page lists all that any of these units can have. A device announces only [what its unit has shown](../topics.md#what-a-unit-has-shown), and keeps that through standby and restarts.";

/** Rows that a unit has all or none of. */
export function asFeature(feature: string, table: Table): Table {
  return Object.fromEntries(Object.entries(table).map(([name, row]) => [name, { ...row, feature }]));
}

/**
 * Makes each setting that can be asked about a feature of its own, with its steps. What cannot show itself goes with
 * the feature `rest`, or without one is always announced.
 */
export function eachAsFeature(table: Table, rest?: string): Table {
  const featureOf = (name: string, row: Row): string | undefined =>
    hasState(row) && row.address.query !== undefined ? name : (stepOf(table, name)?.name ?? rest);
  return Object.fromEntries(
    Object.entries(table).map(([name, row]) => [name, { feature: featureOf(name, row), ...row }]),
  );
}

/** A list with further options that only some units have. `rare` names those of its own that not all have either. */
export function withOptions(row: Row | undefined, more: ChoiceEntry["options"], rare: readonly string[] = []): Row {
  if (row?.type !== "select") throw new TypeError("Only a list of options can take more.");
  const { type, codes, codec, unknown, address, ...entry } = row;
  return choice(address, { ...entry, options: { ...codes, ...more }, onceShown: [...rare, ...Object.keys(more)] });
}

/** It is read first, since a name outweighs every other sign of the unit's family. */
export function modelName(prefix: string, query: string): Row {
  return info(at(prefix, query), {
    codec: decodeOnly((code) => modelNamedIn(prefix + code)),
    read: "first",
    inStandby: true,
    featured: false,
    ...DIAGNOSTIC,
    description: "The model, as the unit gives it.",
  });
}

// Reads a room's commands, and settles which activity a message asks for.
import type { Table } from "../device/appliance.js";
import { didYouMean } from "../device/commands/near-miss.js";
import { Rejection } from "../device/commands/result.js";
import {
  InvalidValue,
  listOptions,
  matchOnOff,
  matchOption,
  type Property,
  parseAction,
  parseNumber,
  parseSwitch,
  quote,
} from "../model/index.js";
import { OFF } from "./settings.js";

/** A command whose value has been read. */
export interface Order {
  readonly name: string;
  readonly value: string | number;
}

/** The properties that choose an activity. The rest are a member's. */
export const CHOOSERS: readonly string[] = ["activity", "end_activity", "power"];

export function propertyOf({ exposed }: Table, name: string): Property {
  const property = exposed.get(name);
  if (property) return property;
  const hint = didYouMean(name, exposed.keys()) || ` It has: ${[...exposed.keys()].join(", ")}.`;
  throw new Rejection("unknown_property", `This room has no property ${quote(name)}.${hint}`);
}

/** Throws `Rejection` or `InvalidValue`. A key is left to the member, which knows its own. */
export function readValue(table: Table, name: string, input: unknown): Order["value"] {
  const property = propertyOf(table, name);
  if (!property.writable) throw new Rejection("read_only", `${name} is only reported, and cannot be set.`);
  if (property.type === "switch") return parseSwitch(input);
  if (property.type === "number") return parseNumber(property, input);
  if (property.type !== "select" && property.type !== "key") return parseAction(input);
  const options = Object.keys(property.codes).filter((option) => !property.reportOnly?.includes(option));
  const option = matchOption(options, input) ?? matchOnOff(options, input);
  if (option !== undefined || property.type === "key") return option ?? String(input);
  throw new InvalidValue(
    `${quote(input)} is not an activity that can be chosen; send one of: ${listOptions(options)}.`,
  );
}

/** The activity that each order chooses, in the order in which they count; undefined where it changes nothing. */
export function choicesOf<T extends Order>(
  orders: readonly T[],
  heading: string | null,
  usual: string,
): [order: T, choice: string | undefined][] {
  // Power-on goes first and power-off last, as on a device.
  const turn = ({ name, value }: Order): number => (name !== "power" ? 0 : value === "ON" ? -1 : 1);
  let now = heading ?? OFF;
  return orders
    .toSorted((a, b) => turn(a) - turn(b))
    .map((order) => {
      const { name, value } = order;
      let choice: string | undefined = String(value);
      if (name === "end_activity") choice = value === now ? OFF : undefined;
      if (name === "power") choice = value === "OFF" ? OFF : now === OFF ? usual : undefined;
      now = choice ?? now;
      return [order, choice];
    });
}

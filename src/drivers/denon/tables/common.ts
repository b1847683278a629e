import {
  action,
  type ChoiceEntry,
  type Codec,
  choice,
  type Details,
  type Properties,
  type Property,
  type RangeEntry,
  range,
  toggle,
  withSpecial,
} from "../../../model/index.js";
import { at, type DenonAddress, send } from "../address.js";
import { digits } from "./codecs.js";

export type Table = Properties<DenonAddress>;
export type Row = Property<DenonAddress>;

export const CONFIG = { category: "config" } as const;
export const DIAGNOSTIC = { category: "diagnostic" } as const;

/** A fact about the incoming signal. The unit may say nothing where there is none, so the old one must not stand. */
export const OF_THE_INPUT: Details = { belongsTo: ["source"], while: (state) => state("power") !== "OFF" };

/** Rows that only some models have. */
export function only<Rows extends object>(isFitted: boolean, rows: Rows): Rows | Record<string, never> {
  return isFitted ? rows : {};
}

/** A setting with the actions for its `UP` and `DOWN` commands. */
export function stepped(name: string, row: Row): Table {
  const details: Details = name === "volume" ? {} : { category: row.category, featured: false };
  const address = send(row.address.prefix);
  return {
    [name]: row,
    [`${name}_up`]: action(address, "UP", details),
    [`${name}_down`]: action(address, "DOWN", details),
  };
}

/** A switch in the setup menu. */
export function setting(prefix: string, details: Details = {}): Row {
  return toggle(at(prefix), { ...CONFIG, ...details });
}

/** A list of options in the setup menu. */
export function options(address: DenonAddress, names: ChoiceEntry["options"], entry: Partial<ChoiceEntry> = {}): Row {
  return choice(address, { options: names, ...CONFIG, ...entry });
}

/** A number in the setup menu, of two digits unless its codec says otherwise. */
export function amount(prefix: string, entry: RangeEntry): Row {
  return range(at(prefix), { codec: digits(2), ...CONFIG, ...entry });
}

/** Decibels either side of `50`. */
export function tone(prefix: string, limit: number, entry: Partial<RangeEntry> = {}): Row {
  return range(at(prefix), { min: -limit, max: limit, unit: "dB", codec: digits(2, { offset: -50 }), ...entry });
}

/** Minutes, with `OFF` for 0. */
export function minutes(count: number): Codec {
  return withSpecial(digits(count), [[0, "OFF"]]);
}

/** The unit does not report the countdown, so it is asked while the timer runs. `name` is the property's own. */
export function sleepTimer(name: string, address: DenonAddress, max: number, digitCount = 3): Row {
  return range(address, {
    min: 0,
    max,
    codec: minutes(digitCount),
    poll: (state) => (state(name) ? 60 : undefined),
    description: "Minutes until standby; 0 is off.",
  });
}

export function power(address: DenonAddress = at("PW"), details: Details = {}): Row {
  return toggle(address, { off: "STANDBY", ...details });
}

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
import { denon } from "../driver.js";
import { digits } from "./codecs.js";

export type Table = Properties<DenonAddress>;
export type Row = Property<DenonAddress>;

export const CONFIG = { category: "config" } as const;
export const DIAGNOSTIC = { category: "diagnostic" } as const;

/** What every model has whose volume depends on the unit's family. */
export const SCALE_CHECKED = {
  driver: denon,
  events: ["model_mismatch"],
  options: {
    trust_model: {
      type: "boolean",
      default: false,
      description:
        "Reads and sets the volume even if the unit does not show that it has this model's scale. On the wrong model, silence can be full power.",
    },
  },
} as const;

export const SCALE_CHECK =
  "Denon and Marantz units write different volume scales with the same command, so the unit is asked what it is at each connection. Until it has shown that it has this model's scale, its volumes are unknown and commands for them are rejected with `not_allowed`. A unit with another scale also raises `model_mismatch`.";

export const SILENT_REFUSAL =
  "The unit refuses a command by ignoring it, and may take 5 s to report one that it obeyed. So a refusal takes about 5 s to appear, or about 1 s in standby. Other commands go ahead meanwhile.";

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

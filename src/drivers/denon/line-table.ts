import { hasState, type Model, type Property, type Value } from "../../model/index.js";
import { onceFor } from "../shared/table-index.js";
import { type DenonAddress, reportPrefix } from "./address.js";

export type Entry = readonly [name: string, property: Property<DenonAddress>];

/** The form of an option's code. Anything else is noise, and must not join the options. */
export const OPTION_CODE = /^[A-Z0-9][A-Za-z0-9 .:+/()_-]{0,39}$/;

/** What follows the prefix in a query or step that comes back as an echo. */
const REQUEST = /^(\?|UP|DOWN|LEFT|RIGHT|SEL)$/;

/** Functions that begin like another, and are not its value even on a model that lacks them. */
const OTHER_FUNCTIONS = ["MVMAX", "MSQUICK", "MSSMART", "VSSCH"];

export interface Decoded {
  readonly values: readonly (readonly [...Entry, value: Value])[];
  /** The line holds a code that this list of options lacks. */
  readonly unlisted?: readonly [...Entry, code: string] | undefined;
}

const NOTHING: Decoded = { values: [] };

/** A reported value that the table knows of: a listed option, or a number within its range. */
function knownValue(property: Property<DenonAddress>, code: string): Value | undefined {
  const value = property.codec.decode(code);
  if (property.type === "select" && typeof value === "string") {
    return Object.hasOwn(property.codes, value) ? value : undefined;
  }
  if (property.type !== "number" || typeof value !== "number") return value;
  if (value >= (property.min ?? value) && value <= (property.max ?? value)) return value;
  return property.address.silence?.includes(code) ? property.min : undefined;
}

/** A model's properties by the prefix of their reports, and by their query. */
export class LineTable {
  /** The properties that have a state. */
  readonly entries: readonly Entry[];
  /** Asks whether the whole unit is on, which it answers in any state, whatever a model file has left of its table. */
  readonly powerQuery: string;
  private readonly byPrefix = new Map<string, Entry[]>(OTHER_FUNCTIONS.map((prefix) => [prefix, []]));
  private readonly longestPrefix: number;

  constructor(model: Model<DenonAddress>) {
    this.entries = Object.entries(model.properties).filter(([, property]) => hasState(property));
    for (const entry of this.entries) {
      const { address } = entry[1];
      const prefix = reportPrefix(address);
      if (!address.screen) this.byPrefix.set(prefix, [...(this.byPrefix.get(prefix) ?? []), entry]);
    }
    const isAmplifier = Object.values(model.properties).some(({ address }) => address.prefix.startsWith("PA"));
    this.powerQuery = isAmplifier ? "PAPW?" : "PW?";
    this.longestPrefix = Math.max(...[...this.byPrefix.keys()].map((prefix) => prefix.length));
  }

  /** Some prefixes begin with another, so the longest wins. */
  decode(line: string): Decoded {
    for (let length = Math.min(line.length, this.longestPrefix); length > 0; length--) {
      const entries = this.byPrefix.get(line.slice(0, length));
      if (entries) return decodeCode(entries, line.slice(length));
    }
    return NOTHING;
  }

  readBy(query: string): Entry[] {
    return this.entries.filter(([, { address }]) => address.query === query || address.queryAlone === query);
  }
}

function decodeCode(entries: readonly Entry[], padded: string): Decoded {
  // The DSD puts a space after the command, and names are padded.
  const code = padded.replace(/^ +| +$/g, "");
  if (REQUEST.test(code)) return NOTHING;
  const values: [...Entry, Value][] = [];
  for (const [name, property] of entries) {
    let value = knownValue(property, code);
    if (value === undefined && code !== padded) value = knownValue(property, padded);
    if (value !== undefined) values.push([name, property, value]);
  }
  const open = entries.find(([name, property]) => isOpen(property) && !values.some(([known]) => known === name));
  // The line is another setting's, unless that is only a reading of the same thing, such as a sound mode's detail.
  const isClaimed = values.some(([, { writable }]) => writable);
  const option = open && !isClaimed && OPTION_CODE.test(code) ? open[1].codec.decode(code) : undefined;
  return { values, unlisted: open && typeof option === "string" ? [...open, option] : undefined };
}

function isOpen(property: Property): boolean {
  return property.type === "select" && !property.closed;
}

export const lineTable = onceFor((model: Model<DenonAddress>) => new LineTable(model));

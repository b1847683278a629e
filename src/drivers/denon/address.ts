import { type Address, type AddressSyntax, InvalidValue, quote, type Unit } from "../../model/index.js";
import type { Scale } from "./families.js";
import type { ListEntry } from "./lists.js";

/** A setting is a prefix followed by a code, in commands and reports alike: `PSBAS ` and `47`. */
export interface DenonAddress extends Address {
  readonly prefix: string;
  /** The prefix of reports, where it is not that of commands. */
  readonly report?: string | undefined;
  /** A query for this property alone, where `query` reads a whole group. */
  readonly queryAlone?: string;
  /** The line that ends the answer to the query, or to a command without state. */
  readonly end?: string;
  /** The unit repeats this command, which has no state to report. */
  readonly echo?: "always" | "perhaps";
  /** The property that this action moves, where its name does not tell. */
  readonly moves?: string;
  /** Options that are requests, which the unit may meet with another option. */
  readonly inexact?: readonly string[];
  /** The event to raise when this switch goes on. */
  readonly event?: string;
  /** Each report is one entry of a list, decoded as a `ListEntry`. Those of "sources" rename or hide an input. One that is "whole" arrives unasked too, each time in full and with an end. */
  readonly list?: "entries" | "sources" | "whole";
  /** What an entry of the list shows about other properties. */
  readonly teaches?: (entry: ListEntry, unit: Pick<Unit, "offer" | "relabel">) => void;
  /** The unit may change it unreported, about a second after the sound has changed. */
  readonly lagsSound?: boolean;
  /** The code to send, where generations differ and the unit's last report shows which this is. */
  readonly writtenAs?: (code: string, reported: string) => string;
  /** The value comes from the network player's display lines. */
  readonly screen?: Screen;
  /** Makes a volume depend on the unit's family. */
  readonly scale?: Scale;
  /** Codes beyond a volume's range by which some units report silence. */
  readonly silence?: readonly string[];
  /** The inputs of the built-in table, so that one which a model file has removed is not taken for a new one. */
  readonly inputs?: readonly string[];
  /** The code as the unit reports it, where that is not the code as it is sent. */
  readonly reportedAs?: (code: string) => string;
}

export interface Screen {
  /** Lines 1 to this one begin with a flag byte. */
  readonly lastFlaggedLine: number;
  /** The sources that the network player serves. */
  readonly sources: readonly string[];
}

type Extras = Omit<DenonAddress, "prefix">;

/** A setting with its query, which is usually the prefix and a question mark. */
export function at(prefix: string, query = `${prefix}?`, extras: Extras = {}): DenonAddress {
  return { prefix, query, ...extras };
}

/** A command that cannot be asked about. */
export function send(prefix: string, extras: Extras = {}): DenonAddress {
  return { prefix, ...extras };
}

export function reportPrefix(address: DenonAddress): string {
  return address.report ?? address.prefix;
}

export const addressSyntax: AddressSyntax<DenonAddress> = {
  keys: {
    command: 'What comes before the value, with any space: "PSBAS " for PSBAS 47. For an action, the whole command.',
    query:
      'The whole query, such as "PSBAS ?". Without it, or with "none", the value is known only once the unit reports it.',
    report: "What comes before the value in the unit's reports, where that differs from the command.",
  },
  parse(fields: Readonly<Record<string, string | undefined>>, writable: boolean, base?: DenonAddress): DenonAddress {
    const { command, query = base?.query, report } = fields;
    for (const [key, text] of Object.entries({ command, query, report })) {
      if (text === undefined || /^[\x21-\x7e][\x20-\x7e]{1,133}$/.test(text)) continue;
      throw new InvalidValue(
        `${key} is ${quote(text)}; write 2 to 134 ASCII characters, such as "PSBAS ", with no line end or leading space.`,
      );
    }
    const prefix = command ?? base?.prefix ?? (writable ? undefined : report);
    if (prefix === undefined) throw new InvalidValue('The property needs a command, such as command: "PSBAS ".');
    // How the old command was reported and read back says nothing about a new one.
    const kept = base?.prefix === prefix ? base : undefined;
    return { ...kept, prefix, query: query === "none" ? undefined : query, report: report ?? kept?.report };
  },
};

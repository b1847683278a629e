import {
  type Address,
  type AddressSyntax,
  InvalidValue,
  type Procedure,
  quote,
  type Unit,
  type Value,
} from "../../model/index.js";
import type { Response } from "./exchanges.js";
import { COMMAND_LENGTH } from "./framing.js";

/** The session, as a property that needs several exchanges sees it. */
export interface Changer {
  readonly unit: Unit<ChangerAddress>;
  /** Sends a request, twice if need be. */
  ask(request: string): Procedure<Response>;
  /** Sends a command that must not be carried out twice, and reads the status after it. */
  operate(command: string, settles?: boolean): Procedure;
  readStatus(): Procedure;
}

/** Commands and requests are Latin-1 text: a code, then up to four parameters. */
export interface ChangerAddress extends Address {
  /** What precedes the value's code. Empty where each code is a whole command. */
  readonly command?: string | undefined;
  /** Stands in for `command` on a unit that calls that invalid. */
  readonly fallback?: string | undefined;
  /** Carrying the command out twice may not be the same as once. */
  readonly once?: boolean;
  /** The next command waits until the disc has been read. */
  readonly settles?: boolean;
  /** Where the code stands among the answer's parameters; all of them when absent. */
  readonly field?: readonly [start: number, length: number] | undefined;
  /** Reads the field, where the unit reports in other codes than it takes. */
  readonly decode?: (field: string) => Value | undefined;
  /** Replaces the plain request; `query` is then only a name. */
  readonly ask?: (changer: Changer, name: string, argument?: Value) => Procedure;
  /** Replaces the plain command. */
  readonly carryOut?: (changer: Changer, value: Value) => Procedure;
}

/** "." stands for a reserved byte. */
function parseCommand(key: string, text: string): string {
  if (text.length === 0 || text.length > COMMAND_LENGTH || /[^\x20-\x7e]/.test(text)) {
    throw new InvalidValue(`${key} is ${quote(text)}; write a command code and up to four parameters, such as "G.".`);
  }
  return text.replaceAll(".", "\0");
}

function parseField(text: string): [number, number] {
  const [, first, last = first] = /^(\d{1,2})(?:-(\d{1,2}))?$/.exec(text) ?? [];
  // The manual counts from STX, so the first parameter is byte 3.
  if (!(Number(first) >= 3 && Number(last) >= Number(first))) {
    throw new InvalidValue(`bytes is ${quote(text)}; write one byte or a span from byte 3 on, such as "12-14".`);
  }
  return bytes(Number(first), Number(last));
}

/** A field by the byte numbers of the manual's answer tables. */
export function bytes(first: number, last = first): [number, number] {
  return [first - 3, last - first + 1];
}

export function fieldOf({ field }: ChangerAddress, parameters: string): string {
  return field ? parameters.slice(field[0], field[0] + field[1]) : parameters;
}

export const addressSyntax: AddressSyntax<ChangerAddress> = {
  keys: {
    command: 'The command code and any parameters before the value, with "." for a reserved byte: "J", "G.".',
    query: 'The request that reads it, written the same way: "00" for the play status, "5.0A3" for the track count.',
    bytes: 'Where the value stands in the answer, counted from STX as byte 0: "4", "12-14".',
  },
  parse({ command, query, bytes: span }, writable, base = {}): ChangerAddress {
    const address: ChangerAddress = {
      ...base,
      ...(command !== undefined && {
        command: parseCommand("command", command),
        fallback: undefined,
        carryOut: undefined,
      }),
      ...(query !== undefined && { query: parseCommand("query", query).replace(/\0+$/, ""), ask: undefined }),
      ...(span !== undefined && { field: parseField(span), decode: undefined }),
    };
    if (writable && address.command === undefined && !address.carryOut) {
      throw new InvalidValue("A property that can be set needs a command.");
    }
    if (!writable && address.query === undefined) throw new InvalidValue("A property that is only read needs a query.");
    return address;
  },
};

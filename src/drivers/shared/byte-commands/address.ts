import { type Address, type State, toHex } from "../../../model/index.js";
import { ASK, MAIN_ZONE, type Target } from "./framing.js";

export const ANSWER_FORMS = ["plain", "echo", "unlabelled"] as const;

/** Where a value lies in data that holds several. */
export interface Part {
  /** In hex digits, since some values share a byte. */
  readonly from: number;
  /** Absent where the value takes all the rest. */
  readonly to?: number;
  /** The sizes, in bytes, that the whole data may have. */
  readonly sizes?: readonly number[];
}

export interface AddressDetails {
  readonly zone?: number;
  /** The data of the query, if there is one. */
  readonly ask?: string | undefined;
  /** Where one command has several queries, the answer begins with the query's data or does not say. */
  readonly answer?: (typeof ANSWER_FORMS)[number];
  readonly part?: Part | undefined;
  /** Whether a report is about this property, where that depends on other values. */
  readonly concerns?: (data: string, state: State) => boolean;
  /** The setting is written with a remote key: the key's code for each reported code. */
  readonly keys?: Readonly<Record<string, string>> | undefined;
  /** The setting is written with other codes than it is reported with: the data for each reported code. */
  readonly writes?: Readonly<Record<string, string>>;
  /** The setting is written with this key, which moves it on to its next value. */
  readonly cycleKey?: string | undefined;
  /** The unit restarts or forgets its settings, so the link may close and everything is read again. */
  readonly restarts?: boolean;
  /** The unit does not answer the command. */
  readonly silent?: boolean;
  /** Milliseconds for which the unit is left alone afterwards. */
  readonly pause?: number;
}

export interface ByteAddress extends Address, Target, Omit<AddressDetails, "zone"> {}

/** A command that is read with 0xF0, unless `details` say otherwise. */
export function command(code: number, details: AddressDetails = {}): ByteAddress {
  const address = { zone: MAIN_ZONE, ask: ASK as string | undefined, ...details, command: code, binary: true };
  return { ...address, query: address.ask === undefined ? undefined : toHex([address.zone, code]) + address.ask };
}

/** A command that cannot be read. */
export function order(code: number, details: AddressDetails = {}): ByteAddress {
  return command(code, { ...details, ask: undefined });
}

/** One of a command's queries, whose answer begins with the selector. */
export function echoed(code: number, selector: number): ByteAddress {
  return command(code, { ask: toHex([selector]), answer: "echo" });
}

/** One of a command's queries, whose answer does not say which it was. */
export function unlabelled(code: number, selector: number): ByteAddress {
  return command(code, { ask: toHex([selector]), answer: "unlabelled" });
}

/** Bytes `first` to `last` of data with `size` bytes, counted from 1 as the manuals do. */
export function dataBytes(size: number, first: number, last = first): Part {
  return { from: first * 2 - 2, to: last * 2, sizes: [size] };
}

export function isSubQuery({ answer = "plain" }: ByteAddress): boolean {
  return answer !== "plain";
}

/** A remote's codes by key name, each behind the bytes that all of them share. */
export function keyCodes<Codes extends Readonly<Record<string, number>>>(
  shared: readonly number[],
  codes: Codes,
): Record<keyof Codes, string> {
  const entries = Object.entries(codes).map(([name, code]) => [name, toHex([...shared, code])]);
  return Object.fromEntries(entries);
}

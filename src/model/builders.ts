import { codeOf, decimal, hexText, integer, lookup, unlistedOption, verbatim, withSpecial } from "./codecs.js";
import type { Address, Code, Codec, Details, JsonShape, NumberShape, Property, TextShape } from "./property.js";
import type { Value } from "./value.js";

/** One code, or several of which the first is sent and any is understood. */
export type Codes = Code | readonly Code[];

type Entry<Fields> = Details & Omit<Fields, "type"> & { readonly codec?: Codec };
export type SwitchEntry = Entry<{ readonly on?: Codes; readonly off?: Codes }>;
export type RangeEntry = Entry<NumberShape & { readonly min: number; readonly max: number }>;
export type ChoiceEntry = Entry<{
  readonly options: Readonly<Record<string, Codes>>;
  readonly reportOnly?: readonly string[];
  readonly onceShown?: readonly string[];
  readonly unknown?: readonly Code[];
  readonly closed?: boolean;
  readonly unlisted?: (text: string) => string | undefined;
}>;

function listOf(codes: Codes): string[] {
  return (typeof codes === "object" ? codes : [codes]).map(codeOf);
}

function pairsOf(value: Value, codes: Codes): [Value, Code][] {
  return listOf(codes).map((code) => [value, code]);
}

/** A switch. Its codes default to "ON" and "OFF". */
export function toggle<A extends Address>(address: A, entry: SwitchEntry = {}): Property<A> {
  const { on = "ON", off = "OFF", ...rest } = entry;
  const codec = lookup([...pairsOf("ON", on), ...pairsOf("OFF", off)]);
  return { type: "switch", address, writable: true, codec, ...rest };
}

/** A switch that is only reported. */
export function indicator<A extends Address>(address: A, entry: SwitchEntry = {}): Property<A> {
  return { ...toggle(address, entry), writable: false };
}

/** A number that is only reported. Its codec defaults to one byte, or to decimal text. */
export function reading<A extends Address>(address: A, entry: Entry<NumberShape> = {}): Property<A> {
  return { type: "number", address, writable: false, codec: address.binary ? integer() : decimal(), ...entry };
}

/** A number that can be set. */
export function range<A extends Address>(address: A, entry: RangeEntry): Property<A> {
  return { ...reading(address, { step: 1, ...entry }), writable: true };
}

/** A zone's volume, with silence at `min`. The model gains its `_level`, and with `dbOffset` its `_db`. */
export function volume<A extends Address>(address: A, entry: RangeEntry): Property<A> {
  return range(address, { ...entry, isVolume: true, limited: true });
}

/** A number with a few allowed values, as pairs of number and code. */
export function numberChoice<A extends Address>(
  address: A,
  { codes, ...rest }: Entry<NumberShape & { readonly codes: readonly (readonly [number, Code])[] }>,
): Property<A> {
  const values = [...new Set(codes.map(([value]) => value))].sort((a, b) => a - b);
  return range(address, { min: Math.min(...values), max: Math.max(...values), values, codec: lookup(codes), ...rest });
}

/** One of several options, each under the manual's display name. */
export function choice<A extends Address>(address: A, { options, unknown = [], ...rest }: ChoiceEntry): Property<A> {
  const entries = Object.entries(options);
  const pairs = [...entries.flatMap(([name, codes]) => pairsOf(name, codes)), ...pairsOf(null, unknown)];
  return {
    type: "select",
    address,
    writable: true,
    codes: Object.fromEntries(entries.map(([name, codes]) => [name, listOf(codes)])),
    unknown: listOf(unknown),
    codec: rest.closed ? lookup(pairs) : withSpecial(unlistedOption(address.binary === true), pairs),
    ...rest,
  };
}

/** Options that are only reported. */
export function status<A extends Address>(address: A, entry: ChoiceEntry): Property<A> {
  return { ...choice(address, entry), writable: false };
}

/** Text that is only reported. */
export function info<A extends Address>(address: A, entry: Entry<TextShape> = {}): Property<A> {
  return { type: "text", address, writable: false, codec: address.binary ? hexText : verbatim, ...entry };
}

/** Text that can be set. */
export function text<A extends Address>(address: A, entry: Entry<TextShape & { maxLength: number }>): Property<A> {
  return { ...info(address, { charset: "ascii", ...entry }), writable: true };
}

/** A command without a value. */
export function action<A extends Address>(address: A, code: Code = "", details: Details = {}): Property<A> {
  return { type: "action", address, writable: true, codec: lookup([["PRESS", code]]), ...details };
}

/** Remote keys by name. */
export function keys<A extends Address>(
  address: A,
  names: Readonly<Record<string, Code>>,
  details: Details = {},
): Property<A> {
  const codes = Object.fromEntries(Object.entries(names).map(([name, code]) => [name, listOf(code)]));
  return { type: "key", address, writable: true, codes, codec: lookup(Object.entries(names)), ...details };
}

/** A list or record that is only reported, as JSON. */
export function listing<A extends Address>(address: A, entry: Entry<object> = {}): Property<A> {
  return { type: "json", address, writable: false, codec: verbatim, ...entry };
}

/** A command that takes JSON. */
export function structured<A extends Address>(
  address: A,
  entry: Entry<JsonShape & Required<Pick<JsonShape, "parse">> & { readonly example: Value }>,
): Property<A> {
  return { type: "json", address, writable: true, codec: verbatim, ...entry };
}

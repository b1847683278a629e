import {
  type Address,
  booleanOf,
  type Codec,
  foldName,
  lookup,
  matchOption,
  type OptionsShape,
  type Property,
  quote,
  unlistedOption,
  type Value,
  withSpecial,
} from "../model/index.js";
import type { Field } from "../yaml/field.js";
import type { PROPERTY_KEYS } from "./keys.js";
import { unguardedStep } from "./names.js";
import type { Protocol } from "./protocol.js";
import { pickNames, type Section } from "./section.js";

const LONGEST_OPTION = 64;

/** One entry under `properties`, as far as it has been read. */
export interface Draft extends Section<typeof PROPERTY_KEYS> {
  readonly protocol: Protocol;
  readonly address: Address;
  readonly writable: boolean;
  /** The property that it changes, or is like. */
  readonly base: Property | undefined;
}

export interface Row<V> {
  readonly value: V;
  readonly codes: readonly string[];
  readonly field: Field;
}

/** The rows under `values`, and then those under `more_values`. `valueFor` reads a row's key, and reports its own faults. */
export function readRows<V extends Value>(
  { fields, protocol, address }: Draft,
  valueFor: (typed: string, field: Field) => V | undefined,
): Row<V>[] {
  const rows = new Map<string, Row<V>>();
  const owners = new Map<string, V>();
  for (const [typed, field] of ["values", "more_values"].flatMap((key) => fields.get(key)?.entries() ?? [])) {
    const value = valueFor(typed.normalize(), field);
    const items = field.node.kind === "text" && (field.node.isQuoted || field.node.text) ? [field] : field.items();
    if (items.length === 0) field.fault('This needs a code. Put one that starts with "#" in quotes.');
    const codes = items.flatMap((item) => protocol.readCode(item, address) ?? []);
    if (value === undefined) continue;
    const twin = rows.get(foldName(String(value)));
    const taken = codes.find((code) => owners.has(code));
    if (twin) field.fault(`This cannot be told from ${quote(twin.value)} on line ${twin.field.place.line}.`);
    else if (taken !== undefined) field.fault(`${quote(owners.get(taken))} has the code ${quote(taken)} too.`);
    else rows.set(foldName(String(value)), { value, codes, field });
    for (const code of codes) owners.set(code, value);
  }
  return [...rows.values()];
}

/** Lays rows over a codec. Codes that `under` takes for one of these values, or for one that is gone, go to `rest`. */
export function overlay(under: Codec, rows: readonly Row<Value>[], gone: readonly Value[], rest = lookup([])): Codec {
  if (rows.length + gone.length === 0) return under;
  const replaced = new Set([...gone, ...rows.map(({ value }) => value)]);
  const remainder: Codec = {
    encode: (value) => under.encode(value),
    decode(code: string): Value | undefined {
      const value = under.decode(code);
      return value !== undefined && replaced.has(value) ? rest.decode(code) : value;
    },
  };
  const pairs = rows.flatMap(({ value, codes }) => codes.map((code): [Value, string] => [value, code]));
  const codesOf: Codec["codesOf"] = (value) => rows.find((row) => row.value === value)?.codes ?? under.codesOf?.(value);
  return { ...withSpecial(remainder, pairs), codesOf };
}

export function readSwitchRows(draft: Draft): Row<"ON" | "OFF">[] {
  return readRows(draft, (typed, field) => {
    const on = booleanOf(typed);
    return on === undefined ? field.fault("A switch has the values ON and OFF.") : on ? "ON" : "OFF";
  });
}

/** A switch needs no code for a position that is never sent, and that any other code stands for. */
function hasOtherCodes({ fields, writable }: Draft): boolean {
  return fields.has("any_other") && (!writable || fields.has("toggles"));
}

export function readSwitch(draft: Draft): Pick<Property, "codec"> {
  const rows = readSwitchRows(draft);
  if (draft.fields.get("values")?.node.kind === "map" && rows.length === 1 && !draft.base && !hasOtherCodes(draft))
    draft.fault("values", "Give the codes of both ON and OFF.");
  const [on, off] = draft.address.binary ? ["01", "00"] : ["ON", "OFF"];
  const usual = lookup([
    ["ON", on],
    ["OFF", off],
  ]);
  const codec = overlay(draft.base?.codec ?? usual, rows, []);
  const [only] = rows.length === 1 && draft.base ? rows : [];
  if (only?.codes.some((code) => (draft.base?.codec.decode(code) ?? only.value) !== only.value))
    only.field.fault("The other position has this code; give the codes of both ON and OFF.");
  return { codec };
}

function optionNamed(
  type: OptionsShape["type"],
  known: readonly string[],
  typed: string,
  field: Field,
): string | undefined {
  // The guard knows a step by this spelling alone.
  const step = type === "key" && /^((?:zone\d+)?)volume(up|down)$/.exec(foldName(typed));
  if (step) return `${step[1] && `${step[1]}_`}volume_${step[2]}`;
  const unguarded = unguardedStep(foldName(typed));
  if (unguarded) return field.fault(type === "key" ? unguarded : `A step belongs in an action or a key. ${unguarded}`);
  if (["none", ""].includes(foldName(typed)))
    return field.fault('This cannot be an option; Home Assistant reads it as unknown. Use "Off".');
  if (typed.length > LONGEST_OPTION || /\p{Cc}/u.test(typed))
    return field.fault(`An option is one line of at most ${LONGEST_OPTION} characters.`);
  return matchOption(known, typed) ?? typed;
}

/** A select or a key list: the base's options, less `remove_values`, with `values` added or changed. */
export function readOptions(type: OptionsShape["type"], draft: Draft): OptionsShape & Pick<Property, "codec"> {
  const { fields, address, fault } = draft;
  const base = draft.base?.type === type ? draft.base : undefined;
  const inherited = Object.entries(base?.codes ?? {});
  const removed = pickNames(fields.get("remove_values"), Object.keys(base?.codes ?? {}), "inherited option");
  const left = inherited.map(([option]) => option).filter((option) => !removed.includes(option));
  const rows = readRows(draft, (typed, field) => optionNamed(type, left, typed, field));
  // A file may have named a code before the model that it extends did.
  const isRenamed = (option: string): boolean =>
    rows.some(({ value, codes: own }) => value !== option && base?.codes[option]?.some((code) => own.includes(code)));
  const gone = [...removed, ...(base?.onceShown?.filter(isRenamed) ?? [])];
  const codes = new Map(inherited.filter(([option]) => !gone.includes(option)));
  const kept = [...codes.keys()];
  for (const row of rows) codes.set(row.value, row.codes);
  for (const { value, codes: own, field } of rows) {
    const other = kept.find((option) => option !== value && codes.get(option)?.some((code) => own.includes(code)));
    if (other) field.fault(`${quote(other)} has this code too. To rename it, list it under "remove_values".`);
  }
  const hasFaultyRows = fields.has("values") && fields.get("values")?.node.size !== 1;
  if (codes.size === 0 && !hasFaultyRows && (!base || gone.length > 0))
    fault("values", `A ${type} needs "values", such as { CD: "01" }.`);

  const rest = type === "key" || base?.closed ? lookup([]) : unlistedOption(address.binary === true);
  const reportOnly = fields.has("report_only")
    ? pickNames(fields.get("report_only"), [...codes.keys()], "option")
    : base?.reportOnly?.filter((option) => kept.includes(option));
  const codec = base ? overlay(base.codec, rows, gone, rest) : overlay(rest, rows, [], rest);
  const rare =
    fields
      .get("more_values")
      ?.entries()
      .map(([, { node }]) => node) ?? [];
  const isRare = (option: string): boolean => {
    const row = rows.find(({ value }) => value === option);
    return row ? rare.includes(row.field.node) : base?.onceShown?.includes(option) === true;
  };
  const onceShown = [...codes.keys()].filter(isRare);
  return { type, codes: Object.fromEntries(codes), reportOnly, onceShown: onceShown[0] ? onceShown : undefined, codec };
}

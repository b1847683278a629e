import { didYouMean } from "../device/commands/near-miss.js";
import { foldName, matchOption } from "../model/index.js";
import { type Field, type KeySpec, type KeySpecs, readScalars } from "../yaml/field.js";

const SHORTEST_POLL_INTERVAL = 0.1;

type ValueOf<Spec extends KeySpec> = Spec extends { readonly choices: readonly (infer Choice)[] }
  ? Choice
  : { text: string; number: number; boolean: boolean; map: never; list: never }[Spec["type"]];

export type Values<Specs extends KeySpecs> = { readonly [Key in keyof Specs]?: ValueOf<Specs[Key]> };

/** A map of fixed keys in a model file. */
export interface Section<Specs extends KeySpecs> {
  /** The single values that are given and valid. */
  readonly values: Values<Specs>;
  /** The keys that are given, valid or not. */
  readonly fields: ReadonlyMap<string, Field>;
  /** Reports at the key, or at the map where the key is absent. */
  fault(key: string, message: string): undefined;
}

/** Reads `specs` from fields that may hold other keys as well. */
export function sectionOf<Specs extends KeySpecs>(
  owner: Field,
  fields: ReadonlyMap<string, Field>,
  specs: Specs,
): Section<Specs> {
  const values = readScalars(fields, specs);
  const fault = (key: string, message: string): undefined => (fields.get(key) ?? owner).fault(message);
  if (values.poll_interval && Number(values.poll_interval) < SHORTEST_POLL_INTERVAL) {
    fault("poll_interval", `Use at least ${SHORTEST_POLL_INTERVAL} seconds, or 0 for no polling.`);
  }
  return { values: values as Values<Specs>, fields, fault };
}

/** A key with nothing after it counts as absent, but "" is a value. */
export function givenFields(owner: Field, keys: readonly string[], isLenient = false): Map<string, Field> {
  const isGiven = ({ isEmpty, node }: Field): boolean => !isEmpty || (node.kind === "text" && node.isQuoted);
  return new Map([...owner.section(keys, { lenient: isLenient })].filter(([, field]) => isGiven(field)));
}

export function definedOnly<T extends object>(record: T): { [Key in keyof T]?: Exclude<T[Key], undefined> } {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as object;
}

function fitsPattern([first = "", ...parts]: readonly string[], name: string): boolean {
  const last = parts.pop() ?? "";
  let at = name.startsWith(first) ? first.length : -1;
  for (const part of parts) if (at !== -1) at = name.includes(part, at) ? name.indexOf(part, at) + part.length : -1;
  return at !== -1 && name.slice(at).endsWith(last);
}

/** Those of `names` that a list picks, by name or with `*` for any text. `what` completes "There is no …". */
export function pickNames(list: Field | undefined, names: readonly string[], what: string): string[] {
  return (list?.items() ?? []).flatMap((item) => {
    const typed = item.text();
    if (typed === undefined) return [];
    const named = matchOption(names, typed);
    if (named !== undefined) return [named];
    const parts = typed.toLowerCase().split("*");
    const picked = parts.length > 1 ? names.filter((name) => fitsPattern(parts, name.toLowerCase())) : [];
    if (picked.length === 0) item.fault(`There is no ${what} ${item.shown}.${didYouMean(foldName(typed), names)}`);
    return picked;
  });
}

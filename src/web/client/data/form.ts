// Makes a form for a JSON command out of its example, and the command out of what was typed.
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { formatValue, type Json, type Value } from "../../../model/value.js";

export interface FormField {
  readonly key: string;
  readonly kind: "text" | "number" | "boolean" | "one" | "several" | "list" | "settings";
  readonly hint: string;
  readonly options: readonly string[];
}

/** A field's texts: its one value, the ticked options, or a name and a value in turn. */
export type Draft = Readonly<Record<string, readonly string[]>>;

function isRecord(value: Value | undefined): value is Readonly<Record<string, Json>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function kindOf(sample: Json | undefined, hasOptions: boolean): FormField["kind"] {
  if (Array.isArray(sample)) return hasOptions ? "several" : "list";
  if (isRecord(sample)) return "settings";
  if (hasOptions) return "one";
  return typeof sample === "number" ? "number" : typeof sample === "boolean" ? "boolean" : "text";
}

/** None where the command is not an object. */
export function formOf({ example, fields = {} }: Property): FormField[] {
  if (!isRecord(example)) return [];
  return [...new Set([...Object.keys(fields), ...Object.keys(example)])].map((key) => {
    const { options = [], example: sample = example[key] } = fields[key] ?? {};
    const hint = sample === undefined ? "" : [sample].flat().map(formatValue).join(" ");
    return { key, kind: kindOf(sample, options.length > 0), hint, options };
  });
}

/** A value that the unit has shown, to be changed. */
export function draftOf(form: readonly FormField[], value: Value): Draft {
  const entries = form.flatMap(({ key, kind }) => {
    const part = isRecord(value) ? value[key] : undefined;
    if (part === undefined) return [];
    const texts = (isRecord(part) ? Object.entries(part).flat() : [part].flat()).map(formatValue);
    return [[key, kind === "list" ? [texts.join(" ")] : texts]];
  });
  return Object.fromEntries(entries);
}

export function pairsIn(texts: readonly string[]): [name: string, value: string][] {
  return texts.flatMap((name, at): [string, string][] => (at % 2 === 0 ? [[name, texts[at + 1] ?? ""]] : []));
}

function partOf({ kind }: FormField, texts: readonly string[]): Json {
  const text = texts[0]?.trim() ?? "";
  if (kind === "several") return texts;
  if (kind === "list") return text.split(/\s+/);
  if (kind === "settings") return Object.fromEntries(pairsIn(texts).filter(([name]) => name !== ""));
  if (kind === "boolean") return text === "true";
  // Whatever is no number goes as it is, for the daemon to read or refuse.
  return kind === "number" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** An empty field is left out. */
export function commandOf(form: readonly FormField[], draft: Draft): Record<string, Json> {
  const filled = form.filter(({ key }) => draft[key]?.some((text) => text.trim() !== ""));
  return Object.fromEntries(filled.map((field) => [field.key, partOf(field, draft[field.key] ?? [])]));
}

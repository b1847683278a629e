import type { Codec, Property, Value } from "../../model/index.js";
import type { Entry, LineAddress, ReportForm } from "./dialect.js";

/** One property's part in a form of report. */
export interface Reader {
  readonly name: string;
  readonly property: Property<LineAddress>;
  readonly codec: Codec;
  /** Which of the property's alternatives the unit has, where only one of them is reported in this form. */
  readonly shows?: number | undefined;
}

export function readerOf([name, property]: Entry, { recode }: ReportForm): Reader {
  return { name, property, codec: recode?.(property.codec) ?? property.codec };
}

export function knows(property: Property, value: Value): boolean {
  if (property.type === "select") return value === null || Object.hasOwn(property.codes, String(value));
  return property.type !== "text";
}

function isInRange(property: Property, value: Value): boolean {
  if (property.type !== "number" || typeof value !== "number") return true;
  return value >= (property.min ?? value) && value <= (property.wider?.max ?? property.max ?? value);
}

/** "48 kHz", "48kHz" and "48K" are all 48. */
function withoutUnit(code: string, unit: string): string {
  const [, number, suffix = ""] = /^([+-]?[\d.]+) *([^\d.]+)$/.exec(code) ?? [];
  return number !== undefined && unit.toLowerCase().startsWith(suffix.toLowerCase()) ? number : code;
}

export function decode({ property, codec }: Reader, code: string, ignoresCase: boolean): Value | undefined {
  const trimmed = code.trim();
  if (property.address.unknown?.includes(trimmed)) return null;
  const spellings = [code, trimmed];
  if (ignoresCase && property.type !== "text") {
    const listed = "codes" in property ? Object.values(property.codes).flat() : [];
    const [lower, upper] = [trimmed.toLowerCase(), trimmed.toUpperCase()];
    spellings.push(lower, upper, ...listed.filter((other) => other.toLowerCase() === lower));
  }
  if (property.type === "number" && property.unit) spellings.push(withoutUnit(trimmed, property.unit));
  const values = spellings.map((spelling) => codec.decode(spelling)).filter((value) => value !== undefined);
  const known = values.findIndex((value) => knows(property, value));
  const value = values[Math.max(known, 0)];
  // All bits set is how binary protocols say "does not apply".
  return value !== undefined && !isInRange(property, value) && /^(FF)+$/i.test(trimmed) ? null : value;
}

export interface Reading {
  readonly name: string;
  readonly value: Value;
  /** "listed" by the table, "implied" by an empty field or by `any_other`, or "loose", as any text would be. */
  readonly fit: "listed" | "implied" | "loose";
}

/** What a code says of one property, if anything. */
export function readingOf(reader: Reader, code: string, isField: boolean, ignoresCase: boolean): Reading | undefined {
  const { name, property } = reader;
  const { anyOther } = property.address;
  const value = decode(reader, code, ignoresCase);
  const isKnown = value !== undefined && knows(property, value);
  if (isKnown && (anyOther === undefined || isInRange(property, value))) return { name, value, fit: "listed" };
  if (isField && code.trim() === "" && property.type !== "action" && property.type !== "key")
    return { name, value: null, fit: "implied" };
  if (anyOther !== undefined) return { name, value: anyOther, fit: "implied" };
  return value === undefined ? undefined : { name, value, fit: "loose" };
}

import type { JsonShape, NumberShape, TextShape } from "./property.js";
import { InvalidValue, quote, tidyNumber, type Value } from "./value.js";

const TRUE_WORDS = new Set(["on", "true", "1", "yes"]);
const FALSE_WORDS = new Set(["off", "false", "0", "no"]);
const MOST_OPTIONS_LISTED = 60;

function scalarText(input: unknown): string {
  if (typeof input === "string") return input;
  if (typeof input === "number" || typeof input === "boolean") return String(input);
  throw new InvalidValue(`${quote(input)} is not a single value; send text or a number.`);
}

export function booleanOf(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return TRUE_WORDS.has(word) ? true : FALSE_WORDS.has(word) ? false : undefined;
}

export function parseSwitch(input: unknown): "ON" | "OFF" | "TOGGLE" {
  const text = scalarText(input);
  const on = booleanOf(text);
  if (on !== undefined) return on ? "ON" : "OFF";
  if (text.trim().toLowerCase() === "toggle") return "TOGGLE";
  throw new InvalidValue(`${quote(input)} is not a switch position; send ON, OFF or toggle.`);
}

export function parseAction(input: unknown): "PRESS" {
  if (input === null || (typeof input === "string" && input.trim() === "")) {
    throw new InvalidValue("An action needs a payload; send PRESS.");
  }
  return "PRESS";
}

/** "0 to 98", or "0, 20, 30 min". */
export function describeRange({ min, max, values, unit }: NumberShape): string {
  const numbers = values?.join(", ") ?? (min === undefined || max === undefined ? "a number" : `${min} to ${max}`);
  return unit ? `${numbers} ${unit}` : numbers;
}

/** Reads a number as people type it; NaN if it is none. */
export function numberOf(typed: string, unit?: string): number {
  let text = typed.trim().replace(/^[−–—‐‑]/, "-");
  if (unit && text.toLowerCase().endsWith(unit.toLowerCase())) text = text.slice(0, -unit.length);
  text = text.replace(/^([+-])\s+/, "$1").trimEnd();
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text.replace(",", ".")) : Number.NaN;
}

export function parseNumber(shape: NumberShape, input: unknown): number {
  const { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY, step = 1, values, unit } = shape;
  const refuse = (fault: string): never => {
    throw new InvalidValue(`${quote(input)} ${fault}; send ${describeRange(shape)}.`);
  };
  const text = scalarText(input);
  let number = Number(text);
  // Programs send plain numbers, which need none of the care that people's do.
  if (`${number}` !== text) {
    if (max >= 1000 && /^\s*[1-9]\d{0,2},\d{3}(?!\d)/.test(text)) refuse("has a comma that can be read in two ways");
    number = unit === "min" && text.trim().toLowerCase() === "off" ? 0 : numberOf(text, unit);
  }
  if (!Number.isFinite(number)) refuse("is not a number");
  if (values) return values.includes(number) ? number : refuse("is not one of the unit's settings");
  if (number < min || number > max) refuse("is out of range");
  const origin = Number.isFinite(min) ? min : 0;
  const rounded = tidyNumber(origin + Math.round(tidyNumber((number - origin) / step)) * step);
  return rounded > max ? tidyNumber(rounded - step) : rounded;
}

/** An option's name without case, spaces, "_", "-" and "/". A minus sign before a number still counts. */
export function foldName(name: string): string {
  const text = name.normalize().trim().toLowerCase().replace(/^−/, "-");
  return (/^-\d/.test(text) ? "-" : "") + text.replace(/[\s_/-]/g, "");
}

/** The option that a person means, if it is clear. */
export function matchOption(options: readonly string[], input: unknown): string | undefined {
  const text = scalarText(input);
  if (options.includes(text)) return text;
  const folded = foldName(text);
  const matches = folded === "" ? [] : options.filter((option) => foldName(option) === folded);
  return matches.length === 1 ? matches[0] : undefined;
}

/** The option that stands for "on" or "off", for people who send a select true or false. */
export function matchOnOff(options: readonly string[], input: unknown): string | undefined {
  const text = scalarText(input);
  // A digit may be meant as an index or a level.
  const on = /\d/.test(text) ? undefined : booleanOf(text);
  if (on === undefined) return undefined;
  return on ? (matchOption(options, "on") ?? options.find((option) => option === "all")) : matchOption(options, "off");
}

export function listOptions(options: readonly string[]): string {
  const more = options.length - MOST_OPTIONS_LISTED;
  return options.slice(0, MOST_OPTIONS_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

const UNENCODABLE = { ascii: /[^\x20-\x7e]/u, latin1: /[^\x20-\xff]/u, utf8: /[\p{Cs}\ufffd]/u };
const CHARSET_NAMES = { ascii: "ASCII", latin1: "ISO 8859-1", utf8: "UTF-8" };

/** Its errors never repeat the text, which may be a password. */
export function parseText(shape: TextShape, input: unknown): string {
  const { minLength = 1, maxLength = 255, charset = "ascii", parse } = shape;
  const text = scalarText(input).normalize();
  const length = [...text].length;
  if (length < minLength || length > maxLength) {
    throw new InvalidValue(`The text has ${length} characters; send ${minLength} to ${maxLength}.`);
  }
  if (/[\p{Cc}\u2028\u2029]/u.test(text)) {
    throw new InvalidValue("The text holds a line break or control character; send one line of plain text.");
  }
  if (UNENCODABLE[charset].test(text)) {
    throw new InvalidValue(`The text holds a character that the unit lacks; send ${CHARSET_NAMES[charset]} only.`);
  }
  return parse ? parse(text) : text;
}

export function parseJson(shape: JsonShape & { readonly example?: Value }, input: unknown): Value {
  let parsed = input;
  if (typeof input === "string") {
    try {
      parsed = JSON.parse(input);
    } catch {
      throw new InvalidValue(`The value is not JSON; send something like ${JSON.stringify(shape.example)}.`);
    }
  }
  return shape.parse ? shape.parse(parsed) : (parsed as Value);
}

import { InvalidValue, type Property, quote } from "../../model/index.js";

export function twoDigits(number: number): string {
  return String(number).padStart(2, "0");
}

/** Four digits run tens, ones, thousands, hundreds: 123 is "2301". */
export function digitsOf(number: number): string {
  if (!Number.isInteger(number) || number < 0 || number > 9999) {
    throw new InvalidValue(`${quote(number)} does not fit into four digits.`);
  }
  return twoDigits(number % 100) + twoDigits(Math.floor(number / 100));
}

export function numberIn(digits: string): number {
  return Number(digits.slice(2, 4) + digits.slice(0, 2));
}

/** Minutes as four digits, seconds and frames. */
export function timeDigits(seconds: number, frames = 0): string {
  return digitsOf(Math.floor(seconds / 60)) + twoDigits(Math.floor(seconds % 60)) + twoDigits(frames);
}

export function secondsIn(digits: string): number {
  return numberIn(digits) * 60 + Number(digits.slice(4, 6));
}

/** Hours, minutes, seconds and frames. */
export function hoursDigits(seconds: number): string {
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60, 0].map((part) => twoDigits(Math.floor(part))).join("");
}

function secondsInHours(digits: string): number {
  return Number(digits.slice(0, 2)) * 3600 + Number(digits.slice(2, 4)) * 60 + Number(digits.slice(4, 6));
}

const SILENCE = "AAAA";

function silenceOf(property: Property): number {
  return (property.type === "number" ? property.min : undefined) ?? -100;
}

/** Ones, tenths, sign and tens: -20.5 is "0512". */
function levelDigits(level: number): string {
  const tenths = Math.round(Math.abs(level) * 10);
  if (!(tenths <= 999)) throw new InvalidValue(`${quote(level)} does not fit into three digits.`);
  return `${twoDigits(tenths % 100)}${level < 0 ? 1 : 0}${Math.floor(tenths / 100)}`;
}

function levelIn(digits: string): number {
  return Number(`${digits[2] === "1" ? "-" : ""}${digits[3]}${digits[0]}.${digits[1]}`);
}

/** How a codec's code is written in a frame. */
export interface Field {
  readonly pattern: string;
  write(code: string, property: Property): string;
  /** Gives null where the unit says that there is no value. */
  read(data: string, property: Property): string | null;
}

function timeField(write: (seconds: number) => string, read: (digits: string) => number): Field {
  return {
    // A time that does not fit comes as dashes.
    pattern: "\\d{4}[0-5]\\d{3}|-{2,8}",
    write: (code) => write(Number(code)),
    read: (data) => (data.startsWith("-") ? null : String(read(data))),
  };
}

/** By the name of their placeholder. */
export const FIELDS: Readonly<Record<string, Field>> = {
  value: { pattern: "[^\\p{Cc}\\ufffd]*", write: (code) => code, read: (data) => data },
  number: { pattern: "\\d{4}", write: (code) => digitsOf(Number(code)), read: (data) => String(numberIn(data)) },
  time: timeField(timeDigits, secondsIn),
  hours: timeField(hoursDigits, secondsInHours),
  level: {
    pattern: `\\d\\d[01]\\d|${SILENCE}`,
    write: (code, property) => (Number(code) <= silenceOf(property) ? SILENCE : levelDigits(Number(code))),
    read: (data, property) => String(data === SILENCE ? silenceOf(property) : levelIn(data)),
  },
};

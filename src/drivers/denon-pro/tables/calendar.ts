import { type Codec, InvalidValue, quote } from "../../../model/index.js";
import { pad } from "../../shared/pad.js";

const LEAP_YEAR = 2024;

/** Without a year, 29 February counts. */
export function isDate(year: number | undefined, month: number, day: number): boolean {
  const date = new Date(Date.UTC(year ?? LEAP_YEAR, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

/** The time of this computer's clock and zone, in the form of `clock`. */
export function localTime(date = new Date()): string {
  const [month, day, hour, minute, second] = [
    date.getMonth() + 1,
    date.getDate(),
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
  ].map((number) => pad(number, 2));
  return `${date.getFullYear()}-${month}-${day} ${hour}:${minute}:${second}`;
}

/** Milliseconds on a scale without time zones. */
export function instantOf(clock: string): number {
  return Date.parse(`${clock.replace(" ", "T")}Z`);
}

function validClock(text: string): string | undefined {
  const match = /^(20\d\d)-(\d\d)-(\d\d)[ T]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d)?$/.exec(text);
  if (!match) return undefined;
  const [, year, month, day, time, seconds = ":00"] = match;
  return isDate(Number(year), Number(month), Number(day)) ? `${year}-${month}-${day} ${time}${seconds}` : undefined;
}

export function parseClock(text: string): string {
  const clock = validClock(text.trim());
  if (clock) return clock;
  throw new InvalidValue(`${quote(text)} is not a local time from 2000 to 2099; send one like "2026-03-29 14:05:00".`);
}

export const clockCodec: Codec = {
  encode: (value) => String(value).replace(/\D/g, "").slice(2),
  decode: (code) =>
    /^\d{12}$/.test(code) ? validClock(code.replace(/(..)(..)(..)(..)(..)(..)/, "20$1-$2-$3 $4:$5:$6")) : undefined,
};

function validYearly(text: string): string | undefined {
  return /^\d\d-\d\d \d\d:\d\d$/.test(text) && validClock(`${LEAP_YEAR}-${text}`) ? text : undefined;
}

export function parseYearly(text: string): string {
  const moment = validYearly(text.trim());
  if (moment) return moment;
  throw new InvalidValue(`${quote(text)} is not a month, day and time; send something like "03-29 02:00".`);
}

export const yearlyCodec: Codec = {
  encode: (value) => String(value).replace(/\D/g, ""),
  decode: (code) => (/^\d{8}$/.test(code) ? validYearly(code.replace(/(..)(..)(..)(..)/, "$1-$2 $3:$4")) : undefined),
};

/** Minutes, as hours and minutes. */
export const spanCodec: Codec = {
  encode: (value) => pad(Math.floor(Number(value) / 60), 2) + pad(Number(value) % 60, 2),
  decode: (code) => (/^\d\d[0-5]\d$/.test(code) ? Number(code.slice(0, 2)) * 60 + Number(code.slice(2)) : undefined),
};

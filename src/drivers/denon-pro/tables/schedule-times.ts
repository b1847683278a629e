import { InvalidValue, quote } from "../../../model/index.js";
import { isDate } from "./calendar.js";
import { field } from "./codecs.js";

const DAYS = ["sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"];
const LETTERS = "SMTWTFS";
const YEARS = { first: 2013, last: 2035 };

/** When a schedule runs. "*" stands for every year, month or hour. */
export type When = ({ readonly days: readonly string[] } | { readonly date: string }) & { readonly time: string };

/** The keys of a `When`, for a form. */
export const WHEN_FIELDS = {
  time: {},
  date: { example: "*-12-24" },
  days: { example: ["mon"], options: DAYS.map((day) => day.slice(0, 3)) },
};

/** Gives three-letter names in the order of the week. */
function parseDays(input: unknown): string[] {
  if (!Array.isArray(input) || input.length === 0) throw new InvalidValue('Send a list such as ["mon", "fri"].');
  const chosen = input.map((typed) => {
    const word = typeof typed === "string" ? typed.trim().toLowerCase() : "";
    const day = DAYS.find((name) => word.length >= 3 && name.startsWith(word));
    if (!day) throw new InvalidValue(`${quote(typed)} is not a day; send sun, mon, tue, wed, thu, fri or sat.`);
    return day;
  });
  return DAYS.filter((day) => chosen.includes(day)).map((day) => day.slice(0, 3));
}

function validDate(text: string): boolean {
  const [, year, month, day] = /^(\d{4}|\*)-(\d\d|\*)-(\d\d)$/.exec(text) ?? [];
  if (year === undefined || (year !== "*" && (Number(year) < YEARS.first || Number(year) > YEARS.last))) return false;
  return isDate(year === "*" ? undefined : Number(year), month === "*" ? 1 : Number(month), Number(day));
}

function parseDate(input: unknown): string {
  if (typeof input === "string" && validDate(input.trim())) return input.trim();
  throw new InvalidValue(
    `${quote(input)} is not a date from ${YEARS.first} to ${YEARS.last}; send one like "2026-12-24", "*-12-24" or "*-*-01".`,
  );
}

function parseTime(input: unknown, isWeekly: boolean): string {
  const [, hour, minute] = (typeof input === "string" && /^([01]?\d|2[0-3]|\*):([0-5]\d)$/.exec(input.trim())) || [];
  if (hour === undefined) throw new InvalidValue(`${quote(input)} is not a time; send one like "07:30".`);
  if (hour === "*" && !isWeekly) throw new InvalidValue('Only a schedule with "days" can run every hour.');
  return `${hour === "*" ? hour : hour.padStart(2, "0")}:${minute}`;
}

export function parseWhen(fields: Readonly<Record<string, unknown>>): When {
  const isWeekly = fields.days !== undefined;
  if (isWeekly === (fields.date !== undefined)) throw new InvalidValue('A schedule needs either "days" or "date".');
  const day = isWeekly ? { days: field(fields, "days", parseDays) } : { date: field(fields, "date", parseDate) };
  return { ...day, time: field(fields, "time", (time) => parseTime(time, isWeekly)) };
}

export function writeWhen(when: When): string {
  const pairs = (text: string): string => text.replaceAll("*", "**").replace(/[-:]/g, "");
  if ("date" in when) return `DT${pairs(when.date.replace(/^20/, ""))}${pairs(when.time)}`;
  const week = DAYS.map((day, at) => (when.days.includes(day.slice(0, 3)) ? LETTERS[at] : "_"));
  return `DW${week.join("")}${pairs(when.time)}`;
}

const WEEKLY = /^DW([S_][M_][T_][W_][T_][F_][S_])([01]\d|2[0-3]|\*\*)([0-5]\d)(.*)$/s;
const DATED = /^DT(\d\d|\*\*)(\d\d|\*\*)(\d\d)([01]\d|2[0-3])([0-5]\d)(.*)$/s;

/** Gives the time, and the commands that follow it. */
export function readWhen(code: string): readonly [When, string] | undefined {
  const single = (text: string): string => text.replaceAll("**", "*");
  const weekly = WEEKLY.exec(code);
  if (weekly) {
    const [, week = "", hour, minute, rest = ""] = weekly;
    const days = DAYS.filter((_, at) => week[at] !== "_").map((day) => day.slice(0, 3));
    return [{ days, time: single(`${hour}:${minute}`) }, rest];
  }
  const [, year, month, day, hour, minute, rest = ""] = DATED.exec(code) ?? [];
  const date = single(`${year === "**" ? "" : "20"}${year}-${month}-${day}`);
  return validDate(date) ? [{ date, time: `${hour}:${minute}` }, rest] : undefined;
}

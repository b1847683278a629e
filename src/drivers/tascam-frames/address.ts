import { type Address, type AddressSyntax, InvalidValue, type Json, quote, type Value } from "../../model/index.js";
import { FIELDS } from "./fields.js";

/** A sense that takes an argument. */
export interface Lookup {
  /** What stands for `{argument}` in the sense. Its first four digits are the `{subject}` of the return. */
  digits(argument: Value): string;
  answer(argument: Value, value: Value): Json;
}

/** Commands and returns are templates, without the LF, the machine ID and the CR. */
export interface FrameAddress extends Address {
  readonly set?: string | undefined;
  readonly reports?: readonly string[] | undefined;
  /** The messages by which the unit announces that the value has changed. */
  readonly notices?: readonly string[] | undefined;
  /** The property whose number stands for `{subject}`. */
  readonly subject?: string | undefined;
  readonly lookup?: Lookup;
  /** Its return does not tell whether it is about the current item, so it counts only as an answer. */
  readonly onlyWhenAsked?: boolean;
  /** The `playback` that confirms the command. */
  readonly reaches?: string;
  /** The command works only in record-ready, so this one is sent first from any other state. */
  readonly armWith?: string;
  /** The returns, any of which confirms the command. */
  readonly acknowledgements?: readonly string[];
  /** What ILLEGAL means in answer to the command, or to the sense where there is no command. */
  readonly illegal?: string;
}

const PLACEHOLDERS = Object.keys(FIELDS).map((name) => `{${name}}`);
const PLACEHOLDER = new RegExp(`\\{(${Object.keys(FIELDS).join("|")})\\}`);

function checked(key: string, text: string): string {
  const takesValue = key === "set" || key === "report";
  const message = text.trim();
  let literal = takesValue ? message.replace(PLACEHOLDER, "") : message;
  if (key === "query" || key === "report") literal = literal.replace("{subject}", "");
  if (key === "report") literal = literal.replaceAll("?", "0");
  if (!/^[0-9A-F]{2}/.test(message) || !/^[0-9A-Z]+$/.test(literal)) {
    const rest = takesValue ? `, with at most one of ${PLACEHOLDERS.join(", ")}` : "";
    throw new InvalidValue(`${key} ${quote(text)} is not a two-character command and its data in capitals${rest}.`);
  }
  // A bare command or return is followed by its value.
  return takesValue && !PLACEHOLDER.test(message) ? `${message}{value}` : message;
}

export const addressSyntax: AddressSyntax<FrameAddress> = {
  keys: {
    set:
      'The command and its data, without LF, machine ID and CR: "30{value}". In place of {value}, {number} gives four ' +
      "digits in TASCAM's order (123 is 2301), {time} seconds as minutes in that order, seconds and frames, {hours} " +
      "seconds as hours, minutes, seconds and frames, and {level} decibels (-20.5 is 0512, and `min` is AAAA).",
    query: 'The sense command: "30FF".',
    report: 'The return, with a placeholder as in `set` and ? for any digit: "D5??{number}". Commas part several.',
    notice: 'The change notice after which the value is read again: "F603". Commas part several.',
    subject: 'The property whose number stands for {subject} in `query` and `report`: "track" for "59{subject}".',
  },
  parse(fields, writable, base = {}): FrameAddress {
    const one = (key: string): string | undefined =>
      fields[key] === undefined ? undefined : checked(key, fields[key]);
    const several = (key: string): string[] | undefined => fields[key]?.split(",").map((text) => checked(key, text));
    const address: FrameAddress = {
      ...base,
      set: one("set") ?? base.set,
      query: one("query") ?? base.query,
      reports: several("report") ?? base.reports,
      notices: several("notice") ?? base.notices,
      subject: fields.subject ?? base.subject,
    };
    const { set, query, reports = [], notices, subject, lookup } = address;
    if (writable && !set) throw new InvalidValue('A property that can be set needs `set`, such as "30{value}".');
    if ((query || !writable) && reports.length === 0) {
      throw new InvalidValue('A property that is read needs `report`, such as "B0{value}".');
    }
    if (notices && !query) throw new InvalidValue("`notice` needs a `query` to read the value with.");
    if (!subject && !lookup && [query, ...reports].some((text) => text?.includes("{subject}"))) {
      throw new InvalidValue('{subject} needs `subject`, the name of a property such as "track".');
    }
    return address;
  },
};

import { type FrameReader, InvalidValue, latin1 } from "../../model/index.js";
import { lineReader } from "../shared/line-reader.js";

const LONGEST_LINE = 512;

/** The length of a parameter or a value at most, and at the fixed width. */
export const FIELD_WIDTH = 24;

/** Telnet's option requests, and the NUL that it may put behind a CR. */
const TELNET_NOISE = /\xff[\xfb-\xfe][\s\S]|\0/g;
const LINE_NOISE = /^[\x80-\xff]+/;

export interface Line {
  readonly parameter: string;
  /** A value, a query, or one of the three errors. */
  readonly sign: "=" | "?" | "???" | "!" | "*";
  readonly value: string;
}

/** Lines end in LF or CR LF. */
export function textReader(): FrameReader {
  return lineReader("\n", LONGEST_LINE);
}

/** The one way to the wire, so that no character can end the line early, whatever a model file allows. */
export function frameOf(text: string): Buffer {
  if (/[^\x20-\x7e\xa0-\xfe]/.test(text)) {
    throw new InvalidValue("The text holds a character that the unit cannot take; send one line of plain text.");
  }
  return latin1(`${text}\r\n`);
}

/** Splits at the first sign, since a value may hold one too: "Ref Level=-20 dBFS = +4 dBu". */
export function lineOf(frame: Buffer): Line | undefined {
  const text = frame.toString("latin1").replace(TELNET_NOISE, "").replace(LINE_NOISE, "").trim();
  const [, parameter, sign, value = ""] = /^([^=?!*]+)(\?\?\?|[=?!*])(\P{Cc}*)$/u.exec(text) ?? [];
  return parameter ? { parameter: parameter.trim(), sign: sign as Line["sign"], value: value.trim() } : undefined;
}

/** The unit pays no heed to case. */
export function isSame(a: string | undefined, b: string): boolean {
  return a?.toLowerCase() === b.toLowerCase();
}

export function asksForConfirmation({ sign, value }: Line): boolean {
  return sign === "!" && isSame(value, "Resend to confirm");
}

/** An error in words. They never repeat the value, which may be a password. */
export function errorIn(line: Line): string | undefined {
  switch (line.sign) {
    case "???":
      return `it does not know ${line.parameter}, or cannot do this with it`;
    case "*":
      return `${line.parameter} takes this only while the transport is stopped`;
    case "!":
      if (asksForConfirmation(line)) return `${line.parameter} must be sent again to confirm it`;
      return `the value for ${line.parameter} is ${isSame(line.value, "Missing Value") ? "missing" : "not valid"}`;
    default:
      return undefined;
  }
}

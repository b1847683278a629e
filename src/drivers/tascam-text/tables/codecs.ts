import { type Codec, decodeOnly, InvalidValue, type Value } from "../../../model/index.js";
import { FIELD_WIDTH } from "../framing.js";

const DAY = 24 * 3600;
const CLOCK_TOLERANCE = 5;

function pad(number: number | string): string {
  return String(number).padStart(2, "0");
}

/** "1:02:03" as seconds. */
export function secondsIn(time: string): number {
  return time.split(":").reduce((sum, part) => sum * 60 + Number(part), 0);
}

/** Reads the forms of `Location`: "1:00:00.00", "1:2", "100.", and "20" for twenty hundredths. */
export function hundredthsIn(text: string): number | undefined {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  const [, whole, hundredths] = /^(\d{1,7}(?::\d{1,2}){0,2})(?:\.(\d{0,2}))?$/.exec(text) ?? [];
  return whole === undefined ? undefined : secondsIn(whole) * 100 + Number(hundredths ?? 0);
}

export const time: Codec = {
  encode(value: Value): string {
    const hundredths = Math.round(Number(value) * 100);
    const seconds = Math.floor(hundredths / 100);
    return `${Math.floor(seconds / 3600)}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}.${pad(hundredths % 100)}`;
  },
  decode(code: string): Value | undefined {
    // Displays show the time that remains with a minus sign.
    const hundredths = hundredthsIn(code.replace(/^-/, ""));
    return hundredths === undefined ? undefined : Math.floor(hundredths / 100);
  },
};

export const count: Codec = { encode: String, decode: (code) => (/^\d{1,6}$/.test(code) ? Number(code) : undefined) };

/** Tracks, folders and playlists count from 1, so 0 is none. */
export const ordinal: Codec = { encode: String, decode: (code) => (/^0+$/.test(code) ? null : count.decode(code)) };

/** The unit reports "\Monday" and takes "Monday". The root is "\". */
export const folderName: Codec = { encode: String, decode: (code) => code.replace(/^\\(?=.)/, "") };

export const fileName: Codec = decodeOnly((code) => code.split("\\").at(-1));

export const timeOfDay: Codec = {
  encode: String,
  decode(code: string): Value | undefined {
    const text = code
      .split(":")
      .map((part) => part.trim().replace(/^\d$/, pad))
      .join(":");
    return /^([01]\d|2[0-3]):[0-5]\d:[0-5]\d$/.test(text) ? text : undefined;
  },
};

/** The clock runs on while it is read back. */
export function isSoonAfter(actual: Value, wanted: Value): boolean {
  return (secondsIn(String(actual)) - secondsIn(String(wanted)) + DAY) % DAY <= CLOCK_TOLERANCE;
}

function isRealDate(text: string): boolean {
  return /^20\d\d-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

/** Year first for people, and day/month/year on the wire. */
export const date: Codec = {
  encode: (value) => String(value).split("-").reverse().join("/"),
  decode(code: string): Value | undefined {
    const [, day = "", month = "", year] = /^(\d\d?) *\/ *(\d\d?) *\/ *(?:20)?(\d\d)$/.exec(code) ?? [];
    const text = `20${year}-${pad(month)}-${pad(day)}`;
    return isRealDate(text) ? text : undefined;
  },
};

export function parseDate(text: string): string {
  if (!isRealDate(text.trim())) throw new InvalidValue('That is no date from 2000 to 2099; send "2026-02-23".');
  return text.trim();
}

export function parseTimeOfDay(text: string): string {
  const usual = timeOfDay.decode(text) ?? timeOfDay.decode(`${text}:00`);
  if (!usual) throw new InvalidValue('That is no time of day; send "13:45" or "13:45:30".');
  return String(usual);
}

/** The unit drops spaces at either end. */
export function parseName(text: string): string {
  if (text.trim() === "") throw new InvalidValue("The text holds only spaces; send a name.");
  return text.trim();
}

export function parseBaseName(text: string): string {
  if (/[^\w -]/.test(text)) throw new InvalidValue('A base name holds only letters, digits, spaces, "-" and "_".');
  return parseName(text);
}

export function parseFolderName(text: string): string {
  return String(folderName.decode(parseName(text)));
}

export function parseTrackPath(text: string): string {
  const path = parseName(text).replace(/^\\?/, "\\");
  if (path.length > FIELD_WIDTH)
    throw new InvalidValue(`With its leading backslash, a path has at most ${FIELD_WIDTH} characters.`);
  return path;
}

export function parseFileToDelete(text: string): string {
  if (!/^(cf|usb):[^:*?]*[^:*?\\]$/i.test(text.trim())) {
    throw new InvalidValue(
      "That does not name one file; send cf: or usb: and its path, as in cf:Monday\\Track001.WAV.",
    );
  }
  return text.trim();
}

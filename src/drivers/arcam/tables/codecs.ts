import { isIPv4 } from "node:net";
import {
  type Codec,
  fromHex,
  hexText,
  InvalidValue,
  integer,
  lookup,
  quote,
  tidyNumber,
  toHex,
  type Value,
} from "../../../model/index.js";

const EQ_NAME_SIZE = 20;

/** A codec for data of a fixed number of bytes. */
function ofSize(size: number, decode: (bytes: number[]) => Value | undefined, encode: Codec["encode"]): Codec {
  return { encode, decode: (code) => (code.length === size * 2 ? decode([...fromHex(code)]) : undefined) };
}

/** In units of `step`. The top bit means negative, or left. */
export function signAndMagnitude(step = 1): Codec {
  return ofSize(
    1,
    ([byte = 0]) => (byte < 0x80 ? byte : 0x80 - byte) * step,
    (value) => toHex([Math.round(Math.abs(Number(value)) / step) + (Number(value) < 0 ? 0x80 : 0)]),
  );
}

/** Megahertz, and then tens of kilohertz. */
export const fmFrequency: Codec = ofSize(
  2,
  ([whole = 0, hundredths = 0]) => (hundredths < 100 ? tidyNumber(whole + hundredths / 100) : undefined),
  (value) => toHex([Math.floor(Number(value)), Math.round(Number(value) * 100) % 100]),
);

/** Text between spaces and NULs: the tuner's may begin with one. */
export const paddedText: Codec = {
  encode: hexText.encode,
  decode: (code) => String(hexText.decode(code.replace(/^(00)+/, ""))).trim() || null,
};

export function parseUnitName(text: string): string {
  if (/^[a-z0-9 ]+$/i.test(text)) return text.toUpperCase();
  throw new InvalidValue("The name takes only the letters A to Z, digits and spaces.");
}

export function parseIpAddress(text: string): string {
  if (isIPv4(text)) return text;
  throw new InvalidValue(`${quote(text)} is not an address such as 192.0.2.30.`);
}

export function parsePin(text: string): string {
  if (/^\d{4}$/.test(text)) return text;
  throw new InvalidValue("The PIN has four digits.");
}

/** The operation, two bytes that confirm it, and the PIN with a byte for each digit. */
export function backupPin(operation: number): Codec {
  return ofSize(
    7,
    (bytes) => bytes.slice(3).join(""),
    (pin) => toHex([operation, 0x55, 0x55, ...Array.from(String(pin), Number)]),
  );
}

/** Bytes as decimal numbers between dots: a version or an IP address. */
export function dotted(size: number): Codec {
  return ofSize(
    size,
    (bytes) => bytes.join("."),
    (value) => toHex(String(value).split(".").map(Number)),
  );
}

export const macAddress: Codec = ofSize(
  6,
  (bytes) => toHex(bytes, ":"),
  (value) => toHex(fromHex(String(value))),
);

/** Pairs of kHz and code. Any other byte means that the rate is unknown, and `unknown` is the usual one. */
export function sampleRates(rates: readonly (readonly [number, number])[], unknown: number): Codec {
  const { encode, decode } = lookup([...rates, [null, unknown]]);
  return ofSize(1, (bytes) => decode(toHex(bytes)) ?? null, encode);
}

/** A switch that is on for every byte but one, so also for those that the manual lacks. */
export function presence(none: number): Codec {
  return ofSize(
    1,
    ([byte]) => (byte === none ? "OFF" : "ON"),
    (value) => toHex([value === "OFF" ? none : 0]),
  );
}

/** Names of 20 bytes each, padded with spaces or NULs. */
export const eqNames: Codec = {
  encode: (names) => (names as string[]).map((name) => hexText.encode(name).padEnd(EQ_NAME_SIZE * 2, "0")).join(""),
  decode(code: string): Value | undefined {
    if (code.length % (EQ_NAME_SIZE * 2) !== 0) return undefined;
    const slots = code.match(new RegExp(`.{${EQ_NAME_SIZE * 2}}`, "g")) ?? [];
    return slots.map((slot) => String(hexText.decode(slot)).trim());
  },
};

/** Hours, minutes and seconds, as seconds. */
export const clockTime: Codec = ofSize(
  3,
  ([hours = 0, minutes = 0, seconds = 0]) =>
    minutes < 60 && seconds < 60 ? hours * 3600 + minutes * 60 + seconds : undefined,
  (value) => toHex([Math.floor(Number(value) / 3600), Math.floor(Number(value) / 60) % 60, Number(value) % 60]),
);

/** Counted from 1, so 0 means that there is none. */
export const titleNumber: Codec = ofSize(1, ([title]) => title || null, integer().encode);

/** The manual's table has the high byte first; its example has the number first and then 0. */
export const chapterNumber: Codec = ofSize(
  2,
  ([first = 0, second = 0]) => (second === 0 ? first : first * 256 + second) || null,
  integer({ bytes: 2 }).encode,
);

const STATES = lookup([
  ["stopped", 0x00],
  ["playing", 0x01],
  ["paused", 0x02],
  ["stopped", 0x03],
]);
const SCANS = lookup([
  ["fast_forward", "0401"],
  ["rewind", "0481"],
]);

/** A disc player's state, and then a direction that counts only while it scans. */
export const discPlayback: Codec = {
  encode: (value) =>
    value === "fast_forward" || value === "rewind" ? SCANS.encode(value) : `${STATES.encode(value)}00`,
  decode: (code) => SCANS.decode(code) ?? STATES.decode(code.slice(0, 2)) ?? null,
};

import { type Codec, decimal, decodeOnly, InvalidValue, quote, type Value } from "../../../model/index.js";

export const ON_OFF = { on: "00", off: "01" } as const;

/** A number of exactly `width` digits, so that a packet which lost one is not misread. */
export function digits(width: number, scale = 1): Codec {
  const { encode, decode } = decimal({ digits: width, scale });
  const form = new RegExp(`^\\d{${width}}$`);
  return { encode, decode: (code) => (form.test(code) ? decode(code) : undefined) };
}

/** Decodes the part of a code that the pattern's first group holds. */
export function part(pattern: RegExp, convert: (text: string) => Value | undefined = String): Codec {
  return decodeOnly((code) => {
    const found = pattern.exec(code)?.[1];
    return found === undefined ? undefined : convert(found);
  });
}

/** The fields of a JSON command, which may have no others. */
export function fieldsOf(input: unknown, allowed: readonly string[]): Readonly<Record<string, unknown>> {
  const list = allowed.map((key) => `"${key}"`).join(", ");
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InvalidValue(`The value is not a JSON object; send one with ${list}.`);
  }
  const stranger = Object.keys(input).find((key) => !allowed.includes(key));
  if (stranger !== undefined) throw new InvalidValue(`${quote(stranger)} is not one of its keys, which are ${list}.`);
  return input as Record<string, unknown>;
}

/** Parses one field of a JSON command, and names it in any complaint. */
export function field<T>(fields: Readonly<Record<string, unknown>>, key: string, parse: (input: unknown) => T): T {
  if (fields[key] === undefined) throw new InvalidValue(`"${key}" is missing.`);
  try {
    return parse(fields[key]);
  } catch (error) {
    throw error instanceof InvalidValue ? new InvalidValue(`In "${key}": ${error.message}`) : error;
  }
}

/** For commands that are only ever sent. */
export function encodeOnly<T extends Value>(encode: (value: T) => string): Codec {
  return { encode: (value) => encode(value as T), decode: () => undefined };
}

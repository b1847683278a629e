import {
  fromHex,
  InvalidValue,
  type Json,
  listOptions,
  matchOption,
  parseNumber,
  parseText,
  quote,
  toHex,
} from "../../../model/index.js";
import { formatPhysical, parsePhysical } from "./addresses.js";

/** A message's operands by name. They are flat, however the specification nests them. */
export type Fields = Readonly<Record<string, Json>>;

export type Names = Readonly<Record<string, number>>;

/** The frame ends before its operands do. */
export class ShortFrame extends Error {}

/** Operand bytes on their way to fields. */
export class Reading {
  readonly fields: Record<string, Json> = {};
  used = 0;

  constructor(private readonly bytes: Buffer) {}

  get left(): number {
    return this.bytes.length - this.used;
  }

  take(length: number): Buffer {
    if (length > this.left) throw new ShortFrame();
    this.used += length;
    return this.bytes.subarray(this.used - length, this.used);
  }

  number(length = 1): number {
    return this.take(length).readUIntBE(0, length);
  }
}

/** A person's fields on their way to bytes. */
export class Writing {
  private readonly asked = new Set<string>();

  constructor(private readonly input: Readonly<Record<string, unknown>>) {}

  has(name: string): boolean {
    this.asked.add(name);
    return Object.hasOwn(this.input, name) && this.input[name] !== null && this.input[name] !== undefined;
  }

  /** Converts one field, and names it in any complaint. */
  take<T>(name: string, convert: (input: unknown) => T): T {
    if (!this.has(name)) throw new InvalidValue(`"${name}" is missing.`);
    try {
      return convert(this.input[name]);
    } catch (error) {
      throw error instanceof InvalidValue ? new InvalidValue(`"${name}": ${error.message}`) : error;
    }
  }

  /** A misspelt field must not pass for one that was left out. */
  finish(): void {
    const stray = Object.keys(this.input).find((name) => !this.asked.has(name));
    if (stray === undefined) return;
    throw new InvalidValue(`${quote(stray)} has no place here; the fields are: ${[...this.asked].join(", ")}.`);
  }
}

/** One operand of table 26, in both directions. */
export interface Operand {
  read(from: Reading): void;
  write(from: Writing): number[];
}

export function bigEndian(number: number, length: number): number[] {
  return Array.from({ length }, (_, at) => (number >> (8 * (length - 1 - at))) & 0xff);
}

/** A code that the table lacks is named "0x1F". */
export function nameOf(names: Names, code: number): string {
  return Object.keys(names).find((name) => names[name] === code) ?? `0x${toHex([code])}`;
}

export function codeNamed(names: Names, input: unknown, highest = 0xff): number {
  const options = Object.keys(names);
  const name = matchOption(options, input);
  const code = name === undefined ? (/^0x[0-9a-f]{2}$/i.test(String(input)) ? Number(input) : undefined) : names[name];
  if (code !== undefined && code <= highest) return code;
  throw new InvalidValue(`${quote(input)} is unknown; send one of: ${listOptions(options)}.`);
}

/** An operand of fixed length that is one field. */
export function field(
  name: string,
  length: number,
  decode: (number: number) => Json,
  encode: (input: unknown) => number,
): Operand {
  return {
    read(from: Reading): void {
      from.fields[name] = decode(from.number(length));
    },
    write: (from) => bigEndian(from.take(name, encode), length),
  };
}

export function named(name: string, names: Names): Operand {
  return field(
    name,
    1,
    (code) => nameOf(names, code),
    (input) => codeNamed(names, input),
  );
}

export function whole(name: string, min: number, max: number): Operand {
  return field(name, max > 0xff ? 2 : 1, Number, (input) => parseNumber({ type: "number", min, max }, input));
}

export function physical(name: string): Operand {
  return field(name, 2, formatPhysical, parsePhysical);
}

/** Hours and minutes in BCD, written "20:15". */
export function clock(name: string, mostHours: number): Operand {
  const encode = (input: unknown): number => {
    const [, hours, minutes] = /^(\d{1,2}):([0-5]\d)$/.exec(typeof input === "string" ? input.trim() : "") ?? [];
    if (Number(hours) <= mostHours) return Number.parseInt(`${hours}${minutes}`, 16);
    throw new InvalidValue(`${quote(input)} is not hours and minutes; send "00:00" to "${mostHours}:59".`);
  };
  return field(name, 2, (bcd) => toHex(bigEndian(bcd, 2), ":"), encode);
}

function variable(
  name: string,
  [least, most]: readonly [number, number],
  decode: (bytes: Buffer) => Json,
  encode: (input: unknown) => Buffer,
): Operand {
  return {
    read(from: Reading): void {
      from.fields[name] = decode(from.take(Math.max(least, Math.min(most, from.left))));
    },
    write: (from) => (least === 0 && !from.has(name) ? [] : [...from.take(name, encode)]),
  };
}

export function ascii(name: string, minLength: number, maxLength: number): Operand {
  return variable(
    name,
    [minLength, maxLength],
    (bytes) => bytes.toString("latin1"),
    (input) => Buffer.from(parseText({ type: "text", minLength, maxLength }, input)),
  );
}

/** Bytes that have no meaning of their own, written "01:A0". */
export function opaque(name: string, least: number, most: number): Operand {
  const encode = (input: unknown): Buffer => {
    if (typeof input !== "string") throw new InvalidValue(`${quote(input)} is not text; send hex such as "01:A0".`);
    const bytes = fromHex(input);
    if (bytes.length >= least && bytes.length <= most) return bytes;
    throw new InvalidValue(`There are ${bytes.length} bytes; send ${least} to ${most}.`);
  };
  return variable(name, [least, most], (bytes) => toHex(bytes, ":"), encode);
}

export function reserved(length: number): Operand {
  return { read: (from) => void from.take(length), write: () => bigEndian(0, length) };
}

export function sequence(...operands: readonly Operand[]): Operand {
  return {
    read(from: Reading): void {
      for (const operand of operands) operand.read(from);
    },
    write: (from) => operands.flatMap((operand) => operand.write(from)),
  };
}

/** An operand of `length` bytes that may be left off the end. `name` is its field. */
export function optional(name: string, length: number, operand: Operand): Operand {
  return {
    read: (from) => (from.left >= length ? operand.read(from) : undefined),
    write: (from) => (from.has(name) ? operand.write(from) : []),
  };
}

/** A named byte that decides what follows it. */
export function variant(name: string, names: Names, tails: Readonly<Record<string, Operand>>): Operand {
  return {
    read(from: Reading): void {
      const chosen = nameOf(names, from.number());
      from.fields[name] = chosen;
      tails[chosen]?.read(from);
    },
    write(from: Writing): number[] {
      const code = from.take(name, (input) => codeNamed(names, input));
      return [code, ...(tails[nameOf(names, code)]?.write(from) ?? [])];
    },
  };
}

/** Throws `ShortFrame`. */
export function readOperands(operand: Operand, bytes: Buffer): Reading {
  const reading = new Reading(bytes);
  operand.read(reading);
  return reading;
}

/** Runs `write` on a person's JSON object. Throws `InvalidValue`. */
export function writeFields<T>(input: unknown, write: (from: Writing) => T): T {
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InvalidValue(`${quote(input)} is not a JSON object.`);
  }
  const writing = new Writing(input as Record<string, unknown>);
  const result = write(writing);
  writing.finish();
  return result;
}

import type { Code, Codec } from "./property.js";
import { InvalidValue, quote, tidyNumber, type Value } from "./value.js";

export function toHex(bytes: Uint8Array | readonly number[], separator = ""): string {
  const pairs: string[] = [];
  for (const byte of bytes) pairs.push(byte.toString(16).padStart(2, "0"));
  return pairs.join(separator).toUpperCase();
}

/** Reads hex pairs, with or without spaces, colons, commas and 0x. */
export function fromHex(text: string): Buffer {
  const groups = text.split(/[\s:,]+/).map((group) => group.replace(/^0x/i, ""));
  if (!groups.every((group) => /^([0-9a-f]{2})*$/i.test(group))) {
    throw new InvalidValue(`${quote(text)} is not a list of hex bytes such as "21 01 0D".`);
  }
  return Buffer.from(groups.join(""), "hex");
}

export function codeOf(code: Code): string {
  return typeof code === "number" ? toHex([code]) : code;
}

/** The code is the value. */
export const verbatim: Codec = { encode: String, decode: (code) => code };

/** For values that are only ever reported. */
export function decodeOnly(decode: Codec["decode"]): Codec {
  return {
    decode,
    encode(): never {
      throw new InvalidValue("This value is only reported.");
    },
  };
}

export interface Scaling {
  /** value = number on the wire × scale + offset */
  readonly scale?: number;
  readonly offset?: number;
}

/** A decimal number in text, padded with zeros to `digits`. */
export function decimal({ digits = 1, scale = 1, offset = 0 }: Scaling & { readonly digits?: number } = {}): Codec {
  return {
    encode(value: Value): string {
      const number = tidyNumber((Number(value) - offset) / scale);
      const [whole = "", fraction] = String(Math.abs(number)).split(".");
      return `${number < 0 ? "-" : ""}${whole.padStart(digits, "0")}${fraction ? `.${fraction}` : ""}`;
    },
    decode: (code) =>
      /^ *[+-]?\d{1,15}(\.\d+)? *$/.test(code) ? tidyNumber(Number(code) * scale + offset) : undefined,
  };
}

export interface IntegerForm extends Scaling {
  readonly bytes?: number;
  /** Two's complement. */
  readonly signed?: boolean;
}

/** A big-endian integer of a binary protocol. */
export function integer({ bytes = 1, signed = false, scale = 1, offset = 0 }: IntegerForm = {}): Codec {
  const span = 256 ** bytes;
  const form = new RegExp(`^[0-9A-F]{${bytes * 2}}$`);
  return {
    encode(value: Value): string {
      const number = Math.round((Number(value) - offset) / scale);
      const lowest = signed ? -span / 2 : 0;
      if (!(number >= lowest && number < lowest + span)) {
        throw new InvalidValue(`${quote(value)} does not fit into ${bytes * 8} bits.`);
      }
      return ((number + span) % span)
        .toString(16)
        .toUpperCase()
        .padStart(bytes * 2, "0");
    },
    decode(code: string): Value | undefined {
      if (!form.test(code)) return undefined;
      const number = Number.parseInt(code, 16);
      return tidyNumber((signed && number >= span / 2 ? number - span : number) * scale + offset);
    },
  };
}

/** UTF-8 text in a binary protocol; it ends at the first NUL. */
export const hexText: Codec = {
  encode: (value) => toHex(Buffer.from(String(value))),
  decode: (code) => Buffer.from(code, "hex").toString().split("\0", 1)[0],
};

/** Pairs of value and code. A value's first pair is the one sent. */
export function lookup(pairs: readonly (readonly [Value, Code])[]): Codec {
  const values = new Map<string, Value>(pairs.toReversed().map(([value, code]) => [codeOf(code), value]));
  const codes = new Map<Value, string>(pairs.toReversed().map(([value, code]) => [value, codeOf(code)]));
  return {
    encode(value: Value): string {
      const code = codes.get(value);
      if (code === undefined) throw new InvalidValue(`The unit has no code for ${quote(value)}.`);
      return code;
    },
    decode: (code) => values.get(code),
  };
}

/** Gives some values codes of their own, such as "OFF" for 0, and leaves the rest to `codec`. */
export function withSpecial(codec: Codec, pairs: readonly (readonly [Value, Code])[]): Codec {
  const special = lookup(pairs);
  return {
    encode: (value) => (pairs.some(([known]) => known === value) ? special : codec).encode(value),
    decode(code: string): Value | undefined {
      const value = special.decode(code);
      return value === undefined ? codec.decode(code) : value;
    },
  };
}

/** Names an option that the table lacks after its code. */
export function unlistedOption(binary: boolean): Codec {
  return {
    encode: (value) => (binary ? String(value).replace(/^0x/, "") : String(value)),
    decode(code: string): Value | undefined {
      // Noise must not become an option.
      if (!/^[\x20-\x7e]{1,40}$/.test(code) || code.trim() === "") return undefined;
      return binary ? `0x${code}` : code.trim();
    },
  };
}

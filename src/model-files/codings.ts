import { type Codec, decimal, integer, tidyNumber, type Value } from "../model/index.js";
import type { Draft } from "./values.js";

export const CODING_KEYS = ["scale", "offset", "digits", "decimals", "format", "signed", "signs", "rounded"] as const;

/** How a number is written on the wire. */
export type Coding = Pick<Draft["values"], Exclude<(typeof CODING_KEYS)[number], "signs">> & {
  readonly signs?: readonly string[] | undefined;
};

function hexCodec({ digits = 2, signed, scale, offset }: Coding): Codec {
  const whole = integer({ bytes: digits / 2, signed, scale, offset });
  return { encode: whole.encode, decode: (code) => whole.decode(code.toUpperCase()) };
}

function decimalCodec({ digits, decimals = 0, signed, scale, offset }: Coding): Codec {
  const plain = decimal({ digits, scale, offset });
  return {
    decode: plain.decode,
    encode(value: Value): string {
      const [whole = "", fraction = ""] = plain.encode(value).split(".");
      const tail = fraction.padEnd(decimals, "0");
      return `${signed && !whole.startsWith("-") ? "+" : ""}${whole}${tail && `.${tail}`}`;
    },
  };
}

/** Seconds, as minutes and seconds with any hours before them. */
const TIME: Codec = {
  encode: (value) =>
    [Math.floor(Number(value) / 60), Number(value) % 60].map((n) => String(n).padStart(2, "0")).join(":"),
  decode: (code) =>
    /^\d{1,4}(:\d\d){1,2}$/.test(code) ? code.split(":").reduce((sum, part) => sum * 60 + Number(part), 0) : undefined,
};

function withSigns(size: Codec, [negative = "", positive = ""]: readonly string[]): Codec {
  const signs = [[negative, -1] as const, [positive, 1] as const].sort(([a], [b]) => b.length - a.length);
  return {
    encode: (value) => (Number(value) < 0 ? negative : positive) + size.encode(Math.abs(Number(value))),
    decode(code: string): Value | undefined {
      const [sign = "", factor] = signs.find(([sign]) => code.startsWith(sign)) ?? [];
      const number = factor && size.decode(code.slice(sign.length));
      return factor && typeof number === "number" ? tidyNumber(factor * number) : undefined;
    },
  };
}

/** For a few steps that are spread over a finer scale on the wire. */
function roundedCodec({ scale = 1, offset = 0, ...rest }: Coding): Codec {
  const whole = codecOf({ ...rest, rounded: false });
  return {
    encode: (value) => whole.encode(Math.floor(tidyNumber((Number(value) - offset) / scale))),
    decode(code: string): Value | undefined {
      const number = whole.decode(code);
      return typeof number === "number" ? tidyNumber(Math.round(number * scale + offset)) : number;
    },
  };
}

export function codecOf(coding: Coding): Codec {
  if (coding.format === "time") return TIME;
  if (coding.rounded) return roundedCodec(coding);
  const codec = (coding.format === "hex" ? hexCodec : decimalCodec)(coding);
  return coding.signs ? withSigns(codec, coding.signs) : codec;
}

import { type Codec, decimal, decodeOnly, type Scaling, type Value } from "../../../model/index.js";
import { fieldText, utf8Field } from "../framing.js";

/** A number of exactly `count` digits, so that a line which has lost a byte gives no value. */
export function digits(count: number, scaling: Scaling = {}): Codec {
  const plain = decimal({ digits: count, ...scaling });
  const form = new RegExp(`^\\d{${count}}$`);
  return { encode: plain.encode, decode: (code) => (form.test(code) ? plain.decode(code) : undefined) };
}

/** Two digits, and a third for a half step: `05` is 5, `005` is 0.5 and `055` is 5.5. */
export function halfSteps(offset = 0): Codec {
  return {
    encode(value: Value): string {
      const number = Number(value) - offset;
      return String(Math.floor(number)).padStart(2, "0") + (Number.isInteger(number) ? "" : "5");
    },
    decode(code: string): Value | undefined {
      if (!/^\d\d5?$/.test(code)) return undefined;
      return Number(code.slice(0, 2)) + (code.length === 3 ? 0.5 : 0) + offset;
    },
  };
}

/** The number of a command such as `MSQUICK1 MEMORY`. */
export function followedBy(codec: Codec, suffix: string): Codec {
  return {
    encode: (value) => codec.encode(value) + suffix,
    decode: (code) => (code.endsWith(suffix) ? codec.decode(code.slice(0, -suffix.length)) : undefined),
  };
}

/** Text that counts only in this form. */
export function matching(form: RegExp): Codec {
  return { encode: String, decode: (code) => (form.test(code) ? code : undefined) };
}

/** A name that the owner or a station chose. */
export const utf8Name: Codec = {
  encode: (value) => utf8Field(String(value)),
  decode: (code) => fieldText(code) || null,
};

/** An entry of a list of presets: two digits, then the name. */
export const presetEntry: Codec = decodeOnly((code) =>
  /^\d\d/.test(code) ? { number: Number(code.slice(0, 2)), name: fieldText(code.slice(2)) } : undefined,
);

import { type Codec, decimal, decodeOnly, InvalidValue, type Value, withSpecial } from "../../../model/index.js";
import { numberIn, secondsIn, twoDigits } from "../fields.js";

/** Takes, folders and marks count from 1, so 0 is none. */
export const ordinal: Codec = withSpecial(decimal(), [[null, "0"]]);

export const version: Codec = decodeOnly((code) =>
  /^\d{4}$/.test(code) ? `${Number(code.slice(0, 2))}.${code.slice(2)}` : undefined,
);

/** Every status but "no media" has a card behind it. */
export const mediaPresence: Codec = decodeOnly((code) => {
  if (!/^[0-9A-F]{2}$/.test(code)) return undefined;
  return code === "00" ? "OFF" : "ON";
});

/** The time mode, 04 for minutes or 14 for hours, and then the time. */
export const timecode: Codec = decodeOnly((code) => {
  if (/^[01]4-{2,8}$/.test(code)) return null;
  if (!/^[01]4\d{8}$/.test(code)) return undefined;
  const minutes = numberIn(code.slice(2));
  const digits = code.startsWith("1")
    ? code.slice(2)
    : twoDigits(Math.floor(minutes / 60)) + twoDigits(minutes % 60) + code.slice(6);
  return digits.replace(/(..)(..)(..)$/, ":$1:$2:$3");
});

export const markTime: Codec = decodeOnly((code) =>
  /^\d{8}$/.test(code) ? { seconds: secondsIn(code), frames: Number(code.slice(6)) } : undefined,
);

/** The first slot's number, and then 1 or 0 for it and each that follows. */
export const loadedSlots: Codec = decodeOnly((code) => {
  if (!/^\d{4}[01]*$/.test(code)) return undefined;
  return [...code.slice(4)].flatMap((flag, offset) => (flag === "1" ? [numberIn(code) + offset] : []));
});

function isRealTime(text: string): boolean {
  const time = `${text.replace(" ", "T")}.000Z`;
  return new Date(time).toJSON() === time;
}

/** Set to the minute, and reported to the second. */
export const clock: Codec = {
  encode: (value) => String(value).replace(/\D/g, "").slice(2, 12),
  decode(code: string): Value | undefined {
    const text = code.replace(/^(..)(..)(..)(..)(..)(..)$/, "20$1-$2-$3 $4:$5:$6");
    return text !== code && isRealTime(text) ? text : undefined;
  },
};

export function parseClock(text: string): string {
  const [, date, time] = /^(20\d\d-\d\d-\d\d)[ T](\d\d:\d\d)(:[0-5]\d)?$/.exec(text.trim()) ?? [];
  const usual = `${date} ${time}:00`;
  if (!isRealTime(usual))
    throw new InvalidValue('That is no date and time from 2000 to 2099; send "2026-02-23 12:34".');
  return usual;
}

export const flashPage: Codec = {
  encode: (value) => twoDigits(Number(value)),
  decode: (code) => (/^\d\d$/.test(code) ? Number(code) || null : undefined),
};

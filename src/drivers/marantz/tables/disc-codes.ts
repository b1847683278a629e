import { ANSWERED, type Codec, decimal, decodeOnly, type Value, type Verdict } from "../../../model/index.js";
import type { DiscPlace } from "../../shared/disc-place.js";

const threeDigits = decimal({ digits: 3 });

/** A slot's number; 0 means that the carousel is working. */
export const slotNumber: Codec = {
  encode: String,
  decode: (code) => (/^[0-5]$/.test(code) ? Number(code) || null : undefined),
};

/** "zzz" in a command, and "yzzz", with the disc, in a status. */
export const trackNumber: Codec = {
  encode: threeDigits.encode,
  decode: (code) => (/^[0-5]\d{3}$/.test(code) ? Number(code.slice(1)) || null : undefined),
};

export function discOfTrack(code: string): Value | undefined {
  return /^[1-5]\d{3}$/.test(code) ? Number(code[0]) : undefined;
}

/** "xxxyy": minutes and seconds. */
export const playTime: Codec = decodeOnly((code) => {
  if (/^-+$/.test(code)) return null;
  return /^\d{3}[0-5]\d$/.test(code) ? Number(code.slice(0, 3)) * 60 + Number(code.slice(3)) : undefined;
});

/** "yzzz", where disc 0 is the current one. */
export const place: Codec = {
  encode(value: Value): string {
    const { disc = 0, track } = value as DiscPlace;
    return disc + (track === "all" ? "ALL" : threeDigits.encode(track));
  },
  decode: () => undefined,
};

/** "xxyzzz": the entry's number, its disc and its track. */
export const programEntry: Codec = decodeOnly((code): Value | undefined => {
  if (/^0+$/.test(code)) return null;
  if (/^-*END$/.test(code)) return { end: true };
  const [, number, disc, track] = /^(\d\d)([1-5])(\d{3}|ALL)$/.exec(code) ?? [];
  if (track === undefined) return undefined;
  return { number: Number(number), disc: Number(disc), track: track === "ALL" ? "all" : Number(track) };
});

/** The status must repeat the command's code. */
export function echoed(said: string, sent: string): Verdict | undefined {
  return said === sent ? ANSWERED : undefined;
}

/** The status must end in the place that was sent. */
export function namesPlace(said: string, sent: string): Verdict | undefined {
  if (said.endsWith("FUL")) return { kind: "refused", reason: "the program is full" };
  return said.length >= sent.length && said.endsWith(sent.replace(/^0/, "")) ? ANSWERED : undefined;
}

import { InvalidValue, quote } from "../../../model/index.js";

export const TV = 0;
export const AUDIO_SYSTEM = 5;
/** As a destination. As an initiator, the same number means a unit without an address. */
export const BROADCAST = 15;
export const UNREGISTERED = 15;

export type UnitType = "tv" | "recorder" | "tuner" | "playback" | "audio" | "other";

export interface BusUnit {
  readonly logical: number;
  readonly prefix: string;
  readonly label: string;
  readonly type: UnitType;
}

/** Table 5. Addresses 12 and 13 are reserved. */
export const BUS_UNITS: readonly BusUnit[] = [
  { logical: 0, prefix: "tv", label: "TV", type: "tv" },
  { logical: 5, prefix: "audio", label: "Audio system", type: "audio" },
  { logical: 4, prefix: "playback1", label: "Player 1", type: "playback" },
  { logical: 8, prefix: "playback2", label: "Player 2", type: "playback" },
  { logical: 11, prefix: "playback3", label: "Player 3", type: "playback" },
  { logical: 1, prefix: "recorder1", label: "Recorder 1", type: "recorder" },
  { logical: 2, prefix: "recorder2", label: "Recorder 2", type: "recorder" },
  { logical: 9, prefix: "recorder3", label: "Recorder 3", type: "recorder" },
  { logical: 3, prefix: "tuner1", label: "Tuner 1", type: "tuner" },
  { logical: 6, prefix: "tuner2", label: "Tuner 2", type: "tuner" },
  { logical: 7, prefix: "tuner3", label: "Tuner 3", type: "tuner" },
  { logical: 10, prefix: "tuner4", label: "Tuner 4", type: "tuner" },
  { logical: 14, prefix: "other", label: "Other unit", type: "other" },
];

const BY_ADDRESS = new Map(BUS_UNITS.map((unit) => [unit.logical, unit]));

export function unitAt(logical: number): BusUnit | undefined {
  return BY_ADDRESS.get(logical);
}

/** The name of a unit's property: "tv_power" for 0 and "power". */
export function nameAt(logical: number, base: string): string {
  return `${addressName(logical)}_${base}`;
}

export function addressName(logical: number): string {
  return unitAt(logical)?.prefix ?? (logical === BROADCAST ? "all" : String(logical));
}

/** Reads a prefix, "all", or a number. */
export function parseLogical(input: unknown): number {
  const text = typeof input === "string" || typeof input === "number" ? String(input).trim().toLowerCase() : "";
  if (text === "all" || text === "broadcast") return BROADCAST;
  const logical = /^(\d|1[0-5])$/.test(text) ? Number(text) : BUS_UNITS.find(({ prefix }) => prefix === text)?.logical;
  if (logical !== undefined) return logical;
  const prefixes = BUS_UNITS.map(({ prefix }) => prefix).join(", ");
  throw new InvalidValue(`${quote(input)} is not a logical address; send 0 to 15, all, or one of: ${prefixes}.`);
}

/** F.F.F.F */
export const NO_PHYSICAL_ADDRESS = 0xffff;

export function formatPhysical(address: number): string {
  return [...address.toString(16).toUpperCase().padStart(4, "0")].join(".");
}

export function parsePhysical(input: unknown): number {
  const text = typeof input === "string" ? input.trim() : "";
  if (/^[0-9a-f](\.[0-9a-f]){3}$/i.test(text)) return Number.parseInt(text.replaceAll(".", ""), 16);
  throw new InvalidValue(`${quote(input)} is not a physical address; send one such as 2.0.0.0, for the TV's HDMI 2.`);
}

/** The usual form of a place that can exist in an HDMI tree, where no port follows a 0. */
export function placeOf(text: string): string | undefined {
  const place = text.trim().toUpperCase();
  const isPlace = /^[0-9A-F](\.[0-9A-F]){3}$/.test(place) && !/0\.[^0]/.test(place) && place !== "F.F.F.F";
  return isPlace ? place : undefined;
}

import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { labelOf } from "../../../model/labels.js";
import { formatValue, type Value } from "../../../model/value.js";

export const UNKNOWN = "–";

const LONGEST_MEANING = 140;

/** A run of padding, as a count. */
export function briefBytes(bytes: string): string {
  return bytes.replace(/(\\x[\dA-F]{2})\1{7,}/gi, (run, byte: string) => `${byte}×${run.length / byte.length} `);
}

export function briefMeaning(meaning: string): string {
  return meaning.length > LONGEST_MEANING ? `${meaning.slice(0, LONGEST_MEANING)}…` : meaning;
}

/** "3:07", or "1:03:07". */
export function clockOf(seconds: number): string {
  const whole = Math.floor(Math.abs(seconds));
  const pad = (part: number): string => String(part).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  const front = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${pad(minutes % 60)}`;
  return `${seconds < 0 ? "-" : ""}${front}:${pad(whole % 60)}`;
}

/** The vocabulary's options ("fast_forward") become words. The unit's own stay as they are. */
export function optionLabel(option: string): string {
  if (option === "ok") return "OK";
  return /^[a-z]+(_[a-z0-9]+)*$/.test(option) ? labelOf(option) : option;
}

export function keyLabel(key: string): string {
  return key === "ok" ? "OK" : labelOf(key);
}

export function shownValue({ type, unit, name }: Property, value: Value): string {
  if (value === null) return UNKNOWN;
  if (type === "switch") return value === "ON" ? "On" : "Off";
  if (type === "select") return optionLabel(String(value));
  if (typeof value !== "number" || !unit) return formatValue(value);
  return unit === "s" && /(elapsed|remaining|duration|total_time)$/.test(name) ? clockOf(value) : `${value} ${unit}`;
}

/** A list or record, with a line for each of its parts. */
export function recordText(value: Value, separator = "\n"): string {
  if (value === null) return UNKNOWN;
  if (typeof value !== "object") return String(value);
  const parts = Object.entries(value).map(
    ([key, part]) => `${Array.isArray(value) ? "" : `${key}: `}${recordText(part, ", ")}`,
  );
  return parts.join(separator) || UNKNOWN;
}

/** "Blu-ray (HDMI 1.2)" for 1.2.0.0; undefined for what is no physical address. */
export function placeName(place: string, unit: Value | undefined): string | undefined {
  if (!/^[\da-f](\.[\da-f]){3}$/i.test(place)) return undefined;
  if (place === "0.0.0.0") return "TV";
  const input = `HDMI ${place.replace(/(\.0)+$/, "")}`;
  return unit ? `${unit} (${input})` : input;
}

/** A payload that the property takes: its present value where that can be sent, since that changes nothing. */
export function examplePayload(property: Property, value: Value): string {
  const { type, secret, example, options = [], report_only = [], values, min = 0, limit } = property;
  if (secret) return "PASSWORD";
  if (type === "action") return "PRESS";
  if (type === "switch") return value === "OFF" ? "OFF" : "ON";
  if (type === "number") {
    return String(typeof value === "number" ? Math.min(value, limit ?? value) : (example ?? values?.[0] ?? min));
  }
  if (type === "select" || type === "key") {
    const settable = options.filter((option) => !report_only.includes(option));
    return [value, "ok"].map(String).find((option) => settable.includes(option)) ?? settable[0] ?? "";
  }
  return formatValue((type === "text" ? value : null) ?? example ?? "text");
}

import { type Driver, formatValue, type Reports, toHex } from "../../model/index.js";
import { MASK } from "../commands/validation.js";

/** One frame, for the debug log and the wire monitor. */
export interface Trace {
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly direction: "out" | "in";
  /** As the protocol's manual would print it; masked where it holds a password. */
  readonly bytes: string;
  readonly meaning: string;
}

const ESCAPES: Readonly<Record<string, string>> = { "\r": "\\r", "\n": "\\n", "\\": "\\\\" };

export function showBytes(bytes: Buffer, notation: Driver["notation"]): string {
  if (notation === "hex") return toHex(bytes, " ");
  return bytes
    .toString("latin1")
    .replace(/[^\x20-\x5b\x5d-\x7e]/g, (character) => ESCAPES[character] ?? `\\x${toHex([character.charCodeAt(0)])}`);
}

export function describeReports(reports: Reports): string {
  return Array.from(reports, ([name, value]) => `${name} = ${formatValue(value)}`).join(", ");
}

export function traceOf(
  driver: Driver,
  direction: Trace["direction"],
  bytes: Buffer,
  meaning: string,
  secret: boolean,
): Trace {
  const shown = secret || driver.isSecret?.(bytes) ? MASK : showBytes(bytes, driver.notation);
  return { time: Date.now(), direction, bytes: shown, meaning };
}

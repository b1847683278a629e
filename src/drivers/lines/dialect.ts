import { isUtf8 } from "node:buffer";
import {
  type Address,
  type Codec,
  fromHex,
  latin1,
  type Property,
  type Timing,
  toHex,
  type Value,
} from "../../model/index.js";

// Lines and their templates are held as bytes, each as one Latin-1 character, whatever the unit's encoding.

/** One way in which the unit gives a value. */
export interface ReportForm {
  readonly line: string;
  /** It comes unasked, and so answers no request. */
  readonly isPush?: boolean;
  /** Gives this form's codes from the property's own, where they differ. */
  readonly recode?: ((codec: Codec) => Codec) | undefined;
}

export interface LineAddress extends Address {
  readonly set?: string | undefined;
  readonly report?: string | readonly ReportForm[] | undefined;
  /** A line that is sent before `query`, whatever the unit answers. */
  readonly beforeQuery?: string | undefined;
  /** The unit gives every cover the same address. */
  readonly oneAddress?: boolean | undefined;
  /** Codes by which the unit says that there is no value. */
  readonly unknown?: readonly string[] | undefined;
  /** The value of every code that the property lacks. */
  readonly anyOther?: Value | undefined;
  /** The property as other units have it. */
  readonly alternatives?: readonly Property<LineAddress>[] | undefined;
}

export type Entry = readonly [name: string, property: Property<LineAddress>];

export type Encoding = "latin1" | "utf8" | "hex";

export interface Checksum {
  readonly method: "sum" | "negative_sum" | "xor";
  /** How many bytes at the start of a frame it leaves out. */
  readonly skip: number;
  readonly as: "byte" | "hex";
}

/** What surrounds a line that travels one way. A frame is header, prefix, line, checksum and terminator. */
export interface Envelope {
  /** Its `{length}` counts all that follows, but for the checksum. */
  readonly header?: string | undefined;
  readonly prefix: string;
  readonly checksum?: Checksum | undefined;
  /** Any of them ends a line, and the first is written. */
  readonly terminators: readonly string[];
}

export type Step =
  | { readonly kind: "send" | "command"; readonly text: string }
  | { readonly kind: "expect"; readonly texts: readonly string[] };

export const LOGINS = ["pjlink", "jvc", "epson"] as const;
export type LoginName = (typeof LOGINS)[number];

/** How the unit is spoken to on one kind of port. */
export interface Port {
  readonly commands: Envelope;
  readonly replies: Envelope;
  /** Steps are taken only by a device that has a password. */
  readonly login?: LoginName | readonly Step[] | undefined;
  readonly opening: readonly Step[];
}

/** A question about the inputs that the owner has set up. */
export interface InputQuestion {
  readonly query: string;
  readonly report: string;
  /** One input's entry, where the report holds them all. */
  readonly each?: string | undefined;
  /** The names from the factory, which rename nothing. */
  readonly usualNames?: readonly string[] | undefined;
  readonly conditions?: readonly (readonly [property: string, values: readonly string[]])[] | undefined;
  readonly isNetworkOnly?: boolean;
}

/** A question whose answer shows which choice of an option suits the unit. */
export interface Hint {
  readonly option: string;
  readonly query: string;
  readonly report: string;
  /** By code. */
  readonly choices: ReadonlyMap<string, string>;
}

/** What the simulator cannot tell from the rest of the file. */
export interface Simulation {
  readonly answers?: ReadonlyMap<string, readonly string[]> | undefined;
  /** Its answer to what it cannot do in standby; "" is silence. Without it, standby makes no difference. */
  readonly inStandby?: string | undefined;
  /** Its refusal when a bad habit asks for one, where that differs from `inStandby`. */
  readonly notNow?: string | undefined;
  readonly reportsChanges?: boolean | undefined;
  readonly acceptsQueries?: boolean | undefined;
  readonly capitals?: boolean | undefined;
}

/** A protocol of lines, as a model file describes it. */
export interface Dialect {
  readonly encoding: Encoding;
  readonly ignoresCase: boolean;
  readonly plain: Port;
  /** The unit's own network port, where that differs from its serial one. */
  readonly network?: Port | undefined;
  /** Seconds after which the unit closes an idle network connection. */
  readonly idleLimit?: number | undefined;
  readonly prompt: string;
  /** The unit repeats each line that it is sent. */
  readonly echoes: boolean;
  /** Lines that mean that a command was accepted, or that a request was refused. */
  readonly accepted: readonly string[];
  readonly refused: readonly string[];
  readonly ignore?: readonly string[];
  /** The unit answers nothing in standby, but takes the command that switches it on. */
  readonly silentInStandby?: boolean | undefined;
  /** The unit answers a command with its report, within this long. */
  readonly listen?: number | undefined;
  /** How each of a device's options is written in a line. */
  readonly options: Readonly<Record<string, Codec>>;
  /** The zones that only some units have. */
  readonly optionalZones?: readonly string[];
  readonly inputs: readonly InputQuestion[];
  readonly hints?: readonly Hint[];
  readonly simulation: Simulation;
  readonly timing: Timing;
}

export function reportsOf({ report = [] }: LineAddress): readonly ReportForm[] {
  return typeof report === "string" ? [{ line: report }] : report;
}

export function portOn({ plain, network }: Dialect, link: string | undefined): Port {
  return (link === "tcp" && network) || plain;
}

/** Whether the unit would not be understood on its serial port as it is on its network port. */
export function hasOwnNetworkForm({ plain, network }: Dialect): boolean {
  if (!network) return false;
  const hasOwnSteps = network.opening.length > plain.opening.length || typeof network.login === "string";
  return hasOwnSteps || network.commands.header !== plain.commands.header;
}

export function bytesOfCode(code: string, encoding: Encoding): string {
  return encoding === "latin1" ? code : (encoding === "hex" ? fromHex(code) : Buffer.from(code)).toString("latin1");
}

/** A unit that should speak UTF-8 may still pass on a title in Latin-1. */
export function codeOfBytes(bytes: string, encoding: Encoding): string {
  if (encoding === "latin1") return bytes;
  const buffer = latin1(bytes);
  return encoding === "hex" ? toHex(buffer) : isUtf8(buffer) ? buffer.toString() : bytes;
}

/** A line without the stray line ends and padding that units put around it. */
export function bareLine(text: string, encoding: Encoding): string {
  if (encoding === "hex") return text;
  let [start, end] = [0, text.length];
  while (start < end && "\r\n\0".includes(text.charAt(start))) start++;
  while (start < end && "\r\n\0".includes(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** The terminator at which the other side would end this line too early, even one that overlaps the real end. */
export function earlyEnd(line: string, { terminators }: Envelope): string | undefined {
  return terminators.find((terminator) => (line + terminator).indexOf(terminator) < line.length);
}

import type { Address, Timing } from "../../model/index.js";

export const LONGEST_LINE = 1024;

/** Literal lines, in which `{value}` stands for the code. */
export interface LineAddress extends Address {
  readonly set?: string | undefined;
  readonly report?: string | undefined;
}

/** A protocol of text lines, as a model file describes it. */
export interface Dialect {
  /** Empty where commands have none. */
  readonly terminator: string;
  readonly replyTerminator: string;
  /** Lines that mean that a command was accepted, or refused. `{value}` stands for any text. */
  readonly accepted: readonly string[];
  readonly refused: readonly string[];
  /** The unit answers nothing in standby, but takes the command that switches it on. */
  readonly silentInStandby?: boolean;
  readonly timing: Timing;
}

/** A line without the stray line ends and padding that units put around it. */
export function bareLine(text: string): string {
  return text.replace(/^[\r\n\0]+|[\r\n\0]+$/g, "");
}

export function lineOf(frame: Buffer, terminator: string): string {
  const text = frame.toString("latin1");
  return bareLine(text.endsWith(terminator) ? text.slice(0, text.length - terminator.length) : text);
}

/** Whether the other side would find the end of this line too early, even one that overlaps the real end. */
export function endsEarly(line: string, terminator: string): boolean {
  return terminator !== "" && (line + terminator).indexOf(terminator) < line.length;
}

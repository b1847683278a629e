import { InvalidArgumentError } from "commander";
import { InvalidValue } from "../model/index.js";

/** The command line asks for something that does not exist; the exit status is 2. */
export class UsageError extends Error {}

/** Runs `read`, whose `InvalidValue` is the user's mistake. */
export function asUsage<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InvalidValue ? new UsageError(error.message) : error;
  }
}

export interface ConfigFlags {
  readonly config?: string;
}

export interface JsonFlags {
  readonly json?: boolean;
}

export function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("A port is a number up to 65535.");
  return Number(text);
}

export function parseSeed(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("A seed is a whole number of up to nine digits.");
  return Number(text);
}

/** For an option that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

import { type Address, type AddressSyntax, type Codec, InvalidValue, quote, type Verdict } from "../../model/index.js";

/** `query` is the whole request, such as "PWR:?". */
export interface MarantzAddress extends Address {
  /** The three characters before the colon. */
  readonly command: string;
  /** Stands between the colon and the code in a command, but not in a status. */
  readonly prefix?: string | undefined;
  /** The status that reports it, where that has another name than the command. */
  readonly status?: string | undefined;
  /** Other statuses that carry the value too. */
  readonly alsoIn?: Readonly<Record<string, Codec["decode"]>>;
  /** What a status means for a command without state. By default, any status of its name answers it. */
  readonly judge?: (said: string, sent: string) => Verdict | undefined;
  /** The status code by which the unit says that it is on its way to the value. */
  readonly working?: string;
  /** The value belongs to the loaded disc. */
  readonly perDisc?: boolean;
}

/** A command that has a status and a request of the same name. */
export function asked(command: string, more: Partial<MarantzAddress> = {}): MarantzAddress {
  return { command, query: `${command}:?`, ...more };
}

/** A command that has no status request. */
export function unasked(command: string, more: Partial<MarantzAddress> = {}): MarantzAddress {
  return { command, ...more };
}

export function statusName({ status, command }: MarantzAddress): string {
  return status ?? command;
}

/** A code with a colon is a whole command, so that one list of keys can span several. */
export function commandText({ command, prefix = "" }: MarantzAddress, code: string): string {
  return /^[A-Z0-9]{3}:/.test(code) && prefix === "" ? code : `${command}:${prefix}${code}`;
}

function parseCommand(text: string): Pick<MarantzAddress, "command" | "prefix"> {
  const [, name, prefix] = /^@?([A-Za-z0-9]{3})(?::([\x20-\x7e]{0,20}))?$/.exec(text) ?? [];
  if (name !== undefined) return { command: name.toUpperCase(), prefix: prefix || undefined };
  throw new InvalidValue(`command is ${quote(text)}; write three letters or digits, such as "PWR" or "VOL:0".`);
}

function parseReport(text: string): string {
  if (/^@?[A-Za-z0-9]{3}:?$/.test(text)) return text.replace(/[@:]/g, "").toUpperCase();
  throw new InvalidValue(`report is ${quote(text)}; write the three letters or digits before the colon.`);
}

function parseQuery(text: string): string | undefined {
  if (/^(none|false)$/i.test(text)) return undefined;
  if (/^@?[A-Z0-9]{3}:\?[\x20-\x7e]{0,20}$/.test(text)) return text.replace(/^@/, "");
  throw new InvalidValue(`query is ${quote(text)}; write a status request such as "PWR:?", or "none".`);
}

export const addressSyntax: AddressSyntax<MarantzAddress> = {
  keys: {
    command:
      'The three characters before the colon, such as "AMT", and after a colon whatever a command has before the ' +
      'value but a status has not: "VOL:0" for `@VOL:0-20`. A code such as "AMT:0" is a whole command.',
    report: "The three characters of the status that reports it, where they are not the command's.",
    query: 'The status request, where it is not the status\'s name and ":?". "none" if the unit cannot be asked.',
  },
  parse({ command, report, query }, _writable, base): MarantzAddress {
    const sent = command === undefined ? base : parseCommand(command);
    if (!sent) throw new InvalidValue('A property needs a command, such as "PWR".');
    const status = report === undefined ? undefined : parseReport(report);
    return {
      // Nothing that was known about another command holds for this one.
      ...(sent.command === base?.command ? base : asked(sent.command)),
      ...sent,
      ...(status !== undefined && { status, query: `${status}:?` }),
      ...(query !== undefined && { query: parseQuery(query) }),
    };
  },
};

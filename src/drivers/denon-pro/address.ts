import { type Address, type AddressSyntax, InvalidValue, parseText, type Value } from "../../model/index.js";

/** How a query carries its argument, and how the answer is told from others. */
export interface QueryArgument {
  readonly digits: number;
  /** The answer does not repeat the argument, so it is published under these keys beside it. */
  readonly keys?: readonly [argument: string, answer: string];
  /** Whether an answer's code is about the argument that was sent. */
  readonly isAnswer?: (code: string, sent: string) => boolean;
  /** The argument that reads back a value which was set. */
  readonly of?: (value: Value) => Value;
}

/** A head is the start of a packet's body, and the value's code follows it. `query` is a whole body. */
export interface PacketAddress extends Address {
  readonly set?: string | undefined;
  /** The heads under which the unit reports it, the usual one first. */
  readonly reports?: readonly string[] | undefined;
  /** The head as the table has it, and another spelling to try when the unit answers that with NACK. */
  readonly spellings?: readonly [usual: string, fallback: string];
  readonly argument?: QueryArgument;
  /** Setting it starts something, so it is not resent after a time-out although it has a value. */
  readonly once?: boolean;
  /** Its answer can take most of a second on a slow line. */
  readonly long?: boolean;

  /** The mixer takes it from the administrator only. */
  readonly admin?: boolean;
  /** Setting it may end the link. */
  readonly cutsLink?: boolean;
  /** It is a signal light. */
  readonly meter?: boolean;
  /** Whether a value that was read back is the one that was set, where the two need not be equal. */
  readonly agrees?: (sent: Value, read: Value) => boolean;
  /** It is the owner's name for this option of these properties. */
  readonly labels?: { readonly option: string; readonly of: readonly string[] };
}

/** A value that is asked for with "?" and its head. */
export function asked(head: string, more: PacketAddress = {}): PacketAddress {
  return { query: `?${head}`, reports: [head], ...more };
}

/** A value that is also set with its head. */
export function setting(head: string, more: PacketAddress = {}): PacketAddress {
  return asked(head, { set: head, ...more });
}

export function command(head: string, more: PacketAddress = {}): PacketAddress {
  return { set: head, ...more };
}

function bodyText(text: string | undefined): string | undefined {
  return text === undefined ? undefined : parseText({ type: "text", charset: "latin1" }, text).replace(/^@0/, "");
}

export const addressSyntax: AddressSyntax<PacketAddress> = {
  keys: {
    command: 'What stands between "@0" and the value, such as "PXOT1LV". It sets, reports and, after "?", asks.',
    set: 'What stands between "@0" and the value in the control command, where that differs from `command`.',
    query: 'The status request without "@0", such as "?PW", where that differs from `command`.',
    report: 'What stands between "@0" and the value in the answer, where that differs from `command`.',
  },
  parse(fields: Readonly<Record<string, string | undefined>>, writable: boolean, base?: PacketAddress): PacketAddress {
    const [head, set, query, report] = [fields.command, fields.set, fields.query, fields.report].map(bodyText);
    const usual = { ...base, ...(head ? (writable ? setting : asked)(head) : undefined) };
    const address = {
      ...usual,
      set: set ?? usual.set,
      query: query ?? usual.query,
      reports: report ? [report] : usual.reports,
    };
    if (writable && !address.set) throw new InvalidValue('It can be set, so it needs "command" or "set".');
    if (!writable && !address.reports)
      throw new InvalidValue('It is only reported, so it needs "command" or "report".');
    if (address.query && !address.reports) throw new InvalidValue('It has a "query", so it needs a "report" too.');
    return address;
  },
};

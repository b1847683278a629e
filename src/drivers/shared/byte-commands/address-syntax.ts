import { type AddressSyntax, fromHex, InvalidValue, quote, toHex } from "../../../model/index.js";
import { type AddressDetails, ANSWER_FORMS, type ByteAddress, command, isSubQuery, type Part } from "./address.js";
import { ASK, type Framing } from "./framing.js";

const NONE = "none";

export interface SyntaxLimits {
  readonly zones: number;
  /** Commands above this one are reserved by the maker. */
  readonly lastCommand: number;
  /** A remote key's code, for messages. */
  readonly sampleKey: string;
}

function hexOf(key: string, text: string, least: number, most = least): string {
  const bytes = fromHex(text);
  if (bytes.length >= least && bytes.length <= most) return toHex(bytes);
  const wanted = least === most ? `${least} hex byte${least === 1 ? "" : "s"}` : `${least} to ${most} hex bytes`;
  throw new InvalidValue(`${key} takes ${wanted}, not ${quote(text)}.`);
}

function countOf(key: string, text: string, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
  throw new InvalidValue(`${key} takes a number from 1 to ${most}, not ${quote(text)}.`);
}

function partOf(text: string): Part {
  const [first = "", last = first, ...surplus] = text.split("-").map((end) => end.trim());
  const part = { from: countOf("byte", first, 255) * 2 - 2, to: countOf("byte", last, 255) * 2 };
  if (part.from < part.to && surplus.length === 0) return part;
  throw new InvalidValue(`byte takes a place such as "2" or "2-3", not ${quote(text)}.`);
}

function formOf(text: string): AddressDetails["answer"] {
  const form = ANSWER_FORMS.find((known) => known === text.toLowerCase());
  if (form) return form;
  throw new InvalidValue(`answer takes one of ${ANSWER_FORMS.join(", ")}, not ${quote(text)}.`);
}

function keysOf(text: string, keySize: number, sampleKey: string): Record<string, string> {
  const pairs = text.split(/[,;]/).map((pair): [string, string] => {
    const [code, key, ...surplus] = pair.split("=");
    if (code === undefined || key === undefined || surplus.length > 0) {
      throw new InvalidValue(`keys takes pairs such as "01=${sampleKey}", between commas, not ${quote(pair.trim())}.`);
    }
    return [hexOf("A value in keys", code, 1, 255), hexOf("A key in keys", key, keySize)];
  });
  return Object.fromEntries(pairs);
}

function checkWritable(address: ByteAddress): void {
  if (isSubQuery(address)) throw new InvalidValue(`A property with "answer: ${address.answer}" can only be read.`);
  if (address.keys && address.cycleKey) throw new InvalidValue("Give keys or cycle_key, not both.");
  if (address.cycleKey && address.ask === undefined) {
    throw new InvalidValue("cycle_key needs a query, to see where each press has led.");
  }
}

export function addressSyntax(framing: Framing, limits: SyntaxLimits): AddressSyntax<ByteAddress> {
  const { keyCommand, keySize } = framing;
  const { zones, lastCommand, sampleKey } = limits;

  function commandOf(text: string): number {
    const code = Number.parseInt(hexOf("command", text, 1), 16);
    if (code <= lastCommand) return code;
    throw new InvalidValue(`Commands above ${toHex([lastCommand])} are reserved for the maker's tests.`);
  }

  return {
    keys: {
      command: `The command code in hex, such as "0D". With "${toHex([keyCommand])}", the values are remote keys such as "${sampleKey}".`,
      ...(zones > 1 && { zone: "The zone number; 1 when absent." }),
      query: `The data that asks for the value, in hex: "${ASK}" when absent, "${NONE}" where the unit cannot be asked.`,
      answer:
        'For one of several queries of a command: "echo" where the answer begins with the query\'s data, "unlabelled" where it does not.',
      byte: 'Where the value lies in data that holds several, counted from 1: "2", or "2-3".',
      keys: `For a setting that is written with remote keys: each value's code and its key, such as "01=${sampleKey}", between commas.`,
      cycle_key: "For a setting whose remote key moves it on to its next value: that key.",
    },
    parse(fields, writable, base): ByteAddress {
      const code = fields.command === undefined ? base?.command : commandOf(fields.command);
      if (code === undefined) throw new InvalidValue('The property needs a command, such as command: "0D".');
      // What the base says about its data holds for its own command alone.
      const kept: AddressDetails = base?.command === code ? base : { zone: base?.zone ?? 1 };
      const field = <T>(key: string, read: (text: string) => T, usual: T | undefined): T | undefined => {
        const text = fields[key]?.trim();
        if (text === undefined) return usual;
        return text.toLowerCase() === NONE ? undefined : read(text);
      };
      const usualAsk = kept === base ? kept.ask : code === keyCommand ? undefined : ASK;
      const address = command(code, {
        ...kept,
        zone: field("zone", (text) => countOf("zone", text, zones), kept.zone) ?? 1,
        ask: field("query", (text) => hexOf("query", text, 1, 255), usualAsk),
        answer: field("answer", formOf, kept.answer),
        part: field("byte", partOf, kept.part),
        keys: field("keys", (text) => keysOf(text, keySize, sampleKey), kept.keys),
        cycleKey: field("cycle_key", (text) => hexOf("cycle_key", text, keySize), kept.cycleKey),
      });
      if (isSubQuery(address) && address.ask === undefined) throw new InvalidValue("answer needs a query.");
      if (writable) checkWritable(address);
      return address;
    },
  };
}

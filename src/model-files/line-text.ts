import { bytesOfCode, type Encoding, type Envelope } from "../drivers/lines/dialect.js";
import { LITERAL_BRACE, PLACEHOLDER, SLOT, Template, type Texts } from "../drivers/lines/template.js";
import { quote } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { readHexCode, readProtocolText, readTerminator, readWithEscapes } from "./protocol-text.js";

/** The names that mean something in some line, which an option therefore cannot have. */
export const SLOT_NAMES = ["value", "any", "sent", "length", "command", "zone", "name", "enabled", "count", "list"];
const WIDEST_SLOT = 500;

/** What one key's lines may hold. */
export interface LineRules {
  /** Beside the options. */
  readonly slots?: readonly string[];
  /** Slots that are filled in at once, with text as it stands in the file. */
  readonly known?: Texts;
  /** The line travels in this envelope, and so must not hold its terminators. */
  readonly envelope?: Envelope;
  /** It is a step of a login, and may hold a secret. */
  readonly isStep?: boolean;
}

export interface OptionNames {
  /** Those that always have a value, and can be shown. */
  readonly plain: readonly string[];
  readonly all: readonly string[];
}

function hintFor(name: string): string {
  if (name === "checksum") return 'A checksum is added by the key "checksum".';
  if (name === "zone") return 'It needs a zone that is listed under "zones".';
  if (name === "command") return 'It needs a "command" in the property.';
  if (name === "length") return `A report with its own length is written as "text={length:3},${PLACEHOLDER}".`;
  return `Declare it under "options", or write "${LITERAL_BRACE}${name}}" for that very text.`;
}

/** Reads the lines and codes of one file, as bytes. Each reader reports its own faults. */
export class LineText {
  constructor(
    readonly encoding: Encoding,
    private readonly options: OptionNames,
  ) {}

  /** As it stands in the file. */
  source(field: Field): string | undefined {
    return readProtocolText(field, this.encoding === "utf8");
  }

  code(field: Field): string | undefined {
    return this.encoding === "hex" ? readHexCode(field) : this.source(field);
  }

  line(field: Field, rules: LineRules = {}): string | undefined {
    return this.compile(this.source(field), field, rules);
  }

  /** For text that is likely to hold control characters. */
  framing(field: Field, rules: LineRules = {}): string | undefined {
    return this.compile(readWithEscapes(field), field, rules);
  }

  /** One line, or a list of them. "" is a line. */
  lines(field: Field | undefined, read: (item: Field) => string | undefined): string[] | undefined {
    return (field?.node.kind === "text" ? [field] : field?.items())?.flatMap((item) => read(item) ?? []);
  }

  terminators(field: Field | undefined): string[] | undefined {
    const read = (item: Field): string | undefined =>
      this.encoding === "hex" ? item.checked(() => bytesOfCode(item.verbatim() ?? "", "hex")) : readTerminator(item);
    const all = this.lines(field, read);
    return all?.length ? all.filter(Boolean) : undefined;
  }

  compile(source: string | undefined, field: Field, rules: LineRules): string | undefined {
    if (source === undefined) return undefined;
    const typed = source.replace(/\{(command|zone)\}/g, (slot, name) => rules.known?.[name] ?? slot);
    const rest = typed.replaceAll(PLACEHOLDER, "");
    const [misspelt] = /\{\s*val(ue)?\s*\}/i.exec(rest) ?? /\{\{value\}\}|\$\{value\}/.exec(typed) ?? [];
    if (misspelt) return field.fault(`Write ${misspelt} as ${PLACEHOLDER}.`);
    const text = this.withStrangersAsText(typed, field, rules);
    const fault = this.faultOfSlots(text, rules);
    const line = fault === undefined ? field.checked(() => this.inBytes(text)) : field.fault(fault);
    if (line === undefined) return undefined;
    const literal = new Template(line).fill(Object.fromEntries(SLOT_NAMES.map((name) => [name, "\uffff"])));
    const end = rules.envelope?.terminators.find((terminator) => literal.includes(terminator));
    return end === undefined ? line : field.fault(`This holds the terminator, ${quote(end)}; leave it off.`);
  }

  /** Some units' commands are in braces, so a name that is no placeholder here is only probably a mistake. */
  private withStrangersAsText(text: string, field: Field, { slots = [], isStep }: LineRules): string {
    return text.replace(SLOT, (slot: string, name: string | undefined) => {
      if (name === undefined || name === "value" || slots.includes(name) || this.options.all.includes(name))
        return slot;
      const known = [...slots, ...(isStep ? this.options.all : this.options.plain)].map((one) => `{${one}}`).join(", ");
      const advice = `${hintFor(name)}${known && ` This line can hold ${known}.`}`;
      // A login that goes out with "{password}" in it can lock the unit.
      if (isStep) field.fault(`${slot} means nothing here. ${advice}`);
      else field.warn(`${slot} is no placeholder here, and is taken as typed. ${advice}`);
      return LITERAL_BRACE + slot.slice(1);
    });
  }

  private faultOfSlots(text: string, { slots: allowed = [], isStep }: LineRules): string | undefined {
    const options = isStep ? this.options.all : this.options.plain;
    const { slots, isAmbiguous } = new Template(text, Object.fromEntries(options.map((name) => [name, "?"])));
    const unknown = slots.find(({ name }) => !allowed.includes(name))?.name;
    if (unknown === "value") return `${PLACEHOLDER} means nothing in this line.`;
    if (unknown !== undefined)
      return `{${unknown}} is secret or has no "default", so it can stand only in the steps that open a link.`;
    if (slots.filter(({ name }) => name === "value").length > 1) return `A line holds ${PLACEHOLDER} at most once.`;
    if (slots.some(({ from, width = 1 }) => from < 0 || width < 1 || width > WIDEST_SLOT))
      return `A width is 1 to ${WIDEST_SLOT}, as in {any:4}, and a range counts from 1, as in {sent:3-6}.`;
    return isAmbiguous
      ? "Nothing shows where one field ends and the next begins; give a width, as in {any:2}."
      : undefined;
  }

  private inBytes(text: string): string {
    if (this.encoding !== "hex") return bytesOfCode(text, this.encoding);
    const slots = Array.from(text.matchAll(SLOT), ([slot]) => slot);
    const parts = text.replace(SLOT, "\uffff").split("\uffff");
    return parts.map((hex, at) => bytesOfCode(hex, "hex").replaceAll("{", LITERAL_BRACE) + (slots[at] ?? "")).join("");
  }
}

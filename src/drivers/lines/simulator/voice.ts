import { hasState, InvalidValue, sameValue, type Value } from "../../../model/index.js";
import { type Entry, type ReportForm, reportsOf } from "../dialect.js";
import type { Grammar } from "../listener.js";
import { decode, type Reader, readerOf } from "../readers.js";
import { spanNamed } from "../template.js";

/** Every code that means this value to a reader, its usual one first. */
function codesFor({ codec }: Reader, value: Value): readonly string[] {
  try {
    return codec.codesOf?.(value) ?? [codec.encode(value)];
  } catch (error) {
    if (error instanceof InvalidValue) return [];
    throw error;
  }
}

/** Puts a simulated unit's values into the lines that report them. */
export class Voice {
  constructor(
    private readonly grammar: Grammar,
    private readonly values: Map<string, Value>,
  ) {}

  /** The answer to a property's query. */
  answer(entry: Entry, value = this.values.get(entry[0])): string | undefined {
    const form = reportsOf(entry[1].address).find(({ isPush }) => !isPush);
    return form && value !== null && value !== undefined ? this.lineOf(entry, form, value) : undefined;
  }

  /** What the unit says unasked of a change, where that has a form of its own. */
  push(entry: Entry, value: Value): string | undefined {
    const form = reportsOf(entry[1].address).find(({ isPush }) => isPush);
    return form && this.lineOf(entry, form, value);
  }

  /** Takes over the values that a line gives. */
  learn(line: string, query: string): void {
    const { replies } = this.grammar;
    const unasked = replies.read(line);
    for (const [name, value] of (unasked.form ? unasked : replies.readAnswer(query, line)).values) {
      if (this.values.has(name)) this.values.set(name, typeof value === "string" ? value.trim() || null : value);
    }
  }

  private lineOf(entry: Entry, report: ReportForm, value: Value): string | undefined {
    const { spelling, replies } = this.grammar;
    const [name, { address }] = entry;
    const template = spelling.template(report.line);
    const code = this.codeFor(readerOf(entry, report), report, value);
    if (code === undefined || (entry[1].type === "action" && template.has("any"))) return undefined;
    const bytes = spelling.bytes(code);
    let line = template.fill({ value: bytes, any: template.has("value") ? "" : bytes, length: String(bytes.length) });
    // The other fields of the line.
    for (const form of template.has("any") ? replies.forms : []) {
      const reader = form.readers.find(
        (other) => other.name !== name && other.property.address.query === address.query,
      );
      const span = reader && form.isPartial ? spanNamed(form.template.match(line), "value") : undefined;
      const [other] = reader && span ? codesFor(reader, this.values.get(reader.name) ?? null) : [];
      if (!span || other === undefined) continue;
      line = line.slice(0, span.at) + spelling.bytes(other) + line.slice(span.at + span.text.length);
    }
    return line;
  }

  /** One code may stand for several properties, as one for "both muted" does, and must be true of them all. */
  private codeFor(reader: Reader, { line }: ReportForm, value: Value): string | undefined {
    const { replies, spelling } = this.grammar;
    const sharers = (replies.forms.find(({ source }) => source === spelling.bare(line))?.readers ?? []).filter(
      ({ name, property }) =>
        name !== reader.name && hasState(property) && property.address.query === reader.property.address.query,
    );
    const isTrue = (code: string): boolean =>
      sharers.every((other) => sameValue(decode(other, code, false) ?? null, this.values.get(other.name) ?? null));
    const codes = codesFor(reader, value);
    return codes.find(isTrue) ?? codes[0];
  }
}

import type { Codec, Property, Value } from "../../model/index.js";
import { type Entry, type LineAddress, type ReportForm, reportsOf } from "./dialect.js";
import type { Spelling } from "./spelling.js";
import { byExactness, PLACEHOLDER, type Template } from "./template.js";

/** What a line says about the properties. */
export interface Meaning {
  readonly values: readonly (readonly [name: string, value: Value])[];
  /** The properties whose report this is, where none of them knows its code. */
  readonly puzzled: readonly string[];
  /** The properties of which it says only that they have changed. */
  readonly stale: readonly string[];
  /** The table lists the line or its code, where text and unlisted options would fit anything. */
  readonly isSure?: boolean;
  /** The most exact of the forms that it fits. */
  readonly form?: Form;
}

/** One property's part in a form. */
export interface Reader {
  readonly name: string;
  readonly property: Property<LineAddress>;
  readonly codec: Codec;
}

export interface Form {
  readonly source: string;
  readonly template: Template;
  readonly isPush: boolean;
  /** It passes over parts of the line, which other forms may read. */
  readonly isPartial: boolean;
  readonly readers: Reader[];
}

export const NOTHING: Meaning = { values: [], puzzled: [], stale: [] };

export function knows(property: Property, value: Value): boolean {
  if (property.type === "select") return value === null || Object.hasOwn(property.codes, String(value));
  return property.type !== "text";
}

export function decode({ property, codec }: Reader, code: string, ignoresCase: boolean): Value | undefined {
  if (property.address.unknown?.includes(code.trim())) return null;
  const spellings = [code, code.trim()];
  if (ignoresCase && property.type !== "text") {
    const listed = "codes" in property ? Object.values(property.codes).flat() : [];
    const [lower, upper] = [code.trim().toLowerCase(), code.trim().toUpperCase()];
    spellings.push(lower, upper, ...listed.filter((other) => other.toLowerCase() === lower));
  }
  const values = spellings.map((spelling) => codec.decode(spelling)).filter((value) => value !== undefined);
  const known = values.findIndex((value) => knows(property, value));
  return values[Math.max(known, 0)];
}

function readCode({ readers, template, isPush }: Form, code: string, ignoresCase: boolean): Meaning {
  const names = readers.map(({ name }) => name);
  if (isPush && !template.has("value")) return { ...NOTHING, stale: names };
  const all = readers.flatMap((reader) => {
    const { name, property } = reader;
    const value = property.type === "action" && !template.has("value") ? "PRESS" : decode(reader, code, ignoresCase);
    return value === undefined ? [] : [{ name, value, isKnown: knows(property, value) }];
  });
  const known = all.filter(({ isKnown }) => isKnown);
  const values = (known.length > 0 ? known : all.slice(0, 1)).map(({ name, value }) => [name, value] as const);
  return { values, puzzled: values.length === 0 ? names : [], stale: [], isSure: known.length > 0 };
}

function joined(a: Meaning, b: Meaning): Meaning {
  const values = [...a.values, ...b.values.filter(([name]) => !a.values.some(([other]) => other === name))];
  const puzzled = [...a.puzzled, ...b.puzzled].filter((name) => !values.some(([other]) => other === name));
  return { values, puzzled, stale: [...a.stale, ...b.stale], isSure: a.isSure || b.isSure, form: a.form ?? b.form };
}

/** The forms of a unit's lines, by their first character. Those that start with a slot are under "". */
class Forms {
  private readonly byStart = new Map<string, Form[]>();

  constructor(
    forms: readonly Form[],
    private readonly spelling: Spelling,
  ) {
    const sorted = forms.toSorted(byExactness);
    const startOf = ({ template }: Form): string => template.head.charAt(0).toLowerCase();
    for (const start of new Set(sorted.map(startOf))) {
      const mayFit = (form: Form): boolean => startOf(form) === start || startOf(form) === "";
      this.byStart.set(start, sorted.filter(mayFit));
    }
  }

  /** By the most exact form that fits the whole line, and by each that fits a part of it. */
  read(line: string): Meaning {
    const { spelling } = this;
    let meaning = NOTHING;
    let hasWhole = false;
    for (const form of this.byStart.get(line.charAt(0).toLowerCase()) ?? this.byStart.get("") ?? []) {
      const bytes = hasWhole && !form.isPartial ? undefined : form.template.read(line);
      if (bytes === undefined) continue;
      hasWhole ||= !form.isPartial;
      meaning = joined(meaning, { ...readCode(form, spelling.code(bytes), spelling.dialect.ignoresCase), form });
    }
    return meaning.form || spelling.trim(line) === line ? meaning : this.read(spelling.trim(line));
  }
}

export function readerOf([name, property]: Entry, { recode }: ReportForm): Reader {
  return { name, property, codec: recode?.(property.codec) ?? property.codec };
}

function formsOf(entries: readonly Entry[], spelling: Spelling): Form[] {
  const forms = new Map<string, Form>();
  for (const entry of entries) {
    for (const report of reportsOf(entry[1].address)) {
      const [source, isPush] = [spelling.bare(report.line), report.isPush === true];
      const template = spelling.pattern(source);
      const key = `${isPush}${source}`;
      const form = forms.get(key) ?? { source, template, isPush, isPartial: template.has("any"), readers: [] };
      forms.set(key, form).get(key)?.readers.push(readerOf(entry, report));
    }
  }
  return [...forms.values()];
}

function queriesOf({ readers }: Form): string[] {
  return [...new Set(readers.flatMap(({ property }) => property.address.query ?? []))];
}

/** The report does not say what it is about: it is the code alone, or the answer to several queries. */
function isAnonymous(form: Form): boolean {
  return !form.isPush && queriesOf(form).length > (form.source === PLACEHOLDER ? 0 : 1);
}

/** The lines of a property that are always the same: its query, and its action or keys. */
function fixedRequests(property: Property<LineAddress>, spelling: Spelling): string[] {
  const { query, set = "" } = property.address;
  const presses = property.type === "key" ? Object.keys(property.codes) : property.type === "action" ? ["PRESS"] : [];
  const commands = presses.map((press) => spelling.line(set, property.codec.encode(press)));
  return [...(query === undefined ? [] : [spelling.line(query)]), ...commands];
}

/** What the reports of one model mean. */
export class Replies {
  readonly forms: readonly Form[];
  private readonly unasked: Forms;
  /** By query, the reports that can be understood only as its answer. */
  private readonly answers = new Map<string, Forms>();
  /** Some units repeat what they are sent, which can look like a report. */
  private readonly requests: ReadonlySet<string>;

  constructor(entries: readonly Entry[], spelling: Spelling) {
    this.forms = formsOf(entries, spelling);
    const anonymous = this.forms.filter(isAnonymous);
    this.unasked = new Forms(
      this.forms.filter((form) => !anonymous.includes(form)),
      spelling,
    );
    for (const query of new Set(anonymous.flatMap(queriesOf))) {
      const own = anonymous.map((form) => ({
        ...form,
        readers: form.readers.filter(({ property }) => property.address.query === query),
      }));
      const answering = own.filter(({ readers }) => readers.length > 0);
      this.answers.set(query, new Forms(answering, spelling));
    }
    const requests = entries.flatMap(([, property]) => fixedRequests(property, spelling));
    this.requests = new Set(requests.map((line) => spelling.bare(line)));
  }

  read(line: string): Meaning {
    const meaning = this.unasked.read(line);
    return meaning.isSure || !this.requests.has(line) ? meaning : NOTHING;
  }

  isRequest(line: string): boolean {
    return this.requests.has(line);
  }

  hasAnonymousAnswer(query: string): boolean {
    return this.answers.has(query);
  }

  /** What a line that means nothing by itself means as the answer to this query. */
  readAnswer(query: string, line: string): Meaning {
    return (line !== "" && !this.requests.has(line) && this.answers.get(query)?.read(line)) || NOTHING;
  }
}

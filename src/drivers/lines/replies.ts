import type { Property, Value } from "../../model/index.js";
import { waysOf } from "./alternatives.js";
import { type Entry, type LineAddress, reportsOf } from "./dialect.js";
import { type Reader, type Reading, readerOf, readingOf } from "./readers.js";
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

export interface Form {
  readonly source: string;
  readonly template: Template;
  readonly isPush: boolean;
  /** It passes over parts of the line, which other forms may read. */
  readonly isPartial: boolean;
  readonly readers: Reader[];
}

export const NOTHING: Meaning = { values: [], puzzled: [], stale: [] };

function readCode({ readers, template, isPush }: Form, code: string, ignoresCase: boolean): Meaning {
  const names = readers.map(({ name }) => name);
  const hasValue = template.has("value");
  if (isPush && !hasValue) return { ...NOTHING, stale: names };
  const all = readers.flatMap((reader): Reading | [] =>
    reader.property.type === "action" && !hasValue
      ? { name: reader.name, value: "PRESS", fit: "listed" }
      : (readingOf(reader, code, template.exactness > 0, ignoresCase) ?? []),
  );
  const known = all.filter(({ fit }) => fit !== "loose");
  const values = (known.length > 0 ? known : all.slice(0, 1)).map(({ name, value }) => [name, value] as const);
  const isSure = known.some(({ fit }) => fit === "listed");
  return { values, puzzled: values.length === 0 ? names : [], stale: [], isSure };
}

/** Whether a form picks a field of the same answer as another: they differ in nothing but the field's place. */
function isSibling(form: Form, other: Form): boolean {
  const { head, exactness } = form.template;
  const isBare = !/[a-z0-9]/i.test(form.template.withoutSlots.slice(head.length));
  const isField = form.isPartial && !form.isPush && isBare && exactness > 0 && head === other.template.head;
  return isField && queriesOf(form).some((query) => queriesOf(other).includes(query));
}

/** A field that the line lacks, or that cannot be read, must not keep the value from an earlier line. */
function withFieldsLeftOut(meaning: Meaning, forms: readonly Form[]): Meaning {
  const { form, values } = meaning;
  if (!form?.isPartial || form.isPush || values.length === 0) return meaning;
  const readers = forms.filter((other) => isSibling(other, form)).flatMap((other) => other.readers);
  const left = new Set(readers.map(({ name }) => name).filter((name) => !values.some(([other]) => other === name)));
  return { ...meaning, values: [...values, ...Array.from(left, (name) => [name, null] as const)] };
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
    const forms = this.byStart.get(line.charAt(0).toLowerCase()) ?? this.byStart.get("") ?? [];
    for (const form of forms) {
      const bytes = hasWhole && !form.isPartial ? undefined : form.template.read(line);
      if (bytes === undefined) continue;
      hasWhole ||= !form.isPartial;
      meaning = joined(meaning, { ...readCode(form, spelling.code(bytes), spelling.dialect.ignoresCase), form });
    }
    if (meaning.form) return withFieldsLeftOut(meaning, forms);
    return spelling.trim(line) === line ? meaning : this.read(spelling.trim(line));
  }
}

function formsOf(entries: readonly Entry[], spelling: Spelling): Form[] {
  const forms = new Map<string, Form>();
  for (const [name, property] of entries) {
    const ways = waysOf(property);
    const waysWith = (line: string): Property<LineAddress>[] =>
      ways.filter(({ address }) => reportsOf(address).some((report) => report.line === line));
    for (const [at, way] of ways.entries()) {
      for (const report of reportsOf(way.address)) {
        const [first, second] = waysWith(report.line);
        if (first !== way) continue;
        const [source, isPush] = [spelling.bare(report.line), report.isPush === true];
        const template = spelling.pattern(source);
        const key = `${isPush}${source}`;
        const form = forms.get(key) ?? { source, template, isPush, isPartial: template.has("any"), readers: [] };
        const shows = ways.length > 1 && !second ? at : undefined;
        forms
          .set(key, form)
          .get(key)
          ?.readers.push({ ...readerOf([name, way], report), shows });
      }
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
    const requests = entries.flatMap(([, property]) => waysOf(property).flatMap((way) => fixedRequests(way, spelling)));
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

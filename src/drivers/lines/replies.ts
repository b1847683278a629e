import type { Model, Property, Value } from "../../model/index.js";
import { bareLine, type Dialect, type LineAddress } from "./dialect.js";
import { byExactness, fill, match, PLACEHOLDER } from "./template.js";

export type Entry = readonly [name: string, property: Property<LineAddress>];

export interface Meaning {
  readonly notice?: Notice;
  readonly values: readonly (readonly [name: string, value: Value])[];
  /** The properties whose report this is, where none of them knows its code. */
  readonly puzzled: readonly string[];
  /** The table lists the line or its code, where text and unlisted options would fit anything. */
  readonly isSure?: boolean;
}

type Notice = "accepted" | "refused";

interface Form {
  readonly template: string;
  readonly notice?: Notice;
  readonly entries: readonly Entry[];
}

const NOTHING: Meaning = { values: [], puzzled: [] };

function decode({ codec }: Property, code: string): Value | undefined {
  const value = codec.decode(code);
  return value === undefined ? codec.decode(code.trim()) : value;
}

function knows(property: Property, value: Value): boolean {
  if (property.type === "select") return value === null || Object.hasOwn(property.codes, String(value));
  return property.type !== "text";
}

function readCode(entries: readonly Entry[], code: string): Meaning {
  const all = entries.flatMap(([name, property]) => {
    const value = decode(property, code);
    return value === undefined ? [] : [{ name, value, isKnown: knows(property, value) }];
  });
  const known = all.filter(({ isKnown }) => isKnown);
  const values = known.length > 0 ? known : all.slice(0, 1);
  const puzzled = values.length === 0 ? entries.map(([name]) => name) : [];
  return { values: values.map(({ name, value }) => [name, value]), puzzled, isSure: known.length > 0 };
}

/** The forms of a unit's lines, by their first character. Those that start with the code are under "". */
class Forms {
  private readonly byStart = new Map<string, Form[]>();

  constructor(forms: readonly Form[]) {
    const startOf = ({ template }: Form): string => (template.startsWith(PLACEHOLDER) ? "" : template.charAt(0));
    const sorted = forms.toSorted((a, b) => byExactness(a.template, b.template));
    for (const start of new Set(sorted.map(startOf))) {
      const mayFit = (form: Form): boolean => startOf(form) === start || startOf(form) === "";
      this.byStart.set(start, sorted.filter(mayFit));
    }
  }

  read(line: string): Meaning {
    for (const { template, notice, entries } of this.byStart.get(line.charAt(0)) ?? this.byStart.get("") ?? []) {
      const code = match(template, line);
      if (code !== undefined) return notice ? { ...NOTHING, notice, isSure: true } : readCode(entries, code);
    }
    return line === line.trim() ? NOTHING : this.read(line.trim());
  }
}

export function noticeForms(dialect: Dialect): Pick<Forms, "read"> {
  return new Forms(formsOfNotices(dialect));
}

function formsOfNotices(dialect: Dialect): Form[] {
  return (["refused", "accepted"] as const).flatMap((notice) =>
    dialect[notice].map((line) => ({ template: bareLine(line), notice, entries: [] })),
  );
}

function formsOfReports(entries: readonly Entry[]): Form[] {
  const byTemplate = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { report } = entry[1].address;
    if (report !== undefined) byTemplate.set(bareLine(report), [...(byTemplate.get(bareLine(report)) ?? []), entry]);
  }
  return Array.from(byTemplate, ([template, sharers]) => ({ template, entries: sharers }));
}

/** The report does not say what it is about: it is the code alone, or the answer to several queries. */
function isAnonymous({ template, entries }: Form): boolean {
  const queries = new Set(entries.flatMap(([, { address }]) => address.query ?? []));
  return queries.size > (template === PLACEHOLDER ? 0 : 1);
}

/** The lines of a property that are always the same: its query, and its action or keys. */
function fixedRequests(property: Property<LineAddress>): string[] {
  const { query, set = "" } = property.address;
  const presses = property.type === "key" ? Object.keys(property.codes) : property.type === "action" ? ["PRESS"] : [];
  return [...(query === undefined ? [] : [query]), ...presses.map((press) => fill(set, property.codec.encode(press)))];
}

/** What each line of one model means. */
export class Replies {
  private readonly unasked: Forms;
  /** By query, the reports that can be understood only as its answer. */
  private readonly answers = new Map<string, Forms>();
  /** Some units repeat what they are sent, which can look like a report. */
  private readonly requests: ReadonlySet<string>;

  constructor(model: Model<LineAddress>, dialect: Dialect) {
    const entries = Object.entries(model.properties);
    const reports = formsOfReports(entries);
    this.unasked = new Forms([...formsOfNotices(dialect), ...reports.filter((form) => !isAnonymous(form))]);
    const anonymous = reports.filter(isAnonymous).flatMap((form) => form.entries);
    for (const query of new Set(anonymous.flatMap(([, { address }]) => address.query ?? []))) {
      this.answers.set(
        query,
        new Forms(formsOfReports(anonymous.filter(([, { address }]) => address.query === query))),
      );
    }
    this.requests = new Set(entries.flatMap(([, property]) => fixedRequests(property)).map(bareLine));
  }

  read(line: string): Meaning {
    const meaning = this.unasked.read(line);
    return meaning.isSure || !this.requests.has(line) ? meaning : NOTHING;
  }

  hasAnonymousAnswer(query: string): boolean {
    return this.answers.has(query);
  }

  /** What a line that means nothing by itself means as the answer to this query. */
  readAnswer(query: string, line: string): Meaning {
    return (line !== "" && !this.requests.has(line) && this.answers.get(query)?.read(line)) || NOTHING;
  }
}

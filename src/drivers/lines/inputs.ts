import {
  baseName,
  booleanOf,
  matchOption,
  type Procedure,
  type Property,
  type Reply,
  type Unit,
} from "../../model/index.js";
import type { Entry, InputQuestion, LineAddress } from "./dialect.js";
import { decode } from "./readers.js";
import type { Spelling } from "./spelling.js";
import { type Span, spanNamed, type Template } from "./template.js";

type Source = Property<LineAddress> & { readonly type: "select" };

/** Sends a line, and waits for one that `take` is content with. */
export type Ask = (line: string, take: (answer: string) => boolean) => Procedure<Reply>;

interface Question extends Omit<InputQuestion, "query" | "report" | "each"> {
  readonly query: Template;
  readonly report: Template;
  readonly each: Template | undefined;
}

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The key in `Unit.memory` that says whether the unit has an input. */
function presence(option: string): string {
  return `has input ${option}`;
}

/** Learns which inputs the owner has set up and what they are called, for the `source` of every zone. */
export class Inputs {
  private readonly sources: readonly (readonly [string, Source])[];
  private readonly questions: readonly Question[];

  constructor(
    entries: readonly Entry[],
    private readonly spelling: Spelling,
  ) {
    this.sources = entries.flatMap(([name, property]) =>
      property.type === "select" && baseName(name, property) === "source" ? [[name, property as Source] as const] : [],
    );
    this.questions = spelling.dialect.inputs.map(({ query, report, each, ...rest }) => ({
      ...rest,
      query: spelling.template(query),
      report: spelling.pattern(report),
      each: each === undefined ? undefined : spelling.pattern(`${each}{any}`),
    }));
  }

  /** A question that goes unanswered is not asked about the other inputs. */
  *askAll(ask: Ask, unit: Unit<LineAddress>, isOnNetwork: boolean): Procedure<void> {
    for (const question of this.questions) {
      const { query, report, isNetworkOnly } = question;
      if ((isNetworkOnly && !isOnNetwork) || !(yield* this.applies(question, ask, unit))) continue;
      for (const code of query.has("value") ? this.codesFor(report, unit) : [""]) {
        const reply = yield* ask(query.fill({ value: this.spelling.bytes(code) }), (line) => !!report.match(line));
        if (reply.kind !== "answered") break;
      }
    }
  }

  /** Returns whether the line answers this question, in which case it says nothing of the present source. */
  hearAnswer(asked: string, line: string, unit: Unit<LineAddress>): boolean {
    return this.questions.some((question) => {
      const [code, spans] = [question.query.read(asked), question.report.match(line)];
      if (code === undefined || !spans) return false;
      const about = spanNamed(spans, "value")?.text ?? code;
      const optionOf = (bytes: string): string | undefined => this.sources[0] && this.optionIn(this.sources[0], bytes);
      if (question.query.has("value") && optionOf(about) !== optionOf(code)) return false;
      this.take(question, line, spans, about, unit);
      return true;
    });
  }

  /** Returns whether the line is about the inputs. */
  hear(line: string, unit: Unit<LineAddress>): boolean {
    return this.questions.some((question) => {
      const spans = question.report.match(line);
      const about = spanNamed(spans, "value")?.text;
      if (spans && (about !== undefined || !question.query.has("value")))
        this.take(question, line, spans, about ?? "", unit);
      return spans !== undefined;
    });
  }

  /** A value on which the question depends is asked for first, if it is not known yet. */
  private *applies({ conditions = [] }: Question, ask: Ask, unit: Unit<LineAddress>): Procedure<boolean> {
    for (const [name, values] of conditions) {
      const query = unit.model.properties[name]?.address.query;
      const isKnown = (): boolean => unit.state(name) !== null;
      if (query !== undefined && !isKnown()) yield* ask(this.spelling.line(query), isKnown);
      if (unit.model.exposed.has(name) && !matchOption(values, String(unit.state(name)))) return false;
    }
    return true;
  }

  /** Neither an input that few units have is asked about, nor the name of one that this unit lacks. */
  private codesFor(report: Template, unit: Unit<LineAddress>): string[] {
    const { codes = {}, onceShown = [] } = this.sources[0]?.[1] ?? {};
    const isWanted = (option: string): boolean => {
      const isThere = unit.memory.get(presence(option));
      return onceShown.includes(option) ? isThere === true : isThere !== false || !report.has("name");
    };
    return Object.entries(codes).flatMap(([option, [code = ""]]) => (isWanted(option) ? [code] : []));
  }

  private take(question: Question, line: string, spans: readonly Span[], about: string, unit: Unit<LineAddress>): void {
    const { each } = question;
    if (!each) return this.apply(question, spans, about, unit);
    for (const rest of line.split(each.head).slice(1)) {
      const entry = each.match(each.head + rest);
      if (entry) this.apply(question, entry, spanNamed(entry, "value")?.text ?? "", unit);
    }
  }

  private apply(question: Question, spans: readonly Span[], about: string, unit: Unit<LineAddress>): void {
    const [label, enabled, count, list] = ["name", "enabled", "count", "list"].map((name) => {
      const bytes = spanNamed(spans, name)?.text;
      return bytes === undefined ? undefined : this.spelling.code(bytes).trim();
    });
    const isEnabled = enabled === undefined ? undefined : (booleanOf(enabled) ?? (Number(enabled) > 0 || undefined));
    const listed = list?.split(/[ ,]+/).map((code) => this.spelling.bytes(code)) ?? [];
    for (const source of this.sources) {
      const [name, { codes, onceShown = [] }] = source;
      const show = (option: string, isThere: boolean): void => {
        unit.memory.set(presence(option), isThere);
        if (isThere) unit.offer(name, option);
        unit.relabel(name, option, { hidden: !isThere });
      };
      const option = this.optionIn(source, about);
      if (option !== undefined && isEnabled !== undefined) show(option, isEnabled);
      if (option !== undefined && label !== undefined) {
        if (unit.memory.get(presence(option)) !== false) unit.offer(name, option);
        unit.relabel(name, option, { label: ownersName(question, label, option) });
      }
      const usual = Object.keys(codes).filter((other) => !onceShown.includes(other));
      if (Number(count) > 0) for (const [at, other] of usual.entries()) show(other, at < Number(count));
      const present = listed.flatMap((code) => this.optionIn(source, code) ?? []);
      if (present.length === 0) continue;
      for (const other of new Set([...present, ...Object.keys(codes)])) show(other, present.includes(other));
    }
  }

  /** A code that no zone's list has is an option of its own; one that only other zones have is none of this one. */
  private optionIn(source: readonly [string, Source], bytes: string): string | undefined {
    const read = ([name, property]: readonly [string, Source]): string =>
      String(decode({ name, property, codec: property.codec }, this.spelling.code(bytes), true) ?? "");
    const isKnownTo = (other: readonly [string, Source]): boolean => Object.hasOwn(other[1].codes, read(other));
    return isKnownTo(source) || !this.sources.some(isKnownTo) ? read(source) || undefined : undefined;
  }
}

/** "" where the owner has left the input as it was named in the factory. */
function ownersName({ each, usualNames }: Question, label: string, option: string): string {
  const name = each ? label.replace(/&(amp|lt|gt|quot|apos);/g, (_, entity) => ENTITIES[entity] ?? "") : label;
  return usualNames && [option, ...usualNames].some((usual) => matchOption([usual], name)) ? "" : name;
}

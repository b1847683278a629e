import { sameValue, type Unit, type Value } from "../../model/index.js";
import { rememberWay } from "./alternatives.js";
import { Covers } from "./covers.js";
import type { Entry, LineAddress } from "./dialect.js";
import type { Wrapper } from "./envelope.js";
import type { Hints } from "./hints.js";
import type { Inputs } from "./inputs.js";
import type { Notice, Notices } from "./notices.js";
import { type Meaning, NOTHING, type Replies } from "./replies.js";
import type { Spelling } from "./spelling.js";

const MOST_OWED = 8;

/** What a model's lines mean, for the devices that have the same options. */
export interface Grammar {
  readonly spelling: Spelling;
  readonly replies: Replies;
  readonly notices: Notices;
  readonly inputs: Inputs;
  readonly hints: Hints;
}

/** A command on the wire. */
export interface Order {
  readonly line: string;
  /** What it sets; a raw command does not say. */
  readonly sets?: { readonly entry: Entry; readonly expected: Value };
}

/** The newest frame from the unit. */
export interface Heard {
  readonly line: string;
  readonly meaning: Meaning;
  readonly refusal?: Notice;
  /** The command that it accepts. */
  readonly accepts?: Order;
  /** It looks like an acceptance, but no command is waiting for one. */
  readonly stray?: Notice;
  /** It names or lists inputs, and so is no value of any property. */
  readonly isAboutInputs?: boolean;
  /** It is an echo, damaged or to be ignored, and answers nothing. */
  readonly isVoid?: boolean;
}

/** Reads each line in the light of what has been sent: the same bytes may accept a command or answer a query. */
export class Listener {
  heard: Heard = { line: "", meaning: NOTHING };
  /** The last line that meant nothing, since the last write. */
  unreadable: string | undefined;
  private lastSent: string | undefined;
  private lastCommand: string | undefined;
  private openQuery: string | undefined;
  /** A question about the inputs whose answer may still come. */
  private inquiry: string | undefined;
  /** The commands whose acceptance may still come, if late. */
  private owed: Order[] = [];
  private readonly covers: Covers;

  constructor(
    private readonly grammar: Grammar,
    private readonly unit: Unit<LineAddress>,
  ) {
    this.covers = new Covers(unit);
  }

  /** `query` is the line as the properties' addresses have it. Without it, the question is about the unit's set-up. */
  wroteQuery(line: string, query?: string): void {
    this.wrote(line, query);
    if (query === undefined) this.inquiry = line;
  }

  wroteCommand(order: Order): void {
    this.wrote(order.line);
    this.lastCommand = this.lastSent;
    this.owed = [...this.owed.slice(1 - MOST_OWED), order];
  }

  /** The unit works in order, so nothing more will come for the commands before an answered query. */
  queryAnswered(): void {
    this.owed = [];
    this.openQuery = undefined;
    this.inquiry = undefined;
  }

  receive(frame: Buffer, wrapper: Wrapper): void {
    const line = wrapper.unwrap(frame);
    if (line === undefined) this.unreadable = frame.toString("latin1");
    const { spelling, notices, replies, inputs, hints } = this.grammar;
    if (line === undefined || (spelling.dialect.echoes && line === this.lastSent) || notices.isIgnored(line))
      return this.take({ line: "", meaning: NOTHING, isVoid: true });
    hints.hear(line, this.unit);
    if (this.answersInquiry(line)) return this.take({ line, meaning: NOTHING, isAboutInputs: true });
    this.take(this.interpret(line));
    if (!this.isUnclaimed || this.heard.stray || line === "" || replies.isRequest(line)) return;
    if (!inputs.hear(line, this.unit)) this.unreadable = line;
  }

  /** Takes the newest line as the answer to this query, if it meant nothing by itself. */
  hearAsAnswer(query: string): void {
    const { line, stray, isAboutInputs } = this.heard;
    if (this.isUnclaimed && !isAboutInputs)
      this.take({ line, meaning: this.despite(stray, this.grammar.replies.readAnswer(query, line)) });
  }

  private wrote(line: string, query?: string): void {
    this.lastSent = this.grammar.spelling.bare(line);
    this.openQuery = query;
    this.unreadable = undefined;
  }

  /** Such an answer may have the very form of a report of the source. */
  private answersInquiry(line: string): boolean {
    const { inputs, notices } = this.grammar;
    if (this.inquiry === undefined || notices.read(line)?.kind === "refused") return false;
    const isAnswer = inputs.hearAnswer(this.inquiry, line, this.unit);
    if (isAnswer) this.inquiry = undefined;
    return isAnswer;
  }

  private get isUnclaimed(): boolean {
    const { line, meaning, refusal, accepts, isVoid } = this.heard;
    return !meaning.form && !refusal && !accepts && !isVoid && line !== this.lastCommand;
  }

  private interpret(line: string): Heard {
    const { replies, notices } = this.grammar;
    const meaning = replies.read(line);
    const notice = notices.read(line) ?? notices.refusalIn(line, meaning);
    if (!notice || (notice.kind === "refused" && notice.covers(meaning))) return { line, meaning };
    const at = this.owed.findLastIndex((order) => notice.answers(order.line));
    const [order] = at === -1 ? [] : this.owed.splice(at, 1);
    if (notice.kind === "refused") return { line, meaning: NOTHING, refusal: notice };
    if (!order) return { line, meaning: this.despite(notice, meaning), stray: notice };
    return { line, meaning: this.carriedBy(notice, line, meaning, order), accepts: order };
  }

  /** An acceptance that gives the very value that was sent is its report too. */
  private carriedBy(acceptance: Notice, line: string, unasked: Meaning, { sets }: Order): Meaning {
    if (!sets) return NOTHING;
    const [name, { address }] = sets.entry;
    const meaning = unasked.form ? unasked : this.grammar.replies.readAnswer(address.query ?? "", line);
    const isReport = meaning.values.some(([other, value]) => other === name && sameValue(value, sets.expected));
    return isReport && acceptance.covers(meaning) ? meaning : NOTHING;
  }

  /** A line that looks like an acceptance gives a value only when asked, and only one that the table knows. */
  private despite(acceptance: Notice | undefined, meaning: Meaning): Meaning {
    if (!acceptance || acceptance.covers(meaning)) return meaning;
    const isAsked = meaning.form?.readers.some(({ property }) => property.address.query === this.openQuery);
    return this.openQuery !== undefined && isAsked && meaning.isSure ? meaning : NOTHING;
  }

  private take(heard: Heard): void {
    const { values, stale, form } = heard.meaning;
    this.heard = heard;
    if (values.length > 0) for (const reader of form?.readers ?? []) rememberWay(reader, this.unit);
    for (const [name, value] of values)
      this.covers.report(name, typeof value === "string" ? value.trim() || null : value, this.openQuery);
    if (stale.length > 0) this.unit.refresh(stale);
  }
}

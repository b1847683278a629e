import { sameValue, type Unit, type Value } from "../../model/index.js";
import type { Entry, LineAddress } from "./dialect.js";
import type { Wrapper } from "./envelope.js";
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
  /** It is an echo or damaged, and answers nothing. */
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
  /** The commands whose acceptance may still come, if late. */
  private owed: Order[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly unit: Unit<LineAddress>,
  ) {}

  /** `query` is the line as the properties' addresses have it. */
  wroteQuery(line: string, query?: string): void {
    this.lastSent = this.grammar.spelling.bare(line);
    this.openQuery = query;
    this.unreadable = undefined;
  }

  wroteCommand(order: Order): void {
    this.wroteQuery(order.line);
    this.lastCommand = this.lastSent;
    this.owed = [...this.owed.slice(1 - MOST_OWED), order];
  }

  /** The unit works in order, so nothing more will come for the commands before an answered query. */
  queryAnswered(): void {
    this.owed = [];
    this.openQuery = undefined;
  }

  receive(frame: Buffer, wrapper: Wrapper): void {
    const line = wrapper.unwrap(frame);
    if (line === undefined) this.unreadable = frame.toString("latin1");
    const isVoid = line === undefined || (this.grammar.spelling.dialect.echoes && line === this.lastSent);
    this.take(isVoid ? { line: "", meaning: NOTHING, isVoid } : this.interpret(line));
    if (isVoid || !this.isUnclaimed || this.heard.stray || line === "" || this.grammar.replies.isRequest(line)) return;
    if (!this.grammar.inputs.hear(line, this.unit)) this.unreadable = line;
  }

  /** Takes the newest line as the answer to this query, if it meant nothing by itself. */
  hearAsAnswer(query: string): void {
    const { line, stray } = this.heard;
    if (this.isUnclaimed)
      this.take({ line, meaning: this.despite(stray, this.grammar.replies.readAnswer(query, line)) });
  }

  private get isUnclaimed(): boolean {
    const { line, meaning, refusal, accepts, isVoid } = this.heard;
    return !meaning.form && !refusal && !accepts && !isVoid && line !== this.lastCommand;
  }

  private interpret(line: string): Heard {
    const { replies, notices } = this.grammar;
    const meaning = replies.read(line);
    const notice = notices.read(line);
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
    const { values, stale } = heard.meaning;
    this.heard = heard;
    for (const [name, value] of values)
      this.unit.report(name, typeof value === "string" ? value.trim() || null : value);
    if (stale.length > 0) this.unit.refresh(stale);
  }
}

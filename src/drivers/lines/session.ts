import {
  ANSWERED,
  CONFIRMED,
  exchange,
  formatValue,
  hasState,
  InvalidValue,
  isPowerSwitch,
  latin1,
  outcomeOf,
  type Procedure,
  type Property,
  quote,
  type Reports,
  type Request,
  refusal,
  SENT,
  type Session,
  sameValue,
  timingOf,
  type Unit,
  type Value,
  type Verdict,
} from "../../model/index.js";
import { bareLine, type Dialect, endsEarly, type LineAddress, lineOf } from "./dialect.js";
import type { Entry, Meaning, Replies } from "./replies.js";
import { fill } from "./template.js";

/** How long a command waits for a reply that may never come: before a query, and where no query can follow. */
const PAUSE_BEFORE_QUERY = 100;
const PAUSE_FOR_REFUSAL = 250;
/** A unit may answer a query before it has carried out the command ahead of it, above all a change of power. */
const RECHECKS = [200, 500, 1000];
const POWER_RECHECKS = [300, 700, 1500, 2500];

type IsDone = (frame: Buffer, reports: Reports) => boolean;

export class LineSession implements Session<LineAddress> {
  private readonly timeout: number;
  /** The newest line from the unit. */
  private line = "";
  private meaning: Meaning = { values: [], puzzled: [] };
  private lastCommand: string | undefined;

  constructor(
    private readonly dialect: Dialect,
    private readonly replies: Replies,
    private readonly unit: Unit<LineAddress>,
  ) {
    this.timeout = timingOf(unit.model, unit.link).timeout;
  }

  handshake(): Procedure {
    return this.probe();
  }

  /** Where nothing can be asked, an open link is all there is to know. */
  *probe(): Procedure {
    const askable = Object.entries(this.unit.model.properties).filter(([, { address }]) => address.query);
    const entry =
      askable.find(([name]) => name === "power") ??
      askable.find(([name]) => this.unit.model.exposed.get(name)?.inStandby) ??
      askable[0];
    if (!entry) return SENT;
    const outcome = yield* this.query(...entry);
    return outcome.status === "failed" && outcome.code === "refused" ? CONFIRMED : outcome;
  }

  receive(frame: Buffer): void {
    this.line = lineOf(frame, this.dialect.replyTerminator);
    this.take(this.replies.read(this.line));
  }

  *set(name: string, property: Property<LineAddress>, value: Value): Procedure {
    const { address, codec, type } = property;
    const code = codec.encode(value);
    const line = fill(address.set ?? "", code);
    this.checkSendable(line, type === "text" ? code : "");
    this.lastCommand = bareLine(line);
    const expected = type === "text" ? String(value).trim() || null : (codec.decode(code) ?? value);
    const isReported: IsDone = (_frame, reports) => reports.has(name) && sameValue(reports.get(name) ?? null, expected);
    const isDone: IsDone = (frame, reports) => this.meaning.notice === "accepted" || isReported(frame, reports);
    const request = { ...this.request(line, isDone), mayHangUp: value === "OFF" && isPowerSwitch(name, property) };
    const canRead = address.query !== undefined && hasState(property);
    const verify = (): Procedure => this.verify([name, property], expected, isReported);

    if (this.dialect.accepted.length > 0) {
      const reply = yield request;
      if (reply.kind !== "answered" || !canRead || sameValue(this.unit.state(name), expected)) return outcomeOf(reply);
      // The next volume step is judged from this value, so the old one must not be left standing.
      const readBack = yield* type === "number" && property.limited ? verify() : this.query(name, property);
      if (readBack.status === "failed" && readBack.code === "timeout") this.unit.report(name, null);
      return CONFIRMED;
    }
    // A password is listened for as well, so that its echo is masked.
    const mayReply = address.report !== undefined || this.dialect.refused.length > 0 || property.secret;
    if (!mayReply) return yield* exchange({ ...request, answer: undefined });
    // Many units carry out a command in silence, so silence is neither a failure nor a reason to resend.
    const pause = canRead ? PAUSE_BEFORE_QUERY : address.report === undefined ? PAUSE_FOR_REFUSAL : this.timeout;
    const timeout = Math.min(pause, this.timeout);
    const reply = yield { ...request, timeout, retries: 0, mayBeSilent: true, keepTurn: canRead };
    if (reply.kind !== "timeout") return outcomeOf(reply);
    if (canRead) return yield* verify();
    // The value that the unit last reported may no longer be true.
    this.unit.report(name, null);
    return SENT;
  }

  *query(name: string, { address }: Property<LineAddress>): Procedure {
    const query = address.query ?? "";
    const isAnonymous = this.replies.hasAnonymousAnswer(query);
    const isAnswer: IsDone = (_frame, reports) => {
      const { notice, values, puzzled } = this.meaning;
      const isUnclaimed = !notice && values.length + puzzled.length === 0 && this.line !== this.lastCommand;
      if (isAnonymous && isUnclaimed) this.take(this.replies.readAnswer(query, this.line));
      // A code that the table lacks, such as "warming up", is an answer too.
      if (this.meaning.puzzled.includes(name)) this.unit.report(name, null);
      return reports.has(name);
    };
    let writes = 0;
    const reply = yield { ...this.request(query, isAnswer), onWrite: () => writes++, keepTurn: isAnonymous };
    // An answer that is still on its way would be taken for that of the next query.
    if (isAnonymous && (writes > 1 || reply.kind === "timeout")) yield { bytes: Buffer.alloc(0), pause: this.timeout };
    if (reply.kind !== "timeout" || name !== "power" || !this.dialect.silentInStandby) return outcomeOf(reply);
    if (this.unit.takesSilenceForStandby()) this.unit.report(name, "OFF");
    return SENT;
  }

  raw(text: string): Procedure {
    this.checkSendable(text, "");
    this.lastCommand = text;
    return exchange({ bytes: latin1(text + this.dialect.terminator) });
  }

  /** Reads a value back until it is the one that was sent. */
  private *verify([name, property]: Entry, expected: Value, until: IsDone): Procedure {
    const waits = [...(isPowerSwitch(name, property) ? POWER_RECHECKS : RECHECKS)];
    for (;;) {
      const outcome = yield* this.query(name, property);
      const actual = this.unit.state(name);
      if (outcome.status === "failed" || sameValue(actual, expected)) return outcome;
      // The unit has fallen silent, as it should, but only a fresh link will show that this is standby.
      if (outcome === SENT && expected === "OFF") return SENT;
      const wait = waits.shift();
      // A code that the table lacks may mean that the unit is on its way.
      if (wait === undefined) return actual === null ? SENT : refusal(`${name} is still ${formatValue(actual)}`);
      if ((yield { wait, until }).kind === "answered") return CONFIRMED;
    }
  }

  private take(meaning: Meaning): void {
    this.meaning = meaning;
    for (const [name, value] of meaning.values) {
      this.unit.report(name, typeof value === "string" ? value.trim() || null : value);
    }
  }

  /** `text` comes back in a report, which it must not cut short either. The error never repeats it. */
  private checkSendable(line: string, text: string): void {
    const { terminator, replyTerminator } = this.dialect;
    const end = endsEarly(line, terminator) ? terminator : endsEarly(text, replyTerminator) && replyTerminator;
    if (end) throw new InvalidValue(`The value holds ${quote(end)}, which ends a line on this unit; leave it out.`);
  }

  private request(line: string, isAnswer: IsDone): Request {
    const answer = (frame: Buffer, reports: Reports): Verdict | undefined => {
      if (this.meaning.notice === "refused") return { kind: "refused", reason: `it answered ${quote(this.line)}` };
      return isAnswer(frame, reports) ? ANSWERED : undefined;
    };
    return { bytes: latin1(line + this.dialect.terminator), answer };
  }
}

import {
  ANSWERED,
  InvalidValue,
  type Outcome,
  outcomeOf,
  type Procedure,
  type Reply,
  type Reports,
  type Request,
  SENT,
  timingOf,
  type Unit,
  type Verdict,
} from "../../model/index.js";
import { type Entry, earlyEnd, type LineAddress, type Port, portOn } from "./dialect.js";
import { Wrapper } from "./envelope.js";
import { type Grammar, Listener, type Order } from "./listener.js";
import type { Spelling } from "./spelling.js";

/** How long a line whose answer does not matter waits for it. */
const PAUSE_AFTER_TELLING = 500;

export type IsDone = (frame: Buffer, reports: Reports) => boolean;

/** Makes the requests of one link, and knows what answers each. */
export class LineRequests {
  readonly spelling: Spelling;
  readonly listener: Listener;
  readonly timeout: number;
  /** A reply has not come in its time, and may yet pass for that of a later request. */
  isBehind = false;
  private readonly replies: Wrapper;
  private commands: Wrapper;

  constructor(
    readonly grammar: Grammar,
    private readonly unit: Unit<LineAddress>,
  ) {
    this.spelling = grammar.spelling;
    this.listener = new Listener(grammar, unit);
    this.timeout = timingOf(unit.model, unit.link).timeout;
    const { dialect, options } = this.spelling;
    const port = portOn(dialect, unit.link);
    this.replies = new Wrapper(port.replies, dialect, options);
    this.commands = new Wrapper(port.commands, dialect, options);
  }

  speakTo({ commands }: Port): void {
    this.commands = new Wrapper(commands, this.spelling.dialect, this.spelling.options);
  }

  receive(frame: Buffer): void {
    this.listener.receive(frame, this.replies);
  }

  /** `text` comes back in a report, which it must not cut short either. The error never repeats it. */
  checkSendable(line: string, text = ""): void {
    const end = earlyEnd(line, this.commands.envelope) ?? earlyEnd(text, this.replies.envelope);
    if (end === undefined) return;
    throw new InvalidValue(
      `The value holds ${this.spelling.quote(end)}, which ends a line on this unit; leave it out.`,
    );
  }

  command(order: Order, isDone: IsDone): Request {
    return { ...this.request(order.line, isDone), onWrite: () => this.listener.wroteCommand(order) };
  }

  /** The property that is asked for when only an answer matters. */
  harmless(): Entry | undefined {
    const { properties, exposed } = this.unit.model;
    const askable = Object.entries(properties).filter(
      ([, { address, group }]) => address.query && (group === undefined || this.unit.hasAppeared(group)),
    );
    return (
      askable.find(([name]) => name === "power") ?? askable.find(([name]) => exposed.get(name)?.inStandby) ?? askable[0]
    );
  }

  /** The unit works in order, so once it has answered another query, every late reply has come. */
  *catchUp(): Procedure {
    const entry = this.harmless();
    if (!entry) return SENT;
    const outcome = yield* this.query(entry, { retries: 0, keepTurn: true });
    this.isBehind = outcome.status === "failed" && outcome.code === "timeout";
    return SENT;
  }

  /** Sends a line, whatever comes of it. */
  *tell(line: string, secret: boolean): Procedure<void> {
    const timeout = Math.min(this.timeout, PAUSE_AFTER_TELLING);
    const request = this.command({ line }, () => !this.listener.heard.isVoid);
    yield { ...request, timeout, secret, retries: 0, mayBeSilent: true, mayBeRepeated: true };
  }

  /** Asks once for something that the unit may lack. */
  *inquire(line: string, isAnswer: (answer: string) => boolean): Procedure<Reply> {
    const request = this.request(line, () => isAnswer(this.listener.heard.line));
    return yield { ...request, retries: 0, mayBeSilent: true, onWrite: () => this.listener.wroteQuery(line) };
  }

  *query([name, { address }]: Entry, changes: Partial<Request> = {}): Procedure {
    const { listener, unit } = this;
    const query = address.query ?? "";
    const line = this.spelling.line(query);
    const isAnonymous = this.grammar.replies.hasAnonymousAnswer(query);
    const isAnswer: IsDone = (_frame, reports) => {
      if (isAnonymous) listener.hearAsAnswer(query);
      const { form, puzzled } = listener.heard.meaning;
      if (form?.isPush) return false;
      // A code that the table lacks, such as "warming up", is an answer too, as is a line that lacks only this field.
      const isLeftOut = form?.isPartial && form.readers.some(({ property }) => property.address.query === query);
      if (puzzled.includes(name) || (isLeftOut && !reports.has(name))) unit.report(name, null);
      return reports.has(name);
    };
    let writes = 0;
    const onWrite = (): void => {
      writes++;
      listener.wroteQuery(line, query);
    };
    const reply = yield { ...this.request(line, isAnswer), onWrite, keepTurn: isAnonymous, ...changes };
    if (reply.kind === "answered") listener.queryAnswered();
    const outcome = this.outcomeOf(reply);
    const mayAnswerAgain = writes > 1 || reply.kind === "timeout";
    this.isBehind = mayAnswerAgain || (this.isBehind && reply.kind !== "answered");
    // An answer that is still on its way would be taken for that of the next query.
    if (isAnonymous && mayAnswerAgain) yield { bytes: Buffer.alloc(0), pause: this.timeout };
    if (reply.kind !== "timeout" || name !== "power" || !this.spelling.dialect.silentInStandby) return outcome;
    if (unit.takesSilenceForStandby()) unit.report(name, "OFF");
    return SENT;
  }

  /** Says so where the unit did answer, but in a way that the model cannot read. */
  outcomeOf(reply: Reply, isSecret = false): Outcome {
    const outcome = outcomeOf(reply);
    const { unreadable } = this.listener;
    if (reply.kind !== "timeout" || outcome.status !== "failed" || unreadable === undefined || isSecret) return outcome;
    return { ...outcome, error: `The unit sent ${this.spelling.quote(unreadable)}, which the model cannot read.` };
  }

  private request(line: string, isAnswer: IsDone): Request {
    const answer = (frame: Buffer, reports: Reports): Verdict | undefined => {
      const { heard } = this.listener;
      if (heard.refusal?.answers(line))
        return { kind: "refused", reason: `it answered ${this.spelling.quote(heard.line)}` };
      return isAnswer(frame, reports) ? ANSWERED : undefined;
    };
    return { bytes: this.commands.wrap(line), answer, mayBeRepeated: this.spelling.dialect.echoes };
  }
}

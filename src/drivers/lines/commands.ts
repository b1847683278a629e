import {
  asReported,
  CONFIRMED,
  exchange,
  hasState,
  isPowerSwitch,
  type Look,
  type Procedure,
  type Request,
  refusal,
  SENT,
  type Sending,
  sameValue,
  type Unconfirmed,
  type Unit,
  type Value,
} from "../../model/index.js";
import { type Entry, type LineAddress, reportsOf } from "./dialect.js";
import type { IsDone, LineRequests } from "./requests.js";

/** How long a command waits for a reply that may never come: before a query, and where no query can follow. */
const PAUSE_BEFORE_QUERY = 100;
const PAUSE_FOR_REFUSAL = 250;
/** A unit may answer a query before it has carried out the command ahead of it, above all a change of power. */
const PAUSES = [0, 200, 500, 1000];
const POWER_PAUSES = [0, 300, 700, 1500, 2500];
const LONGEST_PAUSE = 2500;

/** Sends one value, and says how to find out what became of it. */
export class Command {
  private readonly expected: Value;
  private readonly request: Request;
  private readonly canRead: boolean;

  /** Throws `InvalidValue`. */
  constructor(
    private readonly requests: LineRequests,
    private readonly unit: Unit<LineAddress>,
    private readonly entry: Entry,
    value: Value,
  ) {
    const [name, property] = entry;
    const { address, codec, type } = property;
    const { spelling, listener } = requests;
    const code = codec.encode(value);
    const line = spelling.line(address.set ?? "", code);
    requests.checkSendable(line, type === "text" ? spelling.bytes(code) : "");
    this.expected = type === "text" ? String(value).trim() || null : asReported(property, value);
    this.canRead = address.query !== undefined && hasState(property);
    const order = { line, sets: { entry, expected: this.expected } };
    const mustAccept = spelling.dialect.accepted.length > 0;
    const isDone: IsDone = (_frame, reports) => {
      const { accepts, meaning } = listener.heard;
      return (
        accepts === order ||
        (!(mustAccept && meaning.form?.isPush) && reports.has(name) && this.isExpected(reports.get(name)))
      );
    };
    const mayHangUp = value === "OFF" && isPowerSwitch(name, property);
    this.request = { ...requests.command(order, isDone), mayHangUp, ...(address.toggles && { retries: 0 }) };
  }

  run(): Sending {
    return this.entry[1].address.toggles ? this.flip() : this.send();
  }

  private send(): Sending {
    return this.requests.spelling.dialect.accepted.length > 0 ? this.awaitAcceptance() : this.listenForReport();
  }

  /** The switch may have moved since it was last read, and a second toggle would undo the first. */
  private *flip(): Sending {
    const [name] = this.entry;
    const reading = this.canRead ? yield* this.requests.query(this.entry, { keepTurn: true }) : SENT;
    if (reading.status === "failed") return reading;
    const position = this.unit.state(name);
    if (position === null) return refusal(`it can only toggle ${name}, and has not said how that stands`);
    return this.isExpected(position) ? CONFIRMED : yield* this.send();
  }

  private isExpected(reported: Value = null): boolean {
    return sameValue(reported, this.expected);
  }

  private *awaitAcceptance(): Sending {
    const [name, { address, secret }] = this.entry;
    const reply = yield { ...this.request, timeout: address.timeout };
    this.requests.isBehind ||= reply.kind === "timeout";
    const isSettled = reply.kind !== "answered" || !this.canRead || this.isExpected(this.unit.state(name));
    return isSettled ? this.requests.outcomeOf(reply, secret) : this.unconfirmed("setting");
  }

  private *listenForReport(): Sending {
    const { requests, canRead } = this;
    const [name, { address, secret }] = this.entry;
    const { refused, listen = PAUSE_BEFORE_QUERY } = requests.spelling.dialect;
    const isReported = reportsOf(address).length > 0;
    // A password is listened for as well, so that its echo is masked.
    if (!isReported && refused.length === 0 && !secret) return yield* exchange({ ...this.request, answer: undefined });
    // Many units carry out a command in silence, so silence is neither a failure nor a reason to resend.
    const longest = address.timeout ?? requests.timeout;
    const timeout = Math.min(longest, canRead ? listen : isReported ? longest : Math.max(listen, PAUSE_FOR_REFUSAL));
    const reply = yield { ...this.request, timeout, retries: 0, mayBeSilent: true, keepTurn: canRead };
    if (reply.kind !== "timeout") return requests.outcomeOf(reply);
    // Its refusal may still come.
    requests.isBehind ||= refused.length > 0;
    if (canRead) return this.unconfirmed();
    // The value that the unit last reported may no longer be true.
    this.unit.report(name, null);
    return SENT;
  }

  private unconfirmed(acknowledged?: "setting"): Unconfirmed {
    const [name, property] = this.entry;
    const { timeout = 0 } = property.address;
    const usual = isPowerSwitch(name, property) ? POWER_PAUSES : PAUSES;
    const timeLeft = timeout - usual.reduce((sum, pause) => sum + pause);
    const busyUntil = performance.now() + timeout;
    return {
      status: "unconfirmed",
      name,
      acknowledged,
      pauses: [...usual, ...Array.from({ length: Math.ceil(timeLeft / LONGEST_PAUSE) }, () => LONGEST_PAUSE)],
      isShown: () => this.isExpected(this.unit.state(name)),
      look: () => this.look(performance.now() < busyUntil),
      // A code that the table lacks may mean that the unit is on its way.
      otherwise: () => (this.unit.state(name) === null ? SENT : undefined),
    };
  }

  /** A unit that is slow to act may refuse or ignore queries meanwhile. */
  private *look(mayBeBusy: boolean): Procedure<Look> {
    const outcome = yield* this.requests.query(this.entry, { mayBeSilent: mayBeBusy });
    if (outcome.status === "failed") return mayBeBusy ? "unread" : outcome;
    // The unit has fallen silent, as it should, but only a fresh link will show that this is standby.
    return outcome === SENT && this.expected === "OFF" ? SENT : "read";
  }
}

import {
  CONFIRMED,
  exchange,
  formatValue,
  hasState,
  isPowerSwitch,
  type Procedure,
  type Request,
  refusal,
  SENT,
  sameValue,
  type Unit,
  type Value,
} from "../../model/index.js";
import { type Entry, type LineAddress, reportsOf } from "./dialect.js";
import type { IsDone, LineRequests } from "./requests.js";

/** How long a command waits for a reply that may never come: before a query, and where no query can follow. */
const PAUSE_BEFORE_QUERY = 100;
const PAUSE_FOR_REFUSAL = 250;
/** A unit may answer a query before it has carried out the command ahead of it, above all a change of power. */
const RECHECKS = [200, 500, 1000];
const POWER_RECHECKS = [300, 700, 1500, 2500];
const SLOWEST_RECHECK = 2500;
const LONGEST_WARM_UP = 120_000;

/** Sends one value, and finds out what became of it. */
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
    this.expected = type === "text" ? String(value).trim() || null : (codec.decode(code) ?? value);
    this.canRead = address.query !== undefined && hasState(property);
    const order = { line, sets: { entry, expected: this.expected } };
    const mustAccept = spelling.dialect.accepted.length > 0;
    const isDone: IsDone = (frame, reports) => {
      const { accepts, meaning } = listener.heard;
      return accepts === order || (!(mustAccept && meaning.form?.isPush) && this.isReported(frame, reports));
    };
    this.request = { ...requests.command(order, isDone), mayHangUp: value === "OFF" && isPowerSwitch(name, property) };
  }

  *run(): Procedure {
    const { unit } = this;
    // A projector that has just been switched on refuses all else.
    const isWarm = (): boolean => unit.state("power_state") !== "warming";
    if (!isPowerSwitch(...this.entry) && !isWarm()) yield { wait: LONGEST_WARM_UP, until: isWarm };
    return yield* this.requests.spelling.dialect.accepted.length > 0 ? this.awaitAcceptance() : this.listenForReport();
  }

  /** The next step up is judged from the last report, so a late one of a lower volume must not be that. */
  private get mustBeInStep(): boolean {
    const { exposed } = this.unit.model;
    const [name, { refreshes = [] }] = this.entry;
    const isVolume = (other: string): boolean => {
      const property = exposed.get(other);
      return property?.type === "number" && property.limited === true;
    };
    return this.requests.spelling.dialect.listen !== undefined && [name, ...refreshes].some(isVolume);
  }

  private readonly isReported: IsDone = (_frame, reports) => {
    const [name] = this.entry;
    return reports.has(name) && sameValue(reports.get(name) ?? null, this.expected);
  };

  private *awaitAcceptance(): Procedure {
    const { requests, unit, entry } = this;
    const [name, property] = entry;
    const { timeout } = property.address;
    const reply = yield { ...this.request, timeout };
    const isSettled = reply.kind !== "answered" || !this.canRead || sameValue(unit.state(name), this.expected);
    if (isSettled) return requests.outcomeOf(reply, property.secret);
    // The next volume step is judged from this value, so the old one must not be left standing.
    const mustShow = (property.type === "number" && property.limited) || timeout !== undefined;
    const readBack = yield* mustShow ? this.verify() : requests.query(entry);
    if (readBack.status === "failed" && readBack.code === "timeout") unit.report(name, null);
    return CONFIRMED;
  }

  private *listenForReport(): Procedure {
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
    if (this.mustBeInStep) {
      requests.isBehind ||= reply.kind === "timeout";
      const outcome = yield* requests.catchUp();
      if (outcome.status === "failed") return outcome;
    }
    if (reply.kind !== "timeout") return requests.outcomeOf(reply);
    if (canRead) return yield* this.verify();
    // The value that the unit last reported may no longer be true.
    this.unit.report(name, null);
    return SENT;
  }

  /** Reads the value back until it is the one that was sent. */
  private *verify(): Procedure {
    const { entry, expected } = this;
    const [name, property] = entry;
    const waits = [...(isPowerSwitch(name, property) ? POWER_RECHECKS : RECHECKS)];
    // A unit that is slow to act may refuse or ignore queries meanwhile.
    const busyUntil = performance.now() + (property.address.timeout ?? 0);
    for (;;) {
      const mayBeBusy = performance.now() < busyUntil;
      const outcome = yield* this.requests.query(entry, { mayBeSilent: mayBeBusy });
      const actual = this.unit.state(name);
      if (outcome.status === "failed" ? !mayBeBusy : sameValue(actual, expected)) return outcome;
      // The unit has fallen silent, as it should, but only a fresh link will show that this is standby.
      if (outcome === SENT && expected === "OFF") return SENT;
      const wait = waits.shift() ?? (mayBeBusy ? SLOWEST_RECHECK : undefined);
      // A code that the table lacks may mean that the unit is on its way.
      if (wait === undefined) return actual === null ? SENT : refusal(`${name} is still ${formatValue(actual)}`);
      if ((yield { wait, until: this.isReported }).kind === "answered") return CONFIRMED;
    }
  }
}

import {
  ANSWERED,
  asReported,
  CONFIRMED,
  exchange,
  formatValue,
  fromHex,
  hasState,
  InvalidValue,
  isPowerSwitch,
  outcomeOf,
  type Procedure,
  type Property,
  quote,
  type Reply,
  type Reports,
  type Request,
  refusal,
  type Sending,
  type Session,
  sameValue,
  UNREADABLE,
  type Unconfirmed,
  type Unit,
  type Value,
  type VolumeMove,
} from "../../../model/index.js";
import { type ByteAddress, isSubQuery } from "./address.js";
import { answerIn, type Framing, requestFor } from "./framing.js";
import { type Entry, fileReport, valueIn } from "./reports.js";
import { SubQueries } from "./sub-queries.js";

/** How long a report is awaited before the unit is asked. */
const REPORT_WAIT = 1000;
/** A key is acknowledged before it is carried out, and a tray or a start-up takes seconds. */
const CHECKS_AFTER_KEY = 6;
const CHECKS_AFTER_ANSWER = 1;
/** Lets the answers to bytes that are not one command go by. */
const RAW_PAUSE = 500;
const STANDBY_KEYS: readonly Value[] = ["power", "power_off", "standby"];

function mayCloseLink([name, property]: Entry, value: Value): boolean {
  if (property.type === "key") return STANDBY_KEYS.includes(value);
  return property.address.restarts === true || (isPowerSwitch(name, property) && value === "OFF");
}

/** Where silence is a usual answer it counts as sent, and a report that `hasShown` accepts stands in for the answer. */
function* send(request: Request, hasShown?: (reports: Reports) => boolean): Procedure<Reply> {
  const answer: Request["answer"] = (frame, reports) =>
    request.answer?.(frame, reports) ?? (hasShown?.(reports) ? ANSWERED : undefined);
  const reply = yield hasShown ? { ...request, answer } : request;
  return reply.kind === "timeout" && request.mayBeSilent ? { kind: "sent" } : reply;
}

/** One connection to a unit. The last of `greetings` reads the power state, and the first serves as the probe. */
export class ByteSession implements Session<ByteAddress> {
  private readonly subQueries: SubQueries;
  /** By property, its value before a cycling key whose effect has not been seen yet. */
  private readonly beforePress = new Map<string, Value>();
  private identity: string | undefined;

  constructor(
    private readonly framing: Framing,
    protected readonly unit: Unit<ByteAddress>,
    private readonly greetings: readonly [Request, ...Request[]],
  ) {
    this.subQueries = new SubQueries(framing, unit);
  }

  *handshake(): Procedure {
    for (const greeting of this.greetings) {
      const reply = yield greeting;
      // A refusal, too, shows that the unit is there.
      if (reply.kind === "timeout") return outcomeOf(reply);
    }
    return CONFIRMED;
  }

  probe(): Procedure {
    return exchange(this.greetings[0]);
  }

  receive(frame: Buffer): void {
    const identity = this.framing.identity(frame);
    if (identity !== undefined) this.named(identity);
    const answer = this.framing.readAnswer(frame);
    if (answer && answer.error === undefined) fileReport(this.unit, answer);
  }

  *query(_name: string, property: Property<ByteAddress>): Procedure {
    const { address } = property;
    if (isSubQuery(address)) return yield* this.subQueries.ask(address);
    const reply = yield requestFor(this.framing, { ...address, data: address.ask ?? "" });
    if (reply.kind !== "answered") return outcomeOf(reply);
    return valueIn(property, answerIn(this.framing, reply)?.data ?? "") === undefined ? UNREADABLE : CONFIRMED;
  }

  *set(name: string, property: Property<ByteAddress>, value: Value, move?: VolumeMove): Sending {
    const entry: Entry = [name, property];
    const { address, codec } = property;
    if (address.cycleKey) return yield* this.cycle(entry, address.cycleKey, value);
    const code = codec.encode(value);
    const mayHangUp = mayCloseLink(entry, value);
    const request = { ...this.writing(address, code, value), mayHangUp, pause: address.pause };
    if (move && !hasState(property))
      return outcomeOf(yield* send(request, request.mayBeSilent ? () => move.isShown : undefined));
    const expected = asReported(property, value);
    const isDone = (reported: Value): boolean => sameValue(reported, expected);
    const hasShown = (reports: Reports): boolean => reports.has(name) && isDone(reports.get(name) ?? null);
    const reply = yield* send(
      address.silent ? { ...request, answer: undefined } : request,
      address.keys && request.mayBeSilent ? hasShown : undefined,
    );
    if (address.restarts && reply.kind !== "refused") this.forgetSettings();
    const data = answerIn(this.framing, reply)?.data ?? "";
    // Where the unit cannot be asked, its acknowledgement may be all there is.
    const isFinal = address.query === undefined && (property.assumed || address.keys || data === "");
    const isTaken = reply.kind === "answered" || (reply.kind === "sent" && request.mayBeSilent);
    if (!isTaken || !hasState(property) || isFinal) return outcomeOf(reply);

    const isReport = answerIn(this.framing, reply)?.command !== this.framing.keyCommand && reply.kind === "answered";
    if (address.keys && isReport) return CONFIRMED;
    if (address.keys) return this.unconfirmed(name, isDone, CHECKS_AFTER_KEY, reply.kind === "answered");
    if (isDone(valueIn(property, data) ?? null)) return CONFIRMED;
    // That was a report which crossed the command, or the unit has chosen another value.
    return this.unconfirmed(name, isDone, CHECKS_AFTER_ANSWER, true);
  }

  raw(text: string): Procedure {
    const bytes = fromHex(text);
    const [frame] = this.framing.commandReader().push(bytes);
    const packet = frame?.length === bytes.length ? this.framing.readCommand(frame) : undefined;
    if (!packet) return exchange({ bytes, pause: RAW_PAUSE });
    if (this.subQueries.covers(packet)) return this.subQueries.pass(packet);
    return exchange({ ...requestFor(this.framing, packet), mayHangUp: true });
  }

  protected named(identity: string): void {
    if (identity !== this.identity) this.unit.identified(identity);
    this.identity = identity;
  }

  private writing(address: ByteAddress, code: string, value: Value): Request {
    if (!address.keys && address.command !== this.framing.keyCommand) {
      return requestFor(this.framing, { ...address, data: address.writes?.[code] ?? code });
    }
    const key = address.keys ? address.keys[code] : code;
    if (key === undefined) throw new InvalidValue(`The unit has no remote key that selects ${quote(value)}.`);
    return this.pressing(address, key);
  }

  protected pressing({ zone }: ByteAddress, key: string): Request {
    const packet = { zone, command: this.framing.keyCommand, data: key };
    return requestFor(this.framing, packet, (echo) => echo === key || echo === "");
  }

  /** Presses the key until the value comes round, and never again before the last press has shown. */
  private *cycle(entry: Entry, key: string, value: Value): Procedure {
    const [name, property] = entry;
    // The command that this one replaced may have left a press under way.
    yield* this.awaitPress(entry);
    let outcome = yield* this.query(name, property);
    const mostPresses = property.type === "select" ? Object.keys(property.codes).length : 1;
    for (let presses = 0; outcome.status !== "failed" && !sameValue(this.unit.state(name), value); presses++) {
      if (presses === mostPresses) return refusal(`${name} is still ${formatValue(this.unit.state(name))}`);
      const before = this.unit.state(name);
      outcome = outcomeOf(yield { ...this.pressing(property.address, key), retries: 0 });
      if (outcome.status === "failed") break;
      this.beforePress.set(name, before);
      outcome = yield* this.awaitPress(entry);
    }
    return outcome;
  }

  private *awaitPress(entry: Entry): Procedure {
    const before = this.beforePress.get(entry[0]);
    if (before === undefined) return CONFIRMED;
    const outcome = yield* this.unit.readBack(
      this.unconfirmed(entry[0], (now) => !sameValue(now, before), CHECKS_AFTER_KEY, true),
    );
    this.beforePress.delete(entry[0]);
    return outcome;
  }

  private unconfirmed(
    name: string,
    isDone: (value: Value) => boolean,
    checks: number,
    hasArrived: boolean,
  ): Unconfirmed {
    const pauses = Array.from({ length: checks }, () => REPORT_WAIT);
    const isShown = (): boolean => isDone(this.unit.state(name));
    return { status: "unconfirmed", name, pauses, isShown, acknowledged: hasArrived ? "message" : undefined };
  }

  private forgetSettings(): void {
    for (const [name, { assumed }] of Object.entries(this.unit.model.properties)) {
      if (assumed) this.unit.report(name, null);
    }
    this.unit.refresh();
  }
}

import { CONFIRMED, type Procedure, refusal, SENT, TIMED_OUT, UNREADABLE, type Unit } from "../../../model/index.js";
import { type ByteAddress, isSubQuery } from "./address.js";
import {
  ASK,
  answerIn,
  type Framing,
  type Packet,
  powerQuery,
  reasonFor,
  requestFor,
  routeOf,
  type Target,
} from "./framing.js";
import { entriesAt, fileAnswer } from "./reports.js";

const ATTEMPTS = 2;
/** How long an answer is still awaited after its time-out, while other commands use the wire. */
const GRACE = 5000;
const TURN_CHECK = 100;

/** An echo of another selector is another query's answer. Some firmware leaves the echo out. */
function mayAnswer({ answer, ask = "" }: ByteAddress, data: string): boolean {
  return answer !== "echo" || data.startsWith(ask) || (ask >= ASK && data < ASK);
}

/**
 * Queries that share a command, whose answers may not say which one they belong to. Only one for each command
 * is ever open, so an answer is the asker's.
 */
export class SubQueries {
  private readonly openRoutes = new Set<number>();
  private readonly waiting = new Set<string | undefined>();
  /** Commands for which an answer may still be on its way. */
  private readonly doubtfulRoutes = new Set<number>();

  constructor(
    private readonly framing: Framing,
    private readonly unit: Unit<ByteAddress>,
  ) {}

  /** Whether the model has sub-queries on this command. */
  covers(target: Target): boolean {
    return entriesAt(this.unit.model, target).some(([, { address }]) => isSubQuery(address));
  }

  *ask(address: ByteAddress): Procedure {
    // Polls would otherwise pile up behind a command that the unit leaves unanswered.
    if (this.waiting.has(address.query)) return SENT;
    this.waiting.add(address.query);
    yield* this.awaitTurn(address);
    this.waiting.delete(address.query);
    const packet = { zone: address.zone, command: address.command, data: address.ask ?? "" };
    const fits = (data: string): boolean => mayAnswer(address, data);
    const file = (data: string): boolean => fileAnswer(this.unit, address, data);
    let outcome = TIMED_OUT;
    for (let attempt = 0; attempt < ATTEMPTS && (outcome === TIMED_OUT || outcome === UNREADABLE); attempt++) {
      outcome = yield* this.exchange(packet, fits, file);
    }
    this.openRoutes.delete(routeOf(address));
    return outcome;
  }

  /** Sends a person's own packet, whose answer is filed under nothing. */
  *pass(packet: Packet): Procedure {
    const always = (): boolean => true;
    yield* this.awaitTurn(packet);
    const outcome = yield* this.exchange(packet, always, always);
    this.openRoutes.delete(routeOf(packet));
    return outcome;
  }

  private *awaitTurn(target: Target): Procedure<void> {
    while (this.openRoutes.has(routeOf(target))) yield { wait: TURN_CHECK };
    this.openRoutes.add(routeOf(target));
  }

  private *exchange(packet: Packet, fits: (data: string) => boolean, file: (data: string) => boolean): Procedure {
    const { framing } = this;
    const route = routeOf(packet);
    if (this.doubtfulRoutes.has(route)) {
      // Whatever a stalled link still holds comes out ahead of this answer.
      if ((yield { ...powerQuery(framing), retries: 0 }).kind === "timeout") return TIMED_OUT;
      this.doubtfulRoutes.delete(route);
    }
    const request = requestFor(framing, packet, fits);
    let reply = yield { ...request, retries: 0 };
    if (reply.kind === "timeout") reply = yield { wait: GRACE, until: (frame) => request.answer(frame) !== undefined };
    const answer = answerIn(framing, reply);
    if (answer?.error !== undefined) return refusal(reasonFor(framing, answer.error));
    if (answer && file(answer.data)) return CONFIRMED;
    this.doubtfulRoutes.add(route);
    return answer ? UNREADABLE : TIMED_OUT;
  }
}

import type { Request, Sending, Timing, Unconfirmed, Unit, Value, Verdict } from "../../model/index.js";
import {
  ANSWERED,
  CONFIRMED,
  looking,
  outcomeOf,
  type Procedure,
  refusal,
  SENT,
  TIMED_OUT,
} from "../../model/index.js";

/** Opening a file or another card may take seconds. */
const RECHECK_DELAYS = [100, 300, 600, 1000, 2000];

export interface Message {
  readonly bytes: Buffer;
  /** Why the unit refused, if this frame could be its refusal of the message. */
  refusalIn(frame: Buffer): string | undefined;
  readonly secret?: boolean | undefined;
}

export interface Query extends Message {
  isAnswer(frame: Buffer): boolean;
  readonly timeout?: number | undefined;
}

/**
 * The exchanges of a unit that answers a command only to refuse it. The unit works through its input in order,
 * so a query behind the command marks the end of the time in which a refusal can come.
 */
export class SilentExchange {
  private watch: { readonly command: Message; readonly refusals: string[] } | undefined;

  constructor(
    private readonly unit: Pick<Unit, "state" | "readBack">,
    private readonly timing: Timing,
  ) {}

  /** Must see every frame, since a refusal often comes while no request is in flight. */
  hear(frame: Buffer): void {
    const reason = this.watch?.command.refusalIn(frame);
    if (reason !== undefined) this.watch?.refusals.push(reason);
  }

  *ask(query: Query): Procedure {
    const answer = (frame: Buffer): Verdict | undefined => {
      const reason = query.refusalIn(frame);
      if (reason !== undefined) return { kind: "refused", reason };
      return query.isAnswer(frame) ? ANSWERED : undefined;
    };
    for (let resends = 0; resends <= this.timing.retries; resends++) {
      const reply = yield { ...requestFor(query), answer, keepTurn: resends > 0 };
      if (reply.kind === "timeout") continue;
      if (resends > 0) yield this.drain(answer);
      return outcomeOf(reply);
    }
    return TIMED_OUT;
  }

  /**
   * Writes the command once, and the query behind it. Gives `confirmed` when only the query was answered,
   * and `sent` when only the query was refused. The query's answer is awaited after a refusal too.
   */
  *tell(command: Message, query: Query): Procedure {
    yield { bytes: command.bytes, secret: command.secret, keepTurn: true };
    const refusals: string[] = [];
    this.watch = { command, refusals };
    let asked = 0;
    const answer = (frame: Buffer): Verdict | undefined => {
      if (query.isAnswer(frame)) return ANSWERED;
      // More refusals than queries: nothing else is on its way.
      return refusals.length > asked ? { kind: "refused", reason: "" } : undefined;
    };
    let ending: string;
    do {
      asked++;
      ending = (yield { ...requestFor(query), answer, keepTurn: true }).kind;
    } while (ending === "timeout" && asked < 2);
    this.watch = undefined;
    if (asked > 1 && ending === "answered") yield this.drain(answer);

    if (ending === "timeout" && refusals.length === asked) return SENT;
    if (refusals[0] !== undefined) return refusal(refusals[0]);
    return ending === "timeout" ? TIMED_OUT : CONFIRMED;
  }

  /** Sets the value `name`, which `query` reads back. `isWanted` judges what the unit then reports. */
  *change(command: Message, query: Query, name: string, isWanted: (actual: Value) => boolean): Sending {
    const outcome = yield* this.tell(command, query);
    const { state } = this.unit;
    const isShown = (): boolean => state(name) !== null && isWanted(state(name));
    return outcome.status !== "confirmed" || isShown() ? outcome : this.unconfirmed(name, isShown, query);
  }

  /** A command without a value to read back. It is confirmed only if `status` shows the playback state `reaches`. */
  *operate(command: Message, status: Query, reaches?: string): Procedure {
    const outcome = yield* this.tell(command, status);
    if (outcome.status !== "confirmed") return outcome;
    if (!reaches) return SENT;
    const isShown = (): boolean => this.unit.state("playback") === reaches;
    const shown = isShown() ? CONFIRMED : yield* this.unit.readBack(this.unconfirmed("playback", isShown, status));
    return shown.status === "failed" ? SENT : shown;
  }

  /** A unit may answer a query before it has carried out the command ahead of it. */
  private unconfirmed(name: string, isShown: () => boolean, query: Query): Unconfirmed {
    return { status: "unconfirmed", name, pauses: RECHECK_DELAYS, isShown, look: () => looking(this.ask(query)) };
  }

  /**
   * Writes nothing, and keeps the wire free for the second answer to a repeated query, which would pass for the
   * next query's. The first took up to two time-outs, and so may this one.
   */
  private drain(answer: Request["answer"]): Request {
    return { bytes: Buffer.alloc(0), answer, timeout: 2 * this.timing.timeout, retries: 0, mayBeSilent: true };
  }
}

function requestFor({ bytes, timeout, secret }: Query): Request {
  return { bytes, timeout, secret, retries: 0 };
}

import {
  CONFIRMED,
  exchange,
  formatValue,
  hasState,
  type Outcome,
  type Procedure,
  type Property,
  refusal,
  SENT,
  sameValue,
  TIMED_OUT,
  type Unit,
  type Value,
} from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { frameOf, lineOf } from "./framing.js";
import type { Listener } from "./listener.js";
import { holding, type Queries } from "./queries.js";
import { type Step, stepOf } from "./steps.js";
import type { Ticket, VolumeTally } from "./volume-tally.js";

/** The manual's 200 ms for an answer, and a little for the network. */
const ECHO_TIME = 250;
/** What is left of the manual's 5 s for an event. */
const EVENT_TIME = 5000 - ECHO_TIME;
/** How long the unit gets to follow its report of the old sound mode with a new one. */
const CHOOSING_TIME = 1500;

type Test = (line: string) => boolean;

/** Sends commands and finds out what became of them. The protocol has no error line: a refusal is silence. */
export class Commands {
  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
    private readonly queries: Queries,
  ) {}

  run(name: string, property: Property<DenonAddress>, value: Value): Procedure {
    const code = property.codec.encode(value);
    const line = property.address.prefix + code;
    const step = stepOf(this.unit.model.properties, name);
    const tally = this.listener.tallies.get(step?.name ?? name);
    if (tally && step) return this.moveVolume(line, step, tally, { direction: step.direction });
    if (tally)
      return this.moveVolume(line, { name, property }, tally, { to: Number(property.codec.decode(code) ?? value) });
    if (step) return this.step(line, step);
    if (!hasState(property)) return this.press(line, property.address);
    return this.set(line, name, property, property.codec.decode(code) ?? value);
  }

  private *set(line: string, name: string, { address }: Property<DenonAddress>, expected: Value): Procedure {
    const { listener, unit } = this;
    const since = listener.count;
    const before = listener.lastLine(name);
    const isInexact = address.inexact?.includes(String(expected)) === true;
    const hasChanged = (): boolean => before !== undefined && listener.lastLine(name) !== before;
    const isDone = (): boolean =>
      listener.hasHeard(name, since) && (sameValue(unit.state(name), expected) || (isInexact && hasChanged()));
    if (yield* ask(line, isDone)) return CONFIRMED;
    if (isInexact) {
      if (yield* waitFor(CHOOSING_TIME, isDone)) return CONFIRMED;
      // The mode that it repeated may be the very one that it chose.
      if (listener.hasHeard(name, since)) return SENT;
    }
    return yield* this.followUp(name, address, isDone);
  }

  private *moveVolume(
    line: string,
    { name, property }: Omit<Step, "direction">,
    tally: VolumeTally,
    move: Ticket["move"],
  ): Procedure {
    const before = this.unit.state(name);
    const ticket = tally.add(move);
    if (yield* ask(line, () => ticket.isShown)) return CONFIRMED;
    tally.noteLateness();
    const outcome = yield* this.followUp(name, property.address, () => ticket.isShown);
    if (outcome.status !== "failed" || outcome.code !== "refused") return outcome;
    const now = this.unit.state(name);
    if ("to" in move) return now === move.to ? CONFIRMED : outcome;
    // One report may have covered several steps, and a step may be too fine for the wire.
    const isTooFine = property.type === "number" && property.stepUp !== undefined && !this.isInStandby;
    return now !== before || isTooFine ? SENT : outcome;
  }

  private *step(line: string, { name, property, direction }: Step): Procedure {
    const { listener, unit } = this;
    const since = listener.count;
    const before = listener.lastLine(name);
    const value = unit.state(name);
    // At the end of its range, a step that was taken repeats the old report.
    const mayRepeat = property.type === "number" && value === (direction > 0 ? property.max : property.min);
    const isDone = (): boolean => listener.hasHeard(name, since) && (mayRepeat || listener.lastLine(name) !== before);
    if (yield* ask(line, isDone)) return CONFIRMED;
    if (before !== undefined && !mayRepeat) return yield* this.followUp(name, property.address, isDone);
    // Reading it back could not show whether the step was taken.
    unit.refresh([name]);
    return SENT;
  }

  private *press(line: string, { echo, end }: DenonAddress): Procedure {
    if (!echo && !end) return yield* exchange({ bytes: frameOf(line) });
    const isDone = (heard: string): boolean => heard === (end ?? line);
    if (yield* ask(line, isDone)) return CONFIRMED;
    if (echo === "perhaps") return SENT;
    if (yield* waitFor(EVENT_TIME, isDone)) return CONFIRMED;
    return (yield* this.isAnswering()) ? this.ignored() : TIMED_OUT;
  }

  /** No echo came. Reads the value back, gives a late event its time while others use the wire, and reads again. */
  private *followUp(name: string, address: DenonAddress, isDone: () => boolean): Procedure {
    const wasRead = yield* this.readBack(name, address);
    if (isDone() || (yield* waitFor(EVENT_TIME, isDone))) return CONFIRMED;
    const isThere = wasRead || (yield* this.isAnswering());
    const isReadNow = isThere && (yield* this.readBack(name, address));
    if (isDone()) return CONFIRMED;
    if (!isThere) return TIMED_OUT;
    if (!wasRead && !isReadNow) return this.ignored();
    return refusal(
      `${name} is ${formatValue(this.unit.state(name))}${this.isInStandby ? ", and it is in standby" : ""}`,
    );
  }

  private *readBack(name: string, address: DenonAddress): Procedure<boolean> {
    const query = address.queryAlone ?? address.query;
    const since = this.listener.count;
    return query !== undefined && (yield* ask(query, () => this.listener.hasHeard(name, since)));
  }

  /** Tells a unit that ignores one command from a unit that is gone. */
  private *isAnswering(): Procedure<boolean> {
    return (yield* this.queries.probe(0)).status === "confirmed";
  }

  private ignored(): Outcome {
    if (this.isInStandby) return refusal("it is in standby");
    return refusal("it ignored the command, as it does when its present input, mode or setup has no use for it");
  }

  private get isInStandby(): boolean {
    return !this.unit.model.awake(this.unit.state);
  }
}

/** Writes a line once, and holds the wire for as long as an answer may take. */
function* ask(line: string, isAnswer: Test): Procedure<boolean> {
  return (yield { ...holding(line, isAnswer), timeout: ECHO_TIME, retries: 0 }).kind === "answered";
}

function* waitFor(wait: number, isDone: Test): Procedure<boolean> {
  return (yield { wait, until: (frame) => isDone(lineOf(frame)) }).kind === "answered";
}

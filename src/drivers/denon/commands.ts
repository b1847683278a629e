import {
  CONFIRMED,
  exchange,
  formatValue,
  hasState,
  NotAllowed,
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
import type { DeafSpells } from "./deaf-spells.js";
import { ECHO_TIME, EVENT_TIME, holding, lineOf } from "./framing.js";
import type { Listener } from "./listener.js";
import type { Queries } from "./queries.js";
import { type Step, stepOf } from "./steps.js";
import type { Ticket, VolumeTally } from "./volume-tally.js";

/** What is left of the time for an event once no echo has come. */
const LATE_TIME = EVENT_TIME - ECHO_TIME;
/** How long a unit in standby gets to show that a command has woken it. */
const STIRRING_TIME = 650;
/** How long the unit gets to follow its report of the old sound mode with a new one. */
const CHOOSING_TIME = 1500;

type Test = (line: string) => boolean;

/** Sends commands and finds out what became of them. The protocol has no error line: a refusal is silence. */
export class Commands {
  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
    private readonly queries: Queries,
    private readonly deafSpells: DeafSpells,
  ) {}

  run(name: string, property: Property<DenonAddress>, value: Value): Procedure {
    const code = property.codec.encode(value);
    const { prefix, writtenAs } = property.address;
    const line = prefix + (writtenAs?.(code, this.listener.lastLine(name)?.slice(prefix.length) ?? "") ?? code);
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
    // A receiver that keeps its decoder reports the new group of modes alone.
    const shows = (shown: string): boolean => listener.hasHeard(shown, since) && sameValue(unit.state(shown), expected);
    const isDone = (): boolean => shows(name) || (isInexact && (hasChanged() || shows(`${name}_group`)));
    if (yield* this.ask(line, isDone)) return CONFIRMED;
    if (isInexact && !this.deafSpells.isAsleep) {
      if (yield* waitFor(CHOOSING_TIME, isDone)) return CONFIRMED;
      if (listener.hasHeard(name, since)) {
        // It may still be choosing, and answers once it has. The mode that it repeated may be the one that it chose.
        yield* this.isAnswering();
        return isDone() ? CONFIRMED : SENT;
      }
    }
    return yield* this.followUp(name, address, isDone);
  }

  private *moveVolume(
    line: string,
    { name, property }: Omit<Step, "direction">,
    tally: VolumeTally,
    move: Ticket["move"],
  ): Procedure {
    yield* this.requireScale(name);
    const before = this.unit.state(name);
    const ticket = tally.add(move);
    if (yield* this.ask(line, () => ticket.isShown)) return CONFIRMED;
    tally.noteLateness();
    const outcome = yield* this.followUp(name, property.address, () => ticket.isShown);
    if (outcome.status !== "failed" || outcome.code !== "refused") return outcome;
    const now = this.unit.state(name);
    if ("to" in move) return now === move.to ? CONFIRMED : outcome;
    // One report may have covered several steps, and a step may be too fine for the wire.
    const isTooFine = property.type === "number" && property.stepUp !== undefined && !this.deafSpells.isInStandby;
    return now !== before || isTooFine ? SENT : outcome;
  }

  private *requireScale(name: string): Procedure<void> {
    const { deafSpells } = this;
    const { identity } = this.listener;
    if (!identity.objectionTo(name)) return;
    if (!deafSpells.isAsleep) yield* identity.inquire();
    while (identity.isUntold(name) && deafSpells.isWaking) yield* identity.inquire();
    const objection = identity.objectionTo(name);
    if (objection === undefined) return;
    const advice = 'Correct "model", or set "trust_model: true" for this device if you are sure of it.';
    throw new NotAllowed(`No volume is sent to this unit: ${objection}. ${advice}`);
  }

  private *step(line: string, { name, property, direction }: Step): Procedure {
    const { listener, unit } = this;
    const since = listener.count;
    const before = listener.lastLine(name);
    const value = unit.state(name);
    // At the end of its range, a step that was taken repeats the old report.
    const mayRepeat = property.type === "number" && value === (direction > 0 ? property.max : property.min);
    const isDone = (): boolean => listener.hasHeard(name, since) && (mayRepeat || listener.lastLine(name) !== before);
    if (yield* this.ask(line, isDone)) return CONFIRMED;
    if (before !== undefined && !mayRepeat) return yield* this.followUp(name, property.address, isDone);
    if (yield* this.staysAsleep(isDone)) return this.ignored();
    // Reading it back could not show whether the step was taken.
    unit.refresh([name]);
    return SENT;
  }

  private *press(line: string, { echo, end }: DenonAddress): Procedure {
    if (!echo && !end) return yield* exchange(this.deafSpells.writing(line));
    const isDone = (heard: string): boolean => heard === (end ?? line);
    if (yield* this.ask(line, isDone)) return CONFIRMED;
    if (echo === "perhaps") return SENT;
    let hasCome = false;
    const hasEnded = (heard = ""): boolean => (hasCome ||= isDone(heard));
    if (yield* this.staysAsleep(hasEnded)) return this.ignored();
    if (hasCome || (yield* waitFor(LATE_TIME, hasEnded))) return CONFIRMED;
    return (yield* this.isAnswering()) ? this.ignored() : TIMED_OUT;
  }

  /** No echo came. Reads the value back, gives a late event its time while others use the wire, and reads again. */
  private *followUp(name: string, address: DenonAddress, isDone: () => boolean): Procedure {
    const wasRead = yield* this.readBack(name, address);
    if (isDone()) return CONFIRMED;
    if (yield* this.staysAsleep(isDone)) return wasRead ? this.keptTo(name) : this.ignored();
    if (isDone() || (yield* waitFor(LATE_TIME, isDone))) return CONFIRMED;
    const isThere = wasRead || (yield* this.isAnswering());
    const isReadNow = isThere && (yield* this.readBack(name, address));
    if (isDone()) return CONFIRMED;
    if (!isThere) return TIMED_OUT;
    return wasRead || isReadNow ? this.keptTo(name) : this.ignored();
  }

  /** No late event comes from a unit in standby, unless the command wakes it, as choosing an input may. */
  private *staysAsleep(isDone: Test): Procedure<boolean> {
    const { deafSpells } = this;
    if (!deafSpells.isAsleep) return false;
    if (yield* waitFor(STIRRING_TIME, (line) => isDone(line) || !deafSpells.isAsleep)) return false;
    return (yield* this.isAnswering()) && deafSpells.isAsleep && !isDone("");
  }

  private *readBack(name: string, address: DenonAddress): Procedure<boolean> {
    const query = address.queryAlone ?? address.query;
    const since = this.listener.count;
    return query !== undefined && (yield* this.ask(query, () => this.listener.hasHeard(name, since)));
  }

  /** Tells a unit that ignores one command from a unit that is gone. */
  private *isAnswering(): Procedure<boolean> {
    return (yield* this.queries.probe(0)).status === "confirmed";
  }

  /** Writes a line once, and holds the wire for as long as an answer may take. */
  private *ask(line: string, isAnswer: Test): Procedure<boolean> {
    const request = { ...this.deafSpells.writing(line), ...holding(line, isAnswer) };
    return (yield { ...request, timeout: ECHO_TIME, retries: 0 }).kind === "answered";
  }

  private keptTo(name: string): Outcome {
    const standby = this.deafSpells.isInStandby ? ", and it is in standby" : "";
    return refusal(`${name} is ${formatValue(this.unit.state(name))}${standby}`);
  }

  private ignored(): Outcome {
    if (this.deafSpells.isInStandby) return refusal("it is in standby");
    return refusal("it ignored the command, as it does when its present input, mode or setup has no use for it");
  }
}

function* waitFor(wait: number, isDone: Test): Procedure<boolean> {
  return (yield { wait, until: (frame) => isDone(lineOf(frame)) }).kind === "answered";
}

import {
  asReported,
  CONFIRMED,
  exchange,
  hasState,
  type Look,
  NotAllowed,
  type Outcome,
  type Procedure,
  type Property,
  SENT,
  type Sending,
  sameValue,
  TIMED_OUT,
  type Unconfirmed,
  type Unit,
  type Value,
  type VolumeMove,
} from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import type { DeafSpells } from "./deaf-spells.js";
import { ECHO_TIME, EVENT_TIME, holding, lineOf } from "./framing.js";
import type { Listener } from "./listener.js";
import type { Queries } from "./queries.js";
import { type Step, stepOf } from "./steps.js";

/** What is left of the time for an event once no echo has come. */
const LATE_TIME = EVENT_TIME - ECHO_TIME;
/** How long the unit gets to follow its report of the old sound mode with a new one. */
const CHOOSING_TIME = 1500;

type Test = (line: string) => boolean;

/** Sends commands, and says what would show them. The protocol has no error line: a refusal is silence. */
export class Commands {
  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
    private readonly queries: Queries,
    private readonly deafSpells: DeafSpells,
  ) {}

  /** No volume is written before the unit has shown which scale it has. */
  prepare(name: string): Procedure | undefined {
    const volume = stepOf(this.unit.model.properties, name)?.name ?? name;
    return this.listener.identity.objectionTo(volume) ? this.requireScale(volume) : undefined;
  }

  run(name: string, property: Property<DenonAddress>, value: Value, move?: VolumeMove): Sending {
    const code = property.codec.encode(value);
    const { prefix, writtenAs } = property.address;
    const line = prefix + (writtenAs?.(code, this.listener.lastLine(name)?.slice(prefix.length) ?? "") ?? code);
    const step = stepOf(this.unit.model.properties, name);
    if (move && (step || hasState(property))) return this.moveVolume(line, move, step ?? asReported(property, value));
    if (step) return this.step(line, step);
    if (!hasState(property)) return this.press(line, property.address);
    return this.set(line, name, property, asReported(property, value));
  }

  private *set(line: string, name: string, { address }: Property<DenonAddress>, expected: Value): Sending {
    const { listener, unit } = this;
    const since = listener.count;
    const before = listener.lastLine(name);
    const isInexact = address.inexact?.includes(String(expected)) === true;
    const hasChanged = (): boolean => before !== undefined && listener.lastLine(name) !== before;
    // A receiver that keeps its decoder reports the new group of modes alone.
    const shows = (shown: string): boolean => listener.hasHeard(shown, since) && sameValue(unit.state(shown), expected);
    const isShown = (): boolean => shows(name) || (isInexact && (hasChanged() || shows(`${name}_group`)));
    if (yield* this.ask(line, isShown)) return CONFIRMED;
    if (!isInexact || !unit.model.awake(unit.state)) return this.unconfirmed(name, isShown);
    const isRepeated = (): boolean => listener.hasHeard(name, since);
    let looks = 0;
    const look = (): Procedure<Look> => (looks++ === 0 && isRepeated() ? this.awaitChoice(isShown) : this.look(name));
    return { ...this.unconfirmed(name, isShown), pauses: [CHOOSING_TIME, LATE_TIME], look };
  }

  /** It may still be choosing, and answers once it has. The mode that it repeated may be the one that it chose. */
  private *awaitChoice(isShown: () => boolean): Procedure {
    yield* this.queries.probe(0);
    return isShown() ? CONFIRMED : SENT;
  }

  private *moveVolume(line: string, move: VolumeMove, motion: Step | Value): Sending {
    const { unit, listener } = this;
    const [before, since] = [unit.state(move.volume), listener.count];
    const volume = unit.model.properties[move.volume];
    const isStep = typeof motion === "object";
    // On a scale that is finer than the wire's, a step that was taken repeats the old report.
    const mayRepeat = isStep && volume?.type === "number" && volume.stepUp !== undefined;
    if (yield* this.ask(line, () => move.isShown || (mayRepeat && listener.hasHeard(move.volume, since))))
      return CONFIRMED;
    const otherwise = (): Outcome | undefined => {
      const now = unit.state(move.volume);
      if (!isStep) return now === motion && listener.hasHeard(move.volume, since) ? CONFIRMED : undefined;
      // One report may have covered several steps.
      return now !== before || (mayRepeat && unit.model.awake(unit.state)) ? SENT : undefined;
    };
    return { ...this.unconfirmed(move.volume, () => move.isShown), otherwise };
  }

  private *requireScale(name: string): Procedure {
    const { unit } = this;
    const { identity } = this.listener;
    if (unit.model.awake(unit.state) || unit.isWaking()) yield* identity.inquire();
    const objection = identity.objectionTo(name);
    if (objection === undefined) return CONFIRMED;
    if (identity.isUntold(name) && unit.isWaking()) return TIMED_OUT;
    const remedy = identity.isUntold(name) && !unit.model.awake(unit.state) ? "Switch it on" : 'Correct "model"';
    const advice = `${remedy}, or set "trust_model: true" for this device if you are sure of it.`;
    throw new NotAllowed(`No volume is sent to this unit: ${objection}. ${advice}`);
  }

  private *step(line: string, { name, property, direction }: Step): Sending {
    const { listener, unit } = this;
    const since = listener.count;
    const before = listener.lastLine(name);
    const value = unit.state(name);
    // At the end of its range, a step that was taken repeats the old report.
    const mayRepeat = property.type === "number" && value === (direction > 0 ? property.max : property.min);
    const isShown = (): boolean => listener.hasHeard(name, since) && (mayRepeat || listener.lastLine(name) !== before);
    if (yield* this.ask(line, isShown)) return CONFIRMED;
    if (before !== undefined && !mayRepeat) return this.unconfirmed(name, isShown);
    if (!unit.model.awake(unit.state)) return this.awaitLine(isShown);
    // Reading it back could not show whether the step was taken.
    unit.refresh([name]);
    return SENT;
  }

  private *press(line: string, { echo, end }: DenonAddress): Sending {
    if (!echo && !end) return yield* exchange(this.deafSpells.writing(line));
    const isDone = (heard: string): boolean => heard === (end ?? line);
    if (yield* this.ask(line, isDone)) return CONFIRMED;
    return echo === "perhaps" ? SENT : this.awaitLine(isDone);
  }

  /** No echo came. The value is read at once, and again after a late event has had its time. */
  private unconfirmed(name: string, isShown: () => boolean): Unconfirmed {
    return { status: "unconfirmed", name, pauses: [0, LATE_TIME], isShown, look: () => this.look(name) };
  }

  private awaitLine(isDone: Test): Unconfirmed {
    const isShown = (frame?: Buffer): boolean => frame !== undefined && isDone(lineOf(frame));
    return { status: "unconfirmed", name: undefined, pauses: [LATE_TIME], isShown };
  }

  private *look(name: string): Procedure<Look> {
    const { queryAlone, query = queryAlone } = this.unit.model.properties[name]?.address ?? {};
    const since = this.listener.count;
    const isRead =
      query !== undefined && (yield* this.ask(queryAlone ?? query, () => this.listener.hasHeard(name, since)));
    return isRead ? "read" : "unread";
  }

  /** Writes a line once, and holds the wire for as long as an answer may take. */
  private *ask(line: string, isAnswer: Test): Procedure<boolean> {
    const request = { ...this.deafSpells.writing(line), ...holding(line, isAnswer) };
    return (yield { ...request, timeout: ECHO_TIME, retries: 0 }).kind === "answered";
  }
}

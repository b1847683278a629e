import {
  CONFIRMED,
  formatValue,
  isPowerSwitch,
  type Outcome,
  type Procedure,
  refusal,
  type Session,
  sameValue,
  type Timing,
  type Unit,
  type Value,
} from "../../model/index.js";
import type { Job } from "../link/request-scheduler.js";
import { explainSilence } from "../link/silence.js";
import type { StateStore } from "../state/state-store.js";
import { type Command, isAbsolute, isToggle } from "./command.js";
import type { CommandQueue } from "./command-queue.js";
import { asRejection, Rejection } from "./result.js";
import type { VolumeRules } from "./volume.js";

export interface CommandContext {
  readonly unit: Unit;
  readonly session: Session;
  readonly timing: Timing;
  readonly store: StateStore;
  readonly volumes: VolumeRules;
  readonly commands: CommandQueue;
  abandon(job: Job): void;
  /** Calls back once what has been written has arrived, or no longer can. */
  afterDelivery(release: () => void): void;
  /** Has a value read again in a while. */
  doubt(name: string): void;
}

interface Move {
  readonly before: Value;
  readonly value: Value;
}

/** The value to send. A toggle is decided only now, so that two in a row undo each other. */
function valueToSend(command: Command, { store }: CommandContext): Value {
  if (!isToggle(command)) return command.value;
  const { target } = command;
  const current = store.likely(target);
  if (current === null)
    throw new Rejection("invalid_value", `${target} is unknown, so it cannot be toggled; send ON or OFF.`);
  return current === "ON" ? "OFF" : "ON";
}

/** A raw or JSON command may hold a password, and its frames say all the rest. */
function purposeOf({ target, property }: Command, value: Value): string {
  const isShown = !property.secret && property.type !== "json" && target !== "raw";
  return isShown ? `set ${target} ${formatValue(value)}` : `set ${target}`;
}

/** A unit that must be polled does not say when its knob is turned, so it is asked first. Throws `Rejection`. */
function* volumeBeforeStep(name: string, step: Command, context: CommandContext): Procedure<Value> {
  const { session, store, volumes } = context;
  const volume = volumes.volumeNamed(name);
  if (volume?.poll !== undefined && volume.address.query !== undefined) {
    if ((yield* session.query(name, volume)).status === "failed") store.distrust(name);
    checkAgain(step, context);
  }
  return store.get(name);
}

function* carryOut(command: Command, value: Value, context: CommandContext): Procedure {
  const { unit, session, store, volumes } = context;
  const { target, property } = command;
  const raised = volumes.isLimited ? volumes.raisedBy(command) : undefined;
  let before: Value = null;
  let outcome: Outcome;
  try {
    if (raised) before = yield* volumeBeforeStep(raised, command, context);
    outcome = yield* target === "raw" ? session.raw(String(value)) : session.set(target, property, value);
  } catch (error) {
    // Some values turn out to be unsendable only when the driver encodes them.
    const rejection = asRejection(error);
    if (!(rejection instanceof Rejection)) throw error;
    context.commands.finish(command, rejection.ending);
    return refusal(rejection.message);
  }
  if (property.assumed && outcome.status === "confirmed") unit.report(target, value);
  if (property.type === "switch" && outcome.status !== "failed") store.expect(target, value);
  if (property.refreshes && outcome.status !== "failed") unit.refresh(property.refreshes);

  // The next step is judged against the limit from this value, which may since have moved unreported.
  const moved = raised ?? (volumes.isLimited && outcome.status !== "confirmed" ? target : undefined);
  const volume = moved === undefined ? undefined : volumes.volumeNamed(moved);
  if (moved && volume && (!raised || store.get(moved) === before)) {
    store.distrust(moved);
    if (volume.address.query !== undefined) yield* session.query(moved, volume);
  }
  const canExplain = outcome.status === "failed" && !isPowerSwitch(target, property);
  return canExplain ? explainSilence(outcome, unit.model, property, store.get) : outcome;
}

/** The knob may have been turned while the command waited, and a lower volume counts only once it has shown. */
function checkAgain(command: Command, { commands, volumes, store }: CommandContext): void {
  commands.checkWanted(command);
  if (!volumes.isLimited) return;
  const underWay = commands.underWay.filter((other) => other !== command && !volumes.mayLower(other, store.get));
  volumes.check(command, underWay, store.get);
}

/** A time-out is reported only once the command can no longer arrive. By then the unit may have shown that it did. */
function conclude(command: Command, move: Move, outcome: Outcome, context: CommandContext): void {
  const { commands, store } = context;
  const { target } = command;
  const finish = (ending: Outcome): void => {
    const now = store.get(target);
    // The driver's own read-back may have been refused or lost.
    if (now === null || (ending.status !== "confirmed" && !sameValue(now, move.value))) context.doubt(target);
    commands.finish(command, ending);
  };
  if (outcome.status !== "failed" || outcome.code !== "timeout") return finish(outcome);
  context.afterDelivery(() => {
    const now = store.get(target);
    finish(sameValue(now, move.value) && !sameValue(now, move.before) ? CONFIRMED : outcome);
  });
}

/** The job of the next command that may still be sent. */
export function nextCommandJob(context: CommandContext): Job | undefined {
  const { commands, store, timing } = context;
  for (;;) {
    let job: Job | undefined;
    const command = commands.take(() => job && context.abandon(job));
    if (!command) return undefined;
    try {
      checkAgain(command, context);
      const value = valueToSend(command, context);
      const before = store.get(command.target);
      job = {
        purpose: purposeOf(command, value),
        procedure: carryOut(command, value, context),
        repeatable: isAbsolute(command),
        secret: command.property.secret,
        firstPause: value === "ON" && isPowerSwitch(command.target, command.property) ? timing.wake : 0,
        finish: (outcome) => conclude(command, { before, value }, outcome, context),
      };
      return job;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      commands.finish(command, error.ending);
    }
  }
}

import { asReported, CONFIRMED, type Outcome, refusal, sameValue } from "../../model/index.js";
import { explainSilence } from "../link/silence.js";
import { type Command, canReadBack, type History, isLasting, isPowerCommand, isRetriable } from "./command.js";
import type { CommandContext } from "./command-job.js";

const BETWEEN_TRIES = 400;
/** Enough for a unit that closes after each reply. A command that costs the link every time is not sent for ever. */
const MOST_LOST_LINKS = 5;

/** One turn of a command on the wire. */
export interface Try {
  readonly command: Command;
  readonly isWritten: boolean;
  /** The unit's state has had its chance to show the command. */
  readonly wasReadBack: boolean;
}

type Failure = Extract<Outcome, { status: "failed" }>;

/** Gives a command its result after a try, or puts it back in the queue for another. */
export function conclude(attempt: Try, outcome: Outcome, context: CommandContext): void {
  const { command } = attempt;
  if (!context.commands.isUnderWay(command)) return;
  if (attempt.isWritten) context.waking.answered(command.target, command.property, outcome);
  if (outcome.status !== "failed") return finish(command, outcome, context);
  if (outcome.code === "offline") return afterLostLink(attempt, outcome, context);
  const { waking } = context;
  const { history } = command;
  const isSilence = outcome.code === "timeout";
  const isExcused = waking.excuses(command, !isSilence && !attempt.wasReadBack);
  if (isExcused && isSilence) waking.hearing = "deaf";
  const wasTooEarly = !isSilence && !attempt.wasReadBack && waking.isDrowsy(command.property) && history?.tries === 1;
  if (
    isExcused &&
    (!history || isRetriable(command) || (wasTooEarly && !isLasting(command) && !isPowerCommand(command)))
  ) {
    command.notBefore =
      performance.now() + (isSilence && attempt.isWritten && history?.tries === 1 ? 0 : BETWEEN_TRIES);
    // Some units must be left alone again after each power-on.
    return putBack(command, outcome, isSilence && isPowerCommand(command) ? "look first" : undefined, context);
  }
  if (!isSilence || !attempt.isWritten || !history) return finish(command, outcome, context);
  // A time-out is reported only once the command can no longer arrive. By then the unit may show that it did.
  context.afterDelivery(() => {
    if (hasShown(command, history, context)) return finish(command, CONFIRMED, context);
    const isWorthALook = canReadBack(command) && !waking.isAsleep(command.target, command.property);
    if (isWorthALook && !attempt.wasReadBack) putBack(command, outcome, "only look", context);
    else finish(command, outcome, context);
  });
}

/** If no fresh link follows, the queue is cleared, and the command fails with it. */
function afterLostLink({ command, isWritten }: Try, failure: Failure, context: CommandContext): void {
  const { history } = command;
  command.linksLost = (command.linksLost ?? 0) + 1;
  const hasChance = command.linksLost <= MOST_LOST_LINKS || context.waking.excuses(command);
  if (!hasChance) return finish(command, failure, context);
  if (!history || !isWritten) return context.commands.putBack(command);
  const mayGoAgain = isRetriable(command);
  if (mayGoAgain) putBack(command, failure, "look first", context);
  else if (canReadBack(command)) putBack(command, failure, "only look", context);
  else finish(command, failure, context);
}

function putBack(command: Command, failure: Failure, next: History["next"], { commands }: CommandContext): void {
  if (command.history) Object.assign(command.history, { failure, next });
  commands.putBack(command);
}

function hasShown(command: Command, { value, before }: History, { store }: CommandContext): boolean {
  const now = store.get(command.target);
  return canReadBack(command) && sameValue(now, asReported(command.property, value)) && !sameValue(now, before);
}

function finish(command: Command, outcome: Outcome, context: CommandContext): void {
  const { unit, store, commands, waking } = context;
  const { target, property } = command;
  const value = command.history?.value ?? command.value;
  if (outcome.status !== "failed") {
    if (property.assumed && outcome.status === "confirmed") unit.report(target, value);
    if (property.type === "switch") store.expect(target, value);
    if (property.refreshes) unit.refresh(property.refreshes);
  } else if (isPowerCommand(command)) waking.stayedOff(command);
  const now = store.get(target);
  const isSettled =
    sameValue(now, value) || (outcome.status === "confirmed" && !sameValue(now, command.history?.before ?? null));
  if (now === null || !isSettled) context.doubt(target);
  commands.finish(command, outcome.status === "failed" ? explained(command, outcome, context) : outcome);
}

function explained(command: Command, failure: Failure, { unit, store, waking }: CommandContext): Outcome {
  const { phase } = waking;
  if (phase && failure.code === "refused")
    return refusal(`it is ${phase === "warming" ? "warming up" : "cooling down"}`);
  return isPowerCommand(command) ? failure : explainSilence(failure, unit.model, command.property, store.get);
}

import {
  asReported,
  CONFIRMED,
  formatValue,
  isLimited,
  type Outcome,
  type Procedure,
  type Property,
  refusal,
  type Session,
  sameValue,
  type Timing,
  type Unit,
  type Value,
} from "../../model/index.js";
import { type Job, OWN_TURN } from "../link/request-scheduler.js";
import { SHORT_PATIENCE } from "../link/wake-watch.js";
import type { StateStore } from "../state/state-store.js";
import {
  type Command,
  canReadBack,
  type History,
  isAbsolute,
  isPowerCommand,
  isRetriable,
  isToggle,
} from "./command.js";
import type { CommandQueue } from "./command-queue.js";
import { conclude, type Try } from "./conclusion.js";
import { ReadBack } from "./read-back.js";
import { asRejection, Rejection } from "./result.js";
import { awaitSteps, computeStep, readBeforeStep } from "./steps.js";
import type { VolumeRules } from "./volume.js";
import type { LedgerEntry } from "./volume-ledger.js";
import type { Waking } from "./waking.js";

const USUAL_LAG = 3000;
/** Each further try waits longer for its answer, up to this many times as long, for a unit that is slow as well. */
const MOST_PATIENCE = 3;

export interface CommandContext {
  readonly unit: Unit;
  readonly session: Session;
  readonly timing: Timing;
  readonly store: StateStore;
  readonly volumes: VolumeRules;
  readonly commands: CommandQueue;
  readonly waking: Waking;
  abandon(job: Job): void;
  /** Calls back once what has been written has arrived, or no longer can. */
  afterDelivery(release: () => void): void;
  /** Has a value read again in a while. */
  doubt(name: string): void;
}

/** What the driver is asked to set. */
type Order = readonly [name: string, property: Property, value: Value];

/** One turn of one command on the wire: what must be asked first, the write, and the read-back. */
class CommandJob implements Job, Try {
  purpose: string;
  readonly procedure: Procedure;
  readonly repeatable: boolean;
  readonly secret: boolean | undefined;
  patience: number | undefined;
  nextPause: number | undefined;
  isWritten = false;
  wasReadBack = false;
  private entry: LedgerEntry | undefined;

  constructor(
    readonly command: Command,
    private readonly context: CommandContext,
  ) {
    this.purpose = purposeOf([command.target, command.property, command.value]);
    this.repeatable = isAbsolute(command);
    this.secret = command.property.secret;
    this.procedure = this.run();
  }

  finish(outcome: Outcome): void {
    this.closeEntry(outcome.status === "failed" ? "failed" : "taken");
    conclude(this, outcome, this.context);
  }

  /** A newer command has replaced it. Its volume may show all the same. */
  abandon(): void {
    this.closeEntry("replaced");
    this.context.abandon(this);
  }

  private *run(): Procedure {
    const { command, context } = this;
    const { history } = command;
    this.hurry();
    if (history?.next) {
      if (yield* this.isShownNow(history)) return CONFIRMED;
      if (history.next === "only look" && history.failure) return history.failure;
      history.next = undefined;
    }
    try {
      const obstacle = yield* this.prepare();
      return obstacle ?? (yield* this.send(this.checkedOrder()));
    } catch (error) {
      // Some values turn out to be unsendable only when the driver encodes them.
      const rejection = asRejection(error);
      if (!(rejection instanceof Rejection)) throw error;
      context.commands.finish(command, rejection.ending);
      return refusal(rejection.message);
    }
  }

  /** A unit that may be deaf is not waited for long, since its silence would hide the moment at which it hears. */
  private hurry(): void {
    const { command, context } = this;
    const tries = command.history?.tries ?? 0;
    const mayBeDeaf = (tries > 0 || context.waking.hearing !== "proven") && context.waking.excuses(command);
    this.patience = mayBeDeaf && isRetriable(command) ? SHORT_PATIENCE * Math.min(MOST_PATIENCE, tries + 1) : undefined;
  }

  /** Ends at the moment of writing, or with the failure that prevents it. */
  private *prepare(): Procedure<Outcome | undefined> {
    const { command, context } = this;
    const { target, property } = command;
    const step = context.volumes.stepOf(command);
    const isGradual = property.type === "number" && property.gradual;
    if (step) yield* readBeforeStep(command, step, context);
    if (isGradual) yield* awaitSteps(target, context);
    const subject = step?.isComputed ? (step.volume ?? target) : target;
    const settable = context.unit.model.properties[subject];
    const preparation = settable && context.session.prepare?.(subject, settable);
    const outcome = preparation && (yield* preparation);
    if (outcome?.status === "failed") return outcome;
    if (step || isGradual || preparation || command.history) yield OWN_TURN;
    return undefined;
  }

  /** The knob may have been turned, or a mute have come, while the command waited. Throws `Rejection`. */
  private checkedOrder(): Order {
    const { command, context } = this;
    const { commands, volumes, store } = context;
    const { target, property, value } = command;
    commands.checkWanted(command);
    volumes.checkNow(command, store.get);
    const step = volumes.stepOf(command);
    if (step?.isComputed) return computeStep(step, context);
    if (!isToggle(command)) return [target, property, value];
    // A toggle is decided only now, so that two in a row undo each other.
    const current = store.likely(target);
    if (current !== null) return [target, property, current === "ON" ? "OFF" : "ON"];
    throw new Rejection("invalid_value", `${target} is unknown, so it cannot be toggled; send ON or OFF.`);
  }

  private *send(order: Order): Procedure {
    const { command, context } = this;
    const { unit, session, store, waking } = context;
    const [name, property, value] = order;
    const history = this.noteWrite(order);
    const { lostProbes } = waking;
    const sent = yield* name === "raw" ? session.raw(String(value)) : session.set(name, property, value, this.entry);
    if (sent.status === "failed" && sent.code === "refused" && (yield* this.isShownDespiteRefusal(history)))
      return CONFIRMED;
    if (sent.status !== "unconfirmed") return sent;
    this.wasReadBack = true;
    // Power may take seconds to show. It is sent again soon only once, for a unit that loses the message that wakes it.
    const isSlow = isPowerCommand(command) && (sent.acknowledged !== undefined || history.tries > 1 || value === "OFF");
    const mayGoAgain = isRetriable(command) && waking.excuses(command);
    return yield* new ReadBack(sent, {
      unit,
      session,
      before: sent.name === name ? history.before : store.get(sent.name ?? ""),
      isHurried: mayGoAgain && !isSlow,
      mustShow: mayGoAgain || history.tries > 1,
      mayHangUp: isPowerCommand(command) && value === "OFF",
      isLost: () => waking.lostProbes > lostProbes && isRetriable(command) && waking.excuses(command),
      isAsleep: () => waking.isAsleep(name, property) && !unit.model.awake(store.get),
    }).run();
  }

  private noteWrite(order: Order): History {
    const { command, context } = this;
    const { store, volumes, waking, timing } = context;
    const [name, property, value] = order;
    command.history ??= { tries: 0, value, before: store.get(name) };
    const step = volumes.stepOf(command);
    if (isLimited(property)) this.entry = volumes.ledgerOf(name).add({ to: Number(asReported(property, value)) });
    else if (step?.volume) this.entry = volumes.ledgerOf(step.volume).add(step);
    if (isPowerCommand(command)) {
      waking.switching(command, value);
      this.nextPause = value === "ON" ? timing.wake : undefined;
      this.hurry();
    }
    this.purpose = purposeOf(order);
    this.isWritten = true;
    command.history.tries++;
    return command.history;
  }

  /** Units refuse the value that they have already, and a refusal may be a late one, of an earlier request. */
  private *isShownDespiteRefusal(history: History): Procedure<boolean> {
    const { command, context } = this;
    const { target, property } = command;
    // Somebody may have switched it on since the last poll.
    const powerName = context.waking.isAsleep(target, property) && context.waking.powerOf(property);
    const power = powerName && context.unit.model.exposed.get(powerName);
    if (power && power.poll !== undefined) yield* context.session.query(powerName, power);
    return !powerName && (yield* this.isShownNow(history));
  }

  private *isShownNow({ value }: History): Procedure<boolean> {
    const { command, context } = this;
    const { target, property } = command;
    if (!canReadBack(command)) return false;
    const outcome = yield* context.session.query(target, property);
    return outcome.status === "confirmed" && sameValue(context.store.get(target), asReported(property, value));
  }

  private closeEntry(ending: "taken" | "failed" | "replaced"): void {
    const { entry, context } = this;
    if (!entry) return;
    context.volumes.ledgerOf(entry.volume).close(entry, ending, context.timing.lag ?? USUAL_LAG);
    if (!entry.isShown && entry.volume !== this.command.target) context.doubt(entry.volume);
  }
}

/** A raw or JSON command may hold a password, and its frames say all the rest. */
function purposeOf([name, property, value]: Order): string {
  const isShown = !property.secret && property.type !== "json" && name !== "raw";
  return isShown ? `set ${name} ${formatValue(value)}` : `set ${name}`;
}

/** The job of the next command that may be sent. */
export function nextCommandJob(context: CommandContext): Job | undefined {
  let job: CommandJob | undefined;
  const command = context.commands.take(() => job?.abandon());
  job = command && new CommandJob(command, context);
  return job;
}

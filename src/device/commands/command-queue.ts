import { isPowerSwitch, type State } from "../../model/index.js";
import { type Batch, type Command, isLasting, isToggle, keepsAlive, replaces, silences } from "./command.js";
import { type Ending, Rejection } from "./result.js";
import type { VolumeRules } from "./volume.js";

export const MOST_WAITING_COMMANDS = 100;

function isGradual({ property }: Command): boolean {
  return property.type === "number" && property.gradual === true;
}

/** A step's own result. `superseded` is for values alone. */
function passedBy({ target }: Command): Rejection {
  return new Rejection("not_allowed", `This step was still waiting when ${target} came, so it was not sent.`);
}

/** The commands that have been accepted and not yet answered. */
export class CommandQueue {
  private waiting: Command[] = [];
  /** Each started command, with a way to stop its procedure. */
  private readonly started = new Map<Command, () => void>();
  /** Started steps, which may not have been written yet, with the command that has passed them. */
  private readonly passed = new WeakMap<Command, Command>();

  constructor(
    private readonly volumes: VolumeRules,
    private readonly state: State,
  ) {}

  get hasReady(): boolean {
    const [head] = this.waiting;
    if (!head || this.started.size === 0) return head !== undefined;
    // What it stores, or what it toggles, is not settled yet.
    if (isLasting(head)) return false;
    for (const { batch, target } of this.started.keys()) {
      if (batch === head.batch || (target === head.target && isToggle(head))) return false;
    }
    return true;
  }

  /** The next command mutes or switches off, so it goes ahead of those that have started. */
  get isSilenceNext(): boolean {
    const [head] = this.waiting;
    return head !== undefined && this.started.size > 0 && silences(head, this.state);
  }

  get underWay(): Command[] {
    return [...this.started.keys()];
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  /** In the order in which they reach the unit. */
  *pending(): Iterable<Command> {
    yield* this.started.keys();
    yield* this.waiting;
  }

  add(command: Command): void {
    if (this.waiting.length + this.started.size > 0 && silences(command, this.state)) this.dropSteps(command);
    const at = this.waiting.findLastIndex((older) => replaces(command, older));
    const older = this.waiting[at];
    const between = older ? this.waiting.slice(at + 1) : [];
    // A power-on keeps its place, since the commands behind it count on it.
    const keepsPlace =
      older?.value === "ON" &&
      command.value === "ON" &&
      isPowerSwitch(command.target, command.property) &&
      !between.some((other) => silences(other, () => null));
    if (!older || (!keepsPlace && between.some((other) => keepsAlive(other, older)))) return this.append(command);
    if (keepsPlace) this.waiting[at] = { ...command, batch: older.batch, position: older.position };
    else this.waiting = [...this.waiting.toSpliced(at, 1), command];
    older.answer({ status: "superseded" });
  }

  /** Starts the next command. An older value for its property that still awaits confirmation is superseded. */
  take(abandon: () => void): Command | undefined {
    const command = this.hasReady ? this.waiting.shift() : undefined;
    if (!command) return undefined;
    for (const [older, abandonOlder] of this.started) {
      if (!replaces(command, older) && !(isGradual(older) && this.passed.get(older) === command)) continue;
      abandonOlder();
      this.finish(older, { status: "superseded" });
    }
    this.started.set(command, abandon);
    return command;
  }

  /** Throws `Rejection` if a started command has lost its point. */
  checkWanted(command: Command): void {
    const silencer = this.passed.get(command);
    if (silencer) throw passedBy(silencer);
    const { failure } = command.batch;
    if (failure && failure.position < command.position && isLasting(command)) {
      throw new Rejection(
        "not_allowed",
        `${failure.name} went wrong earlier in this message, so ${command.target} could act on the wrong thing; it was not sent.`,
      );
    }
  }

  finish(command: Command, ending: Ending): void {
    if (this.started.delete(command)) command.answer(ending);
  }

  withdraw(batch: Batch): void {
    const dropped = this.waiting.filter((command) => command.batch === batch);
    this.waiting = this.waiting.filter((command) => command.batch !== batch);
    for (const command of dropped) command.answer({ status: "superseded" });
  }

  /** Answers every command, so that none is sent later. */
  clear(ending: Ending): void {
    const all = [...this.pending()];
    this.started.clear();
    this.waiting = [];
    for (const command of all) command.answer(ending);
  }

  private append(command: Command): void {
    if (this.waiting.length >= MOST_WAITING_COMMANDS) {
      throw new Rejection("queue_full", `${MOST_WAITING_COMMANDS} commands are waiting already; send fewer at once.`);
    }
    this.waiting.push(command);
  }

  /** A step behind a mute would unmute most units. A volume that is reached in steps counts as steps. */
  private dropSteps(silencer: Command): void {
    const isPassed = (other: Command): boolean =>
      other.batch !== silencer.batch && (isGradual(other) || this.volumes.isStep(other));
    for (const other of this.started.keys()) if (isPassed(other)) this.passed.set(other, silencer);
    const dropped = this.waiting.filter(isPassed);
    this.waiting = this.waiting.filter((other) => !isPassed(other));
    for (const other of dropped) other.answer(isGradual(other) ? { status: "superseded" } : passedBy(silencer).ending);
  }
}

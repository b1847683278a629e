import { isPowerSwitch, type State } from "../../model/index.js";
import { type Batch, type Command, isLasting, isToggle, keepsAlive, replaces, silences } from "./command.js";
import { nextFree, type Overtaking, overtaken } from "./overtaking.js";
import { type Ending, offline, Rejection } from "./result.js";
import type { VolumeRules } from "./volume.js";
import type { Waking } from "./waking.js";

export const MOST_WAITING_COMMANDS = 100;

function isGradual({ property }: Command): boolean {
  return property.type === "number" && property.gradual === true;
}

function isLater(command: Command, other: Command): boolean {
  return command.batch === other.batch ? command.position > other.position : command.acceptedAt >= other.acceptedAt;
}

const SUPERSEDED: Ending = { status: "superseded" };

/** `superseded` is for values alone. */
function passedBy({ target }: Command): Rejection {
  return new Rejection("not_allowed", `This command was still waiting when ${target} came, so it was not sent.`);
}

/** The commands that have been accepted and not yet answered. */
export class CommandQueue implements Overtaking {
  private waiting: Command[] = [];
  /** Each started command, with a way to stop its procedure. */
  private readonly started = new Map<Command, () => void>();
  /** Started commands, which may not have been written yet, with the command that has passed them. */
  private readonly passed = new WeakMap<Command, Command>();

  constructor(
    readonly volumes: VolumeRules,
    readonly waking: Waking,
    readonly state: State,
  ) {}

  get hasReady(): boolean {
    return this.next !== undefined;
  }

  /** The next command mutes or switches off, so it goes ahead of those that have started. */
  get isSilenceNext(): boolean {
    const next = this.started.size > 0 ? this.next : undefined;
    return next !== undefined && silences(next, this.state);
  }

  /** Some command has been written, and has no result yet. */
  get hasWritten(): boolean {
    return [...this.started.keys(), ...this.waiting].some(({ history }) => history !== undefined);
  }

  get waitingCommands(): readonly Command[] {
    return this.waiting;
  }

  get underWay(): Command[] {
    return [...this.started.keys()];
  }

  get waitingCount(): number {
    return this.waiting.length;
  }

  /** Those that have not been written, in the order in which they will be. */
  *unwritten(): Iterable<Command> {
    for (const command of this.started.keys()) if (!command.history) yield command;
    yield* this.waiting;
  }

  isUnderWay(command: Command): boolean {
    return this.started.has(command);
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
    if (keepsPlace)
      this.waiting[at] = { ...command, batch: older.batch, position: older.position, acceptedAt: older.acceptedAt };
    else this.waiting = [...this.waiting.toSpliced(at, 1), command];
    older.answer(SUPERSEDED);
  }

  /** Starts the next command. An older value for its property that still awaits confirmation is superseded. */
  take(abandon: () => void): Command | undefined {
    const command = this.next;
    if (!command) return undefined;
    if (this.waking.isInEffect) this.overtake(command);
    this.waiting.splice(this.waiting.indexOf(command), 1);
    if (command.isRepeat && !this.isUndone(command)) return this.take(abandon);
    for (const [older, abandonOlder] of this.started) {
      if (!replaces(command, older) && !(isGradual(older) && this.passed.get(older) === command)) continue;
      abandonOlder();
      this.finish(older, SUPERSEDED);
    }
    this.started.set(command, abandon);
    return command;
  }

  /** A started command waits again, in its old place and under the rules for one that waits. */
  putBack(command: Command): void {
    if (!this.started.delete(command)) return;
    const at = this.waiting.findIndex((other) => isLater(other, command));
    const later = at === -1 ? [] : this.waiting.slice(at);
    const newer = later.findIndex((other) => replaces(other, command) && !other.isRepeat);
    const isPointless = newer !== -1 && !later.slice(0, newer).some((other) => keepsAlive(other, command));
    if (isPointless) command.answer(SUPERSEDED);
    else if (!this.isWanted(command) && command.history?.next !== "only look")
      this.drop(command, this.passed.get(command));
    else this.waiting.splice(this.waiting.length - later.length, 0, command);
  }

  private isWanted(command: Command): boolean {
    return !command.batch.isWithdrawn && !this.passed.has(command);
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
    batch.isWithdrawn = true;
    for (const [command, abandon] of this.started) {
      if (command.batch !== batch || command.history) continue;
      this.started.delete(command);
      abandon();
      this.drop(command);
    }
    for (const command of this.remove((other) => other.batch === batch)) this.drop(command);
  }

  /** Answers every command, so that none is sent later. */
  clear(reason: string): void {
    const all = [...this.started.keys(), ...this.waiting];
    this.started.clear();
    this.waiting = [];
    for (const { history, answer } of all) {
      const { failure } = history ?? {};
      if (failure?.status === "failed" && failure.code === "timeout") answer(failure);
      else
        answer(
          offline(
            `The ${history ? "link was lost before the unit answered" : "unit went offline before this was sent"}. ${reason}`,
          ),
        );
    }
  }

  private get next(): Command | undefined {
    const [head] = this.waiting;
    const next = head && this.waking.isInEffect ? nextFree(this) : head;
    if (!next || this.started.size === 0) return next;
    // What it stores, or what it toggles, is not settled yet.
    if (isLasting(next)) return undefined;
    for (const { batch, target } of this.started.keys()) {
      if (batch === next.batch || (target === next.target && isToggle(next))) return undefined;
    }
    return next;
  }

  /** What a command passes must not undo it afterwards. */
  private overtake(command: Command): void {
    const { pointless, mayUndo } = overtaken(command, this);
    for (const other of pointless) if (this.started.has(other)) this.passed.set(other, command);
    if (mayUndo && !command.isRepeat) {
      const repeat = { ...command, batch: {}, history: undefined, isRepeat: true, answer: () => undefined };
      this.waiting.splice(this.waiting.indexOf(command) + 1, 0, repeat);
    }
    for (const other of this.remove((one) => pointless.includes(one))) this.drop(other, command);
  }

  private isUndone(repeat: Command): boolean {
    const now = this.state(repeat.target);
    return (
      now !== null &&
      now !== repeat.value &&
      (silences(repeat, this.state) || this.volumes.mayLower(repeat, this.state))
    );
  }

  /** Answers a command that will not be written, or not again. */
  private drop(command: Command, passer?: Command): void {
    if (!passer || replaces(passer, command) || isGradual(command)) return command.answer(SUPERSEDED);
    command.answer(command.history?.failure ?? passedBy(passer).ending);
  }

  private remove(isMeant: (command: Command) => boolean): Command[] {
    const removed = this.waiting.filter(isMeant);
    this.waiting = this.waiting.filter((command) => !removed.includes(command));
    return removed;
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
      other.batch !== silencer.batch && (isGradual(other) || this.volumes.stepOf(other) !== undefined);
    for (const other of this.started.keys()) if (isPassed(other)) this.passed.set(other, silencer);
    for (const other of this.remove(isPassed)) this.drop(other, silencer);
  }
}

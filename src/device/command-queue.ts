import { hasState, isPowerSwitch } from "../model/index.js";
import { type Ending, Rejection } from "./result.js";
import type { ValidCommand } from "./validation.js";

export const MOST_WAITING_COMMANDS = 100;

export interface Command extends ValidCommand {
  /** Shared by the commands of one JSON message, which run strictly in turn. */
  readonly batch: object;
  answer(ending: Ending): void;
}

/** It names a state to reach, so a newer value makes it pointless and a repeat does no harm. */
export function isAbsolute({ property, value }: ValidCommand): boolean {
  return hasState(property) && !(property.type === "switch" && value === "TOGGLE");
}

/** JSON commands may each name a different schedule or slot, so none replaces another. */
function replaces(newer: Command, older: Command): boolean {
  return newer.target === older.target && newer.property.type !== "json" && isAbsolute(newer) && isAbsolute(older);
}

/** The commands that have been accepted and not yet answered. */
export class CommandQueue {
  private waiting: Command[] = [];
  /** Each started command, with a way to stop its procedure. */
  private readonly started = new Map<Command, () => void>();

  get hasReady(): boolean {
    const [head] = this.waiting;
    if (!head || this.started.size === 0) return head !== undefined;
    for (const { batch } of this.started.keys()) if (batch === head.batch) return false;
    return true;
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
    const at = this.waiting.findIndex((older) => replaces(command, older));
    const older = this.waiting[at];
    if (!older && this.waiting.length >= MOST_WAITING_COMMANDS) {
      throw new Rejection("queue_full", `${MOST_WAITING_COMMANDS} commands are waiting already; send fewer at once.`);
    }
    // A power-on keeps its place, since the commands behind it count on it.
    const keepsPlace =
      older?.value === "ON" && command.value === "ON" && isPowerSwitch(command.target, command.property);
    if (keepsPlace) this.waiting[at] = { ...command, batch: older.batch };
    else {
      if (older) this.waiting.splice(at, 1);
      this.waiting.push(command);
    }
    older?.answer({ status: "superseded" });
  }

  /** Starts the next command. An older value for its property that still awaits confirmation is superseded. */
  take(abandon: () => void): Command | undefined {
    const command = this.hasReady ? this.waiting.shift() : undefined;
    if (!command) return undefined;
    for (const [older, abandonOlder] of this.started) {
      if (!replaces(command, older)) continue;
      abandonOlder();
      this.finish(older, { status: "superseded" });
    }
    this.started.set(command, abandon);
    return command;
  }

  finish(command: Command, ending: Ending): void {
    if (this.started.delete(command)) command.answer(ending);
  }

  /** Answers every command, so that none is sent later. */
  clear(ending: Ending): void {
    const all = [...this.pending()];
    this.started.clear();
    this.waiting = [];
    for (const command of all) command.answer(ending);
  }
}

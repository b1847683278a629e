import { baseName, hasState, isPowerSwitch, type Outcome, type State, type Value } from "../../model/index.js";
import type { Ending } from "./result.js";
import type { ValidCommand } from "./validation.js";

/** Shared by the commands of one JSON message, which run strictly in turn. */
export interface Batch {
  /** The earliest of them that was rejected or has failed. */
  failure?: { readonly position: number; readonly name: string };
  /** Its sender no longer wants what has not been written. */
  isWithdrawn?: boolean;
}

/** What a command has been through, once it has been written. */
export interface History {
  tries: number;
  /** The setting as it was sent, which a toggle or a computed step does not say itself. */
  readonly value: Value;
  /** The state before the first try. */
  readonly before: Value;
  failure?: Outcome;
  /** Its next turn begins by reading whether it has shown after all, or does nothing else. */
  next?: "look first" | "only look" | undefined;
}

export interface Command extends ValidCommand {
  readonly batch: Batch;
  /** Its place in the batch. */
  readonly position: number;
  readonly acceptedAt: number;
  history: History | undefined;
  /** The earliest time for its next try. */
  notBefore?: number;
  linksLost?: number;
  /** When its volume was read for it. */
  readAt?: number;
  /** It has had its result already, and is sent again only if a command that it overtook has undone it. */
  readonly isRepeat?: boolean;
  answer(ending: Ending): void;
}

const PLACES = /(^|_)(track|disc|folder|playlist|mark|page|preset|quick_select|hot_start)$/;
const STORING_ACTS = /(^|_)(store|save|add|assign|memory|record|schedule|timer)(_|$)/;
const NAMES_OF_PLACES = /^(track|disc|folder|playlist)_name$/;
const SILENCING_KEYS = ["mute", "mute_function", "power_off", "power_off_function", "standby", "standby_all"];

export function isToggle({ property, value }: ValidCommand): boolean {
  return property.type === "switch" && value === "TOGGLE";
}

/** It names a state to reach, so a newer value makes it pointless and a repeat does no harm. */
export function isAbsolute(command: ValidCommand): boolean {
  return hasState(command.property) && !isToggle(command);
}

/** Whether it may be written again when the unit has not taken it. */
export function isRetriable(command: ValidCommand): boolean {
  return isAbsolute(command) && !isLasting(command) && !command.property.address.toggles;
}

export function canReadBack({ property }: ValidCommand): boolean {
  const { address, argument, type } = property;
  return hasState(property) && type !== "json" && address.query !== undefined && !argument;
}

export function isPowerCommand({ target, property }: ValidCommand): boolean {
  return isPowerSwitch(target, property);
}

/** JSON commands may each name a different schedule or slot, so none replaces another. */
export function replaces(newer: ValidCommand, older: ValidCommand): boolean {
  return newer.target === older.target && newer.property.type !== "json" && isAbsolute(newer) && isAbsolute(older);
}

/** It stores, overwrites or destroys something, so it must not act on what a failed command has left in place. */
export function isLasting({ target, property }: ValidCommand): boolean {
  const name = baseName(target, property);
  if (property.needs || NAMES_OF_PLACES.test(name)) return true;
  return (!hasState(property) || property.type === "json") && STORING_ACTS.test(name);
}

/** It chooses what other commands act on: an input, a mode, a folder, or whether the unit listens at all. */
function setsContext({ target, property }: ValidCommand): boolean {
  return (
    property.type === "select" ||
    isPowerSwitch(target, property) ||
    (property.type === "number" && PLACES.test(baseName(target, property)))
  );
}

/** Whether `older` still matters once `later` stands between it and a newer value. */
export function keepsAlive(later: ValidCommand, older: ValidCommand): boolean {
  if (isLasting(later)) return true;
  const [group, olderGroup] = [later.property.group, older.property.group];
  if (group && olderGroup && group !== olderGroup) return false;
  if (!isAbsolute(later) || later.property.type === "json") return true;
  // A volume is the same on every input, and an old one could be heard.
  if (older.property.type === "number" && older.property.limited) return false;
  return setsContext(older) || setsContext(later);
}

/** It mutes or switches off. A toggle counts unless it is known to do the opposite. */
export function silences(command: ValidCommand, state: State): boolean {
  const { target, property, value } = command;
  const name = baseName(target, property);
  if (property.type === "key" || property.type === "action") {
    return SILENCING_KEYS.includes(property.type === "key" ? String(value) : name);
  }
  const silent = isPowerSwitch(target, property) ? "OFF" : property.type === "switch" && name === "mute" && "ON";
  return silent !== false && (isToggle(command) ? state(target) !== silent : value === silent);
}

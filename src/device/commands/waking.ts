import { isPowerSwitch, type Model, type Outcome, type Property, type State, type Value } from "../../model/index.js";
import { type Command, isPowerCommand, isRetriable } from "./command.js";
import { LONGEST_CHANGE, longestHold, wakingTime } from "./patience.js";

const LONG_AGO = Number.NEGATIVE_INFINITY;

/** Why a command may not be sent yet. */
export type Hold = "between tries" | "deaf" | "perhaps deaf" | "warming or cooling" | "not listening";

/**
 * Knows whether a unit is still waking, whoever switched it on, and so whether a command should wait or go again.
 * It outlasts links, since some units drop theirs as they wake.
 */
export class Waking {
  /** Whether requests are answered. Until that is proven they are not waited for long. */
  hearing: "unproven" | "deaf" | "proven" = "proven";
  /** How many probes have gone unanswered. What was written before one of them is probably lost. */
  lostProbes = 0;
  /** The end of the time after a reported power-on, and of that after a reported change either way. */
  private wakesUntil = LONG_AGO;
  private changesUntil = LONG_AGO;
  /** The end of the wait for a unit that says that it is warming or cooling. */
  private phaseUntil = LONG_AGO;
  /** The power switches that were sent ON and have not reported it, each with the end of its time. */
  private readonly told = new Map<string, number>();
  /** The zones that have not shown since their power-on that they listen. The main one is "". */
  private readonly drowsy = new Set<string>();
  /** It has refused something since it was switched on, so it would not ignore a command in silence. */
  private hasRefused = false;
  private readonly lastKnown = new Map<string, Value>();
  private holdLimit: number | undefined;

  constructor(
    private readonly model: Model,
    private readonly state: State,
  ) {}

  get isWaking(): boolean {
    const now = performance.now();
    if (this.told.size > 0) for (const [name, until] of this.told) if (until <= now) this.told.delete(name);
    return this.told.size > 0 || now < this.wakesUntil;
  }

  get isDeaf(): boolean {
    return this.hearing === "deaf" && this.isWaking;
  }

  /** While this is false, no command is held or tried again. */
  get isInEffect(): boolean {
    return this.isWaking || performance.now() < Math.max(this.changesUntil, this.phaseUntil);
  }

  /** What the unit says that it is busy with. */
  get phase(): "warming" | "cooling" | undefined {
    const phase = this.state("power_state");
    return phase === "warming" || phase === "cooling" ? phase : undefined;
  }

  /** A value has changed. */
  hear(name: string, property: Property, value: Value): void {
    const isPhase = name === "power_state";
    if (value === null || (!isPhase && !isPowerSwitch(name, property))) return;
    const [before, now] = [this.lastKnown.get(name), performance.now()];
    if (value === before) return;
    this.lastKnown.set(name, value);
    if (isPhase) this.phaseUntil = this.phase ? now + LONGEST_CHANGE : LONG_AGO;
    const wasTold = value === "ON" && this.told.delete(name);
    if (before === undefined && !wasTold) return;
    this.changesUntil = now + Math.max(wakingTime(this.model), property.address.timeout ?? 0);
    if (value === "ON" || (before === "warming" && value === "on")) {
      this.begin(property);
      this.wakesUntil = now + wakingTime(this.model);
    } else if (value === "OFF" && !this.model.awake(this.state)) this.wakesUntil = LONG_AGO;
  }

  /** A power command is being written. */
  switching({ target, property }: Command, value: Value): void {
    if (value !== "ON") return void this.told.delete(target);
    if (this.state(target) === "ON" || this.told.has(target)) return;
    this.begin(property);
    this.told.set(target, performance.now() + wakingTime(this.model));
  }

  /** A power-on has failed for good. */
  stayedOff({ target }: Command): void {
    this.told.delete(target);
  }

  /** A query or a command for this property has ended. Power is answered in standby too, and so shows nothing. */
  answered(name: string, property: Property, outcome: Outcome): void {
    if (!this.isWaking || !showsListening(name, property)) return;
    const isRefusal = outcome.status === "failed" && outcome.code === "refused";
    this.hasRefused ||= isRefusal;
    if (outcome.status === "confirmed") this.drowsy.delete(property.group ?? "");
    if (outcome.status === "confirmed" || isRefusal) this.hearing = "proven";
  }

  /** Its zone has not shown since its power-on that it listens. */
  isDrowsy({ group = "" }: Property): boolean {
    return this.drowsy.has(group);
  }

  /** For a zone that can be asked nothing but its power. */
  takeAsListening(group: string | undefined): void {
    if (this.state(this.powerOf({ group })) !== "OFF") this.drowsy.delete(group ?? "");
  }

  /** The name of the switch that puts this property's zone in standby. */
  powerOf({ group }: Pick<Property, "group">): string {
    return group !== undefined && this.model.exposed.has(`${group}_power`) ? `${group}_power` : "power";
  }

  /** Its zone is off, and nobody has switched it on. */
  isAsleep(name: string, property: Property): boolean {
    if (isPowerSwitch(name, property) || (this.isWaking && this.told.has("system_power"))) return false;
    const power = this.powerOf(property);
    if (power !== "power") return this.state(power) === "OFF" && !this.told.has(power);
    return this.told.size === 0 && this.phase !== "warming" && !this.model.awake(this.state);
  }

  holdOf(command: Command): Hold | undefined {
    const now = performance.now();
    if (!this.hasTime(command, now)) return undefined;
    if (this.isDeaf) return "deaf";
    if (now < this.phaseUntil && this.waitsForPhase(command)) return "warming or cooling";
    if (now < (command.notBefore ?? 0)) return "between tries";
    if (command.history?.next || isRetriable(command) || !this.isWaking) return undefined;
    // It has one chance.
    const { target, property } = command;
    if (this.isAsleep(target, property)) return undefined;
    if (!isPowerCommand(command) && this.isDrowsy(property) && !this.isWorthATry(command, now)) return "not listening";
    return this.hearing === "proven" ? undefined : "perhaps deaf";
  }

  /** Whether waking would explain it if the command failed now. */
  excuses(command: Command, wasRefused = false): boolean {
    const now = performance.now();
    if (!this.isInEffect || !this.hasTime(command, now)) return false;
    if (now < this.phaseUntil && this.waitsForPhase(command)) return true;
    // Having sent a power-on is no excuse for its own refusal.
    if (isPowerCommand(command)) return now < this.changesUntil || (!wasRefused && this.isWaking);
    return this.isWaking && !this.isAsleep(command.target, command.property);
  }

  /** Some units refuse every query but take keys. If this one is refused too, it has done nothing, and waits again. */
  private isWorthATry({ target, value, history }: Command, now: number): boolean {
    const isVolumeStep = this.model.steps.get(target)?.has(value);
    return !history && !isVolumeStep && this.hasRefused && this.wakesUntil - now < wakingTime(this.model) / 2;
  }

  private begin({ group = "" }: Property): void {
    if (!this.isWaking) this.drowsy.clear();
    this.hasRefused = false;
    if (!this.isDeaf) this.hearing = "unproven";
    this.drowsy.add(group);
  }

  private hasTime({ acceptedAt }: Command, now: number): boolean {
    this.holdLimit ??= longestHold(this.model);
    return now < acceptedAt + this.holdLimit;
  }

  /** A unit that cools is going to standby, where other commands fail at once. */
  private waitsForPhase(command: Command): boolean {
    const { phase } = this;
    if (!isPowerCommand(command)) return phase === "warming";
    return phase !== undefined && command.value !== (phase === "warming" ? "ON" : "OFF");
  }
}

/** Whether an answer about it shows that its zone is awake. */
export function showsListening(name: string, property: Property): boolean {
  return !isPowerSwitch(name, property) && (!property.inStandby || property.while !== undefined);
}

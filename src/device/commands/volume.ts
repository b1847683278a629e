import {
  afterStep,
  asReported,
  isLimited,
  type Property,
  parseNumber,
  type State,
  tidyNumber,
  type Value,
  type Volume,
  type VolumeStep,
} from "../../model/index.js";
import type { DeviceSettings } from "../settings.js";
import { Ranges } from "../state/ranges.js";
import { Rejection } from "./result.js";
import { VolumeLedger } from "./volume-ledger.js";

/** A command, as far as volumes are concerned. */
export interface Change {
  readonly target: string;
  readonly property: Property;
  readonly value: Value;
}

/** One device's volume scales, and the rule that nothing passes `max_volume`. */
export class VolumeRules {
  readonly ranges = new Ranges();
  /** Only the volumes that have been sent a command, or are in doubt, have one. */
  private readonly ledgers = new Map<string, VolumeLedger>();

  constructor(private readonly settings: DeviceSettings) {}

  get isLimited(): boolean {
    return this.settings.max_volume !== undefined;
  }

  /** The loudest setting that may be sent. */
  top(volume: Volume): number {
    const { min = 0, max = 0, step = 1 } = volume;
    const limit = this.settings.max_volume;
    if (limit === undefined || !volume.limited) return max;
    let top = tidyNumber(min + Math.floor(tidyNumber((Math.min(limit, max) - min) / step)) * step);
    while (top > min && loudnessOf(volume, top) > limit) top = tidyNumber(top - step);
    return Math.max(top, min);
  }

  toScale(volume: Volume, scale: "level" | "db", value: Value): Value {
    if (typeof value !== "number") return null;
    if (scale === "db") return tidyNumber(value + (volume.dbOffset ?? 0));
    const min = volume.min ?? 0;
    const level = value <= min ? 0 : Math.min(1, (value - min) / (this.top(volume) - min));
    return Math.round(level * 1000) / 1000;
  }

  fromScale(volume: Volume, scale: "level" | "db", value: number): number {
    const min = volume.min ?? 0;
    const exact = scale === "db" ? value - (volume.dbOffset ?? 0) : min + value * (this.top(volume) - min);
    return parseNumber(volume, tidyNumber(exact));
  }

  stepOf({ target, value }: Change): VolumeStep | undefined {
    return this.settings.model.steps.get(target)?.get(value);
  }

  /** The volume that a command sets or steps, if it is known. */
  movedBy(change: Change): string | undefined {
    return isLimited(change.property) ? change.target : this.stepOf(change)?.volume;
  }

  /** It steps a volume down, or sets one that is unknown or higher now. */
  mayLower(change: Change, current: State): boolean {
    if (!isLimited(change.property)) return this.stepOf(change)?.direction === -1;
    const now = current(change.target);
    return typeof now !== "number" || Number(change.value) < now;
  }

  volumeNamed(name: string): Volume | undefined {
    const property = this.settings.model.exposed.get(name);
    return isLimited(property) ? property : undefined;
  }

  ledgerOf(name: string): VolumeLedger {
    const ledger = this.ledgers.get(name) ?? new VolumeLedger(name, this.volumeNamed(name) as Volume);
    this.ledgers.set(name, ledger);
    return ledger;
  }

  /** Sees every report, news or not. */
  hear(name: string, before: Value, value: Value): void {
    this.ledgers.get(name)?.hear(before, value);
  }

  /** Reports may have been missed, so no step is judged before its volume has been read again. */
  doubtAll(): void {
    for (const [name, property] of this.settings.model.exposed) if (isLimited(property)) this.ledgerOf(name).doubt();
  }

  /** As a command arrives: throws if it would pass the limit after those `ahead` of it, which are not written yet. */
  checkAhead(change: Change, ahead: Iterable<Change>, current: State): void {
    this.check(change, current, (name, volume, level) => {
      let expected = typeof level === "number" ? this.ledgerOf(name).likely(level) : undefined;
      for (const earlier of ahead) {
        const step = this.stepOf(earlier);
        if (earlier.target === name && !volume.gradual) expected = Number(earlier.value);
        else if (earlier.target === name && expected !== undefined)
          expected = Math.max(expected, Number(earlier.value));
        else if (step?.volume === name && expected !== undefined) expected = afterStep(volume, step, expected);
      }
      return expected;
    });
  }

  /** As a command is written: throws if it could pass the limit, whatever becomes of those that have not shown. */
  checkNow(change: Change, current: State): void {
    this.check(change, current, (name, _volume, level) => {
      const ledger = this.ledgerOf(name);
      return typeof level === "number" && !ledger.needsReading ? ledger.highest(level) : undefined;
    });
  }

  private check(change: Change, current: State, startOfStep: StartOfStep): void {
    const limit = this.settings.max_volume;
    if (limit === undefined) return;
    const { target, property, value } = change;
    const refuse = (reason: string): never => {
      throw new Rejection("over_limit", reason);
    };
    if (isLimited(property)) {
      const loudness = Math.max(Number(value), loudnessOf(property, Number(value)));
      if (loudness > limit) refuse(`${target} ${loudness} is above max_volume, ${limit}.`);
    }
    for (const [other, level] of Object.entries((property.type === "json" && property.sets?.(value)) || {})) {
      const volume = this.volumeNamed(other);
      if (volume) this.check({ target: other, property: volume, value: level }, current, startOfStep);
    }
    const step = this.stepOf(change);
    if (step?.direction !== 1) return;
    const { volume: name } = step;
    const volume = this.volumeNamed(name ?? "");
    if (!name || !volume)
      return refuse(`It is unknown how loud this step makes the unit, so it could pass max_volume, ${limit}.`);
    if (property.raisesWhile?.(current) === false)
      refuse(`This step would not show in ${name}, so it could pass max_volume, ${limit}.`);
    const start = startOfStep(name, volume, current(name));
    if (start === undefined)
      return refuse(`${name} is unknown, so a step could pass max_volume, ${limit}; set it first.`);
    const end = afterStep(volume, step, start);
    if (end > limit) refuse(`This step would take ${name} to ${end}, above max_volume, ${limit}.`);
  }
}

/** The level from which a step would start; undefined if that is unknown. */
type StartOfStep = (name: string, volume: Volume, reported: Value) => number | undefined;

/** What the unit makes of a setting, where its wire scale is coarser than its display. */
function loudnessOf(volume: Volume, value: number): number {
  const effective = asReported(volume, value);
  return typeof effective === "number" ? effective : value;
}

import { baseName, type NumberShape, type Property, parseNumber, tidyNumber, type Value } from "../../model/index.js";
import type { DeviceSettings } from "../settings.js";
import { Ranges } from "../state/ranges.js";
import { Rejection } from "./result.js";

type Volume = Property & NumberShape;

/** A command, as far as volumes are concerned. */
export interface Change {
  readonly target: string;
  readonly property: Property;
  readonly value: Value;
}

/** One device's volume scales, and the rule that nothing passes `max_volume`. */
export class VolumeRules {
  readonly ranges = new Ranges();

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

  /** The volume that this command raises by a step, if it does. */
  raisedBy(change: Change): string | undefined {
    return this.steppedBy(change, "_up");
  }

  isStep(change: Change): boolean {
    return (this.raisedBy(change) ?? this.loweredBy(change)) !== undefined;
  }

  /** It steps a volume down, or sets one that is unknown or higher now. */
  mayLower(change: Change, current: (name: string) => Value): boolean {
    if (!this.volumeNamed(change.target)) return this.loweredBy(change) !== undefined;
    const now = current(change.target);
    return typeof now !== "number" || Number(change.value) < now;
  }

  private loweredBy(change: Change): string | undefined {
    return this.steppedBy(change, "_down");
  }

  /** Throws if `change`, coming after those `ahead` of it, could pass the limit. */
  check(change: Change, ahead: Iterable<Change>, current: (name: string) => Value): void {
    const limit = this.settings.max_volume;
    if (limit === undefined) return;
    const { target, property, value } = change;
    if (property.type === "number" && property.limited) {
      const loudness = Math.max(Number(value), loudnessOf(property, Number(value)));
      if (loudness > limit) throw new Rejection("over_limit", `${target} ${loudness} is above max_volume, ${limit}.`);
    }
    for (const [other, level] of Object.entries((property.type === "json" && property.sets?.(value)) || {})) {
      const volume = this.volumeNamed(other);
      if (volume) this.check({ target: other, property: volume, value: level }, [], current);
    }
    const name = this.raisedBy(change);
    if (name === undefined) return;
    if (property.raisesWhile?.(current) === false) {
      throw new Rejection("over_limit", `This step would not show in ${name}, so it could pass max_volume, ${limit}.`);
    }
    const volume = this.volumeNamed(name);
    let expected = current(name);
    for (const earlier of [...ahead, change]) {
      if (earlier.target === name && !volume?.gradual) expected = earlier.value;
      else if (earlier.target === name && expected !== null)
        expected = Math.max(Number(expected), Number(earlier.value));
      else if (volume && typeof expected === "number") {
        const step = volume.step ?? 1;
        if (this.raisedBy(earlier) === name) expected = volume.stepUp?.(expected) ?? tidyNumber(expected + step);
        else if (this.loweredBy(earlier) === name) expected = Math.max(volume.min ?? 0, tidyNumber(expected - step));
      }
    }
    if (!volume || typeof expected !== "number") {
      throw new Rejection("over_limit", `${name} is unknown, so a step could pass max_volume, ${limit}; set it first.`);
    }
    if (expected > limit) {
      throw new Rejection("over_limit", `This step would take ${name} to ${expected}, above max_volume, ${limit}.`);
    }
  }

  private steppedBy({ target, property, value }: Change, direction: "_up" | "_down"): string | undefined {
    if (property.type !== "action" && property.type !== "key") return undefined;
    const pressed = property.type === "key" ? String(value) : baseName(target, property);
    if (!pressed.endsWith(direction)) return undefined;
    const stepped = pressed.slice(0, -direction.length);
    const name = property.group ? `${property.group}_${stepped}` : stepped;
    if (stepped === "volume") return property.raises ?? name;
    return this.volumeNamed(name) ? name : undefined;
  }

  volumeNamed(name: string): Volume | undefined {
    const property = this.settings.model.exposed.get(name);
    return property?.type === "number" && property.limited ? property : undefined;
  }
}

/** What the unit makes of a setting, where its wire scale is coarser than its display. */
function loudnessOf(volume: Volume, value: number): number {
  const effective = volume.codec.decode(volume.codec.encode(value));
  return typeof effective === "number" ? effective : value;
}

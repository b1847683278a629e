import { lookup } from "./codecs.js";
import { baseName, type NumberShape, type Properties, type Property } from "./property.js";
import { tidyNumber, type Value } from "./value.js";

export type Volume = Property & NumberShape;

/** What an action or key does to a volume. */
export interface VolumeStep {
  /** Undefined where it is not known which volume it moves, or how far. A step up then cannot be bound. */
  readonly volume: string | undefined;
  readonly direction: 1 | -1;
  /** Where it is not the volume's own step. */
  readonly size?: number | undefined;
  /** The unit has no command for it, so the volume is set to the next value. */
  readonly isComputed?: boolean;
}

/** By the name of the action or key list, and then by what is pressed. */
export type VolumeSteps = ReadonlyMap<string, ReadonlyMap<Value, VolumeStep>>;

/** A finer step could hardly be heard. */
const LEAST_COMPUTED_STEP = 0.5;
const LOUDER = /(^|_)(vol(ume)?_?(up|plus|inc[a-z]*)\d*|louder)(_|$)/;
const QUIETER = /(^|_)(vol(ume)?_?(down|minus|dec[a-z]*)\d*|quieter)(_|$)/;

/** Whether `max_volume` binds it. */
export function isLimited(property: Property | undefined): property is Volume {
  return property?.type === "number" && property.limited === true;
}

/** The most that a step up makes of a level, or the least that a step down does. */
export function afterStep(volume: Volume, { direction, size }: Omit<VolumeStep, "volume">, level: number): number {
  const { min = 0, step = 1, stepUp } = volume;
  if (direction < 0) return Math.max(min, tidyNumber(level - (size ?? step)));
  return size === undefined && stepUp ? stepUp(level) : tidyNumber(level + (size ?? step));
}

function stepOf(
  pressed: string,
  { group, raises, raisesBy, type }: Property,
  table: Properties,
): VolumeStep | undefined {
  const [, stem, way] = /^(.+)_(up|down)$/.exec(pressed) ?? [];
  const named = stem && (group ? `${group}_${stem}` : stem);
  const declared = type === "action" || stem === "volume" ? raises : undefined;
  const volume = declared ?? (named && isLimited(table[named]) ? named : undefined);
  if (volume === undefined && !LOUDER.test(pressed) && !QUIETER.test(pressed)) return undefined;
  const direction = way === "down" || QUIETER.test(pressed) ? -1 : 1;
  if (raisesBy === "unknown" || !isLimited(table[volume ?? ""])) return { volume: undefined, direction };
  return { volume, direction, size: raisesBy };
}

/** The steps that a table has, found by their names. */
export function stepsIn(table: Properties): Map<string, Map<Value, VolumeStep>> {
  const steps = new Map<string, Map<Value, VolumeStep>>();
  for (const [name, property] of Object.entries(table)) {
    const presses = property.type === "key" ? Object.keys(property.codes) : property.type === "action" ? ["PRESS"] : [];
    for (const press of presses) {
      const step = stepOf(property.type === "key" ? press : baseName(name, property), property, table);
      if (step) steps.set(name, (steps.get(name) ?? new Map()).set(press, step));
    }
  }
  return steps;
}

/** `_up` and `_down` for a settable volume, where its table lacks them. */
export function computedSteps(name: string, table: Properties): [string, Property, VolumeStep][] {
  const volume = table[name];
  if (!isLimited(volume) || !volume.writable || volume.values || volume.needs || volume.stateless) return [];
  if (!volume.isVolume && (!name.endsWith("_volume") || volume.category)) return [];
  const { group, feature, step = 1 } = volume;
  const size = tidyNumber(step * Math.ceil(LEAST_COMPUTED_STEP / step));
  const action: Property = { type: "action", address: {}, codec: lookup([]), writable: true, group, feature };
  return ([1, -1] as const)
    .map((direction): [string, Property, VolumeStep] => [
      `${name}_${direction > 0 ? "up" : "down"}`,
      action,
      { volume: name, direction, size, isComputed: true },
    ])
    .filter(([actionName]) => !Object.hasOwn(table, actionName));
}

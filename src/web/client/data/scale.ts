import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { baseName } from "../../../device/description/players.js";
import { tidyNumber } from "../../../model/value.js";

const LOGARITHMIC_POSITIONS = 240;
const MOST_NUMBERS_LISTED = 12;
/** In the slider's own unit, which for most volumes is about a decibel. */
const LARGEST_RISE = 3;
const FEWEST_RISES = 25;

/** How a slider's positions stand for a property's values. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly step: number;
  positionOf(value: number): number;
  /** Never above the property's limit. `from` is the value that the slider leaves. */
  valueAt(position: number, from: number): number;
}

/** Dragging sends each value on the way, which suits a level, but not a track, a preset or a frequency to tune to. */
export function suitsSlider(property: Property): boolean {
  const { type, state, needs, values, min, max, unit, category, limit } = property;
  if (type !== "number" || !state || needs || values || min === undefined || max === undefined) return false;
  const name = baseName(property);
  if (/^tuner|(^|_)(track|disc|folder|preset|mark|page|select|port)$/.test(name)) return false;
  return unit !== undefined || min < 0 || limit !== undefined || category === "config" || /volume|level/.test(name);
}

/** What a list can offer: the options, or the numbers where they are few. */
export function choicesOf({ options, values, min, max, step = 1 }: Property): readonly (string | number)[] | undefined {
  const isShort = min !== undefined && max !== undefined && step === 1 && max - min < MOST_NUMBERS_LISTED;
  return options ?? values ?? (isShort ? Array.from({ length: max - min + 1 }, (_, at) => min + at) : undefined);
}

export function scaleOf({ min = 0, max = 1, step = 1, limit = max }: Property): Scale {
  const settled = (value: number): number =>
    Math.min(limit, max, Math.max(min, tidyNumber(min + Math.round((value - min) / step) * step)));
  // Frequencies and times span decades.
  if (min <= 0 || max / min < 200) return { min, max, step, positionOf: (value) => value, valueAt: settled };
  const span = Math.log(max / min);
  const positionOf = (value: number): number =>
    Math.round((Math.log(Math.max(value, min) / min) / span) * LOGARITHMIC_POSITIONS);
  const valueAt = (position: number, from: number): number => {
    const value = settled(Number((min * Math.exp((position / LOGARITHMIC_POSITIONS) * span)).toPrecision(3)));
    // At the low end several positions share one value, and an arrow key must still get past it.
    const isStuck = value === from && Math.abs(position - positionOf(from)) === 1;
    return isStuck ? settled(from + (position - positionOf(from)) * step) : value;
  };
  return { min: 0, max: LOGARITHMIC_POSITIONS, step: 1, positionOf, valueAt };
}

export function isLoudness({ name, limit }: Property): boolean {
  return limit !== undefined || /volume|level|gain/.test(name);
}

/**
 * Follows one press on a loudness slider whose value was `from`, and gives the thumb's position for the hand's. The
 * first move goes up only a little, wherever it lands, and the rest keep that distance from the hand.
 */
export function gripOn(property: Property, from: number): (hand: number) => number {
  const { min = 0, max = 1, step = 1 } = property;
  const rise = step * Math.max(1, Math.floor(tidyNumber(Math.min(LARGEST_RISE, (max - min) / FEWEST_RISES) / step)));
  const scale = scaleOf(property);
  let slack: number | undefined;
  return (hand) => {
    slack ??= Math.max(0, hand - scale.positionOf(from + rise));
    return Math.max(scale.min, tidyNumber(hand - slack));
  };
}

import { type NumberShape, parseNumber, tidyNumber, type Value } from "../../model/index.js";

function takes({ min = 0, max = 0, step = 1 }: NumberShape, value: number): boolean {
  return value >= min && value <= max && Number.isInteger(tidyNumber((value - min) / step));
}

/** Which volumes have their `wider` range on one device, so that a value that was read can be sent back. */
export class Ranges {
  private readonly widened = new Set<string>();

  /** As they are kept among a device's features. */
  get features(): string[] {
    return [...this.widened];
  }

  of(name: string, usual: NumberShape): NumberShape {
    return usual.wider && this.widened.has(featureOf(name)) ? { ...usual, ...usual.wider } : usual;
  }

  /** A finer step rounds no number up further than the usual one does. */
  parse(name: string, usual: NumberShape, input: unknown): number {
    const shape = this.of(name, usual);
    const number = parseNumber(shape, input);
    return shape === usual ? number : Math.min(number, parseNumber({ ...shape, step: usual.step ?? 1 }, input));
  }

  /** Returns whether this reported value has widened the range. */
  notice(name: string, usual: NumberShape, value: Value): boolean {
    if (!usual.wider || typeof value !== "number" || takes(this.of(name, usual), value)) return false;
    return takes({ ...usual, ...usual.wider }, value) && this.widen(name);
  }

  /** Returns whether the features of an earlier run have widened the range. */
  recall(name: string, { wider }: NumberShape, features: readonly string[]): boolean {
    return wider !== undefined && features.includes(featureOf(name)) && this.widen(name);
  }

  private widen(name: string): boolean {
    return this.widened.size < this.widened.add(featureOf(name)).size;
  }
}

function featureOf(name: string): string {
  return `wider ${name}`;
}

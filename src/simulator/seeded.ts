export interface Random {
  /** From 0 up to 1. */
  (): number;
  below(limit: number): number;
  among<T>(items: readonly T[]): T;
}

/** A linear congruential generator, which is enough to repeat a simulation. */
export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1);
  const next = (): number => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (limit: number): number => Math.floor(next() * limit);
  return Object.assign(next, { below, among: <T>(items: readonly T[]): T => items[below(items.length)] as T });
}

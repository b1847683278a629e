import type { Property, State } from "../../model/index.js";

const QUIET_BEFORE_LULL = 120_000;
const SLOWDOWN = 4;

/** A player that has stood still for minutes is polled less often, until anything about it changes. */
export class Lull {
  private changedAt = performance.now();

  constructor(private readonly state: State) {}

  noteChange(): void {
    this.changedAt = performance.now();
  }

  /** How many times longer than its table says a value's poll may wait. Faults and temperatures matter whatever plays. */
  slowdownOf({ category }: Property, now: number): number {
    if (category === "diagnostic" || now - this.changedAt < QUIET_BEFORE_LULL) return 1;
    const playback = this.state("playback");
    return playback === "stopped" || playback === "no_media" ? SLOWDOWN : 1;
  }
}

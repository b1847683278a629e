import type { SimulatorHost } from "../model/index.js";

/** How much earlier than it was written a command may seem to arrive over a real socket. */
const JITTER = 25;

/** Watches a manual's two usual timing rules: a gap between commands, and deaf periods. */
export class Pace {
  private lastAt = Number.NEGATIVE_INFINITY;
  private deafUntil = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly host: SimulatorHost,
    private readonly gap: number,
  ) {}

  /** Call for each command. Returns false if it came while the unit was deaf. */
  command(): boolean {
    const now = this.host.now();
    if (now - this.lastAt < this.gap) this.host.violation(`less than ${this.gap} ms between commands`);
    this.lastAt = now;
    if (now >= this.deafUntil) return true;
    this.host.violation("a command while the unit cannot take one");
    return now >= this.deafUntil - JITTER;
  }

  deafFor(time: number): void {
    this.deafUntil = this.host.now() + time;
  }
}

import type { NumberShape } from "../../model/index.js";

/** A little more than the manual's 5 s for an event. */
const PATIENCE = 6000;

/** A command that was written, and whether a report has shown it. */
export interface Ticket {
  readonly writtenAt: number;
  readonly move: { readonly to: number } | { readonly direction: 1 | -1 };
  isShown: boolean;
}

/**
 * Gives each report of one volume to one command, the oldest first. On a slow link several are under way, and if one
 * report confirmed them all, the next step would be judged against `max_volume` from a volume that is out of date.
 */
export class VolumeTally {
  private open: Ticket[] = [];
  private last: number | undefined;
  private lateAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly volume: NumberShape) {}

  /** A ticket outlives a superseded command, whose report is still to come. */
  add(move: Ticket["move"]): Ticket {
    const ticket = { writtenAt: performance.now(), move, isShown: false };
    this.open = [...this.unexpired, ticket];
    return ticket;
  }

  /** A command got no report in time, so for a while a repeated value may be the answer to some earlier query. */
  noteLateness(): void {
    this.lateAt = performance.now();
  }

  hear(value: number): void {
    const isChange = value !== this.last;
    this.last = value;
    this.open = this.unexpired;
    for (const [at, ticket] of this.open.entries()) {
      const { move } = ticket;
      if ("to" in move ? move.to === value : isChange || this.mayRepeat(move.direction, value)) {
        ticket.isShown = true;
        this.open.splice(0, at + 1);
        return;
      }
      // Only a change shows that the unit has passed over a command.
      if (!isChange) return;
    }
  }

  private get unexpired(): Ticket[] {
    return this.open.filter(({ writtenAt }) => performance.now() - writtenAt < PATIENCE);
  }

  /** At the end of the range, or on a scale finer than the wire's, a step that was taken repeats the old report. */
  private mayRepeat(direction: number, value: number): boolean {
    const { min, max, stepUp } = this.volume;
    if (value === (direction > 0 ? max : min)) return true;
    return stepUp !== undefined && performance.now() - this.lateAt > PATIENCE;
  }
}

import type { SimulatorHost } from "../model/index.js";

/** A unit's date and time of day, which run on from wherever they were last set. */
export class WallClock {
  private offset = 0;

  constructor(
    private readonly host: Pick<SimulatorHost, "now">,
    start: number = Date.now(),
  ) {
    this.set(start);
  }

  get now(): Date {
    return new Date(this.host.now() + this.offset);
  }

  /** `instant` is in milliseconds since 1970. */
  set(instant: number): void {
    this.offset = instant - this.host.now();
  }
}

import { CONFIRMED, type Procedure, type Session, type Timing } from "../model/index.js";
import type { Job } from "./wire.js";

const IDLE_LIMIT = 30_000;
const SILENCES_BEFORE_PROBE = 3;
const FEWEST_CHANCES = 3;
const SHORTEST_PATIENCE = 5000;
const BETWEEN_CHANCES = 500;

export interface LivenessOwner {
  isResting(): boolean;
  guard(work: () => void): void;
  dead(): void;
}

/** Notices a link that is open but leads nowhere. */
export class Liveness {
  private heardAt = performance.now();
  private silences = 0;
  private phase: "idle" | "due" | "probing" = "idle";
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Session,
    private readonly timing: Timing,
    private readonly owner: LivenessOwner,
  ) {
    this.checkAfter(timing.probeEvery ?? IDLE_LIMIT);
  }

  get isProbeDue(): boolean {
    return this.phase === "due";
  }

  /** The unit has said something that made sense, which noise does not. */
  heard(now: number): void {
    this.heardAt = now;
    this.silences = 0;
  }

  timedOut(): void {
    if (++this.silences >= SILENCES_BEFORE_PROBE && this.phase === "idle") this.phase = "due";
  }

  nextJob(): Job | undefined {
    if (this.phase !== "due") return undefined;
    this.phase = "probing";
    return {
      purpose: "check the link",
      procedure: this.probe(),
      repeatable: true,
      finish: (outcome) => {
        this.phase = "idle";
        if (outcome.status !== "failed" || outcome.code === "refused") this.heard(performance.now());
        else if (outcome.code === "timeout") this.owner.dead();
      },
    };
  }

  close(): void {
    clearTimeout(this.timer);
  }

  /** A lost frame or a stalled network is not a dead link, so the unit gets several chances, over some seconds. */
  private *probe(): Procedure {
    const start = performance.now();
    for (let attempts = this.timing.retries + 1; ; attempts += this.timing.retries + 1) {
      const outcome = yield* this.session.probe();
      if (outcome.status !== "failed" || outcome.code !== "timeout") return outcome;
      if (this.heardAt > start) return CONFIRMED;
      if (attempts >= FEWEST_CHANCES && performance.now() - start >= SHORTEST_PATIENCE) return outcome;
      yield { wait: BETWEEN_CHANCES };
    }
  }

  private checkAfter(delay: number): void {
    this.timer = setTimeout(() => this.owner.guard(() => this.check()), delay);
  }

  private check(): void {
    const { probeEvery } = this.timing;
    const untilIdle = this.heardAt + IDLE_LIMIT - performance.now();
    if (!probeEvery && untilIdle > 0) return this.checkAfter(Math.ceil(untilIdle));
    if (this.phase === "idle" && !this.owner.isResting()) this.phase = "due";
    this.checkAfter(probeEvery ?? IDLE_LIMIT);
  }
}

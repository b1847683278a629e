import { type Outcome, type Procedure, SENT, type Session, type Timing } from "../../model/index.js";
import type { Job } from "./request-scheduler.js";

const IDLE_LIMIT = 30_000;
const SILENCES_BEFORE_PROBE = 3;
const FEWEST_CHANCES = 3;
const SHORTEST_PATIENCE = 5000;
const BETWEEN_CHANCES = 500;

export interface LivenessOwner {
  isResting(): boolean;
  isWaking(): boolean;
  guard(work: () => void): void;
  dead(): void;
  /** The unit's silence proves nothing, so only a fresh link can be trusted. */
  renew(): void;
}

/** Notices a link that is open but leads nowhere. */
export class Liveness {
  private heardAt = performance.now();
  private silences = 0;
  private silentSince = 0;
  private phase: "idle" | "due" | "probing" = "idle";
  private timer: NodeJS.Timeout | undefined;
  /** What waits for the link to be proven or reset, oldest first. */
  private readonly held: (() => void)[] = [];

  constructor(
    private readonly timing: Timing,
    private readonly owner: LivenessOwner,
  ) {
    this.checkAfter(timing.probeEvery ?? IDLE_LIMIT);
  }

  get isProbeDue(): boolean {
    return this.phase === "due";
  }

  /** Something that was written may still be on its way. */
  get isInDoubt(): boolean {
    return this.silences > 0 || this.held.length > 0;
  }

  /** The unit has said something that made sense, which noise does not. */
  heard(now: number): void {
    this.heardAt = now;
    this.silences = 0;
  }

  timedOut(): void {
    if (this.silences++ === 0) this.silentSince = performance.now();
    if (this.silences >= SILENCES_BEFORE_PROBE) this.doubt();
  }

  /**
   * Calls back once what has been written can no longer arrive: the unit has answered a later query, or the link has
   * been reset. Until then the kernel may deliver it, so it must not be reported as failed.
   */
  afterDelivery(release: () => void): void {
    this.held.push(release);
    this.doubt();
  }

  doubt(): void {
    if (this.phase === "idle") this.phase = "due";
  }

  nextJob(session: Session): Job | undefined {
    if (this.phase !== "due") return undefined;
    this.phase = "probing";
    const covered = this.held.length;
    return {
      purpose: "check the link",
      procedure: this.probe(session, covered > 0),
      repeatable: true,
      onlyAsks: true,
      finish: (outcome) => this.conclude(outcome, covered),
    };
  }

  /** The link has been closed or reset. */
  linkEnded(): void {
    this.silences = 0;
    this.phase = "idle";
    this.release(this.held.length);
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private conclude(outcome: Outcome, covered: number): void {
    this.phase = "idle";
    if (outcome.status === "failed" && outcome.code !== "refused") {
      if (outcome.code !== "timeout") return;
      if (this.owner.isWaking()) this.phase = "due";
      else this.owner.dead();
      return;
    }
    this.heard(performance.now());
    if (outcome.status === "sent" && covered > 0) return this.owner.renew();
    this.release(covered);
    if (this.held.length > 0) this.phase = "due";
  }

  private release(count: number): void {
    for (const release of this.held.splice(0, count)) release();
  }

  /** A lost frame or a stalled network is not a dead link, so the unit gets several chances, over some seconds. */
  private *probe(session: Session, isForCommand: boolean): Procedure {
    const start = performance.now();
    // Somebody is waiting for the result, and the command's own silences have been chances too.
    const [since, earlier] = isForCommand && this.silences > 0 ? [this.silentSince, this.silences] : [start, 0];
    for (let attempts = earlier + this.timing.retries + 1; ; attempts += this.timing.retries + 1) {
      const outcome = yield* session.probe();
      if (outcome.status !== "failed" || outcome.code !== "timeout") return outcome;
      const isTalking = this.heardAt > start;
      const isOver = attempts >= FEWEST_CHANCES && performance.now() - since >= SHORTEST_PATIENCE;
      // That the unit talks does not show that it hears.
      if (isTalking && (isOver || !isForCommand)) return SENT;
      if (isOver || this.owner.isWaking()) return outcome;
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
    if (!this.owner.isResting()) this.doubt();
    this.checkAfter(probeEvery ?? IDLE_LIMIT);
  }
}

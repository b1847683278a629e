import {
  type Outcome,
  type Procedure,
  type Reply,
  type Reports,
  type Request,
  SENT,
  type Timing,
  type Verdict,
  type Wait,
} from "../../model/index.js";
import { offline } from "../commands/result.js";

/** Most urgent first. */
const LANES = ["urgent", "silence", "command", "query"] as const;
export type Lane = (typeof LANES)[number];

const MOST_RESENDS = 2;
/** A timer that is this many milliseconds late shows that the process was held up. */
const HELD_UP = 20;

/** Writes nothing, and ends when the wire is free for the procedure's next request. */
export const OWN_TURN: Request = { bytes: Buffer.alloc(0), keepTurn: true };

export interface Job {
  /** For the wire monitor and the log: "set volume 45". */
  readonly purpose: string;
  readonly procedure: Procedure;
  /** Doing it twice is the same as doing it once. */
  readonly repeatable: boolean;
  readonly secret?: boolean | undefined;
  /** Its writes are queries, which no unit repeats. */
  readonly onlyAsks?: boolean;
  /** Its requests wait no longer than this for an answer, unless they name a time themselves, and are not resent. */
  readonly patience?: number | undefined;
  /** The least time that the unit is deaf after the job's next write. */
  nextPause?: number | undefined;
  finish(outcome: Outcome): void;
}

export interface AboutWrite {
  readonly purpose: string;
  readonly secret: boolean;
  readonly isQuery: boolean;
}

export interface SchedulerOwner {
  /** Asked only when the wire is free, so that a waiting command can be replaced until the last moment. */
  nextJob(lane: Lane): Job | undefined;
  hasJobs(): boolean;
  write(bytes: Buffer, about: AboutWrite): void;
  timedOut(): void;
  /** Runs a timer's work inside the actor's guard against driver faults. */
  guard(work: () => void): void;
}

type Phase =
  | { readonly kind: "ready" | "inFlight"; readonly request: Request; retries: number; resends: number }
  | { readonly kind: "waiting"; readonly step: Wait }
  | { readonly kind: "running" };
type RequestPhase = Extract<Phase, { request: Request }>;

interface Task {
  readonly job: Job;
  readonly lane: Lane;
  phase: Phase;
  timer?: NodeJS.Timeout | undefined;
}

/** Takes jobs through their procedures on one link: one request in flight, paced, timed and retried. */
export class RequestScheduler {
  private tasks: Task[] = [];
  private inFlight: Task | undefined;
  private keepsTurn: Task | undefined;
  private freeAt = 0;
  private paceTimer: NodeJS.Timeout | undefined;
  /** The writes since the line last rested, and when the last of them was. */
  private run = { writes: 0, endedAt: 0 };
  private restTimer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly timing: Timing,
    private readonly byteTime: number,
    private readonly owner: SchedulerOwner,
  ) {}

  get isIdle(): boolean {
    return this.tasks.length === 0;
  }

  get isSecretInFlight(): boolean {
    const phase = this.inFlight?.phase;
    return phase?.kind === "inFlight" && (phase.request.secret === true || this.inFlight?.job.secret === true);
  }

  /** Writes the next request, if there is one and the rules allow it. */
  pump(): void {
    while (!this.inFlight && !this.paceTimer && !this.isClosed) {
      if (!this.owner.hasJobs() && !this.tasks.some(({ phase }) => phase.kind === "ready")) return;
      const delay = this.freeAt - performance.now();
      if (delay > 0) {
        this.paceTimer = this.after(Math.ceil(delay), () => {
          this.paceTimer = undefined;
        });
        return;
      }
      const task = this.pick();
      if (!task) return;
      if (task.phase.kind === "ready") this.transmit(task, task.phase);
    }
  }

  /** Returns whether the frame answered the request in flight. */
  hear(frame: Buffer, reports: Reports): boolean {
    let wasAnswer = false;
    for (const task of this.tasks) {
      const { phase } = task;
      if (phase.kind === "inFlight") {
        const verdict = phase.request.answer?.(frame, reports);
        if (!verdict) continue;
        wasAnswer = true;
        this.judge(task, phase, verdict, frame);
      } else if (phase.kind === "waiting" && phase.step.until?.(frame, reports)) {
        this.resume(task, { kind: "answered", frame });
      }
    }
    return wasAnswer;
  }

  /** Writes nothing for this long. */
  pause(time: number): void {
    this.freeAt = Math.max(this.freeAt, performance.now() + time);
  }

  /** Drops a job that has no request in flight, without finishing it. */
  abandon(job: Job): void {
    const task = this.tasks.find((candidate) => candidate.job === job);
    if (task) this.remove(task);
  }

  close(reason: string): void {
    this.isClosed = true;
    clearTimeout(this.paceTimer);
    clearTimeout(this.restTimer);
    for (const task of this.tasks) {
      const { phase } = task;
      const wasExpected =
        (phase.kind === "inFlight" && phase.request.mayHangUp) || (phase.kind === "waiting" && phase.step.mayHangUp);
      this.remove(task);
      task.job.finish(wasExpected ? SENT : offline(`The link was lost before the unit answered. ${reason}`));
    }
  }

  private pick(): Task | undefined {
    const holder = this.keepsTurn;
    this.keepsTurn = undefined;
    if (holder?.phase.kind === "ready") return holder;
    for (const lane of LANES) {
      if (lane === "query" && this.needsRest()) return undefined;
      const started = this.tasks.find((task) => task.lane === lane && task.phase.kind === "ready");
      if (started) return started;
      const job = this.owner.nextJob(lane);
      if (!job) continue;
      const task: Task = { job, lane, phase: { kind: "running" } };
      this.tasks = [...this.tasks, task];
      this.resume(task, { kind: "sent" });
      return task;
    }
    return undefined;
  }

  /** A run of queries ends early enough to leave room in it for commands. */
  private needsRest(): boolean {
    const { burst } = this.timing;
    const left = burst && this.run.writes >= burst.writes ? this.run.endedAt + burst.rest - performance.now() : 0;
    if (left <= 0) return false;
    this.restTimer ??= this.after(Math.ceil(left), () => {
      this.restTimer = undefined;
    });
    return true;
  }

  private countWrite(now: number): void {
    const { burst } = this.timing;
    if (burst) this.run = { writes: now - this.run.endedAt < burst.rest ? this.run.writes + 1 : 1, endedAt: now };
  }

  private transmit(task: Task, phase: RequestPhase): void {
    const { request } = phase;
    const { job } = task;
    if (request === OWN_TURN) {
      this.keepsTurn = task;
      return this.resume(task, { kind: "sent" });
    }
    const pause = Math.max(this.timing.gap, request.pause ?? 0, job.nextPause ?? 0);
    const onLine = request.bytes.length * this.byteTime;
    job.nextPause = undefined;
    request.onWrite?.();
    this.owner.write(request.bytes, {
      purpose: job.purpose,
      secret: request.secret === true || job.secret === true,
      isQuery: job.onlyAsks === true && !request.mayBeRepeated,
    });
    const now = performance.now();
    this.freeAt = now + onLine + pause;
    this.countWrite(now);
    this.keepsTurn = request.keepTurn ? task : undefined;
    if (!request.answer) return this.resume(task, { kind: "sent" });
    task.phase = { ...phase, kind: "inFlight" };
    this.inFlight = task;
    const timeout = request.timeout ?? Math.min(this.timing.timeout, job.patience ?? Number.POSITIVE_INFINITY);
    this.expireAfter(task, onLine + timeout, () => {
      this.inFlight = undefined;
      if (!request.mayBeSilent) this.owner.timedOut();
      if (phase.retries > 0) task.phase = { ...phase, retries: phase.retries - 1 };
      else this.resume(task, { kind: "timeout" });
    });
  }

  private judge(task: Task, phase: RequestPhase, verdict: Verdict, frame: Buffer): void {
    clearTimeout(task.timer);
    this.inFlight = undefined;
    const rest = Math.max(this.timing.turnaround ?? 0, (verdict.kind === "resend" && verdict.after) || 0);
    if (rest > 0) this.pause(rest);
    if (verdict.kind === "answered") this.resume(task, { kind: "answered", frame });
    else if (verdict.kind === "resend" && phase.resends > 0) {
      task.phase = { ...phase, kind: "ready", resends: phase.resends - 1 };
      this.keepsTurn = task;
    } else this.resume(task, { kind: "refused", reason: verdict.reason, frame });
  }

  private resume(task: Task, reply: Reply): void {
    clearTimeout(task.timer);
    task.phase = { kind: "running" };
    const next = task.job.procedure.next(reply);
    if (next.done) {
      this.remove(task);
      task.job.finish(next.value);
    } else if ("wait" in next.value) {
      task.phase = { kind: "waiting", step: next.value };
      this.expireAfter(task, next.value.wait, () => this.resume(task, { kind: "timeout" }));
    } else {
      const { patience, repeatable } = task.job;
      const retries = patience ? 0 : (next.value.retries ?? (repeatable ? this.timing.retries : 0));
      task.phase = { kind: "ready", request: next.value, retries, resends: MOST_RESENDS };
    }
  }

  private remove(task: Task): void {
    clearTimeout(task.timer);
    task.phase = { kind: "running" };
    if (this.inFlight === task) this.inFlight = undefined;
    // A new array, since `hear` and `close` may be walking the old one.
    this.tasks = this.tasks.filter((other) => other !== task);
  }

  /** After the process was held up, timers run before the links are read, where the answer may be waiting. */
  private expireAfter(task: Task, delay: number, expire: () => void): void {
    const due = performance.now() + delay;
    task.timer = this.after(delay, () => {
      if (performance.now() - due > HELD_UP) task.timer = this.after(HELD_UP, expire);
      else expire();
    });
  }

  private after(delay: number, work: () => void): NodeJS.Timeout {
    return setTimeout(() => this.owner.guard(work), delay);
  }
}

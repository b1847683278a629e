import {
  CONFIRMED,
  type FrameReader,
  type Procedure,
  type Session,
  type Timing,
  timingOf,
  type Unit,
  type Value,
} from "../model/index.js";
import type { Connector, Link } from "../transport/link.js";
import { type CommandContext, nextCommandJob } from "./command-job.js";
import { Liveness } from "./liveness.js";
import { Readings } from "./readings.js";
import { offline } from "./result.js";
import type { DeviceSettings } from "./settings.js";
import { describeReports, type Trace } from "./trace.js";
import { type Job, type Lane, Wire } from "./wire.js";

const USUAL_FRAME_GAP = 500;
const MOST_WAITING_REACTIONS = 32;

/** What a conversation needs from the device that outlives it. */
export interface ConversationOwner extends Pick<CommandContext, "store" | "volumes" | "commands"> {
  readonly settings: DeviceSettings;
  readonly unit: Pick<Unit, "memory" | "event" | "identified" | "warn">;
  readonly counters: { frames_sent: number; frames_received: number; timeouts: number };
  isTracing(): boolean;
  trace(direction: Trace["direction"], bytes: Buffer, meaning: string, secret: boolean): void;
  online(): void;
  ended(reason: string, fault?: unknown): void;
}

/** One open link, from handshake to close. All driver code runs inside its guard. */
export class Conversation {
  readonly readings: Readings;
  private readonly timing: Timing;
  private readonly reader: FrameReader;
  private readonly session: Session;
  private readonly context: CommandContext;
  private readonly wire: Wire;
  private readonly reactions: Job[] = [];
  private readonly reports = new Map<string, Value>();
  /** Exists once the handshake is done. */
  private liveness: Liveness | undefined;
  private lastDataAt = 0;
  private depth = 0;
  private ending: { readonly reason: string; readonly fault?: unknown } | undefined;
  private isClosed = false;

  constructor(
    private readonly owner: ConversationOwner,
    connector: Connector,
    private readonly link: Link,
  ) {
    const { settings, store, volumes, commands } = owner;
    const unit = this.createUnit(connector.kind);
    this.timing = timingOf(settings.model, connector.kind);
    this.reader = settings.model.driver.createReader(connector.kind);
    this.session = settings.model.driver.open(unit);
    this.context = { unit, session: this.session, timing: this.timing, store, volumes, commands };
    this.readings = new Readings(settings, store, this.session, this.timing.wake ?? 0, {
      report: unit.report,
      guard: this.guard,
    });
    this.wire = new Wire(this.timing, connector.byteTime, {
      nextJob: (lane) => this.nextJob(lane),
      hasJobs: () => this.hasJobs(),
      write: (bytes, purpose, secret) => this.write(bytes, purpose, secret),
      timedOut: () => {
        owner.counters.timeouts++;
        this.liveness?.timedOut();
      },
      guard: this.guard,
    });
  }

  /** Runs `work`, then writes whatever has become due. A fault in the driver ends this conversation alone. */
  readonly guard = (work: () => void): void => {
    if (this.isClosed) return;
    this.depth++;
    try {
      work();
      if (this.depth === 1 && !this.ending) this.wire.pump();
    } catch (fault) {
      this.ending = { reason: `The driver failed: ${fault instanceof Error ? fault.message : fault}`, fault };
    }
    if (--this.depth === 0 && this.ending && !this.isClosed) this.owner.ended(this.ending.reason, this.ending.fault);
  };

  start(): void {
    this.guard(() => {
      this.reactions.unshift({
        purpose: "handshake",
        procedure: this.session.handshake(),
        repeatable: true,
        finish: (outcome) => {
          if (outcome.status !== "failed") return this.goOnline();
          const advice =
            "The link is open, but the unit does not answer. Check its cable, line settings and standby setting.";
          this.end(outcome.code === "timeout" ? advice : outcome.error);
        },
      });
    });
  }

  receive(chunk: Buffer): void {
    this.guard(() => {
      const now = performance.now();
      if (now - this.lastDataAt > (this.timing.frameGap ?? USUAL_FRAME_GAP)) this.reader.reset();
      this.lastDataAt = now;
      for (const frame of this.reader.push(chunk)) if (!this.ending) this.hear(frame, now);
    });
  }

  /** Ends every job, and returns the driver's last words if it has any. */
  close(reason: string): Buffer | undefined {
    this.isClosed = true;
    this.liveness?.close();
    this.readings.close(offline(reason));
    this.wire.close(reason);
    try {
      return this.session.farewell?.();
    } catch {
      return undefined;
    }
  }

  private hear(frame: Buffer, now: number): void {
    const { owner, reports } = this;
    const secret = this.wire.isSecretInFlight;
    owner.counters.frames_received++;
    if (reports.size > 0) reports.clear();
    this.session.receive(frame);
    const wasAnswer = this.wire.hear(frame, reports);
    if (wasAnswer || reports.size > 0) this.liveness?.heard(now);
    if (!owner.isTracing()) return;
    const meaning = [owner.settings.model.driver.describe?.(frame), describeReports(reports)]
      .filter(Boolean)
      .join(": ");
    owner.trace("in", frame, meaning, secret);
  }

  private write(bytes: Buffer, purpose: string, secret: boolean): void {
    if (bytes.length === 0) return;
    this.link.write(bytes);
    this.owner.counters.frames_sent++;
    if (this.owner.isTracing()) this.owner.trace("out", bytes, purpose, secret);
  }

  private goOnline(): void {
    if (this.ending || this.isClosed) return;
    this.liveness = new Liveness(this.session, this.timing, {
      isResting: () => this.readings.isResting,
      guard: this.guard,
      dead: () => this.end("The unit has stopped answering. Check its mains and its cable."),
    });
    this.readings.start();
    this.owner.online();
  }

  private hasJobs(): boolean {
    if (this.reactions.length > 0) return true;
    return !!this.liveness && (this.liveness.isProbeDue || this.owner.commands.hasReady || this.readings.hasJobs);
  }

  private nextJob(lane: Lane): Job | undefined {
    if (this.ending) return undefined;
    if (lane === "urgent") return this.reactions.shift() ?? this.liveness?.nextJob();
    if (!this.liveness) return undefined;
    return lane === "command" ? nextCommandJob(this.context, (job) => this.wire.abandon(job)) : this.readings.nextJob();
  }

  private end(reason: string): void {
    this.ending ??= { reason };
  }

  private createUnit(link: Unit["link"]): Unit {
    const { settings, store, unit } = this.owner;
    return {
      ...unit,
      model: settings.model,
      options: settings.options,
      link,
      state: store.get,
      report: (name, value) => {
        if (!settings.model.exposed.has(name)) return;
        this.reports.set(name, value);
        const wasKnown = store.get(name) !== null;
        if (!store.report(name, value) || !this.liveness) return;
        this.readings.changed(name);
        if (wasKnown) this.readings.replaced(name);
      },
      refresh: (names) => this.readings?.refresh(names),
      acknowledge: (bytes) => this.write(bytes, settings.model.driver.describe?.(bytes) ?? "acknowledge", false),
      react: (purpose, procedure) => {
        if (this.reactions.length >= MOST_WAITING_REACTIONS)
          return unit.warn("The unit asks faster than it can be answered.");
        this.reactions.push({
          purpose,
          procedure: ignoringResult(procedure),
          repeatable: true,
          finish: () => undefined,
        });
      },
      relabel: (name, option, { label, hidden }) => store.relabel(name, option, label, hidden),
      offer: (name, option) => store.offer(name, option),
      hasAppeared: (group) => store.isPresent({ group }),
      reconnect: (reason) => this.end(reason),
    };
  }
}

function* ignoringResult(procedure: Procedure<unknown>): Procedure {
  yield* procedure;
  return CONFIRMED;
}

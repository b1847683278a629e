import {
  CONFIRMED,
  OWNERS_NAME,
  type Procedure,
  type Session,
  type Timing,
  timingOf,
  type Unit,
  type Value,
} from "../model/index.js";
import type { Connector, Link } from "../transport/link.js";
import { type CommandContext, nextCommandJob } from "./command-job.js";
import { Line } from "./line.js";
import { Liveness } from "./liveness.js";
import { Readings } from "./readings.js";
import { offline } from "./result.js";
import type { DeviceSettings } from "./settings.js";
import { whyUnanswered } from "./silence.js";
import { describeReports, type Trace } from "./trace.js";
import { type Job, type Lane, Wire } from "./wire.js";

const MOST_WAITING_REACTIONS = 32;
/** A link that the unit closes after this long without a write has merely been idle. */
const SHORTEST_IDLE = 1000;
/** A connection that has carried nothing for this long may be stuck rather than quiet. */
const LONGEST_TRUSTED_SILENCE = 300_000;

/** What a conversation needs from the device that outlives it. */
export interface ConversationOwner extends Pick<CommandContext, "store" | "volumes" | "commands"> {
  readonly settings: DeviceSettings;
  readonly unit: Pick<Unit, "memory" | "event" | "identified" | "warn">;
  readonly counters: { frames_sent: number; frames_received: number; timeouts: number };
  isTracing(): boolean;
  trace(direction: Trace["direction"], bytes: Buffer, meaning: string, secret: boolean): void;
  online(): void;
  /** Asks for a fresh link, without going offline. */
  renew(): void;
  ended(reason: string, fault?: unknown): void;
}

/** What lasts as long as one link. */
interface Leg extends CommandContext {
  readonly line: Line;
  readonly wire: Wire;
  readonly reactions: Job[];
  /** The handshake is put off on a fresh link to a resting unit, until there is something else to send. */
  greeting: "due" | "put off" | "under way" | "done";
  /** Once its jobs have ended, it is to give way to a fresh link. */
  isRetiring: boolean;
  heardAt: number;
}

/** A unit from handshake to offline, on one link or on several in turn. All driver code runs inside its guard. */
export class Conversation {
  readonly readings: Readings;
  private readonly timing: Timing;
  private readonly reports = new Map<string, Value>();
  private leg: Leg | undefined;
  /** Exists once the first handshake is done. */
  private liveness: Liveness | undefined;
  private depth = 0;
  private ending: { readonly reason: string; readonly fault?: unknown } | undefined;
  private isClosed = false;
  private hasHeardLabel = false;

  constructor(
    private readonly owner: ConversationOwner,
    private readonly connector: Connector,
  ) {
    this.timing = timingOf(owner.settings.model, connector.kind);
    this.readings = new Readings(owner.settings, owner.store, this.timing.wake ?? 0, {
      report: this.report,
      guard: this.guard,
    });
  }

  /** Runs `work`, then writes whatever has become due. A fault in the driver ends this conversation alone. */
  readonly guard = (work: () => void): void => {
    if (this.isClosed) return;
    this.depth++;
    try {
      work();
      if (this.depth === 1 && !this.ending) this.leg?.wire.pump();
    } catch (fault) {
      this.ending = { reason: `The driver failed: ${fault instanceof Error ? fault.message : fault}`, fault };
    }
    if (--this.depth > 0 || this.isClosed) return;
    if (this.ending) this.owner.ended(this.ending.reason, this.ending.fault);
    else if (this.leg?.isRetiring && this.leg.wire.isIdle) this.owner.renew();
  };

  /** The unit has closed the link only because it was idle, so a fresh one can take over. */
  get expectsHangUp(): boolean {
    const { leg } = this;
    if (!this.liveness || !leg) return false;
    // Its hanging up may have crossed our next request.
    if (this.timing.hangsUp) return leg.greeting === "done" && performance.now() - leg.heardAt >= SHORTEST_IDLE;
    return this.readings.isResting && leg.wire.isIdle && leg.line.unusedFor >= SHORTEST_IDLE;
  }

  attach(link: Link): void {
    this.guard(() => {
      const { settings, store, volumes, commands, counters } = this.owner;
      const { timing, guard } = this;
      const { driver } = settings.model;
      const unit = this.createUnit();
      const line = new Line(link, driver.createReader(this.connector.kind), timing, {
        hear: (frame, now) => this.hear(leg, frame, now),
        lostFrame: () => this.readings.reread(),
        warn: unit.warn,
        guard,
      });
      const wire = new Wire(timing, this.connector.byteTime, {
        nextJob: (lane) => this.nextJob(leg, lane),
        hasJobs: () => this.hasJobs(leg),
        write: (bytes, about) => this.write(bytes, about.purpose, about.secret, about.isQuery),
        timedOut: () => {
          counters.timeouts++;
          this.liveness?.timedOut();
        },
        guard,
      });
      const leg: Leg = {
        ...{ unit, session: driver.open(unit), timing, store, volumes, commands, line, wire, reactions: [] },
        greeting: this.liveness && this.readings.isResting ? "put off" : "due",
        isRetiring: false,
        heardAt: line.openedAt,
        abandon: (job) => wire.abandon(job),
        afterDelivery: (release) => this.liveness?.afterDelivery(release),
        doubt: (name) => this.readings.doubt(name),
      };
      this.leg = leg;
    });
  }

  receive(chunk: Buffer): void {
    this.guard(() => this.leg?.line.receive(chunk));
  }

  /** Lets go of the link, which must not deliver anything that is reported as failed. */
  detach(reason: string): void {
    const { leg, liveness } = this;
    if (!leg) return;
    this.leg = undefined;
    const farewell = farewellOf(leg.session);
    const mayFail = !farewell && this.owner.commands.underWay.length > 0;
    if (!liveness || liveness.isInDoubt || leg.isRetiring || mayFail) leg.line.abort();
    else leg.line.close(farewell);
    leg.wire.close(reason);
    liveness?.linkEnded();
  }

  /** Ends every job. */
  close(reason: string): void {
    this.isClosed = true;
    this.readings.close(offline(reason));
    this.detach(reason);
    this.liveness?.close();
  }

  private readonly report = (name: string, value: Value): void => {
    const { settings, store } = this.owner;
    if (!settings.model.exposed.has(name)) return;
    this.reports.set(name, value);
    const wasKnown = store.get(name) !== null;
    if (!store.report(name, value) || !this.liveness) return;
    this.readings.changed(name);
    if (wasKnown) this.readings.replaced(name);
  };

  private hear(leg: Leg, frame: Buffer, now: number): void {
    if (this.ending) return;
    const { owner, reports } = this;
    const secret = leg.wire.isSecretInFlight;
    owner.counters.frames_received++;
    leg.heardAt = now;
    if (reports.size > 0) reports.clear();
    this.hasHeardLabel = false;
    leg.session.receive(frame);
    const wasAnswer = leg.wire.hear(frame, reports);
    if (wasAnswer || reports.size > 0) this.liveness?.heard(now);
    if (!owner.isTracing()) return;
    const meaning = [
      owner.settings.model.driver.describe?.(frame),
      this.hasHeardLabel && OWNERS_NAME,
      describeReports(reports),
    ]
      .filter(Boolean)
      .join(": ");
    owner.trace("in", frame, meaning, secret);
  }

  private write(bytes: Buffer, purpose: string, secret: boolean, isQuery: boolean): void {
    if (bytes.length === 0) return;
    this.leg?.line.write(bytes, isQuery, secret);
    this.owner.counters.frames_sent++;
    if (this.owner.isTracing()) this.owner.trace("out", bytes, purpose, secret);
  }

  private greet(leg: Leg): Job {
    leg.greeting = "under way";
    return {
      purpose: "handshake",
      procedure: leg.session.handshake(),
      repeatable: true,
      onlyAsks: true,
      finish: (outcome) => {
        if (outcome.status === "failed") {
          return this.end(
            outcome.code === "timeout"
              ? (leg.line.advice ?? whyUnanswered(leg.line.sample, leg.unit.model))
              : outcome.error,
          );
        }
        leg.greeting = "done";
        if (!this.liveness) this.goOnline();
      },
    };
  }

  private goOnline(): void {
    if (this.ending || this.isClosed) return;
    this.liveness = new Liveness(this.timing, {
      isResting: () => this.readings.isResting,
      guard: this.guard,
      dead: () => this.end("The unit has stopped answering. Check its mains and its cable."),
      renew: () => this.retire(),
    });
    this.readings.start();
    this.owner.online();
  }

  private hasJobs(leg: Leg): boolean {
    if (leg.reactions.length > 0 || leg.greeting === "due") return true;
    if (!this.liveness || leg.greeting === "under way" || leg.isRetiring) return false;
    return this.liveness.isProbeDue || this.owner.commands.hasReady || this.readings.hasJobs;
  }

  private nextJob(leg: Leg, lane: Lane): Job | undefined {
    if (this.ending) return undefined;
    if (leg.greeting === "due" || leg.greeting === "put off") return this.greet(leg);
    if (lane === "urgent" && leg.reactions.length > 0) return leg.reactions.shift();
    if (leg.greeting !== "done" || leg.isRetiring) return undefined;
    switch (lane) {
      case "urgent":
        return this.liveness?.nextJob(leg.session);
      case "silence":
        return leg.commands.isSilenceNext ? nextCommandJob(leg) : undefined;
      case "command":
        return nextCommandJob(leg);
      case "query":
        return this.readings.nextJob(leg.session);
    }
  }

  private end(reason: string): void {
    this.ending ??= { reason };
  }

  /** The link may be stuck, and reports may have been lost in it. */
  private retire(): void {
    if (this.leg) this.leg.isRetiring = true;
    this.readings.refresh();
  }

  private takesSilenceForStandby(): boolean {
    const { leg } = this;
    if (!leg || this.connector.kind !== "tcp") return true;
    const isLikely = !leg.line.hasCarriedFrames || this.owner.store.get("power") === "OFF";
    if (!isLikely || performance.now() - leg.heardAt > LONGEST_TRUSTED_SILENCE) this.retire();
    return isLikely;
  }

  private createUnit(): Unit {
    const { settings, store, unit } = this.owner;
    return {
      ...unit,
      model: settings.model,
      options: settings.options,
      link: this.connector.kind,
      state: store.get,
      report: this.report,
      refresh: (names) => this.readings.refresh(names),
      seek: (name) => this.readings.seek(name),
      acknowledge: (bytes) => this.write(bytes, settings.model.driver.describe?.(bytes) ?? "acknowledge", false, false),
      react: (purpose, procedure) => {
        const reactions = this.leg?.reactions ?? [];
        if (reactions.length >= MOST_WAITING_REACTIONS)
          return unit.warn("The unit asks faster than it can be answered.");
        reactions.push({ purpose, procedure: ignoringResult(procedure), repeatable: true, finish: () => undefined });
      },
      relabel: (name, option, { label, hidden }) => {
        this.hasHeardLabel ||= label !== undefined;
        store.relabel(name, option, label, hidden);
      },
      offer: (name, option) => store.offer(name, option),
      hasAppeared: (group) => store.isPresent({ group }),
      takesSilenceForStandby: () => this.takesSilenceForStandby(),
      reconnect: (reason) => this.end(reason),
    };
  }
}

function farewellOf(session: Session): Buffer | undefined {
  try {
    return session.farewell?.();
  } catch {
    return undefined;
  }
}

function* ignoringResult(procedure: Procedure<unknown>): Procedure {
  yield* procedure;
  return CONFIRMED;
}

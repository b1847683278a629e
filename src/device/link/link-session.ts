import {
  CONFIRMED,
  OWNERS_NAME,
  type Procedure,
  type Session,
  type Timing,
  type Unit,
  type Value,
} from "../../model/index.js";
import { type Connector, canStall, type Link } from "../../transport/link.js";
import { canReadBack } from "../commands/command.js";
import { type CommandContext, nextCommandJob } from "../commands/command-job.js";
import { ReadBack } from "../commands/read-back.js";
import type { DeviceSettings } from "../settings.js";
import type { Readings } from "../state/readings.js";
import { FrameStream } from "./frame-stream.js";
import { type HangUps, type LinkRecord, TIME_TO_CLOSE } from "./hang-ups.js";
import type { Liveness } from "./liveness.js";
import { type AboutWrite, type Job, type Lane, RequestScheduler } from "./request-scheduler.js";
import { whyUnanswered } from "./silence.js";
import { describeReports, type Trace } from "./trace.js";
import type { WakeWatch } from "./wake-watch.js";

const MOST_WAITING_REACTIONS = 32;
/** A link that the unit closes after this long without a write has merely been idle. */
const SHORTEST_IDLE = 1000;
/** A connection that has carried nothing for this long may be stuck rather than quiet. */
const LONGEST_TRUSTED_SILENCE = 300_000;

/** What every link needs from the device. */
export interface DeviceParts extends Pick<CommandContext, "store" | "volumes" | "commands" | "waking"> {
  readonly settings: DeviceSettings;
  readonly unit: Pick<Unit, "memory" | "event" | "identified" | "warn">;
  readonly counters: { frames_sent: number; frames_received: number; timeouts: number };
  isTracing(): boolean;
  trace(direction: Trace["direction"], bytes: Buffer, meaning: string, secret: boolean): void;
}

/** The conversation, which outlives the link. */
export interface LinkSessionOwner {
  readonly timing: Timing;
  readonly readings: Readings;
  readonly wakeWatch: WakeWatch;
  readonly hangUps: HangUps;
  /** Exists once the first handshake is done. */
  readonly liveness: Liveness | undefined;
  readonly isEnding: boolean;
  readonly guard: (work: () => void) => void;
  report(name: string, value: Value): void;
  greeted(): void;
  end(reason: string): void;
}

/** One link's share of a conversation: the driver's session on it, from its handshake on. */
export class LinkSession {
  private readonly frames: FrameStream;
  private readonly scheduler: RequestScheduler;
  private readonly context: CommandContext;
  private readonly reactions: Job[] = [];
  /** What the frame being heard has reported. */
  private readonly reports = new Map<string, Value>();
  private hasHeardLabel = false;
  /** The handshake is put off on a fresh link to a resting unit, until there is something else to send. */
  private greeting: "due" | "put off" | "under way" | "done";
  private isRetiring = false;
  /** Its jobs cannot end well, so they are not waited for. */
  private isUseless = false;
  /** The unit has refused the handshake, so nothing is in doubt. A reset can silence some units for minutes. */
  private wasTurnedAway = false;
  private isClosed = false;
  private heardAt = performance.now();
  private answeredAt = Number.NEGATIVE_INFINITY;
  private answers = 0;

  constructor(
    private readonly device: DeviceParts,
    private readonly owner: LinkSessionOwner,
    connector: Connector,
    link: Link,
  ) {
    const { settings, store, volumes, commands, waking, counters } = device;
    const { timing, readings, guard } = owner;
    const { driver } = settings.model;
    const unit = this.createUnit(connector);
    this.greeting = owner.liveness && readings.isResting ? "put off" : "due";
    this.frames = new FrameStream(link, driver.createReader(connector.kind), timing, {
      hear: (frame, now) => this.hear(frame, now),
      lostFrame: () => readings.reread(),
      warn: unit.warn,
      guard,
    });
    this.scheduler = new RequestScheduler(timing, connector.byteTime, {
      nextJob: (lane) => this.nextJob(lane),
      hasJobs: () => this.hasJobs(),
      write: (bytes, about) => this.write(bytes, about),
      timedOut: () => {
        counters.timeouts++;
        if (waking.isWaking) waking.hearing = "deaf";
        else owner.liveness?.timedOut();
      },
      guard,
    });
    this.context = {
      unit,
      session: driver.open(unit),
      timing,
      store,
      volumes,
      commands,
      waking,
      abandon: (job) => this.scheduler.abandon(job),
      afterDelivery: (release) => owner.liveness?.afterDelivery(release),
      doubt: (name) => readings.doubt(name),
    };
  }

  /** It is to give way to a fresh link, and its last job has ended. */
  get hasRetired(): boolean {
    return this.isRetiring && (this.isUseless || this.scheduler.isIdle);
  }

  get record(): LinkRecord {
    const { answers } = this;
    const sinceAnswer = performance.now() - this.answeredAt;
    return { isGreeted: this.greeting === "done", answers, sinceAnswer, wasIdle: this.isIdle };
  }

  get hasSettingInFlight(): boolean {
    return this.device.commands.underWay.some((command) => command.history && canReadBack(command));
  }

  /** Were the unit to close the link now, it would be only because the link is idle. */
  private get isIdle(): boolean {
    const { timing, hangUps, readings } = this.owner;
    // Its hanging up may have crossed our next request.
    if (timing.hangsUp || hangUps.closesAfterReply)
      return this.greeting === "done" && performance.now() - this.heardAt >= SHORTEST_IDLE;
    return readings.isResting && this.scheduler.isIdle && this.frames.unusedFor >= SHORTEST_IDLE;
  }

  receive(chunk: Buffer): void {
    this.frames.receive(chunk);
  }

  pump(): void {
    this.scheduler.pump();
  }

  /** The link may be stuck, and reports may have been lost in it. */
  retire(): void {
    this.isRetiring = true;
    this.owner.readings.refresh();
  }

  /** Lets go of the link, which must not deliver anything that is reported as failed. */
  close(reason: string): void {
    this.isClosed = true;
    const farewell = this.farewell();
    const { commands } = this.device;
    const mayFail = !farewell && (commands.underWay.length > 0 || commands.hasWritten);
    const isInDoubt = this.owner.liveness?.isInDoubt ?? !this.wasTurnedAway;
    if (isInDoubt || this.isRetiring || mayFail) this.frames.abort();
    else this.frames.close(farewell);
    this.scheduler.close(reason);
  }

  private abandon(): void {
    this.isUseless = true;
    this.retire();
  }

  private farewell(): Buffer | undefined {
    try {
      return this.context.session.farewell?.();
    } catch {
      return undefined;
    }
  }

  private hear(frame: Buffer, now: number): void {
    if (this.owner.isEnding || this.isUseless) return;
    const { device, reports } = this;
    const secret = this.scheduler.isSecretInFlight;
    device.counters.frames_received++;
    this.heardAt = now;
    if (reports.size > 0) reports.clear();
    this.hasHeardLabel = false;
    this.context.session.receive(frame);
    const [wasGreeted, wasIdle] = [this.greeting === "done", this.scheduler.isIdle];
    const wasAnswer = this.scheduler.hear(frame, reports);
    if (wasAnswer || reports.size > 0) this.owner.liveness?.heard(now);
    if (wasAnswer) this.countAnswer(now, wasGreeted);
    else if (reports.size > 0 && wasIdle) this.owner.readings.pushed(reports);
    if (!device.isTracing()) return;
    const { driver } = device.settings.model;
    const meaning = [driver.describe?.(frame), this.hasHeardLabel && OWNERS_NAME, describeReports(reports)];
    device.trace("in", frame, meaning.filter(Boolean).join(": "), secret);
  }

  private countAnswer(now: number, wasGreeted: boolean): void {
    const { hangUps, readings } = this.owner;
    this.answeredAt = now;
    if (wasGreeted) this.answers++;
    if (!hangUps.closesAfterReply || !wasGreeted) return;
    if (this.answers === 1) return this.scheduler.pause(TIME_TO_CLOSE);
    hangUps.closesAfterReply = false;
    readings.refresh();
  }

  private write(bytes: Buffer, { purpose, secret, isQuery }: AboutWrite): void {
    if (bytes.length === 0) return;
    this.frames.write(bytes, isQuery, secret);
    this.device.counters.frames_sent++;
    if (this.device.isTracing()) this.device.trace("out", bytes, purpose, secret);
  }

  private hasJobs(): boolean {
    const { liveness, readings, wakeWatch } = this.owner;
    if (this.reactions.length > 0 || this.greeting === "due") return true;
    if (!liveness || this.greeting === "under way" || this.isRetiring) return false;
    const { commands, waking } = this.device;
    if (wakeWatch.hasJob || commands.hasReady || (liveness.isProbeDue && !waking.isDeaf)) return true;
    return readings.hasJobs && !wakeWatch.needsWire;
  }

  private nextJob(lane: Lane): Job | undefined {
    const { context, owner } = this;
    if (owner.isEnding) return undefined;
    if (this.greeting === "due" || this.greeting === "put off") return this.greet();
    if (lane === "urgent" && this.reactions.length > 0) return this.reactions.shift();
    if (this.greeting !== "done" || this.isRetiring) return undefined;
    switch (lane) {
      case "urgent":
        return (context.waking.isDeaf ? owner.wakeWatch : owner.liveness)?.nextJob(context.session);
      case "silence":
        return context.commands.isSilenceNext ? nextCommandJob(context) : undefined;
      case "command":
        return nextCommandJob(context);
      case "query":
        return (
          owner.wakeWatch.nextJob(context.session) ??
          (owner.wakeWatch.needsWire ? undefined : owner.readings.nextJob(context.session))
        );
    }
  }

  private greet(): Job {
    const { frames, context, owner } = this;
    const { session, waking } = context;
    this.greeting = "under way";
    return {
      purpose: "handshake",
      procedure: owner.hangUps.closesAfterReply ? loggingIn(session) : session.handshake(),
      repeatable: true,
      onlyAsks: true,
      finish: (outcome) => {
        if (outcome.status !== "failed") {
          this.greeting = "done";
          return owner.greeted();
        }
        if (outcome.code === "offline" && this.isClosed) return;
        if (outcome.code === "timeout" && owner.liveness && waking.isWaking) return this.retire();
        this.wasTurnedAway = outcome.code === "refused";
        if (outcome.code !== "timeout") return owner.end(outcome.error);
        owner.end(frames.advice ?? whyUnanswered(frames.sample, context.unit.model));
      },
    };
  }

  private takesSilenceForStandby(): boolean {
    const isLikely = !this.frames.hasCarriedFrames || this.device.store.get("power") === "OFF";
    if (!isLikely || performance.now() - this.heardAt > LONGEST_TRUSTED_SILENCE) this.retire();
    return isLikely;
  }

  private createUnit(connector: Connector): Unit {
    const { owner, reactions } = this;
    const { settings, store, unit } = this.device;
    const { model, options } = settings;
    return {
      ...unit,
      model,
      options,
      link: connector.kind,
      peer: connector.peer?.(),
      state: store.get,
      report: (name, value) => {
        if (!model.exposed.has(name)) return;
        this.reports.set(name, value);
        owner.report(name, value);
      },
      refresh: (names) => owner.readings.refresh(names),
      seek: (name) => owner.readings.seek(name),
      acknowledge: (bytes) =>
        this.write(bytes, { purpose: model.driver.describe?.(bytes) ?? "acknowledge", secret: false, isQuery: false }),
      react: (purpose, procedure) => {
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
      takesSilenceForStandby: () => !canStall(connector) || this.takesSilenceForStandby(),
      readBack: (sent) => new ReadBack(sent, { ...this.context, before: null }).run(),
      isWaking: () => this.device.waking.isWaking,
      reconnect: (reason) => owner.end(reason),
      // A unit that forgets each login at once is offline, and is tried less often.
      logInAgain: () => (this.answers > 0 ? this.abandon() : owner.end("The unit has ended the login.")),
    };
  }
}

function* loggingIn(session: Session): Procedure {
  return session.logIn ? yield* session.logIn() : CONFIRMED;
}

function* ignoringResult(procedure: Procedure<unknown>): Procedure {
  yield* procedure;
  return CONFIRMED;
}

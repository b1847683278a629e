import { formatValue, type Timing, timingOf, type Value } from "../../model/index.js";
import type { Connector, Link } from "../../transport/link.js";
import { offline } from "../commands/result.js";
import { Readings } from "../state/readings.js";
import { HangUps } from "./hang-ups.js";
import { type DeviceParts, LinkSession, type LinkSessionOwner } from "./link-session.js";
import { Liveness } from "./liveness.js";
import { WakeWatch } from "./wake-watch.js";

/** What a conversation needs from the device that outlives it. */
export interface ConversationOwner extends DeviceParts {
  online(): void;
  /** Asks for a fresh link, without going offline. */
  renew(): void;
  ended(reason: string, fault?: unknown): void;
}

/** A unit from handshake to offline, on one link or on several in turn. All driver code runs inside its guard. */
export class Conversation implements LinkSessionOwner {
  readonly timing: Timing;
  readonly readings: Readings;
  readonly wakeWatch: WakeWatch;
  readonly hangUps = new HangUps();
  liveness: Liveness | undefined;
  private linkSession: LinkSession | undefined;
  private depth = 0;
  private ending: { readonly reason: string; readonly fault?: unknown } | undefined;
  private isClosed = false;

  constructor(
    private readonly owner: ConversationOwner,
    private readonly connector: Connector,
  ) {
    this.timing = timingOf(owner.settings.model, connector.kind);
    this.readings = new Readings(owner.settings, owner.store, owner.waking, this.timing.wake ?? 0, this);
    this.wakeWatch = new WakeWatch(owner, {
      guard: this.guard,
      heardAgain: () => this.readings.refresh(),
      stayedDeaf: () => this.liveness?.doubt(),
    });
  }

  /** Runs `work`, then writes whatever has become due. A fault in the driver ends this conversation alone. */
  readonly guard = (work: () => void): void => {
    if (this.isClosed) return;
    this.depth++;
    try {
      work();
      if (this.depth === 1 && !this.ending) {
        this.linkSession?.pump();
        this.wakeWatch.keepTime();
      }
    } catch (fault) {
      this.ending = { reason: `The driver failed: ${fault instanceof Error ? fault.message : fault}`, fault };
    }
    if (--this.depth > 0 || this.isClosed) return;
    if (this.ending) this.owner.ended(this.ending.reason, this.ending.fault);
    else if (this.linkSession?.hasRetired) this.owner.renew();
  };

  get isEnding(): boolean {
    return this.ending !== undefined;
  }

  /** Whether a fresh link should take over from one that has ended, with the device online meanwhile. */
  outlastsLink(isOrderly: boolean): boolean {
    const { linkSession, liveness, owner } = this;
    if (!liveness) return false;
    if (owner.waking.isWaking) return true;
    if (!linkSession) return false;
    const { record } = linkSession;
    // A unit may reset the link as it obeys, and only a fresh one can show that.
    return (isOrderly && this.hangUps.isHarmless(record)) || (record.isGreeted && linkSession.hasSettingInFlight);
  }

  attach(link: Link): void {
    this.guard(() => {
      if (this.liveness && !this.hangUps.closesAfterReply) this.owner.volumes.doubtAll();
      this.linkSession = new LinkSession(this.owner, this, this.connector, link);
    });
  }

  receive(chunk: Buffer): void {
    this.guard(() => this.linkSession?.receive(chunk));
  }

  detach(reason: string): void {
    const { linkSession } = this;
    this.linkSession = undefined;
    linkSession?.close(reason);
    this.liveness?.linkEnded();
  }

  /** Ends every job. */
  close(reason: string): void {
    this.isClosed = true;
    this.readings.close(offline(reason));
    this.detach(reason);
    this.liveness?.close();
    this.wakeWatch.close();
  }

  report(name: string, value: Value): void {
    const { store, volumes, waking, settings, unit } = this.owner;
    const before = store.get(name);
    const isNews = store.report(name, value);
    volumes.hear(name, before, store.get(name));
    const property = isNews && settings.model.exposed.get(name);
    if (!property) return;
    waking.hear(name, property, value);
    if (
      property.fixesGainUnless !== undefined &&
      volumes.isLimited &&
      value !== null &&
      value !== property.fixesGainUnless
    )
      unit.warn(`${name} is ${formatValue(value)}, which plays at a fixed gain. max_volume cannot bind that.`);
    if (!this.liveness) return;
    this.readings.changed(name);
    if (before !== null) this.readings.replaced(name);
  }

  greeted(): void {
    if (this.ending || this.isClosed) return;
    if (this.liveness) return this.readings.missedReports(!this.hangUps.closesAfterReply);
    this.liveness = new Liveness(this.timing, {
      isResting: () => this.readings.isResting,
      isWaking: () => this.owner.waking.isWaking,
      guard: this.guard,
      dead: () => this.end("The unit has stopped answering. Check its mains and its cable."),
      renew: () => this.linkSession?.retire(),
    });
    this.readings.start();
    this.owner.online();
  }

  end(reason: string): void {
    this.ending ??= { reason };
  }
}

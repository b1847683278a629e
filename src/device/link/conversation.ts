import { type Timing, timingOf, type Value } from "../../model/index.js";
import type { Connector, Link } from "../../transport/link.js";
import { offline } from "../commands/result.js";
import { Readings } from "../state/readings.js";
import { type DeviceParts, LinkSession, type LinkSessionOwner } from "./link-session.js";
import { Liveness } from "./liveness.js";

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
    this.readings = new Readings(owner.settings, owner.store, this.timing.wake ?? 0, this);
  }

  /** Runs `work`, then writes whatever has become due. A fault in the driver ends this conversation alone. */
  readonly guard = (work: () => void): void => {
    if (this.isClosed) return;
    this.depth++;
    try {
      work();
      if (this.depth === 1 && !this.ending) this.linkSession?.pump();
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

  /** The unit has closed the link only because it was idle, so a fresh one can take over. */
  get expectsHangUp(): boolean {
    return this.liveness !== undefined && this.linkSession?.expectsHangUp === true;
  }

  attach(link: Link): void {
    this.guard(() => {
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
  }

  report(name: string, value: Value): void {
    const { store } = this.owner;
    const wasKnown = store.get(name) !== null;
    if (!store.report(name, value) || !this.liveness) return;
    this.readings.changed(name);
    if (wasKnown) this.readings.replaced(name);
  }

  greeted(): void {
    if (this.liveness || this.ending || this.isClosed) return;
    this.liveness = new Liveness(this.timing, {
      isResting: () => this.readings.isResting,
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

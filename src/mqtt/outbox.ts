import type { Content } from "./packet-writer.js";

/** A large payload is made only when it can be sent. */
export type Payload = string | (() => Content);

/** Many retained messages that wait as one, and are made only when they can be sent. */
export interface Bundle {
  unpack(): Iterable<readonly [topic: string, payload: string]>;
}

const MOST_HELD_NOTICES = 2000;

export interface Outlet {
  /** Connected, and not behind with what it has been given. */
  canTake(): boolean;
  send(topic: string, payload: Content, retain: boolean, correlation?: Buffer): void;
}

/** Holds messages while the broker is slow, in bounded memory: a retained topic keeps only its newest payload. */
export class Outbox {
  dropped = 0;
  private readonly retained = new Map<string, Payload | Bundle>();
  private readonly trailing = new Map<string, string>();
  notices: (readonly [topic: string, payload: string, correlation: Buffer | undefined])[] = [];

  constructor(private readonly outlet: Outlet) {}

  get isEmpty(): boolean {
    return this.retained.size + this.notices.length === 0;
  }

  /** A retained message would have to wait. */
  get isBehind(): boolean {
    return this.retained.size > 0 || !this.outlet.canTake();
  }

  holds(topic: string): boolean {
    return this.retained.has(topic);
  }

  /** A bundle's topic only names it. */
  retain(topic: string, payload: Payload | Bundle): void {
    if (this.trailing.size > 0) this.trailing.delete(topic);
    if (this.isBehind) this.retained.set(topic, payload);
    else this.sendRetained(topic, payload);
  }

  /** Retains the newest payload of this turn of the event loop, at its end. */
  trail(topic: string, payload: string): void {
    if (this.trailing.size === 0) setImmediate(() => this.catchUp());
    this.trailing.set(topic, payload);
  }

  notify(topic: string, payload: string, correlation?: Buffer): void {
    this.catchUp();
    if (this.isEmpty && this.outlet.canTake()) this.outlet.send(topic, payload, false, correlation);
    else if (this.notices.push([topic, payload, correlation]) > MOST_HELD_NOTICES) {
      this.notices.shift();
      this.dropped++;
    }
  }

  /** State goes first, so that whoever sees a result finds its value published. */
  flush(): void {
    for (const [topic, payload] of this.retained) {
      if (!this.outlet.canTake()) return;
      this.retained.delete(topic);
      this.sendRetained(topic, payload);
    }
    if (this.outlet.canTake()) this.flushNotices();
  }

  /** For a goodbye: sends all but the large payloads, however far behind the broker is. */
  flushAtOnce(): void {
    this.catchUp();
    for (const [topic, payload] of this.retained)
      if (typeof payload === "string") this.outlet.send(topic, payload, true);
    this.retained.clear();
    this.flushNotices();
  }

  /** Each connection publishes all state afresh. `keep` picks the notices that are still worth sending then. */
  forget(keep: (topic: string) => boolean): void {
    this.retained.clear();
    this.trailing.clear();
    this.notices = this.notices.filter(([topic]) => keep(topic));
  }

  private catchUp(): void {
    for (const [topic, payload] of this.trailing) this.retain(topic, payload);
  }

  private sendRetained(topic: string, payload: Payload | Bundle): void {
    if (typeof payload !== "object")
      return this.outlet.send(topic, typeof payload === "string" ? payload : payload(), true);
    for (const [member, text] of payload.unpack()) {
      // Whatever waits for the same topic is older.
      this.retained.delete(member);
      this.trailing.delete(member);
      this.outlet.send(member, text, true);
    }
  }

  private flushNotices(): void {
    for (const [topic, payload, correlation] of this.notices.splice(0))
      this.outlet.send(topic, payload, false, correlation);
  }
}

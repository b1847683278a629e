import type { Content } from "./packet-writer.js";

/** A large payload is made only when it can be sent. */
export type Payload = string | (() => Content);

const MOST_HELD_NOTICES = 2000;

export interface Outlet {
  /** Connected, and not behind with what it has been given. */
  canTake(): boolean;
  send(topic: string, payload: Content, retain: boolean, correlation?: Buffer): void;
}

/** Holds messages while the broker is slow, in bounded memory: a retained topic keeps only its newest payload. */
export class Outbox {
  dropped = 0;
  private readonly retained = new Map<string, Payload>();
  notices: (readonly [topic: string, payload: string, correlation: Buffer | undefined])[] = [];

  constructor(private readonly outlet: Outlet) {}

  get isEmpty(): boolean {
    return this.retained.size + this.notices.length === 0;
  }

  holds(topic: string): boolean {
    return this.retained.has(topic);
  }

  retain(topic: string, payload: Payload): void {
    if (this.retained.size === 0 && this.outlet.canTake()) this.outlet.send(topic, contentOf(payload), true);
    else this.retained.set(topic, payload);
  }

  notify(topic: string, payload: string, correlation?: Buffer): void {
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
      this.outlet.send(topic, contentOf(payload), true);
    }
    if (this.outlet.canTake()) this.flushNotices();
  }

  /** For a goodbye: sends all but the large payloads, however far behind the broker is. */
  flushAtOnce(): void {
    for (const [topic, payload] of this.retained)
      if (typeof payload === "string") this.outlet.send(topic, payload, true);
    this.retained.clear();
    this.flushNotices();
  }

  /** Each connection publishes all state afresh. `keep` picks the notices that are still worth sending then. */
  forget(keep: (topic: string) => boolean): void {
    this.retained.clear();
    this.notices = this.notices.filter(([topic]) => keep(topic));
  }

  private flushNotices(): void {
    for (const [topic, payload, correlation] of this.notices.splice(0))
      this.outlet.send(topic, payload, false, correlation);
  }
}

function contentOf(payload: Payload): Content {
  return typeof payload === "string" ? payload : payload();
}

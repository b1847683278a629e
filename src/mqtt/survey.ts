import { setTimeout as sleep } from "node:timers/promises";
import type { BrokerLink } from "./broker-link.js";

/**
 * MQTT does not mark the end of the retained messages, so a pause stands for it. It is counted in turns, since time
 * in which this process was held up is no pause of the broker's.
 */
const QUIET_TURNS = 4;
const TURN = 25;
const MOST_TURNS = 800;
/** Some brokers allow a client only 50. */
const MOST_SUBSCRIPTIONS = 20;

export type Reader = (topic: string, payload: Buffer) => void;

/** Reads what a broker has retained, on one connection. */
export class Survey {
  private reader: Reader | undefined;
  private quietTurns = 0;

  /** Once `isCurrent` is false the survey ends early, and nothing may be concluded from it. */
  constructor(
    private readonly broker: BrokerLink,
    private readonly isCurrent: () => boolean,
  ) {}

  /**
   * Mosquitto drops all but 1,000 of the messages that wait for a client, so each filter should stand for a few hundred
   * at most. The next is asked for only when the last has been granted, which comes behind the messages before it.
   */
  async read(filters: readonly string[], reader: Reader): Promise<void> {
    this.reader = reader;
    for (let at = 0; at < filters.length && this.isCurrent(); at += MOST_SUBSCRIPTIONS) {
      const some = filters.slice(at, at + MOST_SUBSCRIPTIONS);
      for (const filter of some) if (this.isCurrent()) await this.broker.subscribe([filter], { qos: 0 });
      this.quietTurns = 0;
      for (let turn = 0; turn < MOST_TURNS && this.quietTurns++ < QUIET_TURNS; turn++) await sleep(TURN);
      if (this.isCurrent()) await this.broker.unsubscribe(some);
    }
  }

  /** Takes each message that has the retain flag. */
  take(topic: string, payload: Buffer): void {
    this.quietTurns = 0;
    this.reader?.(topic, payload);
  }
}

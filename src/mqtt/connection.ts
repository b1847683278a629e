import type { Socket } from "node:net";
import type { ErrorWithSubackPacket, IClientSubscribeOptions, IPublishPacket, MqttClient } from "mqtt";
import type { Session, Terms } from "./handshake.js";
import { PacketWriter, type Publication, publishPacket, sizeOfPieces } from "./packet-writer.js";
import { explainRefusal, type Failure, REASON, reasonFor } from "./reasons.js";
import type { SizeLimit } from "./size-limit.js";

const MOST_UNSENT_BYTES = 256 * 1024;
const GOODBYE_TIME = 1000;
const SLOWEST_BYTES_PER_MS = 1000;
const GRACE_STEP = 250;
/** A packet at QoS 1 has an id, which may also lengthen its length. */
const ROOM_FOR_ID = 3;

export interface ConnectionEvents {
  message(packet: IPublishPacket): void;
  /** It may be able to take more. */
  written(): void;
  /** The broker does not let us do something; the sentence says what. */
  refused(sentence: string): void;
  closed(failure: Failure | undefined): void;
}

/** One connection to the broker, which keeps to that broker's terms. */
export class Connection {
  readonly terms: Terms;
  readonly openedAt = performance.now();
  private readonly client: MqttClient;
  private readonly writer: PacketWriter;
  /** The first levels of the topics that the broker has been asked to acknowledge. */
  private readonly triedRoots = new Set<string>();
  private readonly ownPrefix: string;
  private failure: Failure | undefined;

  constructor(
    { client, terms }: Session,
    base: string,
    private readonly sizeLimit: SizeLimit,
    private readonly events: ConnectionEvents,
  ) {
    this.client = client;
    this.terms = terms;
    this.ownPrefix = `${base}/`;
    // Nagle's algorithm would hold a result back for some 40 ms.
    (client.stream as Partial<Socket>).setNoDelay?.(true);
    this.writer = new PacketWriter(client.stream, events.written);
    client.on("message", (_topic, _payload, packet) => events.message(packet));
    client.on("error", (error) => {
      this.failure ??= error;
    });
    client.on("disconnect", ({ reasonCode }) => {
      if (reasonCode) this.failure = reasonFor(reasonCode);
      client.stream.destroy();
    });
    client.once("close", () => {
      client.end(true);
      events.closed(this.failure);
    });
  }

  /** It is not behind with what it has been given. */
  get canTake(): boolean {
    return this.writer.unsentBytes < MOST_UNSENT_BYTES && !this.sizeLimit.isTrying;
  }

  get largestPacket(): number {
    return Math.min(this.terms.largestPacket, this.sizeLimit.bytes);
  }

  /** Returns false, with nothing sent, if the broker would hang up on a packet of this size. */
  publish(wanted: Publication): boolean {
    const publication = this.terms.retain ? wanted : { ...wanted, retain: false };
    const { topic, payload } = publication;
    const packet = publishPacket(publication, this.terms.version);
    const size = packet.length + sizeOfPieces(payload);
    if (size + ROOM_FOR_ID > this.largestPacket) return false;
    if (typeof payload !== "string") this.writer.writePieces([packet, ...payload]);
    else if (wanted.retain && this.isFirstOfItsRoot(topic)) this.publishWithAnswer(topic, payload);
    else this.writer.write(packet);
    if (this.sizeLimit.startTrial(size)) void this.awaitVerdict(size);
    return true;
  }

  /** Names each filter that is refused. */
  async subscribe(filters: readonly string[], options: IClientSubscribeOptions): Promise<void> {
    if (filters.length === 0) return;
    try {
      await this.client.subscribeAsync([...filters], { ...options, qos: options.qos && this.terms.qos });
    } catch (error) {
      const codes = ((error as ErrorWithSubackPacket).packet?.granted ?? []) as number[];
      for (const [at, code] of codes.entries()) {
        if (code >= REASON.unspecified) this.events.refused(explainRefusal(`a subscription to ${filters[at]}`, code));
      }
    }
  }

  async unsubscribe(filters: readonly string[]): Promise<void> {
    if (filters.length > 0) await this.client.unsubscribeAsync([...filters]).catch(() => undefined);
  }

  /** Resolves with true once the broker has read all that was written so far, and with false if the connection ends. */
  roundTrip(): Promise<boolean> {
    this.writer.flush();
    // Unlike a ping's, this answer cannot be mistaken for another.
    return new Promise((resolve) =>
      this.client.unsubscribe(`${this.ownPrefix}bridge/ping`, (_error, answer) => resolve(answer !== undefined)),
    );
  }

  async close(): Promise<void> {
    this.writer.flush();
    await new Promise<void>((resolve) => {
      const giveUp = setTimeout(resolve, GOODBYE_TIME);
      this.client.end(false, () => {
        clearTimeout(giveUp);
        resolve();
      });
    });
    this.client.stream.destroy();
  }

  private async awaitVerdict(size: number): Promise<void> {
    // A ping would wait behind the packet, and be taken for unanswered.
    const due = performance.now() + size / SLOWEST_BYTES_PER_MS;
    const grace = setInterval(() => performance.now() < due && this.client.reschedulePing(true), GRACE_STEP).unref();
    const isTaken = await this.roundTrip();
    clearInterval(grace);
    if (!isTaken) return;
    this.sizeLimit.passTrial();
    this.events.written();
  }

  /** Our own topics count as one root. Only MQTT 5 has answers that can be refusals. */
  private isFirstOfItsRoot(topic: string): boolean {
    if (this.terms.version !== 5 || this.terms.qos === 0) return false;
    const root = topic.startsWith(this.ownPrefix) ? this.ownPrefix : topic.slice(0, topic.indexOf("/"));
    if (this.triedRoots.has(root)) return false;
    this.triedRoots.add(root);
    return true;
  }

  /** At QoS 0, a broker drops in silence what its access list forbids. */
  private publishWithAnswer(topic: string, payload: string): void {
    this.writer.flush();
    this.client.publish(topic, payload, { qos: 1, retain: this.terms.retain }, (error?: Failure) => {
      if (typeof error?.code === "number") this.events.refused(explainRefusal(`a publication to ${topic}`, error.code));
    });
  }
}

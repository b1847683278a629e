import type { Socket } from "node:net";
import type { ErrorWithSubackPacket, IClientSubscribeOptions, IPublishPacket, MqttClient } from "mqtt";
import type { Session, Terms } from "./handshake.js";
import { hangUp, LEFT_OPEN } from "./hang-up.js";
import { PacketWriter, type Publication, publishPacket, sizeOfPieces } from "./packet-writer.js";
import { explainRefusal, type Failure, REASON, reasonFor } from "./reasons.js";

const MOST_UNSENT_BYTES = 256 * 1024;
const SLOWEST_BYTES_PER_MS = 1000;
const GRACE_STEP = 250;
/** A packet at QoS 1 has an id, which may also lengthen its length. */
const ROOM_FOR_ID = 3;
const SECONDS_FOR_ANSWER = 5;
const MOST_TRIES = 4;

export interface ConnectionEvents {
  message(packet: IPublishPacket): void;
  /** It may be able to take more. */
  written(): void;
  /** The broker does not let us do something, or is slow to answer; the sentence says what. */
  notice(level: "warn" | "error", sentence: string): void;
  closed(failure: Failure | undefined): void;
}

function hasWildcard(filter: string): boolean {
  return /[+#]/.test(filter);
}

/** One connection to the broker, which keeps to that broker's terms. */
export class Connection {
  readonly terms: Terms;
  readonly openedAt = performance.now();
  /** In bytes. */
  largestSent = 0;
  private readonly client: MqttClient;
  private readonly writer: PacketWriter;
  /** The first levels of the topics that the broker has been asked to acknowledge. */
  private readonly triedRoots = new Set<string>();
  private readonly ownPrefix: string;
  private unanswered = 0;
  private replayed = 0;
  private isOver = false;

  constructor(
    { client, terms }: Session,
    base: string,
    private readonly events: ConnectionEvents,
  ) {
    this.client = client;
    this.terms = terms;
    this.ownPrefix = `${base}/`;
    // Nagle's algorithm would hold a result back for some 40 ms.
    (client.stream as Partial<Socket>).setNoDelay?.(true);
    this.writer = new PacketWriter(client.stream, events.written);
    client.on("message", (_topic, _payload, packet) => {
      if (packet.retain) this.replayed++;
      events.message(packet);
    });
    client.on("error", (error) => this.end(error));
    client.on("disconnect", ({ reasonCode }) => this.end(reasonCode ? reasonFor(reasonCode) : undefined));
    client.on("close", () => this.end(undefined));
  }

  /** It is not behind with what it has been given. */
  get canTake(): boolean {
    return this.writer.unsentBytes < MOST_UNSENT_BYTES;
  }

  gather(): void {
    this.writer.gather();
  }

  /** Returns false, with nothing sent, if the broker would hang up on a packet of this size. */
  publish(wanted: Publication): boolean {
    const publication = this.terms.retain ? wanted : { ...wanted, retain: false };
    const { topic, payload } = publication;
    const packet = publishPacket(publication, this.terms.version);
    const size = packet.length + sizeOfPieces(payload);
    if (size + ROOM_FOR_ID > this.terms.largestPacket) return false;
    if (typeof payload !== "string") this.writer.writePieces([packet, ...payload]);
    else if (wanted.retain && this.isFirstOfItsRoot(topic)) this.publishWithAnswer(topic, payload);
    else this.writer.write(packet);
    this.largestSent = Math.max(this.largestSent, size);
    if (size > MOST_UNSENT_BYTES) this.putOffPing(size / SLOWEST_BYTES_PER_MS);
    return true;
  }

  /** Each filter has a packet of its own, which is then within any broker's limits. One that is refused is named. */
  async subscribe(filters: readonly string[], options: IClientSubscribeOptions): Promise<void> {
    const allowed = { ...options, qos: options.qos && this.terms.qos };
    const subscribeTo = async (filter: string): Promise<void> => {
      const error = await this.request("a subscription", (done) => this.client.subscribe(filter, allowed, done));
      const [code = 0] = ((error as ErrorWithSubackPacket | undefined)?.packet?.granted ?? []) as number[];
      if (code >= REASON.unspecified) this.events.notice("error", explainRefusal(`a subscription to ${filter}`, code));
    };
    await Promise.all(this.usable(filters).map(subscribeTo));
  }

  /** Its answer also shows that the broker has read all that was written before. */
  async unsubscribe(filters: readonly string[]): Promise<void> {
    const unsubscribeFrom = (filter: string): Promise<unknown> =>
      this.request("the end of a subscription", (done) => this.client.unsubscribe(filter, done));
    await Promise.all(this.usable(filters).map(unsubscribeFrom));
  }

  async close(): Promise<void> {
    this.writer.flush();
    this.isOver = true;
    if (!(await hangUp(this.client))) this.events.notice("warn", LEFT_OPEN);
  }

  /** Does not wait for the stream to close, which a WebSocket does only with the broker's help. */
  private end(failure: Failure | undefined): void {
    if (this.isOver) return;
    this.isOver = true;
    this.client.end(true);
    this.events.closed(failure);
  }

  private usable(filters: readonly string[]): readonly string[] {
    return this.terms.hasWildcards ? filters : filters.filter((filter) => !hasWildcard(filter));
  }

  /**
   * Resolves with the broker's objection, if any, or when the connection ends. Mosquitto drops an answer that finds a
   * client's queue full, so the request is repeated. Time counts only while nothing is ahead of it, either way.
   */
  private request(what: string, send: (done: (error?: Error | null) => void) => void): Promise<Error | undefined> {
    this.writer.flush();
    return new Promise((resolve) => {
      let [seconds, replayed] = [0, this.replayed];
      const done = (error?: Error | null): void => {
        clearInterval(clock);
        resolve(error ?? undefined);
      };
      const clock = setInterval(() => {
        if (this.isOver) return done();
        const isBehindOthers = this.writer.unsentBytes > 0 || replayed !== this.replayed;
        replayed = this.replayed;
        if (isBehindOthers || ++seconds % SECONDS_FOR_ANSWER !== 0) return;
        if (seconds === SECONDS_FOR_ANSWER * MOST_TRIES) return this.end(new Error(`it does not answer ${what}`));
        this.events.notice("warn", `The broker has not answered ${what} in ${SECONDS_FOR_ANSWER} s; asking again.`);
        send(done);
      }, 1000).unref();
      if (this.isOver) done();
      else send(done);
    });
  }

  /** A ping would wait behind a large packet, and be taken for unanswered. */
  private putOffPing(time: number): void {
    const due = performance.now() + time;
    const grace = setInterval(() => {
      if (this.isOver || performance.now() >= due) clearInterval(grace);
      else if (this.writer.unsentBytes > 0) this.client.reschedulePing(true);
    }, GRACE_STEP).unref();
  }

  /** Our own topics count as one root. Only MQTT 5 has answers that can be refusals. */
  private isFirstOfItsRoot(topic: string): boolean {
    const { version, qos, mostUnanswered } = this.terms;
    if (version !== 5 || qos === 0 || this.unanswered >= mostUnanswered) return false;
    const root = topic.startsWith(this.ownPrefix) ? this.ownPrefix : topic.slice(0, topic.indexOf("/"));
    if (this.triedRoots.has(root)) return false;
    this.triedRoots.add(root);
    return true;
  }

  /** At QoS 0, a broker drops in silence what its access list forbids. */
  private publishWithAnswer(topic: string, payload: string): void {
    this.writer.flush();
    this.unanswered++;
    this.client.publish(topic, payload, { qos: 1, retain: this.terms.retain }, (error?: Failure) => {
      this.unanswered--;
      if (typeof error?.code === "number")
        this.events.notice("error", explainRefusal(`a publication to ${topic}`, error.code));
    });
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import type { IClientSubscribeOptions, IPublishPacket } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { shownUrl } from "../config/masked.js";
import type { TlsFiles } from "../config/tls-files.js";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import { clientOptions, tlsOptions } from "./client-options.js";
import { Connection } from "./connection.js";
import { type Session, shakeHands, type Terms } from "./handshake.js";
import { type Bundle, Outbox, type Payload } from "./outbox.js";
import type { Publication } from "./packet-writer.js";
import { explainFailure, type Failure, REASON } from "./reasons.js";

const RECONNECT_PERIOD = 1000;
const LONGEST_ECHO = 5000;
/** Two clients with one id throw each other off about once in each reconnect period. */
const SHORT_CONNECTION = 10_000;
const SHORT_CONNECTIONS_BEFORE_WARNING = 3;
/** Any broker takes a packet of this many bytes. */
const SURELY_TAKEN = 4096;
/** Payloads of one kind differ a little in size, and each guess that is too high costs a connection. */
const GUESS_MARGIN = 0.8;

export interface BrokerEvents {
  connected(): void;
  disconnected(): void;
  message(packet: IPublishPacket): void;
  /** A payload is too large for the broker, and has not been sent. */
  leftOut(topic: string): void;
}

/** The daemon's link to its broker. It retries for ever, and holds a bounded amount for a broker that is slow or away. */
export class BrokerLink {
  readonly counters = { connections: 0, published: 0, received: 0, dropped: 0 };
  /** Why there is no connection, once that is known. */
  trouble: string | undefined;
  private connection: Connection | undefined;
  private readonly notices: SummarisingLog;
  private readonly outbox: Outbox;
  private readonly clientId: string;
  private readonly stopping = new AbortController();
  /** The retained topics that the log has named as too large. */
  private readonly oversized = new Set<string>();
  private tls: TlsFiles | undefined;
  private shortConnections = 0;
  /** For the next connection alone. A 3.1.1 broker cannot name its limit, and would otherwise never let us stay. */
  private guessedLimit = Number.POSITIVE_INFINITY;
  /** A live message on the state topic has come on this connection. */
  private hasEcho = false;

  constructor(
    private readonly settings: MqttSettings,
    private readonly stateTopic: string,
    log: Log,
    private readonly events: BrokerEvents,
  ) {
    // A fixed id makes the broker end a crashed run's session first, so that its will cannot follow our "online".
    this.clientId = settings.client_id ?? `av2mqtt_${settings.base_topic}`;
    this.notices = new SummarisingLog(log);
    this.outbox = new Outbox({
      canTake: () => this.connection?.canTake === true,
      send: (topic, payload, retain, correlation) => this.send({ topic, payload, retain, correlation }),
    });
  }

  get isConnected(): boolean {
    return this.connection !== undefined;
  }

  /** Undefined while the broker is away. */
  get terms(): Terms | undefined {
    return this.connection?.terms;
  }

  get isBehind(): boolean {
    return this.outbox.isBehind;
  }

  start(): void {
    void this.connect(0);
  }

  /** What is published in this tick goes in one write. */
  gather(): void {
    this.connection?.gather();
  }

  /** Dropped while the broker is away. One that is too large for the broker is left out, with one line in the log. */
  retain(topic: string, payload: Payload | Bundle): void {
    if (this.isConnected) this.outbox.retain(topic, payload);
  }

  /** As `retain`, for a value that only restates another: of several that come at once, the last is enough. */
  trail(topic: string, payload: string): void {
    if (this.isConnected) this.outbox.trail(topic, payload);
  }

  /** Dropped while the broker is away: a remote key must not arrive an hour late. */
  publishEvent(topic: string, payload: string): void {
    if (this.isConnected) this.publishResult(topic, payload);
  }

  /** Held while the broker is away, since its command is owed an answer. */
  publishResult(topic: string, payload: string, correlation?: Buffer): void {
    this.outbox.notify(topic, payload, correlation);
    this.counters.dropped = this.outbox.dropped;
  }

  /** Takes on the results that a link which has stopped could not send. */
  inherit(old: BrokerLink): void {
    for (const notice of old.outbox.notices) this.publishResult(...notice);
  }

  /** A refusal goes to the log. */
  async subscribe(filters: readonly string[], options: IClientSubscribeOptions): Promise<void> {
    await this.connection?.subscribe(filters, options);
  }

  async unsubscribe(filters: readonly string[]): Promise<void> {
    await this.connection?.unsubscribe(filters);
  }

  /**
   * Call it after subscribing to the state topic and publishing there. A broker need not say that its access list
   * drops what we write, or keeps from us what we should read.
   */
  async expectEcho(): Promise<void> {
    const { connection, stateTopic } = this;
    const pause = (time: number): Promise<void> => sleep(time, undefined, { ref: false });
    while (this.outbox.holds(stateTopic)) await pause(100);
    // Unlike a ping's, this answer cannot be mistaken for another.
    await connection?.unsubscribe([`${this.settings.base_topic}/bridge/ping`]);
    await pause(LONGEST_ECHO);
    if (this.hasEcho || connection !== this.connection) return;
    this.notices.write(
      "error",
      `The broker has not handed back our own message on ${stateTopic}. ${this.accessAdvice}`,
    );
  }

  /** Says "offline" itself, since a clean end sends no will. */
  async stop(): Promise<void> {
    const { connection } = this;
    this.stopping.abort();
    if (connection) {
      this.outbox.flushAtOnce();
      this.send({ topic: this.stateTopic, payload: "offline", retain: true });
    }
    this.connection = undefined;
    await connection?.close();
    this.notices.summarise();
  }

  private get accessAdvice(): string {
    return `Check that its access list lets this user read and write ${this.settings.base_topic}/#.`;
  }

  private send(publication: Publication): void {
    if (this.connection?.publish(publication)) this.counters.published++;
    else this.leaveOut(publication);
  }

  private leaveOut({ topic, retain }: Publication): void {
    if (!this.oversized.has(topic)) {
      const limit = this.terms?.largestPacket;
      const also = limit === this.settings.max_packet_size ? ", and mqtt.max_packet_size," : "";
      const remedy = `Raise the broker's limit (max_packet_size in Mosquitto)${also} if you need it.`;
      this.notices.write(
        "warn",
        `${topic} is left out: it is larger than the ${limit} bytes that the broker takes. ${remedy}`,
      );
    }
    if (retain) this.oversized.add(topic);
    this.events.leftOut(topic);
  }

  /** Certificates are renewed in place, and the daemon outlives them. */
  private currentTls(): TlsFiles {
    try {
      this.tls = tlsOptions(this.settings);
    } catch (error) {
      if (!this.tls) throw error;
      this.notices.write("warn", `${(error as Error).message} The earlier files stay in use.`);
    }
    return this.tls;
  }

  private async connect(delay: number): Promise<void> {
    const { signal } = this.stopping;
    try {
      if (delay > 0) await sleep(delay, undefined, { signal });
      const options = { ...clientOptions(this.settings, this.currentTls()), clientId: this.clientId };
      const warn = (sentence: string): void => this.notices.write("warn", sentence);
      const session = await shakeHands(this.settings, { options, willTopic: this.stateTopic, signal, warn });
      if (signal.aborted) session.client.end(true);
      else this.onConnect(session);
    } catch (error) {
      if (signal.aborted) return;
      this.trouble = explainFailure(this.settings, error as Failure);
      this.notices.write("error", `${this.trouble} Retrying.`);
      void this.connect(RECONNECT_PERIOD);
    }
  }

  private onConnect(session: Session): void {
    const terms = { ...session.terms, largestPacket: Math.min(session.terms.largestPacket, this.guessedLimit) };
    this.guessedLimit = Number.POSITIVE_INFINITY;
    const connection = new Connection({ ...session, terms }, this.settings.base_topic, {
      message: (packet) => {
        this.counters.received++;
        this.hasEcho ||= packet.topic === this.stateTopic && !packet.retain;
        this.events.message(packet);
      },
      // A write's callback can come within the same turn, and a long backlog must not starve the units' links.
      written: () => this.outbox.isEmpty || setImmediate(() => this.outbox.flush()),
      notice: (level, sentence) => this.notices.write(level, sentence),
      closed: (failure) => this.onClose(connection, failure),
    });
    this.connection = connection;
    this.trouble = undefined;
    this.hasEcho = false;
    this.counters.connections++;
    const { version, retain, hasWildcards } = terms;
    this.notices.recover(
      `Connected to the broker at ${shownUrl(this.settings.url)} with MQTT ${version === 5 ? 5 : "3.1.1"}.`,
    );
    if (!retain)
      this.notices.write(
        "warn",
        "The broker takes no retained messages, so a client sees only the state that changes while it listens.",
      );
    if (!hasWildcards)
      this.notices.write(
        "warn",
        "The broker takes no wildcards, so the topics of devices that are gone are not erased.",
      );
    this.outbox.flush();
    this.events.connected();
  }

  private onClose(connection: Connection, failure: Failure | undefined): void {
    if (connection !== this.connection) return;
    this.connection = undefined;
    this.outbox.forget((topic) => !topic.endsWith("/event"));
    this.events.disconnected();
    this.explainLoss(connection, failure);
    void this.connect(RECONNECT_PERIOD);
  }

  private explainLoss({ openedAt, largestSent, terms }: Connection, failure: Failure | undefined): void {
    const isTakenOver = failure?.code === REASON.sessionTakenOver;
    const isExplained = typeof failure?.code === "number" && !isTakenOver;
    this.shortConnections = performance.now() - openedAt < SHORT_CONNECTION ? this.shortConnections + 1 : 0;
    if (this.shortConnections < SHORT_CONNECTIONS_BEFORE_WARNING || isExplained) {
      this.trouble = `Lost the broker${failure ? ` (${failure.message})` : ""}; reconnecting.`;
      return this.notices.write("warn", this.trouble);
    }
    const clash = `Another client probably uses the client id "${this.clientId}"; give each daemon its own mqtt.base_topic.`;
    // Many brokers enforce their rules by hanging up. The large packets go before "online", so an echo clears them too.
    const isClash = this.hasEcho || isTakenOver;
    const mayBeSize = !isClash && largestSent > SURELY_TAKEN;
    if (mayBeSize && terms.version !== 5 && !this.settings.max_packet_size)
      this.guessedLimit = Math.max(SURELY_TAKEN, Math.floor(largestSent * GUESS_MARGIN));
    const size = ` If it limits the size of packets, set mqtt.max_packet_size: one had ${Math.ceil(largestSent / 1000)} KB.`;
    this.trouble = `The broker keeps dropping the connection. ${isClash ? clash : this.accessAdvice}${mayBeSize ? size : ""}`;
    this.notices.write("error", this.trouble);
  }
}

import type { Socket } from "node:net";
import mqtt, { type MqttClient } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { shownUrl } from "../config/masked.js";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import { brokerUrl, clientOptions, explainFailure, tlsOptions } from "./client-options.js";
import { Outbox, type Payload } from "./outbox.js";
import { type Content, PacketWriter } from "./packet-writer.js";

const RECONNECT_PERIOD = 1000;
const MOST_UNSENT_BYTES = 256 * 1024;
const GOODBYE_TIME = 1000;
/** Two clients with one id throw each other off about once in each reconnect period. */
const SHORT_CONNECTION = 10_000;
const SHORT_CONNECTIONS_BEFORE_WARNING = 3;

export interface BrokerEvents {
  connected(): void;
  disconnected(): void;
  message(topic: string, payload: Buffer, isRetained: boolean): void;
}

/** The daemon's MQTT connection. It retries for ever, and holds a bounded amount for a broker that is slow or away. */
export class BrokerLink {
  readonly counters = { connections: 0, published: 0, received: 0, dropped: 0 };
  private client: MqttClient | undefined;
  private writer: PacketWriter | undefined;
  private readonly notices: SummarisingLog;
  private readonly outbox: Outbox;
  private readonly clientId: string;
  private connectedAt: number | undefined;
  private shortConnections = 0;
  /** What ended the present attempt or connection. */
  private failure: Error | undefined;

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
      canTake: () => this.isConnected && (this.writer?.unsentBytes ?? 0) < MOST_UNSENT_BYTES,
      send: (topic, payload, retain) => this.send(topic, payload, retain),
    });
  }

  get isConnected(): boolean {
    return this.connectedAt !== undefined;
  }

  start(): void {
    const client = mqtt.connect(brokerUrl(this.settings), {
      ...clientOptions(this.settings),
      clientId: this.clientId,
      will: { topic: this.stateTopic, payload: Buffer.from("offline"), qos: 1, retain: true },
      reconnectPeriod: RECONNECT_PERIOD,
      reconnectOnConnackError: true,
      resubscribe: false,
      // The client otherwise formats debug lines for each message that arrives.
      log: () => undefined,
    });
    this.client = client;
    client.on("connect", () => this.onConnect(client));
    client.on("reconnect", () => this.onAttempt(client));
    client.on("close", () => this.onClose());
    client.on("error", (error) => {
      this.failure ??= error;
    });
    client.on("message", (topic, payload, { retain }) => {
      this.counters.received++;
      this.events.message(topic, payload, retain);
    });
  }

  /** Dropped while the broker is away. */
  retain(topic: string, payload: Payload): void {
    if (this.isConnected) this.outbox.retain(topic, payload);
  }

  /** Dropped while the broker is away: a remote key must not arrive an hour late. */
  publishEvent(topic: string, payload: string): void {
    if (this.isConnected) this.publishResult(topic, payload);
  }

  /** Held while the broker is away, since its command is owed an answer. */
  publishResult(topic: string, payload: string): void {
    this.outbox.notify(topic, payload);
    this.counters.dropped = this.outbox.dropped;
  }

  /** Takes on the results that a link which has stopped could not send. */
  inherit(old: BrokerLink): void {
    for (const [topic, payload] of old.outbox.notices) this.publishResult(topic, payload);
  }

  /** Resolves with whether the broker granted all of them. */
  async subscribe(filters: string[], qos: 0 | 1): Promise<boolean> {
    if (filters.length === 0) return true;
    try {
      const grants = (await this.client?.subscribeAsync(filters, { qos })) ?? [];
      return grants.every((grant) => grant.qos !== 128);
    } catch {
      return false;
    }
  }

  async unsubscribe(filters: string[]): Promise<void> {
    if (this.isConnected && filters.length > 0) await this.client?.unsubscribeAsync(filters).catch(() => undefined);
  }

  /** Says "offline" itself, since a clean end sends no will. */
  async stop(): Promise<void> {
    const { client } = this;
    if (!client) return;
    const wasConnected = this.isConnected;
    if (wasConnected) {
      this.outbox.flush();
      this.send(this.stateTopic, "offline", true);
      this.writer?.flush();
    }
    this.connectedAt = undefined;
    this.client = undefined;
    await new Promise<void>((resolve) => {
      const giveUp = setTimeout(resolve, GOODBYE_TIME);
      client.end(!wasConnected, () => {
        clearTimeout(giveUp);
        resolve();
      });
    });
    client.stream.destroy();
    this.notices.summarise();
  }

  private send(topic: string, payload: Content, retain: boolean): void {
    this.counters.published++;
    if (this.writer?.publish(topic, payload, retain) === false) {
      this.notices.write("warn", `${topic} is larger than MQTT allows; split the devices among several daemons.`);
    }
  }

  private onAttempt(client: MqttClient): void {
    this.failure = undefined;
    try {
      // Certificates are renewed in place, and the daemon outlives them.
      Object.assign(client.options, tlsOptions(this.settings));
    } catch (error) {
      this.notices.write("warn", `${(error as Error).message} The earlier files stay in use.`);
    }
  }

  private onConnect(client: MqttClient): void {
    if (client !== this.client) return;
    // Nagle's algorithm would hold a result back for some 40 ms.
    (client.stream as Partial<Socket>).setNoDelay?.(true);
    // A write's callback can come within the same turn, and a long backlog must not starve the units' links.
    this.writer = new PacketWriter(client.stream, () => this.outbox.isEmpty || setImmediate(() => this.outbox.flush()));
    this.connectedAt = performance.now();
    this.counters.connections++;
    this.notices.recover(`Connected to the broker at ${shownUrl(this.settings.url)}.`);
    this.outbox.flush();
    this.events.connected();
  }

  private onClose(): void {
    if (!this.client) return;
    if (this.connectedAt === undefined)
      return this.notices.write("error", `${explainFailure(this.settings, this.failure)} Retrying.`);
    this.shortConnections = performance.now() - this.connectedAt < SHORT_CONNECTION ? this.shortConnections + 1 : 0;
    this.connectedAt = undefined;
    this.outbox.forget((topic) => topic.endsWith("/result"));
    this.events.disconnected();
    if (this.shortConnections < SHORT_CONNECTIONS_BEFORE_WARNING)
      this.notices.write("warn", `Lost the broker${this.failure ? ` (${this.failure.message})` : ""}; reconnecting.`);
    else {
      const cause = `Another client probably uses the client id "${this.clientId}"`;
      this.notices.write(
        "error",
        `The broker keeps dropping the connection. ${cause}; give each daemon its own mqtt.base_topic.`,
      );
    }
  }
}

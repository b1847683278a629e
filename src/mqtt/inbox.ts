import { createHash } from "node:crypto";
import type { IPublishPacket } from "mqtt";
import { noSuchDevice } from "../device/commands/near-miss.js";
import type { Result } from "../device/commands/result.js";
import type { Rack } from "../device/rack.js";
import type { SummarisingLog } from "../log/summarising-log.js";
import { quote } from "../model/index.js";
import type { BrokerLink } from "./broker-link.js";
import { deliver, undeliverable } from "./requests.js";
import type { Incoming, Topics } from "./topics.js";

/** Marks the subscription on which the broker replays nothing. */
const LIVE = 1;
const MOST_RETAINED_TOPICS = 10_000;
const LONGEST_CORRELATION = 1024;
/** Brokers hang up on a publication to a wildcard, a control character or a great many levels. */
const RESPONSE_TOPIC = /^(?=.{1,1024}$)[^/+#\p{Cc}]*(\/[^/+#\p{Cc}]*){0,31}$/u;
const RETAIN_ADVICE = "Publish commands without the retain flag; an empty retained message clears this one.";

function digest(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("base64");
}

/** Takes `set` and `get` messages from the broker to the devices, and lets no old one through. */
export class Inbox {
  /** The last retained command on each topic, both as digests. */
  private retained = new Map<string, string>();
  /** Those of this connection. */
  private readonly filters = new Set<string>();

  constructor(
    private readonly rack: Rack,
    private readonly broker: BrokerLink,
    private readonly topics: Topics,
    private readonly notices: SummarisingLog,
    private readonly runsRetained: boolean,
  ) {}

  /** Knows from now on the retained commands that an earlier inbox has seen. */
  inherit(old: Inbox): void {
    this.retained = old.retained;
  }

  /** The connection has ended. */
  forget(): void {
    this.filters.clear();
  }

  /**
   * Subscribes to what it has not yet, which without wildcards depends on the rack.
   * A broker hands on as new what a bridged one replays to it, and only MQTT 5 keeps the retain flag on that. The first
   * subscription brings what the broker itself holds. The second replaces it, and marks all that is published later.
   */
  async subscribe(): Promise<void> {
    const { broker } = this;
    const wanted = broker.terms?.hasWildcards ? this.topics.requestFilters : this.requestTopics();
    const filters = wanted.filter((filter) => !this.filters.has(filter));
    for (const filter of filters) this.filters.add(filter);
    if (!broker.terms?.hasSubscriptionIds) return broker.subscribe(filters, { qos: 1 });
    await broker.subscribe(filters, { qos: 1, rap: true });
    await broker.subscribe(filters, { qos: 1, rap: true, rh: 2, properties: { subscriptionIdentifier: LIVE } });
  }

  take(request: Incoming, packet: IPublishPacket): void {
    // It has come by a filter of the survey, on which a retained command can lose its flag.
    if (this.filters.size === 0) return;
    if (packet.retain && !this.isNews(packet))
      return this.notices.write("warn", `Dropped a retained command on ${quote(packet.topic)}. ${RETAIN_ADVICE}`);
    const payload = packet.payload as Buffer;
    if (request.device === "bridge" && request.verb === "get" && request.property === "doctor")
      return this.callDoctor(payload);
    const respond = this.responderFor(packet);
    const device = this.rack.appliance(request.device);
    if (device) return deliver(device.mailbox, request, payload, respond);
    const error = noSuchDevice(request.device, this.rack.appliances);
    this.notices.write("warn", error);
    // A topic has room for 65,535 bytes, and the answer's is longer than the request's.
    if (request.device.length > 256) return;
    for (const result of undeliverable(request, payload, error)) {
      this.broker.publishResult(this.topics.of(request.device, "result"), JSON.stringify(result));
      respond?.(result);
    }
  }

  private requestTopics(): string[] {
    const { topics } = this;
    const ofRack = this.rack.appliances.flatMap(({ id, settings, linkSwitch }) =>
      [undefined, ...settings.model.exposed.keys(), ...(linkSwitch ? [linkSwitch.name] : [])].flatMap((name) => [
        topics.request(id, "set", name),
        topics.request(id, "get", name),
      ]),
    );
    return [topics.request("bridge", "get", "doctor"), ...ofRack];
  }

  private callDoctor(payload: Buffer): void {
    const send = (message: object): void =>
      this.broker.publishEvent(this.topics.bridge("doctor"), JSON.stringify(message));
    import("./doctor-desk.js")
      .then(({ serveDoctor }) => serveDoctor(this.rack, payload, send))
      .catch((error: Error) => send({ error: error.message }));
  }

  /** Whether a retained command has just been published, and is not the one that its topic held already. */
  private isNews({ topic, payload, properties }: IPublishPacket): boolean {
    // A topic that is cleared here may still be retained on a bridged broker.
    if (payload.length === 0) return true;
    if (!this.runsRetained) return false;
    const [key, content] = [digest(topic), digest(payload)];
    const earlier = this.retained.get(key);
    if (earlier === undefined && this.retained.size >= MOST_RETAINED_TOPICS) return false;
    this.retained.set(key, content);
    return earlier !== content && [properties?.subscriptionIdentifier].flat().includes(LIVE);
  }

  private responderFor({ properties }: IPublishPacket): ((result: Result) => void) | undefined {
    const topic = properties?.responseTopic;
    if (topic === undefined) return undefined;
    const correlation = properties?.correlationData;
    // A result on a command's topic would be a command.
    const isUsable = RESPONSE_TOPIC.test(topic) && !this.topics.parseRequest(topic);
    if (isUsable && (correlation?.length ?? 0) <= LONGEST_CORRELATION)
      return (result) => this.broker.publishResult(topic, JSON.stringify(result), correlation);
    const fault = isUsable ? "its correlation data is over 1,024 bytes" : "a result cannot be published there";
    this.notices.write("warn", `A command is not answered on its response topic ${quote(topic)}: ${fault}.`);
    return undefined;
  }
}

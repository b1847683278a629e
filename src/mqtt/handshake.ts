import type { Socket } from "node:net";
import mqtt, { type IClientOptions, type MqttClient } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { brokerUrl } from "./client-options.js";
import { hangUp, LEFT_OPEN } from "./hang-up.js";
import { type Failure, HUNG_UP, isHangUp, REASON, SILENT } from "./reasons.js";

/** A packet's length has 28 bits. */
const LARGEST_PACKET = 2 ** 28 - 1;
/** No command is this large, and the client would hold all of it in memory. */
const LARGEST_INCOMING_PACKET = 16 * 1024 * 1024;
/** For a broker that has just let us in. */
const SECOND_CONNECT_TIMEOUT = 5000;

/** What is asked of the broker: the protocol's level (4 is 3.1.1), and the last will's QoS and retain flag. */
interface Offer {
  readonly version: 4 | 5;
  readonly qos: 0 | 1;
  readonly retain: boolean;
}

/** What the broker does and takes. One that speaks 3.1.1 cannot say, and is assumed to take all that it has not refused. */
export interface Terms extends Offer {
  readonly largestPacket: number;
  /** Of publications at QoS 1. */
  readonly mostUnanswered: number;
  readonly hasSubscriptionIds: boolean;
  readonly hasWildcards: boolean;
}

export interface Session {
  readonly client: MqttClient;
  readonly terms: Terms;
}

export interface Introduction {
  readonly options: IClientOptions;
  /** Where the broker says "offline" for us. */
  readonly willTopic?: string;
  readonly signal?: AbortSignal;
  /** Is told of each wait that ends in vain. */
  readonly warn?: (sentence: string) => void;
}

/** The client itself keeps to the keep-alive that the broker names. */
function termsOf({ serverProperties: said = {} }: MqttClient, offer: Offer, settings: MqttSettings): Terms {
  return {
    version: offer.version,
    qos: said.maximumQoS === 0 ? 0 : offer.qos,
    retain: offer.retain && said.retainAvailable !== false,
    largestPacket: Math.min(said.maximumPacketSize || LARGEST_PACKET, settings.max_packet_size ?? LARGEST_PACKET),
    mostUnanswered: said.receiveMaximum ?? 65_535,
    hasSubscriptionIds: offer.version === 5 && said.subscriptionIdentifiersAvailable !== false,
    hasWildcards: said.wildcardSubscriptionAvailable !== false,
  };
}

/** A new client for each attempt, since the library keeps the first one's TLS files for WebSockets. */
function attempt(settings: MqttSettings, { options, willTopic, signal }: Introduction, offer: Offer): Promise<Session> {
  signal?.throwIfAborted();
  const { version, qos, retain } = offer;
  const client = mqtt.connect(brokerUrl(settings), {
    ...options,
    protocolVersion: version,
    reconnectPeriod: 0,
    resubscribe: false,
    ...(version === 5 && willTopic && { properties: { maximumPacketSize: LARGEST_INCOMING_PACKET } }),
    ...(willTopic && { will: { topic: willTopic, payload: Buffer.from("offline"), qos, retain } }),
  });
  let isReached = !(client.stream as Partial<Socket>).connecting;
  client.stream.once("connect", () => {
    isReached = true;
  });
  return new Promise((resolve, reject) => {
    const unlisten = (): void => {
      signal?.removeEventListener("abort", onAbort);
      client.off("error", fail).off("close", onClose);
    };
    const fail = (error: unknown): void => {
      unlisten();
      client.end(true);
      reject(isReached && (error as Failure).message === "connack timeout" ? SILENT : error);
    };
    const onAbort = (): void => fail(signal?.reason);
    const onClose = (): void => fail(HUNG_UP);
    signal?.addEventListener("abort", onAbort);
    client.on("error", fail).on("close", onClose);
    client.once("connect", () => {
      unlisten();
      resolve({ client, terms: termsOf(client, offer, settings) });
    });
  });
}

/** What to try after a refusal, if asking for less may help. */
function lesser(offer: Offer, failure: Failure, mayFallBack: boolean): Offer | undefined {
  const { code } = failure;
  // In 3.1.1 a broker refuses a will by hanging up.
  const isUnexplained = offer.version === 4 && isHangUp(failure);
  if (offer.qos === 1 && (code === REASON.qosNotSupported || isUnexplained)) return { ...offer, qos: 0 };
  if (offer.retain && (code === REASON.retainNotSupported || isUnexplained)) return { ...offer, retain: false };
  // The codes up to this one are 3.1.1's own, or complaints about the packet's form.
  const isOldCode = typeof code === "number" && code <= REASON.unsupportedVersion;
  // Some old brokers misread the newer packet, and wait for the rest of it.
  const isOldBroker = isOldCode || isHangUp(failure) || failure === SILENT;
  return offer.version === 5 && mayFallBack && isOldBroker ? { ...offer, version: 4 } : undefined;
}

/** Connects on the best terms that the broker allows. Rejects with the last `Failure`. */
export async function shakeHands(settings: MqttSettings, introduction: Introduction): Promise<Session> {
  const { options, warn } = introduction;
  let wasRefused = false;
  const descend = async (offer: Offer, options: IClientOptions): Promise<Session> => {
    try {
      return await attempt(settings, { ...introduction, options }, offer);
    } catch (error) {
      const next = lesser(offer, error as Failure, settings.version === "auto");
      if (!next) throw error;
      if (error === SILENT) warn?.("The broker does not answer in MQTT 5; trying 3.1.1, which mqtt.version can set.");
      wasRefused = true;
      return descend(next, options);
    }
  };
  const isOld = settings.version === "3.1.1" || (settings.version === "auto" && settings.embedded);
  const best: Offer = { version: isOld ? 4 : 5, qos: 1, retain: true };
  const session = await descend(best, options);
  if (!wasRefused) return session;
  // A broker that is starting or busy refuses too, and must not be taken for one with rules. Now it is up, so ask again.
  if (!(await hangUp(session.client))) warn?.(LEFT_OPEN);
  const connectTimeout = Math.min(options.connectTimeout ?? SECOND_CONNECT_TIMEOUT, SECOND_CONNECT_TIMEOUT);
  return descend(best, { ...options, connectTimeout });
}

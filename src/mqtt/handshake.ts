import mqtt, { type IClientOptions, type MqttClient } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { brokerUrl } from "./client-options.js";
import { type Failure, HUNG_UP, isHangUp, REASON } from "./reasons.js";

/** A packet's length has 28 bits. */
const LARGEST_PACKET = 2 ** 28 - 1;
/** Spares us our own `bridge/devices` when we read what is retained: a large rack's takes 200 MB. */
const LARGEST_INCOMING_PACKET = 16 * 1024 * 1024;

/** What is asked of the broker: the protocol's level (4 is 3.1.1), and the last will's QoS and retain flag. */
interface Offer {
  readonly version: 4 | 5;
  readonly qos: 0 | 1;
  readonly retain: boolean;
}

/** What the broker does and takes. One that speaks 3.1.1 cannot say, and is assumed to take all that it has not refused. */
export interface Terms extends Offer {
  readonly largestPacket: number;
  readonly hasSubscriptionIds: boolean;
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
}

function termsOf({ serverProperties: said = {} }: MqttClient, offer: Offer): Terms {
  return {
    version: offer.version,
    qos: said.maximumQoS === 0 ? 0 : offer.qos,
    retain: offer.retain && said.retainAvailable !== false,
    largestPacket: Math.min(said.maximumPacketSize || LARGEST_PACKET, LARGEST_PACKET),
    hasSubscriptionIds: offer.version === 5 && said.subscriptionIdentifiersAvailable !== false,
  };
}

/** A new client for each attempt, since the library keeps the first one's TLS files for WebSockets. */
function attempt(url: string, { options, willTopic, signal }: Introduction, offer: Offer): Promise<Session> {
  signal?.throwIfAborted();
  const { version, qos, retain } = offer;
  const client = mqtt.connect(url, {
    ...options,
    protocolVersion: version,
    reconnectPeriod: 0,
    resubscribe: false,
    ...(version === 5 && willTopic && { properties: { maximumPacketSize: LARGEST_INCOMING_PACKET } }),
    ...(willTopic && { will: { topic: willTopic, payload: Buffer.from("offline"), qos, retain } }),
  });
  return new Promise((resolve, reject) => {
    const unlisten = (): void => {
      signal?.removeEventListener("abort", onAbort);
      client.off("error", fail).off("close", onClose);
    };
    const fail = (error: unknown): void => {
      unlisten();
      client.end(true);
      reject(error);
    };
    const onAbort = (): void => fail(signal?.reason);
    const onClose = (): void => fail(HUNG_UP);
    signal?.addEventListener("abort", onAbort);
    client.on("error", fail).on("close", onClose);
    client.once("connect", () => {
      unlisten();
      resolve({ client, terms: termsOf(client, offer) });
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
  const isOldBroker = isHangUp(failure) || (typeof code === "number" && code <= REASON.unsupportedVersion);
  return offer.version === 5 && mayFallBack && isOldBroker ? { ...offer, version: 4 } : undefined;
}

/** Connects on the best terms that the broker allows. Rejects with the last `Failure`. */
export async function shakeHands(settings: MqttSettings, introduction: Introduction): Promise<Session> {
  let hasGuessed = false;
  const descend = async (offer: Offer): Promise<Session> => {
    try {
      return await attempt(brokerUrl(settings), introduction, offer);
    } catch (error) {
      const next = lesser(offer, error as Failure, settings.version === "auto");
      if (!next) throw error;
      hasGuessed ||= isHangUp(error as Failure);
      return descend(next);
    }
  };
  const best: Offer = { version: settings.version === "3.1.1" ? 4 : 5, qos: 1, retain: true };
  const session = await descend(best);
  if (!hasGuessed) return session;
  // A broker that is starting hangs up too, and must not be taken for one with rules. Now it is up, so ask again.
  await session.client.endAsync();
  return descend(best);
}

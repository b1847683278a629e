import { randomUUID } from "node:crypto";
import type { MqttSettings } from "../config/global-keys.js";
import { clientOptions } from "./client-options.js";
import { shakeHands } from "./handshake.js";
import { hangUp } from "./hang-up.js";
import { explainFailure, type Failure } from "./reasons.js";

const CONNECT_TIMEOUT = 5000;

/** Logs in at a broker, or listens as the embedded one, and leaves with nothing published. Rejects with the reason. */
export async function tryBroker(settings: MqttSettings): Promise<void> {
  if (settings.embedded) {
    const { startEmbeddedBroker } = await import("./embedded-broker.js");
    return (await startEmbeddedBroker(settings)).close();
  }
  // The daemon's own id would throw out another daemon that uses it.
  const clientId = `av2mqtt_${randomUUID().slice(0, 8)}`;
  const options = { ...clientOptions(settings), clientId, connectTimeout: CONNECT_TIMEOUT };
  const { client } = await shakeHands(settings, { options }).catch((failure: Failure) => {
    throw new Error(explainFailure(settings, failure));
  });
  await hangUp(client);
}

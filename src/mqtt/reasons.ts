import mqtt from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { shownUrl } from "../config/masked.js";

/** Its code is the system's, or MQTT's return or reason code. */
export type Failure = Error & { readonly code?: unknown };

/** The reason codes of MQTT 5 that are acted on. */
export const REASON = {
  /** The lowest that is a refusal, and the only one that MQTT 3.1.1 has for a subscription. */
  unspecified: 0x80,
  malformedPacket: 0x81,
  unsupportedVersion: 0x84,
  notAuthorized: 0x87,
  sessionTakenOver: 0x8e,
  retainNotSupported: 0x9a,
  qosNotSupported: 0x9b,
} as const;

const VERSION_REFUSED: readonly unknown[] = [1, REASON.unsupportedVersion];
const CREDENTIALS_REFUSED: readonly unknown[] = [4, 5, 0x86, REASON.notAuthorized];

export const HUNG_UP: Failure = new Error("it hung up without an answer");

export const SILENT: Failure = new Error("it took the connection, and did not answer");

export function isHangUp(failure: Failure): boolean {
  return failure === HUNG_UP || failure.code === "ECONNRESET" || failure.code === "EPIPE";
}

/** A reason code in the standard's words. */
export function reasonFor(code: number): Failure {
  const words: Readonly<Record<number, string>> = mqtt.ReasonCodes;
  return Object.assign(new Error(words[code] || `reason code ${code}`), { code });
}

export function explainRefusal(what: string, code: number): string {
  const isDenied = code === REASON.unspecified || code === REASON.notAuthorized;
  return `The broker refused ${what}${isDenied ? "; check its access list" : ` (${reasonFor(code).message})`}.`;
}

/** Why there is no connection. */
export function explainFailure({ url, version }: MqttSettings, failure: Failure): string {
  const { code, message } = failure;
  if (CREDENTIALS_REFUSED.includes(code))
    return "The broker refused the user name or password; check mqtt.username and mqtt.password.";
  if (VERSION_REFUSED.includes(code) && version !== "auto")
    return `The broker does not speak MQTT ${version}; remove mqtt.version.`;
  const isNoMqtt = isHangUp(failure) || code === undefined || code === REASON.malformedPacket;
  const hint = isNoMqtt ? " Check that the scheme and the port in mqtt.url go together." : "";
  return `No connection to the broker at ${shownUrl(url)}: ${message || code}.${hint}`;
}

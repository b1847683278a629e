import type { IClientOptions } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { shownUrl } from "../config/masked.js";
import { readTlsFiles, type TlsFiles } from "../config/tls-files.js";

const CREDENTIALS_REFUSED: readonly unknown[] = [4, 5];
const HUNG_UP: readonly unknown[] = [undefined, "ECONNRESET", "EPIPE"];

/** Where to connect. An embedded broker that listens everywhere is reached on loopback. */
export function brokerUrl({ url, embedded }: MqttSettings): string {
  return embedded ? url.replace("//0.0.0.0", "//127.0.0.1").replace("//[::]", "//[::1]") : url;
}

/** MQTT 3.1.1 cannot carry a password without a user name. */
export function userName({ username, password }: MqttSettings): string | undefined {
  return username ?? (password === undefined ? undefined : "av2mqtt");
}

/** The TLS files as they are now. Throws if one cannot be used. */
export function tlsOptions(settings: MqttSettings): TlsFiles {
  return readTlsFiles(settings, (key, message) => {
    throw new Error(`${key}: ${message}`);
  });
}

/** Why there is no connection. Without an `error`, the broker has just hung up. */
export function explainFailure({ url }: MqttSettings, error?: Error & { readonly code?: unknown }): string {
  if (CREDENTIALS_REFUSED.includes(error?.code))
    return "The broker refused the user name or password; check mqtt.username and mqtt.password.";
  const cause = error ? error.message || error.code : "it hung up without an answer";
  const hint = HUNG_UP.includes(error?.code) ? " Check that the scheme and the port in mqtt.url go together." : "";
  return `No connection to the broker at ${shownUrl(url)}: ${cause}.${hint}`;
}

/** Credentials and TLS, for the daemon and for commands that talk to it. */
export function clientOptions(settings: MqttSettings): IClientOptions {
  return {
    username: userName(settings),
    password: settings.password,
    ...tlsOptions(settings),
    rejectUnauthorized: settings.reject_unauthorized,
    keepalive: settings.keepalive,
    connectTimeout: 10_000,
    // The cache of packet ids costs some 12 MB.
    writeCache: false,
  };
}

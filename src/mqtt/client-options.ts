import type { IClientOptions } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import { readTlsFiles, type TlsFiles } from "../config/tls-files.js";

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

/** Credentials and TLS, for the daemon and for commands that talk to it. */
export function clientOptions(settings: MqttSettings, tls = tlsOptions(settings)): IClientOptions {
  return {
    username: userName(settings),
    password: settings.password,
    ...tls,
    rejectUnauthorized: settings.reject_unauthorized,
    keepalive: settings.keepalive,
    connectTimeout: 10_000,
    // The cache of packet ids costs some 12 MB.
    writeCache: false,
    // The client otherwise formats debug lines for each message that arrives.
    log: () => undefined,
    // The client would leave the brackets off an IPv6 address.
    transformWsUrl: () => settings.url,
  };
}

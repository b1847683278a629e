import { readFileSync } from "node:fs";
import type { IClientOptions } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";

/** Where to connect. An embedded broker that listens everywhere is reached on loopback. */
export function brokerUrl({ url, embedded }: MqttSettings): string {
  return embedded ? url.replace("//0.0.0.0", "//127.0.0.1").replace("//[::]", "//[::1]") : url;
}

/** MQTT 3.1.1 cannot carry a password without a user name. */
export function userName({ username, password }: MqttSettings): string | undefined {
  return username ?? (password === undefined ? undefined : "av2mqtt");
}

/** Credentials and TLS, for the daemon and for commands that talk to it. */
export function clientOptions(settings: MqttSettings): IClientOptions {
  const pem = (path: string | undefined): Buffer | undefined => (path === undefined ? undefined : readFileSync(path));
  return {
    username: userName(settings),
    password: settings.password,
    ca: pem(settings.ca),
    cert: pem(settings.cert),
    key: pem(settings.key),
    rejectUnauthorized: settings.reject_unauthorized,
    keepalive: settings.keepalive,
    connectTimeout: 10_000,
    // The cache of packet ids costs some 12 MB.
    writeCache: false,
  };
}

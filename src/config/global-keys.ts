import { isIPv6 } from "node:net";
import type { LogSettings } from "../log/log.js";
import { InvalidValue } from "../model/index.js";
import type { KeySpecs } from "../yaml/field.js";
import { normalHost } from "./host.js";

export interface MqttSettings {
  /** Without credentials. */
  readonly url: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly base_topic: string;
  readonly embedded: boolean;
  readonly version: "auto" | "5" | "3.1.1";
  readonly run_retained: boolean;
  readonly client_id: string | undefined;
  readonly keepalive: number;
  readonly max_packet_size: number | undefined;
  /** Absolute paths. */
  readonly ca: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
  readonly reject_unauthorized: boolean;
}

export interface HomeAssistantSettings {
  readonly enabled: boolean;
  readonly discovery_prefix: string;
}

export interface WebSettings {
  readonly enabled: boolean;
  readonly host: string;
  readonly port: number;
  readonly token: string | undefined;
  readonly url: string | undefined;
  /** In the Home Assistant add-on, the one address that may use the console. No file or variable sets it. */
  readonly ingress?: string;
  readonly edit: boolean;
}

export interface GlobalSettings {
  readonly mqtt: MqttSettings;
  readonly homeassistant: HomeAssistantSettings;
  readonly web: WebSettings;
  readonly log: LogSettings;
}

/** Its errors never repeat the URL, which may hold a password. */
export function parseBrokerUrl(text: string): string {
  const withScheme = text.includes("://") ? text.replace(/^tcp:/i, "mqtt:") : `mqtt://${text}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  // An unescaped "/", "#" or "?" in a password pushes the real host into the path.
  if (!url?.hostname || `${url.pathname}${url.search}${url.hash}`.includes("@")) {
    throw new InvalidValue("This is not a URL such as mqtt://192.0.2.1:1883. A password belongs in mqtt.password.");
  }
  if (!["mqtt:", "mqtts:", "ws:", "wss:"].includes(url.protocol)) {
    throw new InvalidValue("The URL must start with mqtt://, mqtts://, ws:// or wss://.");
  }
  url.hostname = normalHost(url.hostname);
  return url.href;
}

function parseListeningHost(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, "$1");
  if (isIPv6(host) || /^[\w.-]+$/.test(host)) return normalHost(host);
  throw new InvalidValue("Give an address alone, such as 127.0.0.1 or 0.0.0.0; the port goes in web.port.");
}

function parseConsoleUrl(text: string): string {
  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  if (url && !url.username && !url.password && !url.hash) return url.href;
  throw new InvalidValue('Give a URL such as http://192.0.2.1:8090/, with no password and no "#": it is published.');
}

function parseTopicPrefix(text: string): string {
  const topic = text.replace(/\/+$/, "");
  if (topic.length > 200 || !/^[^$/+#\p{Cc}][^+#\p{Cc}]*$/u.test(topic) || topic.includes("//")) {
    throw new InvalidValue(
      'A topic prefix has at most 200 characters, no "+" or "#", and no leading "$" or empty level.',
    );
  }
  return topic;
}

export const GLOBAL_KEYS: Readonly<Record<keyof GlobalSettings, KeySpecs>> = {
  mqtt: {
    url: {
      type: "text",
      description: "The broker: mqtt://, mqtts://, ws:// or wss://.",
      default: "mqtt://127.0.0.1:1883",
      parse: parseBrokerUrl,
    },
    username: { type: "text", description: "The user name at the broker." },
    password: { type: "text", description: "The password at the broker.", secret: true },
    base_topic: {
      type: "text",
      description: "The prefix of every topic. Each daemon on a broker needs its own.",
      default: "av2mqtt",
      parse: parseTopicPrefix,
    },
    embedded: {
      type: "boolean",
      description: "Be the broker at `url`. Off loopback this needs `password`.",
      default: false,
    },
    version: {
      type: "text",
      description: "`auto` is MQTT 5 where the broker speaks it, and 3.1.1 elsewhere.",
      default: "auto",
      choices: ["auto", "5", "3.1.1"],
    },
    run_retained: {
      type: "boolean",
      description: "Run a command once if it is published with the retain flag while the daemon is connected.",
      default: true,
    },
    client_id: { type: "text", description: "The MQTT client id; `av2mqtt_` and the base topic when absent." },
    keepalive: {
      type: "number",
      description: "Seconds between pings. A silent broker is noticed after one and a half times this.",
      default: 30,
      min: 1,
      max: 65_535,
      whole: true,
      unit: "s",
    },
    max_packet_size: {
      type: "number",
      description: "The largest packet to send, in bytes, for a broker that has a limit and does not name it.",
      min: 1024,
      max: 268_435_455,
      whole: true,
    },
    ca: {
      type: "text",
      description: "A PEM file with the certificate authority that signed the broker's certificate.",
    },
    cert: { type: "text", description: "A PEM file with this client's certificate." },
    key: { type: "text", description: "A PEM file with this client's private key." },
    reject_unauthorized: {
      type: "boolean",
      description: "Refuse a broker whose certificate cannot be verified.",
      default: true,
    },
  },
  homeassistant: {
    enabled: { type: "boolean", description: "Publish Home Assistant discovery.", default: true },
    discovery_prefix: {
      type: "text",
      description: "Home Assistant's discovery prefix.",
      default: "homeassistant",
      parse: parseTopicPrefix,
    },
  },
  web: {
    enabled: { type: "boolean", description: "Serve the web console, /healthz and /metrics.", default: true },
    host: {
      type: "text",
      description: "The address to listen on. Off loopback this needs `token`.",
      default: "127.0.0.1",
      parse: parseListeningHost,
    },
    port: { type: "number", description: "The port to listen on.", default: 8090, min: 1, max: 65_535, whole: true },
    token: { type: "text", description: "The secret that opens the console.", secret: true },
    url: {
      type: "text",
      description: "Where browsers reach the console, for Home Assistant's links; made from `host` when absent.",
      parse: parseConsoleUrl,
    },
    edit: {
      type: "boolean",
      description: "Let the console add, change and remove devices in the files.",
      default: false,
    },
  },
  log: {
    level: {
      type: "text",
      description: "`debug` shows each frame.",
      default: "info",
      choices: ["debug", "info", "warn", "error"],
    },
    format: {
      type: "text",
      description: "`auto` is text on a terminal and JSON elsewhere.",
      default: "auto",
      choices: ["auto", "json", "text"],
    },
  },
};

export function variableFor(section: string, key: string): string {
  return `AV2MQTT_${section}_${key}`.toUpperCase();
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(host);
}

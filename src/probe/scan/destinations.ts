import { isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import type { Environment } from "../../config/globals.js";
import { InvalidValue } from "../../model/index.js";

const GROUPS = { ssdp: { host: "239.255.255.250", port: 1900 }, mdns: { host: "224.0.0.251", port: 5353 } } as const;
const PROTOCOLS = ["ssdp", "mdns"] as const;

/** Where one protocol's questions go. */
export interface Destination {
  readonly protocol: (typeof PROTOCOLS)[number];
  readonly host: string;
  readonly port: number;
  /** For a multicast group, this machine's address on the network to ask. */
  readonly from?: string;
}

function namedIn(env: Environment, protocol: Destination["protocol"]): Destination[] {
  const variable = `AV2MQTT_SCAN_${protocol.toUpperCase()}`;
  const text = env[variable];
  if (!text) return [];
  const [, host = "", typedPort = GROUPS[protocol].port] = /^([\d.]+)(?::(\d+))?$/.exec(text.trim()) ?? [];
  const port = Number(typedPort);
  if (isIPv4(host) && port >= 1 && port <= 65_535) return [{ protocol, host, port }];
  throw new InvalidValue(`$${variable} is not an IPv4 address, with or without a port, such as 192.0.2.10:1900.`);
}

/** Both groups on each of this machine's networks; or only what the environment names. Throws `InvalidValue`. */
export function destinationsFor(env: Environment, interfaces = networkInterfaces): Destination[] {
  const named = PROTOCOLS.flatMap((protocol) => namedIn(env, protocol));
  if (named.length > 0) return named;
  const own = Object.values(interfaces()).flatMap((addresses = []) => addresses);
  return own
    .filter(({ family, internal }) => family === "IPv4" && !internal)
    .flatMap(({ address }) => PROTOCOLS.map((protocol) => ({ protocol, ...GROUPS[protocol], from: address })));
}

import { isIPv6 } from "node:net";
import { resolve } from "node:path";
import { InvalidValue, type SerialSettings } from "../model/index.js";
import type { Connection } from "../transport/link.js";
import { normalHost } from "./host.js";

const FORMS =
  "Use tcp://192.0.2.10 (or telnet:// or rfc2217://), a serial port such as /dev/ttyUSB0 or COM3, or simulator.";

export interface ConnectionDefaults {
  readonly port: number | undefined;
  readonly serial: SerialSettings;
  /** What a relative path starts from. */
  readonly folder: string;
}

function parseNetworkAddress(text: string, { port: usualPort, serial: line }: ConnectionDefaults): Connection {
  const [prefix = "", scheme] = /^(tcp|telnet|rfc2217|socket):\/\//i.exec(text) ?? [];
  const protocol = (["telnet", "rfc2217"] as const).find((name) => name === scheme?.toLowerCase());
  const address = text.slice(prefix.length).replace(/\/$/, "");
  const [, name, ipv6, typedPort] =
    /^(?:([\w.-]+)|\[([^\]]+)\])(?::(\d+))?$/.exec(isIPv6(address) ? `[${address}]` : address) ?? [];
  const host = name ?? (ipv6 && isIPv6(ipv6) ? ipv6 : undefined);
  // The text is not repeated, since a URL may hold a password.
  if (!host) throw new InvalidValue(`This is not a connection. ${FORMS}`);
  if (protocol === "rfc2217" && typedPort === undefined)
    throw new InvalidValue("Give the device server's port, as in rfc2217://192.0.2.10:4001.");
  const port = typedPort === undefined ? usualPort : Number(typedPort);
  if (port === undefined)
    throw new InvalidValue("This model has no usual TCP port; give one, as in tcp://192.0.2.10:4001.");
  if (port < 1 || port > 65_535) throw new InvalidValue("The port is out of range; use 1 to 65535.");
  const isServer = protocol === "rfc2217" || port !== usualPort;
  return { kind: "tcp", host: normalHost(host), port, ...(protocol && { protocol }), ...(isServer && { line }) };
}

/** Throws `InvalidValue`. */
export function parseConnection(typed: string, defaults: ConnectionDefaults): Connection {
  const { serial: settings, folder } = defaults;
  const text = typed.trim().replace(/^serial:\/\//i, "");
  if (text.toLowerCase() === "simulator") return { kind: "simulator" };
  if (/^\/dev\/cec\d+$/.test(text)) return { kind: "cec", path: text };
  const windowsPort = /^(?:\\\\\.\\)?(COM\d+):?$/i.exec(text)?.[1];
  if (windowsPort) return { kind: "serial", path: windowsPort.toUpperCase(), settings };
  if (/^\.{0,2}\//.test(text)) return { kind: "serial", path: resolve(folder, text), settings };
  if (/^(dev\/)?tty(usb|acm|ama|s)\d+$/i.test(text))
    throw new InvalidValue("A serial port needs its whole path, such as /dev/ttyUSB0.");
  return parseNetworkAddress(text, defaults);
}

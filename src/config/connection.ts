import { isIPv6 } from "node:net";
import { resolve } from "node:path";
import { InvalidValue, type SerialSettings } from "../model/index.js";
import type { Connection } from "../transport/link.js";
import { normalHost } from "./host.js";

const FORMS = "Use tcp://192.0.2.10, a serial port such as /dev/ttyUSB0 or COM3, or simulator.";

export interface ConnectionDefaults {
  readonly port: number | undefined;
  readonly serial: SerialSettings;
  /** What a relative path starts from. */
  readonly folder: string;
}

function parseNetworkAddress(text: string, usualPort: number | undefined): Connection {
  const address = text.replace(/^(tcp|telnet|socket):\/\//i, "").replace(/\/$/, "");
  const [, name, ipv6, typedPort] =
    /^(?:([\w.-]+)|\[([^\]]+)\])(?::(\d+))?$/.exec(isIPv6(address) ? `[${address}]` : address) ?? [];
  const host = name ?? (ipv6 && isIPv6(ipv6) ? ipv6 : undefined);
  // The text is not repeated, since a URL may hold a password.
  if (!host) throw new InvalidValue(`This is not a connection. ${FORMS}`);
  const port = typedPort === undefined ? usualPort : Number(typedPort);
  if (port === undefined)
    throw new InvalidValue("This model has no usual TCP port; give one, as in tcp://192.0.2.10:4001.");
  if (port < 1 || port > 65_535) throw new InvalidValue("The port is out of range; use 1 to 65535.");
  return { kind: "tcp", host: normalHost(host), port };
}

/** Throws `InvalidValue`. */
export function parseConnection(typed: string, { port, serial: settings, folder }: ConnectionDefaults): Connection {
  const text = typed.trim().replace(/^serial:\/\//i, "");
  if (text.toLowerCase() === "simulator") return { kind: "simulator" };
  if (/^\/dev\/cec\d+$/.test(text)) return { kind: "cec", path: text };
  const windowsPort = /^(?:\\\\\.\\)?(COM\d+):?$/i.exec(text)?.[1];
  if (windowsPort) return { kind: "serial", path: windowsPort.toUpperCase(), settings };
  if (/^\.{0,2}\//.test(text)) return { kind: "serial", path: resolve(folder, text), settings };
  if (/^(dev\/)?tty(usb|acm|ama|s)\d+$/i.test(text))
    throw new InvalidValue("A serial port needs its whole path, such as /dev/ttyUSB0.");
  return parseNetworkAddress(text, port);
}

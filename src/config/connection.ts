import { isIPv6 } from "node:net";
import { resolve } from "node:path";
import { InvalidValue, type SerialSettings } from "../model/index.js";
import type { Connection, EsphomeConnection } from "../transport/link.js";
import { isEsphome, splitKey } from "./esphome-key.js";
import { normalHost } from "./host.js";

const FORMS =
  "Use tcp://192.0.2.10 (or telnet://, rfc2217:// or esphome://), a serial port such as /dev/ttyUSB0 or COM3, or simulator.";
const ESPHOME_FORM = "esphome://192.0.2.12/?port_name=NAME";
const ESPHOME_PORT = 6053;

export interface ConnectionDefaults {
  readonly port: number | undefined;
  readonly serial: SerialSettings;
  /** What a relative path starts from. */
  readonly folder: string;
}

function parseHost(address: string): { readonly host: string; readonly typedPort: number | undefined } {
  const [, name, ipv6, digits] =
    /^(?:([\w.-]+)|\[([^\]]+)\])(?::(\d+))?$/.exec(isIPv6(address) ? `[${address}]` : address) ?? [];
  const host = name ?? (ipv6 && isIPv6(ipv6) ? ipv6 : undefined);
  if (!host) throw new InvalidValue(`This is not a connection. ${FORMS}`);
  const typedPort = digits === undefined ? undefined : Number(digits);
  if (typedPort !== undefined && (typedPort < 1 || typedPort > 65_535))
    throw new InvalidValue("The port is out of range; use 1 to 65535.");
  return { host: normalHost(host), typedPort };
}

/** Throws `InvalidValue`, which does not repeat the text. */
export function parseEsphomeKey(typed: string): string {
  const key = typed.trim();
  if (/^[A-Za-z\d+/]{43}=?$/.test(key)) return key.padEnd(44, "=");
  if (key.startsWith("!secret"))
    throw new InvalidValue('!secret cannot be a part of an address. Give the device "esphome_key: !secret NAME".');
  throw new InvalidValue(
    'An ESPHome encryption key is 44 characters that end in "=". Copy it from api: encryption: in the device\'s configuration.',
  );
}

/** The forms of Python's serialx, whose older one has the serial port in the path. */
function parseEsphomeAddress(text: string, settings: SerialSettings): EsphomeConnection {
  const { address, key } = splitKey(text);
  const [, authority = "", path = "", query = ""] = /^esphome:\/\/([^/?]*)\/?([^?]*)\??(.*)$/is.exec(address) ?? [];
  const { host, typedPort: port = ESPHOME_PORT } = parseHost(authority);
  const pairs = [...new URLSearchParams(path ? `port_name=${path.replace(/\/$/, "")}&${query}` : query)];
  const portName = pairs[0]?.[1].trim() || undefined;
  // The name is shown, so a key that has slipped into it must go no further. Every key ends in "=".
  const holdsKey = /=|[A-Z\d/]{32}/i.test(portName ?? "");
  if (holdsKey || pairs.length > 1 || pairs.some(([name]) => name.toLowerCase() !== "port_name"))
    throw new InvalidValue(`An ESPHome address takes one port_name and one key, as in ${ESPHOME_FORM}&key=KEY.`);
  return { kind: "esphome", host, port, portName, key: key && parseEsphomeKey(key), settings };
}

function parseNetworkAddress(text: string, { port: usualPort, serial: line }: ConnectionDefaults): Connection {
  const [prefix = "", scheme] = /^(tcp|telnet|rfc2217|socket):\/\//i.exec(text) ?? [];
  const protocol = (["telnet", "rfc2217"] as const).find((name) => name === scheme?.toLowerCase());
  const { host, typedPort } = parseHost(text.slice(prefix.length).replace(/\/$/, ""));
  if (protocol === "rfc2217" && typedPort === undefined)
    throw new InvalidValue("Give the device server's port, as in rfc2217://192.0.2.10:4001.");
  const port = typedPort ?? usualPort;
  if (port === undefined)
    throw new InvalidValue("This model has no usual TCP port; give one, as in tcp://192.0.2.10:4001.");
  const isServer = protocol === "rfc2217" || port !== usualPort;
  return { kind: "tcp", host, port, ...(protocol && { protocol }), ...(isServer && { line }) };
}

/** Throws `InvalidValue`, which never repeats the text, since an address may hold a password or a key. */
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
  if (/^esphome-hass:/i.test(text))
    throw new InvalidValue(
      `An esphome-hass:// address works only inside Home Assistant. Use the ESPHome device's own, as in ${ESPHOME_FORM}, with its encryption key.`,
    );
  return isEsphome(text) ? parseEsphomeAddress(text, settings) : parseNetworkAddress(text, defaults);
}

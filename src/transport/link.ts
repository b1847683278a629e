import type { Peer, SerialSettings } from "../model/index.js";

export interface TcpConnection {
  readonly kind: "tcp";
  readonly host: string;
  readonly port: number;
  /** What is spoken over it, where it is not raw. */
  readonly protocol?: "telnet" | "rfc2217";
  /** The serial line behind the port, where that is a device server's rather than the unit's own. */
  readonly line?: SerialSettings;
}

/** A serial port of an ESPHome device. */
export interface EsphomeConnection {
  readonly kind: "esphome";
  readonly host: string;
  readonly port: number;
  /** The serial port's name or index. A device with only one needs neither. */
  readonly portName: string | undefined;
  /** In base64. A secret. */
  readonly key: string | undefined;
  readonly settings: SerialSettings;
}

export type Connection =
  | TcpConnection
  | EsphomeConnection
  | { readonly kind: "serial"; readonly path: string; readonly settings: SerialSettings }
  | { readonly kind: "cec"; readonly path: string }
  | { readonly kind: "simulator" };

/** No event comes before the connector has returned, and none after `onClose` or `Link.close`. */
export interface LinkEvents {
  onOpen(): void;
  onData(chunk: Buffer): void;
  /** Something is amiss, but the link goes on. */
  onNotice?(message: string): void;
  /** `reason` is a sentence that says what to check. `isOrderly` means that the other side chose to close. */
  onClose(reason: string, isOrderly?: boolean): void;
}

export interface Link {
  /** One call is one write, since some units time the bytes of a packet. */
  write(bytes: Buffer): void;
  /** Sends `last`, if the link still takes it, and closes. Closing twice does nothing. */
  close(last?: Buffer): void;
  /** Closes, and discards what has been written but has not left, so that it cannot arrive later. */
  abort?(): void;
  /** Why a unit might not answer on this link, where the link has seen a cause. */
  advice?(): string | undefined;
}

export interface Connector {
  /** The unit's port at the other end. */
  readonly kind: "tcp" | "serial" | "cec";
  /** A network lies between, although `kind` is not "tcp". */
  readonly isRemote?: boolean;
  /** Milliseconds that one byte takes on the line. */
  readonly byteTime: number;
  /** Makes one attempt. */
  open(events: LinkEvents): Link;
  /** Whom the newest link has reached. Absent where that cannot be the unit itself. */
  peer?(): Peer | undefined;
  /** Frees what outlives a single link. */
  dispose?(): void;
}

/** Whether the link can be stuck, and so be silent while the unit is not. */
export function canStall({ kind, isRemote = false }: Connector): boolean {
  return kind === "tcp" || isRemote;
}

export function isOnNetwork(connection: Connection): connection is TcpConnection | EsphomeConnection {
  return connection.kind === "tcp" || connection.kind === "esphome";
}

/** The encryption key, which `describeConnection` leaves out. */
export function keyOf(connection: Connection): string | undefined {
  return connection.kind === "esphome" ? connection.key : undefined;
}

/** The line settings that opening this connection sets. */
export function lineSetBy(connection: Connection): SerialSettings | undefined {
  if (connection.kind === "serial" || connection.kind === "esphome") return connection.settings;
  return connection.kind === "tcp" && connection.protocol === "rfc2217" ? connection.line : undefined;
}

export function byteTimeOf({ baud, data_bits, parity, stop_bits }: SerialSettings): number {
  return ((1 + data_bits + (parity === "none" ? 0 : 1) + stop_bits) * 1000) / baud;
}

export function portParameter(name: string): string {
  // By way of UTF-8, since half a surrogate pair cannot be encoded.
  return `port_name=${encodeURIComponent(Buffer.from(name).toString())}`;
}

function hostAndPort({ host, port }: TcpConnection | EsphomeConnection): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** It holds no secret. */
export function describeConnection(connection: Connection): string {
  switch (connection.kind) {
    case "tcp":
      return `${connection.protocol ?? "tcp"}://${hostAndPort(connection)}`;
    case "esphome":
      return `esphome://${hostAndPort(connection)}/${connection.portName ? `?${portParameter(connection.portName)}` : ""}`;
    case "serial":
    case "cec":
      return connection.path;
    case "simulator":
      return "simulator";
  }
}

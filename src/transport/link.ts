import type { SerialSettings } from "../model/index.js";

export interface TcpConnection {
  readonly kind: "tcp";
  readonly host: string;
  readonly port: number;
  /** What is spoken over it, where it is not raw. */
  readonly protocol?: "telnet" | "rfc2217";
  /** The serial line behind the port, where that is a device server's rather than the unit's own. */
  readonly line?: SerialSettings;
}

export type Connection =
  | TcpConnection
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
  readonly kind: "tcp" | "serial" | "cec";
  /** Milliseconds that one byte takes on the line. */
  readonly byteTime: number;
  /** Makes one attempt. */
  open(events: LinkEvents): Link;
  /** Frees what outlives a single link. */
  dispose?(): void;
}

/** The line settings that opening this connection sets. */
export function lineSetBy(connection: Connection): SerialSettings | undefined {
  if (connection.kind === "serial") return connection.settings;
  return connection.kind === "tcp" && connection.protocol === "rfc2217" ? connection.line : undefined;
}

export function byteTimeOf({ baud, data_bits, parity, stop_bits }: SerialSettings): number {
  return ((1 + data_bits + (parity === "none" ? 0 : 1) + stop_bits) * 1000) / baud;
}

export function describeConnection(connection: Connection): string {
  switch (connection.kind) {
    case "tcp":
      return `${connection.protocol ?? "tcp"}://${connection.host.includes(":") ? `[${connection.host}]` : connection.host}:${connection.port}`;
    case "serial":
    case "cec":
      return connection.path;
    case "simulator":
      return "simulator";
  }
}

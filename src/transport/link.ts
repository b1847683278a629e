import type { SerialSettings } from "../model/index.js";

export type Connection =
  | { readonly kind: "tcp"; readonly host: string; readonly port: number }
  | { readonly kind: "serial"; readonly path: string; readonly settings: SerialSettings }
  | { readonly kind: "cec"; readonly path: string }
  | { readonly kind: "simulator" };

/** No event comes before the connector has returned, and none after `onClose` or `Link.close`. */
export interface LinkEvents {
  onOpen(): void;
  onData(chunk: Buffer): void;
  /** `reason` is a sentence that says what to check. */
  onClose(reason: string): void;
}

export interface Link {
  /** One call is one write, since some units time the bytes of a packet. */
  write(bytes: Buffer): void;
  /** Sends `last`, if the link still takes it, and closes. */
  close(last?: Buffer): void;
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

export function describeConnection(connection: Connection): string {
  switch (connection.kind) {
    case "tcp":
      return `tcp://${connection.host.includes(":") ? `[${connection.host}]` : connection.host}:${connection.port}`;
    case "serial":
    case "cec":
      return connection.path;
    case "simulator":
      return "simulator";
  }
}

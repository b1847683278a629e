import net from "node:net";
import type { Peer } from "../model/index.js";
import type { Connector, Link, LinkEvents } from "./link.js";
import { opensWithNegotiation } from "./telnet-stream.js";

const CONNECT_TIMEOUT = 10_000;
const KEEP_ALIVE_DELAY = 20_000;
const LINGER = 500;
const MOST_UNSENT_BYTES = 64 * 1024;
/** For all sockets: each read is copied out at once. Node's own streams take longer, and allocate 64 KB for every read. */
const READ_BUFFER = Buffer.allocUnsafeSlow(64 * 1024);

/** What to check, for each way in which a connection fails. */
export type Hints = Readonly<Record<"refused" | "unreachable" | "dropped", string>>;

const UNIT_HINTS: Hints = {
  refused: "Another controller may hold the port, or network control may be off.",
  unreachable: "Check its address, its mains and its network standby setting.",
  dropped: "Another controller may hold the port.",
};

function explain(error: NodeJS.ErrnoException, address: string, hints: Hints): string {
  switch (error.code) {
    case "ECONNREFUSED":
      return `${address} refused the connection. ${hints.refused}`;
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `The host name of ${address} was not found.`;
    case "EHOSTUNREACH":
    case "ENETUNREACH":
    case "ETIMEDOUT":
      return `${address} cannot be reached. ${hints.unreachable}`;
    case "ECONNRESET":
    case "EPIPE":
      return `${address} reset the connection. ${hints.dropped}`;
    default:
      return `The connection to ${address} failed: ${error.message}.`;
  }
}

export interface TcpOptions {
  /** Of the serial line behind a device server. */
  readonly byteTime?: number;
  /** The port should pass bytes as they are, so one that negotiates is worth a word. */
  readonly expectsRaw?: boolean;
  /** Where the other end is not a unit. */
  readonly hints?: Hints;
}

export function tcpConnector(host: string, port: number, options: TcpOptions = {}): Connector {
  const { byteTime = 0, expectsRaw, hints = UNIT_HINTS } = options;
  const address = `${host}:${port}`;
  let peer: Peer | undefined;
  return {
    kind: "tcp",
    byteTime,
    peer: () => peer,
    open(events: LinkEvents): Link {
      let isClosed = false;
      let advice: string | undefined;
      let isFirstChunk = true;
      const receive = (length: number): boolean => {
        const chunk = Buffer.from(READ_BUFFER.subarray(0, length));
        if (!isClosed && isFirstChunk && expectsRaw && opensWithNegotiation(chunk)) {
          advice = `${address} speaks telnet, which changes some bytes. Use telnet:// for it, or set the port to raw TCP.`;
          events.onNotice?.(advice);
        }
        isFirstChunk = false;
        if (!isClosed) events.onData(chunk);
        return true;
      };
      const onread = { buffer: READ_BUFFER, callback: receive };
      // Half open, since Node would otherwise answer a hang-up by sending all that is still queued.
      const socket = net.connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT, allowHalfOpen: true, onread });
      // After an ordinary close the kernel goes on delivering for minutes. A reset discards what it holds.
      const abort = (): void => {
        if (isClosed) return;
        isClosed = true;
        if (socket.connecting || socket.destroyed) socket.destroy();
        else socket.resetAndDestroy();
      };
      const fail = (reason: string, isOrderly = false): void => {
        if (isClosed) return;
        abort();
        events.onClose(reason, isOrderly);
      };
      socket.on("connect", () => {
        const ip = socket.remoteAddress ?? host;
        peer = { ip, webOrigin: `http://${net.isIPv6(ip) ? `[${ip}]` : ip}` };
        socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_DELAY);
        if (!isClosed) events.onOpen();
      });
      socket.on("timeout", () => socket.destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" })));
      socket.on("error", (error) => fail(explain(error, address, hints)));
      socket.on("end", () => fail(`${address} closed the connection. ${hints.dropped}`, true));
      return {
        write(bytes: Buffer): void {
          if (socket.writableLength <= MOST_UNSENT_BYTES) socket.write(bytes);
          else queueMicrotask(() => fail(explain(new Error("it has stopped reading"), address, hints)));
        },
        close(last?: Buffer): void {
          if (isClosed) return;
          isClosed = true;
          if (!last || socket.connecting || socket.destroyed) return void socket.destroy();
          socket.end(last, () => socket.destroy());
          setTimeout(() => socket.destroy(), LINGER).unref();
        },
        abort,
        advice: () => advice,
      };
    },
  };
}

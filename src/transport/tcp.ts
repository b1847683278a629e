import net from "node:net";
import type { Connector, Link, LinkEvents } from "./link.js";

const CONNECT_TIMEOUT = 10_000;
const KEEP_ALIVE_DELAY = 20_000;
const LINGER = 500;
const MOST_UNSENT_BYTES = 64 * 1024;

function explain(error: NodeJS.ErrnoException, address: string): string {
  switch (error.code) {
    case "ECONNREFUSED":
      return `${address} refused the connection. Another controller may hold the port, or network control may be off.`;
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return `The host name of ${address} was not found.`;
    case "EHOSTUNREACH":
    case "ENETUNREACH":
    case "ETIMEDOUT":
      return `${address} cannot be reached. Check its address, its mains and its network standby setting.`;
    case "ECONNRESET":
    case "EPIPE":
      return `${address} reset the connection. Another controller may hold the port.`;
    default:
      return `The connection to ${address} failed: ${error.message}.`;
  }
}

export function tcpConnector(host: string, port: number): Connector {
  const address = `${host}:${port}`;
  return {
    kind: "tcp",
    byteTime: 0,
    open(events: LinkEvents): Link {
      let isClosed = false;
      let reason = `${address} closed the connection. Another controller may hold the port.`;
      const socket = net.connect({ host, port, noDelay: true, timeout: CONNECT_TIMEOUT });
      socket.on("connect", () => {
        socket.setTimeout(0).setKeepAlive(true, KEEP_ALIVE_DELAY);
        if (!isClosed) events.onOpen();
      });
      socket.on("timeout", () => socket.destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" })));
      socket.on("data", (chunk: Buffer) => isClosed || events.onData(chunk));
      socket.on("error", (error) => {
        reason = explain(error, address);
      });
      socket.on("close", () => isClosed || events.onClose(reason));
      return {
        write(bytes: Buffer): void {
          if (socket.writableLength > MOST_UNSENT_BYTES) socket.destroy(new Error("it has stopped reading"));
          else socket.write(bytes);
        },
        close(last?: Buffer): void {
          isClosed = true;
          if (!last || socket.connecting || socket.destroyed) return void socket.destroy();
          socket.end(last, () => socket.destroy());
          setTimeout(() => socket.destroy(), LINGER).unref();
        },
      };
    },
  };
}

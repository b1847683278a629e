import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { Aedes } from "aedes";
import type { MqttSettings } from "../config/global-keys.js";

const USUAL_PORT = 1883;

export interface EmbeddedBroker {
  readonly port: number;
  close(): Promise<void>;
}

function digest(text: string | Uint8Array): Buffer {
  return createHash("sha256").update(text).digest();
}

/** An MQTT 3.1.1 broker in this process. Port 0 takes any free one. */
export async function startEmbeddedBroker({
  url,
  username,
  password,
}: Pick<MqttSettings, "url" | "username" | "password">): Promise<EmbeddedBroker> {
  const { hostname, port } = new URL(url);
  const broker = await Aedes.createBroker({
    authenticate(_client, givenName, givenPassword, done): void {
      const isNameRight = username === undefined || givenName === username;
      done(
        null,
        password === undefined || (isNameRight && timingSafeEqual(digest(givenPassword ?? ""), digest(password))),
      );
    },
  });
  const sockets = new Set<net.Socket>();
  const server = net.createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    broker.handle(socket);
  });
  const close = async (): Promise<void> => {
    server.close();
    await new Promise<void>((resolve) => broker.close(resolve));
    for (const socket of sockets) socket.destroy();
  };
  try {
    await once(server.listen(port === "" ? USUAL_PORT : Number(port), hostname.replace(/^\[|\]$/g, "")), "listening");
  } catch (error) {
    await close();
    throw new Error(`The embedded broker cannot listen at ${url}: ${(error as Error).message}`);
  }
  return { port: (server.address() as net.AddressInfo).port, close };
}

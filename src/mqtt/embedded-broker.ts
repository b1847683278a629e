import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { Aedes } from "aedes";
import type { MqttSettings } from "../config/global-keys.js";

const USUAL_PORT = 1883;
/** A subscriber that reads nothing for this long holds up all the others, and is dropped. */
const SLOWEST_SUBSCRIBER = 5000;

export interface EmbeddedBroker {
  readonly port: number;
  close(): Promise<void>;
}

function digest(text: string | Uint8Array): Buffer {
  return createHash("sha256").update(text).digest();
}

/**
 * Aedes stores a retained message before it forwards it, so a plain message that follows can overtake
 * it, and the retained one is then discarded as a duplicate. Taking them in turn loses none.
 */
function publishInTurn(broker: Aedes): void {
  type Done = (error?: Error) => void;
  const publish = broker.publish.bind(broker) as (packet: unknown, client: unknown, done: Done) => void;
  let turn = Promise.resolve();
  broker.publish = (packet: unknown, clientOrDone?: unknown, doneLast?: Done): void => {
    const [client, done] = typeof clientOrDone === "function" ? [null, clientOrDone as Done] : [clientOrDone, doneLast];
    const run = (next: () => void): void =>
      publish(packet, client, (error) => {
        next();
        done?.(error);
      });
    turn = turn.then(() => new Promise(run));
  };
}

/** An MQTT 3.1.1 broker in this process. Port 0 takes any free one. */
export async function startEmbeddedBroker({
  url,
  username,
  password,
}: Pick<MqttSettings, "url" | "username" | "password">): Promise<EmbeddedBroker> {
  const { hostname, port } = new URL(url);
  const broker = await Aedes.createBroker({
    drainTimeout: SLOWEST_SUBSCRIBER,
    authenticate(_client, givenName, givenPassword, done): void {
      const isNameRight = username === undefined || givenName === username;
      done(
        null,
        password === undefined || (isNameRight && timingSafeEqual(digest(givenPassword ?? ""), digest(password))),
      );
    },
  });
  publishInTurn(broker);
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

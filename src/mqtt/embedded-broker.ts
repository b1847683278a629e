import { createHash, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Aedes } from "aedes";
import type { MqttSettings } from "../config/global-keys.js";

const USUAL_PORT = 1883;
/** A subscriber that reads nothing for this long holds up all the others, and is dropped. */
const SLOWEST_SUBSCRIBER = 5000;
const LONGEST_CLOSE = 1000;

type Settings = Pick<MqttSettings, "url" | "username" | "password">;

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

/** An MQTT 3.1.1 broker in this process. */
export class EmbeddedBroker {
  private readonly sockets = new Set<net.Socket>();
  /** Those that came in under earlier settings. */
  private outdated: net.Socket[] = [];
  private readonly server = net.createServer({ noDelay: true }, (socket) => {
    this.sockets.add(socket.on("close", () => this.sockets.delete(socket)));
    this.broker.handle(socket);
  });

  constructor(
    private readonly broker: Aedes,
    private settings: Settings,
  ) {
    publishInTurn(broker);
    broker.authenticate = (_client, name, password, done): void => done(null, this.admits(name, password));
  }

  get port(): number {
    return (this.server.address() as net.AddressInfo).port;
  }

  async listen(url = this.settings.url): Promise<void> {
    const { hostname, port } = new URL(url);
    // The open connections stay. The old address goes first, since the new one may overlap with it.
    if (this.server.listening) this.server.close();
    try {
      const host = hostname.replace(/^\[|\]$/g, "");
      await once(this.server.listen(port === "" ? USUAL_PORT : Number(port), host), "listening");
    } catch (error) {
      throw new Error(`The embedded broker cannot listen at ${url}: ${(error as Error).message}.`);
    }
  }

  /** Keeps the retained messages. Throws, and stays as it was, if it cannot listen at the new address. */
  async reconfigure(settings: Settings): Promise<void> {
    const { url, username, password } = this.settings;
    if (settings.url !== url) {
      await this.listen(settings.url).catch(async (error: Error) => {
        await this.listen();
        throw error;
      });
    } else if (settings.username === username && settings.password === password) return;
    this.settings = settings;
    this.outdated = [...this.sockets];
  }

  /** Ends the connections that were made before the address or the password changed. */
  dropOutdated(): void {
    for (const socket of this.outdated.splice(0)) socket.destroy();
  }

  async close(warn?: (sentence: string) => void): Promise<void> {
    this.server.close();
    const closed = new Promise<boolean>((resolve) => this.broker.close(() => resolve(true)));
    // Aedes waits for its clients' wills to be delivered, which one that reads nothing would hold up.
    const isClosed = await Promise.race([closed, sleep(LONGEST_CLOSE, false, { ref: false })]);
    if (!isClosed) warn?.("The embedded broker's clients have not let go within a second, so they are cut off.");
    for (const socket of this.sockets) socket.destroy();
  }

  private admits(givenName: string | undefined, givenPassword: Uint8Array | undefined): boolean {
    const { username, password } = this.settings;
    const isNameRight = username === undefined || givenName === username;
    return password === undefined || (isNameRight && timingSafeEqual(digest(givenPassword ?? ""), digest(password)));
  }
}

/** Port 0 takes any free one. */
export async function startEmbeddedBroker(settings: Settings): Promise<EmbeddedBroker> {
  const embedded = new EmbeddedBroker(await Aedes.createBroker({ drainTimeout: SLOWEST_SUBSCRIBER }), settings);
  await embedded.listen().catch(async (error: Error) => {
    await embedded.close();
    throw error;
  });
  return embedded;
}

import { createSocket } from "node:dgram";
import { once, setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { ModelLibrary } from "../../config/model-library.js";
import type { Destination } from "./destinations.js";
import { Announcements, mdnsQuestions } from "./mdns.js";
import type { Sighting } from "./sighting.js";
import { describedAt, locationIn, ssdpSearches } from "./ssdp.js";

const LISTENING_TIME = 3000;
/** A datagram may be lost, so each question is asked twice. */
const ROUNDS = 2;
const LARGEST_PACKET = 9000;
const MOST_PACKETS_FROM_A_HOST = 64;
const MOST_LOCATIONS_OF_A_HOST = 4;
const MOST_HOSTS = 128;
const MOST_UNITS = 128;

export interface FoundUnit extends Sighting {
  /** The model of that name, if there is one. Only a probe can confirm it. */
  readonly model: string | undefined;
}

interface Host {
  packets: number;
  readonly locations: Set<string>;
  readonly announcements: Announcements;
}

/** Returns any further questions. */
type Hear = (packet: Buffer, sender: string) => readonly Buffer[];

async function ask({ protocol, host, port, from }: Destination, time: number, hear: Hear): Promise<void> {
  const socket = createSocket("udp4");
  socket.on("error", () => undefined);
  socket.on("message", (packet, { address }) => {
    for (const question of hear(packet, address)) socket.send(question, port, host);
  });
  try {
    await once(socket.bind(0, from), "listening");
    if (from) socket.setMulticastInterface(from);
    for (let round = 0; round < ROUNDS; round++) {
      for (const question of protocol === "ssdp" ? ssdpSearches() : mdnsQuestions()) {
        await new Promise<void>((sent, failed) =>
          socket.send(question, port, host, (error) => (error ? failed(error) : sent())),
        );
      }
      await sleep(round < ROUNDS - 1 ? time / 10 : time);
    }
  } finally {
    socket.close();
  }
}

/** Takes a little over `time`, and at most twice that, whatever answers. */
async function gather(destinations: readonly Destination[], time: number): Promise<Sighting[]> {
  const signal = AbortSignal.timeout(2 * time);
  setMaxListeners(0, signal);
  const hosts = new Map<string, Host>();
  const described: Promise<Sighting>[] = [];
  const hear = (protocol: Destination["protocol"], packet: Buffer, sender: string): readonly Buffer[] => {
    if (!hosts.has(sender) && hosts.size < MOST_HOSTS)
      hosts.set(sender, { packets: 0, locations: new Set(), announcements: new Announcements(sender) });
    const host = hosts.get(sender);
    if (!host || ++host.packets > MOST_PACKETS_FROM_A_HOST || packet.length > LARGEST_PACKET) return [];
    if (protocol === "mdns") return host.announcements.hear(packet);
    const url = locationIn(packet, sender);
    if (!url || host.locations.has(url.href) || host.locations.size >= MOST_LOCATIONS_OF_A_HOST) return [];
    host.locations.add(url.href);
    described.push(describedAt(url, signal));
    return [];
  };
  const outcomes = await Promise.allSettled(
    destinations.map((destination) => ask(destination, time, (...heard) => hear(destination.protocol, ...heard))),
  );
  // One network that is down is no reason to leave the others unasked.
  if (!outcomes.some(({ status }) => status === "fulfilled")) {
    const reason = (outcomes[0] as PromiseRejectedResult | undefined)?.reason.message ?? "it is on no IPv4 network";
    throw new Error(`This machine cannot search: ${reason}.`);
  }
  const announced = [...hosts.values()].flatMap(({ announcements }) => announcements.sightings);
  return [...(await Promise.all(described)), ...announced];
}

function firstWord(text: string): string {
  return /[a-z\d]+/.exec(text.toLowerCase())?.[0] ?? "";
}

/** Asks who is there, and lists device servers and the units of makers that have models. No address is swept. */
export async function scan(
  destinations: readonly Destination[],
  library: ModelLibrary,
  time = LISTENING_TIME,
): Promise<FoundUnit[]> {
  const sightings = await gather(destinations, time);
  const makers = new Set(["ser2net", ...(await library.loadAll()).map(({ vendor }) => firstWord(vendor))]);
  const units = new Map<string, FoundUnit>();
  for (const { connection, maker, product, name } of sightings) {
    if (!maker || !makers.has(firstWord(maker)) || units.has(connection) || units.size >= MOST_UNITS) continue;
    // Denon puts "*" before a name, and HEOS the brand.
    const bare = product.replace(/^\*/, "").replace(new RegExp(`^${firstWord(maker)} `, "i"), "");
    const model = await library.load(`${firstWord(maker)} ${bare}`);
    units.set(connection, { connection, maker, product: bare, name, model: model?.id });
  }
  return [...units.values()].sort((a, b) => a.connection.localeCompare(b.connection, "en", { numeric: true }));
}

import { type Answer, decode, encode, type StringAnswer } from "dns-packet";
import { type Sighting, tamed } from "./sighting.js";

const MOST_RECORDS = 256;
/** The first half of the MAC address in an AirPlay name. */
const MAKERS: Readonly<Record<string, string>> = { "0005CD": "Denon", "000678": "Marantz" };

interface Service {
  readonly host: string;
  readonly instance: string;
  readonly port: number | undefined;
  text(key: string): string;
}

type Reading = Omit<Sighting, "connection"> & { readonly connection?: string };

function heos({ instance, text }: Service): Reading {
  const product = text("model");
  return { maker: /^marantz/i.test(product) ? "Marantz" : "Denon", product, name: instance };
}

function airPlay({ instance, text }: Service): Reading {
  const maker = MAKERS[instance.slice(0, 6).toUpperCase()] ?? "";
  return { maker, product: text("am"), name: instance.slice(instance.indexOf("@") + 1) };
}

function deviceServer({ host, instance, port, text }: Service): Reading | undefined {
  const stack = text("gensiostack") || "tcp";
  const scheme = /^tcp\b/.test(stack) ? "tcp" : /^telnet(\([^)]*\))?,tcp\b/.test(stack) ? "telnet" : undefined;
  if (!port || !scheme || text("provider") !== "ser2net") return undefined;
  const connection = `${stack.includes("rfc2217") ? "rfc2217" : scheme}://${host}:${port}`;
  return { connection, maker: "ser2net", product: "serial port", name: instance };
}

const READERS: ReadonlyMap<string, (service: Service) => Reading | undefined> = new Map([
  ["_heos-audio._tcp.local", heos],
  ["_raop._tcp.local", airPlay],
  ["_iostream._tcp.local", deviceServer],
]);

/**
 * Sent from any port but 5353, a question is answered to that port alone (RFC 6762, 6.7), so no group is joined and
 * Avahi is not disturbed. Such an answer is one packet, so each service has a question of its own.
 */
export function mdnsQuestions(): Buffer[] {
  return Array.from(READERS.keys(), (name, at) => encode({ id: at + 1, questions: [{ name, type: "PTR" }] }));
}

function recordsIn(packet: Buffer): Answer[] {
  try {
    const { answers = [], additionals = [] } = decode(packet);
    return [...answers, ...additionals];
  } catch {
    return [];
  }
}

function isOurPointer(record: Answer): record is StringAnswer {
  return record.type === "PTR" && READERS.has(record.name.toLowerCase());
}

/** What one host has answered. A pointer may come without the records that it leads to (RFC 6763, 12). */
export class Announcements {
  private readonly records: Answer[] = [];

  constructor(private readonly host: string) {}

  /** Returns the questions for what the packet's services still lack. */
  hear(packet: Buffer): Buffer[] {
    const heard = recordsIn(packet).slice(0, MOST_RECORDS - this.records.length);
    this.records.push(...heard);
    return heard.filter(isOurPointer).flatMap(({ data: name }) => {
      const own = this.recordsOf(name);
      const lacking = (["SRV", "TXT"] as const).filter((wanted) => !own.some(({ type }) => type === wanted));
      const questions = lacking.map((type) => ({ name, type }));
      return questions.length > 0 ? [encode({ id: READERS.size + 1, questions })] : [];
    });
  }

  get sightings(): Sighting[] {
    const { host } = this;
    return this.records.filter(isOurPointer).flatMap((pointer) => {
      const own = this.recordsOf(pointer.data);
      const texts = own.flatMap((record) => (record.type === "TXT" ? [record.data].flat().map(String) : []));
      const reading = READERS.get(pointer.name.toLowerCase())?.({
        host,
        instance: tamed(pointer.data.slice(0, -pointer.name.length - 1)),
        port: own.find((record) => record.type === "SRV")?.data.port,
        text: (key) =>
          tamed(texts.find((text) => text.toLowerCase().startsWith(`${key}=`))?.slice(key.length + 1) ?? ""),
      });
      return reading ? [{ connection: `tcp://${host}`, ...reading }] : [];
    });
  }

  private recordsOf(instance: string): Answer[] {
    return this.records.filter(({ name }) => name.toLowerCase() === instance.toLowerCase());
  }
}

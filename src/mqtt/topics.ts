export interface Incoming {
  readonly device: string;
  readonly verb: "set" | "get";
  readonly property: string | undefined;
}

const MOST_REMEMBERED_REQUESTS = 1000;
const LONGEST_REMEMBERED_TOPIC = 400;

export function propertyName(typed: string): string {
  return typed.trim().toLowerCase();
}

/** Every topic under one base topic. */
export class Topics {
  /** The same few topics come again and again. */
  private readonly requests = new Map<string, Incoming>();

  constructor(readonly base: string) {}

  bridge(leaf: "state" | "info" | "devices" | "health" | "learnt" | "doctor"): string {
    return `${this.base}/bridge/${leaf}`;
  }

  /** The whole state, as JSON. */
  device(device: string): string {
    return `${this.base}/${device}`;
  }

  /** `leaf` is a property, "availability", "result" or "event". */
  of(device: string, leaf: string): string {
    return `${this.base}/${device}/${leaf}`;
  }

  /** The description of a device's players. It lies a level deeper than any property. */
  players(device: string): string {
    return this.meta(device, "players");
  }

  /** What a device keeps for programs, below its properties. */
  meta(device: string, rest: string): string {
    return `${this.base}/${device}/meta/${rest}`;
  }

  request(device: string, verb: Incoming["verb"], property?: string): string {
    return `${this.base}/${device}/${verb}${property === undefined ? "" : `/${property}`}`;
  }

  get requestFilters(): string[] {
    return [`${this.base}/+/set/#`, `${this.base}/+/get/#`];
  }

  /** The levels below the base topic; none if it is not under it. */
  levels(topic: string): string[] {
    return topic.startsWith(`${this.base}/`) ? topic.slice(this.base.length + 1).split("/") : [];
  }

  parseRequest(topic: string): Incoming | undefined {
    const known = this.requests.get(topic);
    if (known) return known;
    const [device, verb, ...rest] = this.levels(topic);
    if (device === undefined || (verb !== "set" && verb !== "get")) return undefined;
    const request: Incoming = { device, verb, property: propertyName(rest.join("/")) || undefined };
    if (this.requests.size >= MOST_REMEMBERED_REQUESTS) this.requests.clear();
    if (topic.length <= LONGEST_REMEMBERED_TOPIC) this.requests.set(topic, request);
    return request;
  }
}

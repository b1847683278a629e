export interface Incoming {
  readonly device: string;
  readonly verb: "set" | "get";
  readonly property: string | undefined;
}

/** Every topic under one base topic. */
export class Topics {
  constructor(readonly base: string) {}

  bridge(leaf: "state" | "info" | "devices" | "health"): string {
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
    const [device, verb, ...rest] = this.levels(topic);
    if (device === undefined || (verb !== "set" && verb !== "get")) return undefined;
    return { device, verb, property: rest.join("/") || undefined };
  }
}

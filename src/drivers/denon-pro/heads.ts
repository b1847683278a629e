import type { Properties, Property } from "../../model/index.js";
import type { PacketAddress } from "./address.js";

export type Entry = readonly [name: string, property: Property<PacketAddress>];

export interface Match {
  /** The properties that share the head. */
  readonly entries: readonly Entry[];
  readonly code: string;
}

/** Finds the properties that a packet is about. Nothing parts head and code, so the longest head wins. */
class Heads {
  private readonly entries = new Map<string, Entry[]>();
  private readonly lengths: readonly number[];

  constructor(properties: Properties<PacketAddress>, headsOf: (address: PacketAddress) => readonly string[]) {
    for (const entry of Object.entries(properties)) {
      for (const head of headsOf(entry[1].address)) this.entries.set(head, [...(this.entries.get(head) ?? []), entry]);
    }
    this.lengths = [...new Set(Array.from(this.entries.keys(), (head) => head.length))].sort((a, b) => b - a);
  }

  find(body: string): Match | undefined {
    for (const length of this.lengths) {
      const entries = length <= body.length && this.entries.get(body.slice(0, length));
      if (entries) return { entries, code: body.slice(length) };
    }
    return undefined;
  }
}

export type TableIndex = Readonly<Record<"reports" | "commands" | "queries", Heads>>;

const indexes = new WeakMap<Properties<PacketAddress>, TableIndex>();

export function indexOf(properties: Properties<PacketAddress>): TableIndex {
  const index = indexes.get(properties) ?? {
    reports: new Heads(properties, ({ reports }) => reports ?? []),
    commands: new Heads(properties, ({ set }) => (set ? [set] : [])),
    queries: new Heads(properties, ({ query }) => (query ? [query] : [])),
  };
  indexes.set(properties, index);
  return index;
}

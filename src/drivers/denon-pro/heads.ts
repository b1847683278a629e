import type { Properties, Property } from "../../model/index.js";
import { indexBy, onceFor } from "../shared/table-index.js";
import type { PacketAddress } from "./address.js";

export type Entry = readonly [name: string, property: Property<PacketAddress>];

export interface Match {
  /** The properties that share the head. */
  readonly entries: readonly Entry[];
  readonly code: string;
}

/** Finds the properties that a packet is about. Nothing parts head and code, so the longest head wins. */
class Heads {
  private readonly entries: ReadonlyMap<string, readonly Entry[]>;
  private readonly lengths: readonly number[];

  constructor(properties: Properties<PacketAddress>, headsOf: (address: PacketAddress) => readonly string[]) {
    this.entries = indexBy(Object.entries(properties), ([, { address }]) => headsOf(address));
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

export const indexOf = onceFor(
  (properties: Properties<PacketAddress>): TableIndex => ({
    reports: new Heads(properties, ({ reports }) => reports ?? []),
    commands: new Heads(properties, ({ set, spellings }) => (set ? (spellings?.[0] === set ? spellings : [set]) : [])),
    queries: new Heads(properties, ({ query }) => (query ? [query] : [])),
  }),
);

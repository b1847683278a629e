import type { Model, Property } from "../../model/index.js";

export type Entry = readonly [name: string, property: Property];

/** What the readings of one model need from its table, worked out once for all its devices. */
export interface ReadingPlan {
  /** The queries of a full reading with their properties, the important ones first. */
  readonly routine: ReadonlyMap<string, readonly Entry[]>;
  readonly conditional: readonly Entry[];
  readonly polled: readonly Entry[];
  readonly polledQueries: ReadonlySet<string | undefined>;
  readonly followers: ReadonlyMap<string, readonly string[]>;
  readonly belongings: ReadonlyMap<string, readonly string[]>;
}

const RANKS = { first: 0, normal: 2, late: 4, on_request: 6 };
const plans = new WeakMap<Model, ReadingPlan>();

function rank([, { read = "normal", group }]: Entry): number {
  return RANKS[read] + (group ? 1 : 0);
}

function byLeader(entries: Entry[], leadersOf: (property: Property) => readonly string[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const [name, property] of entries) {
    for (const leader of leadersOf(property)) names.set(leader, [...(names.get(leader) ?? []), name]);
  }
  return names;
}

/** Adds properties that share a query. Their list is never changed, so that all devices of a model can share it. */
export function enqueue(queue: Map<string, readonly Entry[]>, entries: readonly Entry[]): void {
  const query = entries[0]?.[1].address.query;
  if (query === undefined) return;
  const queued = queue.get(query);
  const isNew = ([name]: Entry): boolean => !queued?.some(([other]) => other === name);
  queue.set(query, queued ? [...queued, ...entries.filter(isNew)] : entries);
}

function makePlan(model: Model): ReadingPlan {
  const entries = [...model.exposed];
  const askable = entries.filter(
    ([, { address, argument, secret }]) => address.query !== undefined && !argument && !secret,
  );
  const routine = new Map<string, readonly Entry[]>();
  for (const entry of askable.toSorted((a, b) => rank(a) - rank(b))) {
    const { read, type } = entry[1];
    if (read !== "on_request" && type !== "action" && type !== "key") enqueue(routine, [entry]);
  }
  const polled = askable.filter(([, property]) => property.poll !== undefined);
  return {
    routine,
    conditional: entries.filter(([, property]) => property.while),
    polled,
    polledQueries: new Set(polled.map(([, { address }]) => address.query)),
    followers: byLeader(askable, ({ follows = [], belongsTo = [], read }) =>
      read === "on_request" ? follows : [...follows, ...belongsTo],
    ),
    belongings: byLeader(entries, ({ belongsTo = [] }) => belongsTo),
  };
}

export function readingPlan(model: Model): ReadingPlan {
  const plan = plans.get(model) ?? makePlan(model);
  plans.set(model, plan);
  return plan;
}

import type { Model, Property } from "../model/index.js";

export type Entry = readonly [name: string, property: Property];

/** What the readings of one model need from its table, worked out once for all its devices. */
export interface ReadingPlan {
  /** The properties of a full reading, the important ones first. */
  readonly routine: readonly Entry[];
  readonly conditional: readonly Entry[];
  readonly polled: readonly Entry[];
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

function makePlan(model: Model): ReadingPlan {
  const entries = [...model.exposed];
  const askable = entries.filter(
    ([, { address, argument, secret }]) => address.query !== undefined && !argument && !secret,
  );
  return {
    routine: askable
      .filter(([, property]) => property.read !== "on_request" && property.type !== "action" && property.type !== "key")
      .sort((a, b) => rank(a) - rank(b)),
    conditional: entries.filter(([, property]) => property.while),
    polled: askable.filter(([, property]) => property.poll !== undefined),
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

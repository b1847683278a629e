import type { Model } from "./model.js";
import { hasState } from "./property.js";

type Table = Pick<Model, "exposed">;

const placesByTable = new WeakMap<Table["exposed"], ReadonlyMap<string, number>>();

function placesOf({ exposed }: Table): ReadonlyMap<string, number> {
  const known = placesByTable.get(exposed);
  if (known) return known;
  const places = new Map([...exposed].filter(([, property]) => hasState(property)).map(([name], at) => [name, at]));
  placesByTable.set(exposed, places);
  return places;
}

/** A value for each property that has a state. A model's devices share the names, so it is a quarter of a map's size. */
export class PerProperty<T> {
  private readonly places: ReadonlyMap<string, number>;
  private readonly values: (T | undefined)[];

  constructor(model: Table) {
    this.places = placesOf(model);
    this.values = new Array(this.places.size).fill(undefined);
  }

  get(name: string): T | undefined {
    const at = this.places.get(name);
    return at === undefined ? undefined : this.values[at];
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  set(name: string, value: T | undefined): void {
    const at = this.places.get(name);
    if (at !== undefined) this.values[at] = value;
  }

  clear(): void {
    this.values.fill(undefined);
  }
}

import type { Model } from "./model.js";

/** One product, by the words on its front. */
export interface UnitName {
  readonly id: string;
  readonly vendor: string;
  readonly name: string;
  /** Its other names, such as the one that it has in another country. */
  readonly aliases?: readonly string[];
}

/** Which units a driver's tables cover. It is the default export of `<driver>/units.ts`, and imports no table. */
export interface Listing {
  /** By the table's id. A table for one unit, whose id is its maker and name, needs no entry. */
  readonly tables?: Readonly<Record<string, readonly UnitName[]>>;
  /** By the table's id, what fits the names of further units that it may cover, in the form of `foldName`. */
  readonly series?: Readonly<Record<string, RegExp>>;
  /** Units that people will ask for, with a sentence on why there is no model for them. */
  readonly leftOut?: readonly { readonly units: readonly UnitName[]; readonly reason: string }[];
}

/** A table whose units differ is a function. Without a unit it gives the model of the table's own id. */
export type ModelTable = Model | ((unit?: UnitName) => Model);

/** A maker's units. In place of a name, a list gives the name and then its aliases. */
export function unitsOf(vendor: string, names: readonly (string | readonly [string, ...string[]])[]): UnitName[] {
  return names.map((entry) => {
    const [name, ...aliases] = typeof entry === "string" ? [entry] : entry;
    const id = `${vendor.split(" ")[0]} ${name}`.toLowerCase().replace(/[^a-z0-9]+/g, "-");
    return { id, vendor, name, aliases };
  });
}

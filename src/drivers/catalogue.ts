import { existsSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { foldName, type Listing, type Model, type ModelTable, quote, type UnitName } from "../model/index.js";
import { allNamed, type Named, nearestId } from "./shared/unit-names.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const EXTENSION = extname(import.meta.url);

/** A place where built-in models are kept. */
export interface Shelf {
  /** What loads each table, by its id. */
  readonly tables: ReadonlyMap<string, () => Promise<ModelTable>>;
  listings(): Promise<Listing[]>;
}

export type LeftOut = UnitName & { readonly reason: string };

type Entry = Named & { readonly table: string; readonly unit?: UnitName };

async function defaultOf<T>(file: string): Promise<T> {
  return (await import(pathToFileURL(file).href)).default;
}

/** A table is the default export of `<driver>/models/<id>.ts`, so that none is loaded before it is used. */
export function driverShelf(): Shelf {
  const inDrivers = (name: string): string[] =>
    readdirSync(HERE)
      .map((driver) => join(HERE, driver, name))
      .filter((path) => existsSync(path));
  const tables = inDrivers("models").flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => extname(file) === EXTENSION)
      .map((file) => [file.slice(0, -EXTENSION.length), () => defaultOf<ModelTable>(join(folder, file))] as const),
  );
  return {
    tables: new Map(tables),
    listings: () => Promise.all(inDrivers(`units${EXTENSION}`).map((file) => defaultOf<Listing>(file))),
  };
}

/** The built-in models: each table under its own id, and under the id of each unit that it covers. */
export class Catalogue {
  private readonly tables: Shelf["tables"];
  /** An id gives the same object each time, since a reload compares by identity. */
  private readonly loaded = new Map<string, Model>();

  constructor(private readonly shelves: readonly Shelf[]) {
    this.tables = new Map(shelves.flatMap(({ tables }) => [...tables]));
  }

  get tableIds(): string[] {
    return [...this.tables.keys()].sort();
  }

  /** The model with this id or name, in any spelling. Only its own table is loaded. */
  async load(typed: string): Promise<Model | undefined> {
    if (this.tables.has(typed)) return this.build({ id: typed, table: typed });
    const [entry, another] = allNamed(await this.entries(), typed);
    return entry && !another ? this.build(entry) : undefined;
  }

  /** One model for each table. */
  loadTables(): Promise<Model[]> {
    return Promise.all(this.tableIds.map((id) => this.build({ id, table: id })));
  }

  /** One model for each id. */
  async loadAll(): Promise<Model[]> {
    return Promise.all((await this.entries()).map((entry) => this.build(entry)));
  }

  async leftOut(): Promise<LeftOut[]> {
    const groups = (await this.listings()).flatMap(({ leftOut = [] }) => leftOut);
    return groups.flatMap(({ units, reason }) => units.map((unit) => ({ ...unit, reason })));
  }

  /** What to tell a person for whom `load` found nothing. `ownIds` are those of their model files. */
  async whyUnknown(typed: string, ownIds: Iterable<string> = [], shown = quote(typed)): Promise<string> {
    const [left] = allNamed(await this.leftOut(), typed);
    if (left) return `There is no model for the ${left.vendor} ${left.name}. ${left.reason}`;
    const entries = await this.entries();
    const meant = allNamed(entries, typed).map(({ id }) => id);
    if (meant.length > 1) return `${shown} is the name of several models: ${meant.join(", ")}.`;
    const near = nearestId([...entries, ...Array.from(ownIds, (id) => ({ id }))], typed);
    const table = near ? undefined : await this.tableOfSeries(typed);
    if (table) return `${shown} is not listed by name. Others of its series have the model "${table}"; try that.`;
    return `${shown} is not a known model. ${near ? `Did you mean "${near}"?` : '"av2mqtt models" lists them.'}`;
  }

  /** The table for a unit that is not listed, going by the look of its name. */
  async tableOfSeries(typed: string): Promise<string | undefined> {
    const all = (await this.listings()).flatMap(({ series = {} }) => Object.entries(series));
    return all.find(([, names]) => names.test(foldName(typed)))?.[0];
  }

  private async listings(): Promise<Listing[]> {
    return (await Promise.all(this.shelves.map((shelf) => shelf.listings()))).flat();
  }

  private async entries(): Promise<Entry[]> {
    const listed = (await this.listings())
      .flatMap(({ tables = {} }) => Object.entries(tables))
      .flatMap(([table, units]) => units.map((unit) => ({ ...unit, table, unit })));
    const unlisted = this.tableIds.filter((id) => !listed.some((entry) => entry.id === id));
    return [...unlisted.map((id) => ({ id, table: id })), ...listed].sort((a, b) => (a.id < b.id ? -1 : 1));
  }

  private async build({ id, table, unit }: Entry): Promise<Model> {
    const source = await this.tables.get(table)?.();
    if (!source) throw new Error(`${id} is listed under the table ${table}, which does not exist.`);
    const model = this.loaded.get(id) ?? modelOf(source, table, id === table ? undefined : unit);
    this.loaded.set(id, model);
    return model;
  }
}

function modelOf(source: ModelTable, table: string, unit: UnitName | undefined): Model {
  const model = typeof source === "function" ? source(unit) : source;
  return unit ? { ...model, ...unit, table } : model;
}

/** The drivers' tables alone. `model-files/catalogue.ts` has every built-in model. */
export const catalogue = new Catalogue([driverShelf()]);

/** The ids of the tables. */
export function builtInIds(): string[] {
  return catalogue.tableIds;
}

export function loadBuiltIn(idOrName: string): Promise<Model | undefined> {
  return catalogue.load(idOrName);
}

/** One model for each table. */
export function loadAllBuiltIn(): Promise<Model[]> {
  return catalogue.loadTables();
}

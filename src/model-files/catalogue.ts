import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Catalogue, driverShelf, type Shelf } from "../drivers/catalogue.js";
import type { Model } from "../model/index.js";

const LIBRARY = fileURLToPath(new URL("library/", import.meta.url));
const EXTENSION = ".yaml";

/** A table is `library/<id>.yaml`. Neither it nor the code that reads it is loaded before it is used. */
function libraryShelf(): Shelf {
  const files = existsSync(LIBRARY) ? readdirSync(LIBRARY).filter((file) => file.endsWith(EXTENSION)) : [];
  const tables = files.map((file) => {
    const id = file.slice(0, -EXTENSION.length);
    let model: Promise<Model> | undefined;
    const read = async (): Promise<Model> => (await import("./built-in.js")).readBuiltIn(id, LIBRARY + file);
    return [id, (): Promise<Model> => (model ??= read())] as const;
  });
  return { tables: new Map(tables), listings: async () => [(await import("./library/units.js")).default] };
}

/** Every built-in model: the drivers' tables, and the library of model files. */
export const catalogue = new Catalogue([driverShelf(), libraryShelf()]);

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

import { existsSync, readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Model } from "../model/index.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const EXTENSION = extname(import.meta.url);

let files: ReadonlyMap<string, string> | undefined;

/** A model is the default export of `<driver>/models/<id>.ts`, so that none is loaded before it is used. */
function modelFiles(): ReadonlyMap<string, string> {
  files ??= new Map(
    readdirSync(HERE)
      .map((driver) => join(HERE, driver, "models"))
      .filter((folder) => existsSync(folder))
      .flatMap((folder) =>
        readdirSync(folder)
          .filter((file) => extname(file) === EXTENSION)
          .map((file): [string, string] => [file.slice(0, -EXTENSION.length), join(folder, file)]),
      ),
  );
  return files;
}

export function builtInIds(): string[] {
  return [...modelFiles().keys()].sort();
}

export async function loadBuiltIn(id: string): Promise<Model | undefined> {
  const file = modelFiles().get(id);
  return file === undefined ? undefined : (await import(pathToFileURL(file).href)).default;
}

export async function loadAllBuiltIn(): Promise<Model[]> {
  return (await Promise.all(builtInIds().map(loadBuiltIn))).filter((model) => model !== undefined);
}

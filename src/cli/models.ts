import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { configPath, loadLibrary } from "../config/config.js";
import type { ModelLibrary } from "../config/model-library.js";
import { describeAccess, describeLine, describeModel, describeValues } from "../device/model-description.js";
import { didYouMean } from "../device/near-miss.js";
import { type Model, quote } from "../model/index.js";
import { formatTable } from "./table.js";
import { type ConfigFlags, type JsonFlags, UsageError } from "./usage.js";

/** The models, with those beside the configuration. A `--config` that leads to neither is a typing error. */
export function libraryFor({ config }: ConfigFlags): Promise<ModelLibrary> {
  if (config && !existsSync(config) && !existsSync(join(dirname(config), "models"))) {
    throw new UsageError(`${config}: This file does not exist.`);
  }
  return loadLibrary(configPath(config));
}

export async function modelNamed(library: ModelLibrary, typed: string): Promise<Model> {
  const id = library.find(typed);
  const model = id === undefined ? undefined : await library.load(id);
  if (model) return model;
  throw new UsageError(
    `${quote(typed)} is not a known model.${didYouMean(typed, library.ids) || ' "av2mqtt models" lists them.'}`,
  );
}

function summaryOf({ id, vendor, name, description, driver, port, serial, options }: Model): object {
  return { id, vendor, name, description, protocol: driver.name, port, serial, options };
}

function printModel(model: Model, json: boolean | undefined): void {
  const { events, groups, properties } = describeModel(model);
  if (json) return console.log(JSON.stringify({ ...summaryOf(model), events, groups, properties }, undefined, 2));
  const rows = properties.map((property) => [
    property.name,
    describeAccess(property),
    describeValues(property) + (property.needs ? ` (needs ${property.needs})` : ""),
  ]);
  console.log(`${model.vendor} ${model.name}\n\n${formatTable([["PROPERTY", "ACCESS", "VALUES"], ...rows])}`);
}

export async function models(id: string | undefined, flags: ConfigFlags & JsonFlags): Promise<void> {
  const library = await libraryFor(flags);
  if (id !== undefined) return printModel(await modelNamed(library, id), flags.json);
  const all = await library.loadAll();
  if (flags.json) return console.log(JSON.stringify(all.map(summaryOf), undefined, 2));
  const rows = all.map(({ id, vendor, name, port, serial }) => [
    id,
    `${vendor} ${name}`,
    String(port ?? "-"),
    serial ? describeLine(serial) : "-",
  ]);
  console.log(formatTable([["MODEL", "UNIT", "TCP PORT", "SERIAL"], ...rows]));
}

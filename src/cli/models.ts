import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { configPath, loadLibrary } from "../config/config.js";
import type { ModelLibrary } from "../config/model-library.js";
import {
  describeAccess,
  describeLine,
  describeModel,
  describeValues,
} from "../device/description/model-description.js";
import { mentions } from "../drivers/shared/unit-names.js";
import type { Model } from "../model/index.js";
import { catalogue } from "../model-files/catalogue.js";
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
  const model = await library.load(typed);
  if (model) return model;
  throw new UsageError(await library.whyUnknown(typed));
}

function summaryOf(model: Model): object {
  const { id, vendor, name, description, driver, port, serial, options, table = id, basis = "manual" } = model;
  return { id, vendor, name, description, protocol: driver.name, port, serial, options, table, basis };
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

function printList(all: readonly Model[], json: boolean | undefined): void {
  if (json) return console.log(JSON.stringify(all.map(summaryOf), undefined, 2));
  const rows = all.map(({ id, vendor, name, port, serial }) => [
    id,
    `${vendor} ${name}`,
    String(port ?? "-"),
    serial ? describeLine(serial) : "-",
  ]);
  console.log(formatTable([["MODEL", "UNIT", "TCP PORT", "SERIAL"], ...rows]));
}

/** One model's properties where the words name it, and else the models that they are found in. */
export async function models(words: readonly string[], flags: ConfigFlags & JsonFlags): Promise<void> {
  const library = await libraryFor(flags);
  if (words.length === 0) return printList(await library.loadAll(), flags.json);
  const typed = words.join(" ");
  const named = await library.load(typed);
  if (named) return printModel(named, flags.json);

  const wanted = typed.trim().split(/\s+/);
  const found = (await library.loadAll()).filter((model) => mentions(model, wanted, model.description));
  const leftOut = (await catalogue.leftOut()).filter((unit) => mentions(unit, wanted));
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))].map((reason) => {
    const names = leftOut.filter((unit) => unit.reason === reason).map(({ vendor, name }) => `${vendor} ${name}`);
    return `There is no model for the ${names.join(", ")}. ${reason}`;
  });
  const table = found.length + reasons.length === 0 ? await catalogue.tableOfSeries(typed) : undefined;
  if (table) {
    found.push(await modelNamed(library, table));
    reasons.push("That unit is not listed by name, but others of its series have this model.");
  }
  if (found.length === 0) throw new UsageError(reasons.join("\n") || (await library.whyUnknown(typed)));
  printList(found, flags.json);
  for (const reason of reasons) console.error(`\n${reason}`);
}

import type { DeviceDescription, PropertyDescription } from "../../src/device/description/description.js";
import {
  describeAccess,
  describeLine,
  describeModel,
  describeValues,
} from "../../src/device/description/model-description.js";
import type { LeftOut } from "../../src/drivers/catalogue.js";
import { baseName, type Model } from "../../src/model/index.js";
import { code, listSection, markdownTable } from "./markdown.js";

const GENERATED = "<!-- Generated from the model's table by `npm run docs`. -->";
const BASES = {
  manual: "the maker's manual",
  reports: "other projects' code and reports",
  user: "a user's model file",
};

function remarksOn({ description, needs, argument }: PropertyDescription): string {
  const range = argument?.min === undefined ? "" : ` from ${argument.min} to ${argument.max}`;
  const asking = argument && `\`get\` takes ${argument.type === "number" ? `a number${range}` : "text"}.`;
  return [description, asking, needs && `Needs ${code(needs)}.`].filter(Boolean).join(" ");
}

function propertyTable(properties: readonly PropertyDescription[]): string {
  const rows = properties.map((property) => [
    code(baseName(property.name, property)),
    describeAccess(property),
    describeValues(property),
    remarksOn(property),
  ]);
  return markdownTable(["Property", "Access", "Values", "Remarks"], rows);
}

/** Groups with the same properties share one table. */
function propertySections({ groups, properties }: DeviceDescription): string[] {
  const prefixesByTable = new Map<string, string[]>();
  for (const { name } of groups) {
    const table = propertyTable(properties.filter(({ group }) => group === name));
    prefixesByTable.set(table, [...(prefixesByTable.get(table) ?? []), code(`${name}_`)]);
  }
  return [
    "## Properties",
    propertyTable(properties.filter(({ group }) => group === undefined)),
    ...[...prefixesByTable].flatMap(([table, prefixes]) => [`### With the prefix ${prefixes.join(", ")}`, table]),
  ];
}

function connectionSection({ id, port, serial, notes, options = {} }: Model): string[] {
  const connection = port ? "tcp://192.0.2.10" : "/dev/ttyUSB0";
  const optionRows = Object.entries(options).map(([key, option]) => [
    code(key),
    option.choices?.map(code).join(", ") ?? option.type,
    option.default === undefined ? "" : code(String(option.default)),
    option.description,
  ]);
  return [
    "## Connection",
    `\`\`\`yaml\ndevices:\n  my_unit:\n    model: ${id}\n    connection: ${connection}\n\`\`\``,
    markdownTable(
      ["Usual TCP port", "Line settings"],
      [[String(port ?? "none"), serial ? describeLine(serial) : "no serial port"]],
    ),
    ...(notes?.cable ? [notes.cable] : []),
    ...(optionRows.length > 0 ? [markdownTable(["Key", "Values", "Default", "Meaning"], optionRows)] : []),
  ];
}

function fullName({ vendor, name, aliases = [] }: Pick<Model, "vendor" | "name" | "aliases">): string {
  return `${vendor} ${[name, ...aliases].join(" or ")}`;
}

function basisOf({ basis = "manual" }: Model): string {
  return BASES[basis];
}

/** The properties and options of the table that this unit does not have. */
function lacking(table: Model, unit: Model): string {
  const { groups, properties } = describeModel(table);
  const goneGroups = groups.filter(({ name }) => ![...unit.exposed.values()].some(({ group }) => group === name));
  const gone = properties
    .filter(({ group }) => !goneGroups.some(({ name }) => name === group))
    .flatMap(({ name }) => {
      const [full, own] = [table.exposed.get(name), unit.exposed.get(name)];
      if (full && !own) return [code(name)];
      if (full?.type !== "select" || own?.type !== "select") return [];
      return Object.keys(full.codes).filter((option) => !(option in own.codes));
    });
  return [...new Set([...goneGroups.map(({ label }) => label), ...gone])].join(", ");
}

function unitsSection(table: Model, units: readonly Model[]): string[] {
  if (units.length === 0) return [];
  const rows = units.map((unit) => [code(unit.id), fullName(unit), lacking(table, unit)]);
  const columns = rows.some(([, , lacks]) => lacks) ? 3 : 2;
  const shown = (row: readonly string[]): string[] => row.slice(0, columns);
  return ["## Units", markdownTable(shown(["Model", "Unit", "Lacks"]), rows.map(shown))];
}

function devicePage(model: Model, units: readonly Model[]): string {
  const { notes = {} } = model;
  const description = describeModel(model);
  const blocks = [
    GENERATED,
    `# ${model.vendor} ${model.name}`,
    [model.description, `No real unit has been tried: the table rests on ${basisOf(model)}.`].filter(Boolean).join(" "),
    ...listSection("In the unit's own menu", notes.setup),
    ...connectionSection(model),
    ...listSection("Behaviour", notes.behaviour),
    ...unitsSection(model, units),
    ...propertySections(description),
    ...(description.events.length > 0 ? ["## Events", description.events.map(code).join(", ")] : []),
    ...listSection("Unconfirmed", notes.unconfirmed),
    ...listSection("Left out", notes.omitted),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function leftOutSection(leftOut: readonly LeftOut[]): string[] {
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))];
  const namesFor = (reason: string): string[] => leftOut.filter((unit) => unit.reason === reason).map(fullName);
  return listSection(
    "Units without a model",
    reasons.map((reason) => `${namesFor(reason).join(", ")}: ${reason}`),
  );
}

function indexPage(tables: ReadonlyMap<Model, readonly Model[]>, leftOut: readonly LeftOut[]): string {
  const rows = [...tables].map(([model, units]) => [
    `[${code(model.id)}](${model.id}.md)`,
    fullName(model) + (units.length > 0 ? ` (${units.map(({ name }) => name).join(", ")})` : ""),
    String(model.port ?? ""),
    model.serial ? describeLine(model.serial) : "",
    String(model.exposed.size),
    basisOf(model),
  ]);
  const blocks = [
    GENERATED,
    "# Models",
    "As `model`, give an id or the name on the unit, such as `AVR-X2200W`. `av2mqtt models WORD` searches them.",
    "Any serial model also works through a serial device server, as `tcp://HOST:PORT`.",
    markdownTable(["Model", "Units", "TCP port", "Serial", "Properties", "Rests on"], rows),
    ...leftOutSection(leftOut),
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** The pages of docs/devices, by file name: one for each table, with the units that it covers. */
export function devicePages(models: readonly Model[], leftOut: readonly LeftOut[]): Map<string, string> {
  const unitsUnder = ({ id }: Model): Model[] => models.filter(({ table }) => table === id);
  const tables = new Map(models.filter(({ table }) => !table).map((model) => [model, unitsUnder(model)]));
  return new Map([
    ["README.md", indexPage(tables, leftOut)],
    ...[...tables].map(([model, units]): [string, string] => [`${model.id}.md`, devicePage(model, units)]),
  ]);
}

import type { DeviceDescription, PropertyDescription } from "../../src/device/description.js";
import { describeAccess, describeLine, describeModel, describeValues } from "../../src/device/model-description.js";
import { baseName, type Model } from "../../src/model/index.js";
import { code, listSection, markdownTable } from "./markdown.js";

const GENERATED = "<!-- Generated from the model's table by `npm run docs`. -->";
const UNTRIED = "No real unit has been tried: the table follows the maker's manual.";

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

function devicePage(model: Model): string {
  const { notes = {} } = model;
  const description = describeModel(model);
  const blocks = [
    GENERATED,
    `# ${model.vendor} ${model.name}`,
    [model.description, UNTRIED].filter(Boolean).join(" "),
    ...connectionSection(model),
    ...listSection("In the unit's own menu", notes.setup),
    ...listSection("Behaviour", notes.behaviour),
    ...propertySections(description),
    ...(description.events.length > 0 ? ["## Events", description.events.map(code).join(", ")] : []),
    ...listSection("Unconfirmed", notes.unconfirmed),
    ...listSection("Left out", notes.omitted),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function indexPage(models: readonly Model[]): string {
  const rows = models.map(({ id, vendor, name, port, serial, exposed }) => [
    `[${code(id)}](${id}.md)`,
    `${vendor} ${name}`,
    String(port ?? ""),
    serial ? describeLine(serial) : "",
    String(exposed.size),
  ]);
  const table = markdownTable(["Model", "Unit", "TCP port", "Serial", "Properties"], rows);
  return `${GENERATED}\n\n# Models\n\nAny serial model also works through a serial device server, as \`tcp://HOST:PORT\`.\n\n${table}\n`;
}

/** The pages of docs/devices, by file name. */
export function devicePages(models: readonly Model[]): Map<string, string> {
  return new Map([
    ["README.md", indexPage(models)],
    ...models.map((model): [string, string] => [`${model.id}.md`, devicePage(model)]),
  ]);
}

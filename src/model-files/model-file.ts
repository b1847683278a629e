import { linesDriver } from "../drivers/lines/driver.js";
import {
  type Driver,
  defineModel,
  foldName,
  type Model,
  type ModelDefinition,
  type Properties,
  type Timing,
  USUAL_SERIAL,
} from "../model/index.js";
import { type Field, readScalars } from "../yaml/field.js";
import { SERIAL_KEYS } from "../yaml/serial-keys.js";
import { type Example, readExamples } from "./examples.js";
import { inheritedAdapt, inheritedGroups } from "./inheritance.js";
import { DIALECT_KEYS, EXTENDS_KEYS, MODEL_KEYS } from "./keys.js";
import { type Lines, linesProtocol, readLines } from "./lines-protocol.js";
import { builtInProtocol } from "./protocol.js";
import { definedOnly, givenFields, type Section, sectionOf } from "./section.js";
import { readTable } from "./table.js";

/** A model that another can extend. */
export interface Ancestor {
  readonly model: Model;
  readonly lines?: Lines | undefined;
}

export interface ModelFile extends Ancestor {
  readonly examples: readonly Example[];
}

type Head = Section<typeof MODEL_KEYS>;

/** "Projector" for Acme's "acme-projector", and "AVR X3800H" for Denon's "denon-avr-x3800h". */
function nameFrom(id: string, vendor: string): string {
  const words = id.split(/[-_]+/).filter(Boolean);
  if (words.length > 1 && foldName(words[0] ?? "") === foldName(vendor)) words.shift();
  const spelt = (word: string): string =>
    /\d/.test(word) || word.length <= 3 ? word.toUpperCase() : word.charAt(0).toUpperCase() + word.slice(1);
  return words.map(spelt).join(" ");
}

function readIdentity(
  id: string,
  { values, fields, fault }: Head,
  base: Model | undefined,
): Pick<ModelDefinition, "id" | "vendor" | "name" | "description" | "identifiesAs"> {
  if (!base && !fields.has("vendor")) fault("", 'This model needs a "vendor".');
  const vendor = values.vendor ?? base?.vendor ?? "";
  const names = fields.get("identifies_as")?.items() ?? [];
  return {
    id,
    vendor,
    name: values.name ?? nameFrom(id, vendor),
    description: values.description ?? (base && `A relative of the ${base.vendor} ${base.name}.`),
    // The base's names would raise the wrong-model alarm.
    identifiesAs: names.length > 0 ? names.flatMap((item) => item.text() ?? []) : undefined,
  };
}

function readLink({ values, fields }: Head, base: Model | undefined): Partial<ModelDefinition> {
  const serialFields = fields.get("serial")?.section(Object.keys(SERIAL_KEYS));
  const { gap_ms: gap, timeout_ms: timeout, retries, power_on_wait_ms: wake } = values;
  const timing: Partial<Timing> = definedOnly({ gap, timeout, retries, wake });
  return {
    port: values.port ?? base?.port,
    serial: serialFields
      ? { ...USUAL_SERIAL, ...base?.serial, ...readScalars(serialFields, SERIAL_KEYS) }
      : base?.serial,
    timing: { ...base?.timing, ...timing },
    networkTiming: { ...base?.networkTiming, ...timing },
  };
}

function driverOfLines({ dialect }: Lines, properties: Properties, { fault }: Head): Driver {
  if (dialect.silentInStandby && properties.power?.address.query === undefined)
    fault("silent_in_standby", 'This needs a "power" with a "query".');
  const queries = Object.values(properties).flatMap(({ address }) => address.query ?? []);
  const printable = queries.find((query) => /^[\x20-\x7e]+$/.test(query));
  return linesDriver(dialect, printable) as Driver;
}

/** A changed model-wide `poll_interval` reaches the inherited properties that had the old one. */
function repolled({ model, lines }: Ancestor, poll: number | undefined): Model {
  if (!lines || poll === undefined || poll === lines.poll) return model;
  const entries = Object.entries(model.properties).map(([name, property]) => {
    const isUsual = property.address.query !== undefined && (property.poll ?? 0) === lines.poll;
    return [name, isUsual ? { ...property, poll: poll || undefined } : property];
  });
  return { ...model, properties: Object.fromEntries(entries) };
}

/** Reads one file, whose id and ancestor are settled. Where it has problems, the model must not be used. */
export function readModelFile(id: string, root: Field, ancestor: Ancestor | undefined): ModelFile {
  const isLines = !ancestor || ancestor.lines !== undefined;
  const fields = givenFields(root, Object.keys({ ...MODEL_KEYS, ...EXTENDS_KEYS, ...DIALECT_KEYS }));
  const { id: _id, extends: _extends, ...plainKeys } = MODEL_KEYS;
  const head = sectionOf(root, fields, plainKeys);
  const refuse = (keys: object, message: string): void => {
    for (const key of Object.keys(keys)) {
      fields.get(key)?.fault(message);
      fields.delete(key);
    }
  };
  if (!ancestor) refuse(EXTENDS_KEYS, 'This key needs "extends".');
  if (!isLines) refuse(DIALECT_KEYS, `This key is for "protocol: lines"; ${ancestor.model.id} has its own driver.`);

  const lines = isLines ? readLines(root, fields, ancestor?.lines) : undefined;
  const base = ancestor && repolled(ancestor, lines?.poll);
  const protocol = lines ? linesProtocol(lines) : builtInProtocol((base as Model).driver);
  const { properties, removed } = readTable(fields, protocol, base);
  if (Object.keys(properties).length === 0 && (fields.get("properties")?.node.size ?? 1) === 1)
    head.fault("properties", 'A model needs at least one entry under "properties".');

  const model = defineModel({
    ...base,
    ...(base && { adapt: inheritedAdapt(base, removed), groups: inheritedGroups(base, properties), notes: undefined }),
    table: undefined,
    aliases: undefined,
    basis: "user",
    ...readIdentity(id, head, base),
    ...readLink(head, base),
    driver: lines ? driverOfLines(lines, properties, head) : (base as Model).driver,
    properties,
  });
  const described = fields.get("properties")?.node;
  const names = [
    ...model.exposed.keys(),
    ...(described?.kind === "map" ? described.entries.map(({ key }) => key) : []),
  ];
  return { model, lines, examples: readExamples(fields.get("examples"), model.driver, [...new Set(names)]) };
}

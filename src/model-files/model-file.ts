import {
  defineModel,
  foldName,
  type Model,
  type ModelDefinition,
  type ModelNotes,
  type Timing,
  USUAL_SERIAL,
} from "../model/index.js";
import { type Field, readScalars } from "../yaml/field.js";
import { SERIAL_KEYS } from "../yaml/serial-keys.js";
import { readLines } from "./dialect.js";
import { DIALECT_KEYS } from "./dialect-keys.js";
import { type Example, readExamples } from "./examples.js";
import { inheritedAdapt, inheritedGroups } from "./inheritance.js";
import { EXTENDS_KEYS, MODEL_KEYS, NOTE_KEYS } from "./keys.js";
import { heritageOf, linesModel, repolled, timingOnNetwork } from "./lines-model.js";
import { linesProtocol } from "./lines-protocol.js";
import { builtInProtocol } from "./protocol.js";
import { definedOnly, givenFields, type Section, sectionOf } from "./section.js";
import { readTable } from "./table.js";
import { NO_ZONES } from "./zones.js";

export interface ModelFile {
  readonly model: Model;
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
): Pick<ModelDefinition, "id" | "vendor" | "name" | "description" | "deviceClass" | "identifiesAs"> {
  if (!base && !fields.has("vendor")) fault("", 'This model needs a "vendor".');
  const vendor = values.vendor ?? base?.vendor ?? "";
  const names = fields.get("identifies_as")?.items() ?? [];
  return {
    id,
    vendor,
    name: values.name ?? nameFrom(id, vendor),
    description: values.description ?? (base && `A relative of the ${base.vendor} ${base.name}.`),
    deviceClass: (values.device_class as Model["deviceClass"]) ?? base?.deviceClass,
    // The base's names would raise the wrong-model alarm.
    identifiesAs: names.length > 0 ? names.flatMap((item) => item.text() ?? []) : undefined,
  };
}

function readLink(
  { values, fields }: Head,
  base: Model | undefined,
  onNetwork: Partial<Timing>,
): Partial<ModelDefinition> {
  const serialFields = fields.get("serial")?.section(Object.keys(SERIAL_KEYS));
  const { gap_ms: gap, timeout_ms: timeout, retries, power_on_wait_ms: wake, waking_ms: waking } = values;
  const timing: Partial<Timing> = definedOnly({ gap, timeout, retries, wake, waking });
  return {
    port: values.port ?? base?.port,
    isFragile: values.fragile ?? base?.isFragile,
    serial: serialFields
      ? { ...USUAL_SERIAL, ...base?.serial, ...readScalars(serialFields, SERIAL_KEYS) }
      : base?.serial,
    timing: { ...base?.timing, ...timing },
    networkTiming: { ...base?.networkTiming, ...timing, ...onNetwork },
  };
}

function readNotes(map: Field): ModelNotes {
  const notes = Array.from(givenFields(map, Object.keys(NOTE_KEYS)), ([key, field]) => [
    key,
    key === "cable" ? field.text() : field.items().flatMap((item) => item.text() ?? []),
  ]);
  return Object.fromEntries(notes);
}

/** Reads one file, whose id and ancestor are settled. Where it has problems, the model must not be used. */
export function readModelFile(id: string, root: Field, ancestor: Model | undefined): ModelFile {
  const heritage = ancestor && heritageOf(ancestor);
  const isLines = !ancestor || heritage !== undefined;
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
  if (!isLines) refuse(DIALECT_KEYS, `This key is for "protocol: lines"; ${ancestor.id} has its own driver.`);

  const lines = isLines ? readLines(root, fields, heritage?.lines) : undefined;
  const base = ancestor && repolled(ancestor, lines?.poll);
  const protocol = lines ? linesProtocol(lines) : builtInProtocol((base as Model).driver);
  const table = readTable(fields, protocol, {
    ...base,
    zones: heritage?.zones ?? NO_ZONES,
    replaceable: heritage?.lines.replaceable,
  });
  const { properties, removed } = table;
  if (
    Object.keys(properties).length === 0 &&
    (fields.get("properties")?.node.size ?? 1) === 1 &&
    !fields.has("zone_properties")
  )
    head.fault("properties", 'A model needs at least one entry under "properties".');

  const inherited = base && { adapt: inheritedAdapt(base, removed), groups: inheritedGroups(base, properties) };
  const notes = fields.get("notes");
  const model = defineModel({
    ...(base as Model),
    ...inherited,
    ...(lines && linesModel(id, lines, table, { ...inherited, lines: heritage?.lines }, fields)),
    notes: notes && readNotes(notes),
    table: undefined,
    aliases: undefined,
    basis: "user",
    ...readIdentity(id, head, base),
    ...readLink(head, base, lines ? timingOnNetwork(lines) : {}),
    properties,
  });
  const described = fields.get("properties")?.node;
  const names = [
    ...model.exposed.keys(),
    ...(described?.kind === "map" ? described.entries.map(({ key }) => key) : []),
  ];
  return { model, examples: readExamples(fields.get("examples"), model.driver, [...new Set(names)]) };
}

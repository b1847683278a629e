import { type Codec, InvalidValue, type ModelOption, matchOption, verbatim } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { codecOf } from "./codings.js";
import { CHOICE_KEYS, OPTION_KEYS } from "./dialect-keys.js";
import { SLOT_NAMES } from "./line-text.js";
import { PROPERTY_NAME } from "./names.js";
import { definedOnly, givenFields, sectionOf } from "./section.js";

/** The keys that every device has. */
export const DEVICE_KEY_NAMES = [
  ...["model", "connection", "name", "area", "serial", "max_volume", "poll_interval", "sources"],
  ...["allow_raw", "allow_dangerous"],
];

/** A key that a model gives its devices. */
export interface DeviceOption {
  readonly spec: ModelOption;
  /** How it is written in a line. */
  readonly codec: Codec;
  /** By choice, the keys that change the table. */
  readonly changes: ReadonlyMap<string, ReadonlyMap<string, Field>>;
  /** Its `unit_says`, which can be read only once all options are known. */
  readonly hint?: Field | undefined;
}

function oneLine(text: string): string {
  if (/\p{Cc}/u.test(text)) throw new InvalidValue("This holds a line end or control character; leave it out.");
  return text;
}

export const PASSWORD: DeviceOption = {
  spec: { type: "text", description: "The unit's network password, if it has one.", secret: true, parse: oneLine },
  codec: verbatim,
  changes: new Map(),
};

function readOption(name: string, field: Field, isBinary: boolean): DeviceOption | undefined {
  if (!PROPERTY_NAME.test(name) || [...SLOT_NAMES, ...DEVICE_KEY_NAMES].includes(name))
    return field.fault("An option needs a name in snake_case that neither a device's key nor a placeholder has.");
  const { values, fields, fault } = sectionOf(field, givenFields(field, Object.keys(OPTION_KEYS)), OPTION_KEYS);
  const { description, min, max, digits, format = isBinary ? "hex" : "decimal" } = values;
  if (!fields.has("description")) fault("", 'An option needs a "description".');
  const choices = fields.get("choices")?.entries() ?? [];
  const changes = new Map(choices.map(([choice, own]) => [choice, givenFields(own, Object.keys(CHOICE_KEYS))]));
  const isNumber = fields.has("min") || fields.has("max");
  if (isNumber && (choices.length > 0 || !fields.has("min") || !fields.has("max")))
    return fault("", 'A number has both "min" and "max", and no "choices".');
  if (isBinary && !isNumber && choices.length === 0) return fault("", 'In hex, an option needs "min" and "max".');
  const kind: Omit<ModelOption, "description"> = isNumber
    ? { type: "number", min, max, whole: true }
    : { type: "text", ...(choices.length > 0 ? { choices: [...changes.keys()] } : { parse: oneLine }) };
  const spec = { ...kind, description: description ?? "", secret: values.secret ?? (name === "password" || undefined) };
  const usual = fields.get("default")?.read(spec) ?? choices[0]?.[0];
  const codec = isNumber ? codecOf({ digits, format }) : verbatim;
  if (max !== undefined && fields.get("max")?.checked(() => codec.encode(max)) === undefined) return undefined;
  return {
    spec: definedOnly({ ...spec, default: usual }) as ModelOption,
    codec,
    changes,
    hint: fields.get("unit_says"),
  };
}

export function readDeviceOptions(map: Field | undefined, isBinary: boolean): [string, DeviceOption][] {
  return (map?.entries() ?? []).flatMap(([name, field]) => {
    const option = readOption(name, field, isBinary);
    return option ? [[name, option] as [string, DeviceOption]] : [];
  });
}

/** The changes that these values of the options make. */
export function chosenChanges(
  options: Iterable<[string, DeviceOption]>,
  values: Readonly<Record<string, unknown>>,
): ReadonlyMap<string, Field>[] {
  return Array.from(options).flatMap(([name, { changes }]) => {
    const chosen = changes.get(matchOption([...changes.keys()], values[name] ?? "") ?? "");
    return chosen?.size ? [chosen] : [];
  });
}

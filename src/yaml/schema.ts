import type { Model } from "../model/index.js";
import type { KeySpec, KeySpecs } from "./field.js";

/** A JSON Schema of draft 7, which editors know best. */
export type Schema = Readonly<Record<string, unknown>>;

/** Keys that only hold anchors, and the merge key for a validator that leaves it in. */
export const IGNORED_KEYS = "^([xX]-|\\.|<<$)";

/** Values are read as typed, so whatever YAML makes of an unquoted one is text too. */
const SCALAR_TYPES = ["string", "number", "boolean", "null"];
const BOOLEAN_WORDS = ["true", "false", "yes", "no", "on", "off", "1", "0"];

const SHARED: Readonly<Record<string, Schema>> = {
  boolean: { anyOf: [{ type: ["boolean", "null"] }, { enum: [0, 1] }, wordsInAnyCase(BOOLEAN_WORDS)] },
  scalars: { type: [...SCALAR_TYPES, "array"], items: { type: SCALAR_TYPES } },
};

function inAnyCase(word: string): string {
  const escaped = word.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return escaped.replace(/[a-z]/gi, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
}

function wordsInAnyCase(words: readonly string[]): Schema {
  return { type: "string", pattern: `^(${words.map(inAnyCase).join("|")})$` };
}

export function anyOf(...schemas: Schema[]): Schema {
  return { anyOf: schemas };
}

export function reference(name: string): Schema {
  return { $ref: `#/definitions/${name}` };
}

/** Applies `schema` where `key` is one of `values`. */
export function where(key: string, values: readonly string[], schema: Schema): Schema {
  const condition = { type: "object", required: [key], properties: { [key]: { enum: values } } };
  // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
  return { if: condition, then: schema };
}

/** Completes these ids, and takes any other, since the user's own models have theirs. */
export function modelIdSchema(description: string, models: readonly Model[]): Schema {
  return { description, ...anyOf({ enum: models.map(({ id }) => id) }, { type: "string", minLength: 1 }) };
}

function numberSchema({ min, max, whole, unit }: KeySpec): Schema {
  const asText = `^\\s*[-+−]?\\s*\\d+${whole ? "" : "([.,]\\d*)?"}\\s*${unit ? `(${inAnyCase(unit)})?` : ""}$`;
  const asNumber = { type: [whole ? "integer" : "number", "null"], minimum: min, maximum: max };
  return anyOf(asNumber, { type: "string", pattern: asText });
}

function shapeOf(spec: KeySpec): Schema {
  switch (spec.type) {
    case "boolean":
      return { allOf: [reference("boolean")] };
    case "number":
      return numberSchema(spec);
    case "text": {
      if (!spec.choices) return { type: SCALAR_TYPES };
      const numbers = spec.choices.filter((choice) => /^\d+$/.test(choice)).map(Number);
      return anyOf({ enum: [...spec.choices, ...numbers] }, wordsInAnyCase(spec.choices), { type: "null" });
    }
    case "map":
      if (spec.keys) return sectionSchema(keySchemas(spec.keys));
      return { type: ["object", "null"], additionalProperties: reference("scalars") };
    case "list": {
      if (!spec.keys) return { allOf: [reference("scalars")] };
      const item = sectionSchema(keySchemas(spec.keys));
      return anyOf({ type: "array", items: item }, item);
    }
  }
}

export function keySchemas(specs: KeySpecs): Record<string, Schema> {
  const schemaOf = (spec: KeySpec): Schema => ({
    description: spec.description,
    default: spec.default,
    ...shapeOf(spec),
  });
  return Object.fromEntries(Object.entries(specs).map(([key, spec]) => [key, schemaOf(spec)]));
}

/** A map with these keys, and those named in `others`, which are described elsewhere. */
export function sectionSchema(keys: Readonly<Record<string, Schema>>, others: readonly string[] = []): Schema {
  const patternProperties = {
    [[IGNORED_KEYS, ...(others.length > 0 ? [`^(${others.join("|")})$`] : [])].join("|")]: true,
  };
  return { type: ["object", "null"], properties: keys, patternProperties, additionalProperties: false };
}

export function schemaDocument(title: string, root: Schema, definitions: Readonly<Record<string, Schema>>): Schema {
  const all = { ...SHARED, ...definitions };
  return { $schema: "http://json-schema.org/draft-07/schema#", title, ...root, definitions: all };
}

/** The ids of models that have the same `keysOf`, with those keys. */
export function familiesOf(models: readonly Model[], keysOf: (model: Model) => KeySpecs): [string[], KeySpecs][] {
  const families = new Map<string, [string[], KeySpecs]>();
  for (const model of models) {
    const keys = keysOf(model);
    const [ids = []] = families.get(JSON.stringify(keys)) ?? [];
    families.set(JSON.stringify(keys), [[...ids, model.id], keys]);
  }
  return [...families.values()];
}

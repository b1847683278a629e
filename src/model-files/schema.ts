import { type Model, RESERVED_NAMES } from "../model/index.js";
import type { KeySpecs } from "../yaml/field.js";
import {
  anyOf,
  familiesOf,
  IGNORED_KEYS,
  keySchemas,
  modelIdSchema,
  reference,
  type Schema,
  schemaDocument,
  sectionSchema,
  where,
} from "../yaml/schema.js";
import { CHOICE_KEYS, DIALECT_KEYS, LINE_KEYS, NETWORK_KEYS, OPTION_KEYS } from "./dialect-keys.js";
import { EXTENDS_KEYS, MODEL_KEYS, PROPERTY_KEYS } from "./keys.js";
import { PROPERTY_NAME } from "./names.js";
import { addressKeys } from "./protocol.js";

function keysOfAddresses({ driver }: Model): KeySpecs {
  return driver.name === "lines" ? LINE_KEYS : addressKeys(driver);
}

function eachProperty(schema: Schema): Schema {
  return { type: ["object", "null"], patternProperties: { [IGNORED_KEYS]: true }, additionalProperties: schema };
}

/** As `keySchemas`, where a line or a name may stand in the place of a map with keys. */
function orLines(specs: KeySpecs): Record<string, Schema> {
  const schemas = keySchemas(specs);
  for (const key of ["report", "push", "login"].filter((one) => specs[one]?.keys)) {
    const item = anyOf({ type: ["string", "number"] }, sectionSchema(keySchemas(specs[key]?.keys ?? {})));
    schemas[key] = { description: specs[key]?.description, ...anyOf(item, { type: "array", items: item }) };
  }
  return schemas;
}

/** The keys of `protocol: lines` that hold tables and options, whose own keys the file chooses. */
function nestedSchemas(): Record<string, Schema> {
  const table = (key: "properties" | "zone_properties"): Schema => ({
    description: CHOICE_KEYS[key].description,
    ...eachProperty(reference("lineProperty")),
  });
  const tables = { properties: table("properties"), zone_properties: table("zone_properties") };
  const choices = eachProperty(sectionSchema({ ...keySchemas(CHOICE_KEYS), ...tables }));
  const option = { ...keySchemas(OPTION_KEYS), choices: { description: OPTION_KEYS.choices.description, ...choices } };
  return {
    zone_properties: tables.zone_properties,
    network: { description: DIALECT_KEYS.network.description, ...sectionSchema(orLines(NETWORK_KEYS)) },
    options: { description: DIALECT_KEYS.options.description, ...eachProperty(sectionSchema(option)) },
  };
}

/** Describes one protocol's address keys, and refuses those of the others, with the top-level keys in `refused`. */
function protocolSchema(own: KeySpecs, all: readonly string[], refused: KeySpecs): Schema {
  const propertyNames = { not: { enum: all.filter((key) => !(key in own)) } };
  return {
    type: "object",
    ...(Object.keys(refused).length > 0 && { propertyNames: { not: { enum: Object.keys(refused) } } }),
    properties: {
      properties: eachProperty({
        type: "object",
        properties: own === LINE_KEYS ? undefined : keySchemas(own),
        propertyNames,
        ...(own === LINE_KEYS && { allOf: [reference("lineKeys")] }),
      }),
    },
  };
}

/** The schema of a file in `models/`, from the keys that validation uses. */
export function modelFileSchema(models: readonly Model[]): Schema {
  const families = familiesOf(models, keysOfAddresses);
  const all = [...new Set([LINE_KEYS, ...families.map(([, keys]) => keys)].flatMap((keys) => Object.keys(keys)))];
  const names = anyOf({ pattern: PROPERTY_NAME.source }, { pattern: IGNORED_KEYS });
  const keys = {
    ...keySchemas({ ...MODEL_KEYS, ...DIALECT_KEYS, ...EXTENDS_KEYS }),
    ...nestedSchemas(),
    extends: modelIdSchema(MODEL_KEYS.extends.description, models),
    properties: {
      description: MODEL_KEYS.properties.description,
      ...eachProperty(reference("property")),
      propertyNames: { ...names, not: { enum: [...RESERVED_NAMES, "raw", "volume_level"] } },
    },
  };
  const root: Schema = {
    ...sectionSchema(keys),
    type: "object",
    oneOf: [{ required: ["protocol"] }, { required: ["extends"] }],
    dependencies: { protocol: ["vendor", "properties"] },
    allOf: [
      where("protocol", ["lines"], protocolSchema(LINE_KEYS, all, EXTENDS_KEYS)),
      ...families.map(([ids, own]) =>
        where("extends", ids, protocolSchema(own, all, own === LINE_KEYS ? {} : DIALECT_KEYS)),
      ),
    ],
  };
  const property = { ...sectionSchema(keySchemas(PROPERTY_KEYS), all), type: "object" };
  return schemaDocument("av2mqtt model file", root, {
    property,
    lineKeys: { type: "object", properties: orLines(LINE_KEYS) },
    lineProperty: { allOf: [reference("property"), reference("lineKeys")] },
  });
}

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
import { DIALECT_KEYS, EXTENDS_KEYS, LINE_KEYS, MODEL_KEYS, PROPERTY_KEYS } from "./keys.js";
import { PROPERTY_NAME } from "./names.js";
import { addressKeys } from "./protocol.js";

function keysOfAddresses({ driver }: Model): KeySpecs {
  return driver.name === "lines" ? LINE_KEYS : addressKeys(driver);
}

function eachProperty(schema: Schema): Schema {
  return { type: ["object", "null"], patternProperties: { [IGNORED_KEYS]: true }, additionalProperties: schema };
}

/** Describes one protocol's address keys, and refuses those of the others, with the top-level keys in `refused`. */
function protocolSchema(own: KeySpecs, all: readonly string[], refused: KeySpecs): Schema {
  const propertyNames = { not: { enum: all.filter((key) => !(key in own)) } };
  return {
    type: "object",
    ...(Object.keys(refused).length > 0 && { propertyNames: { not: { enum: Object.keys(refused) } } }),
    properties: { properties: eachProperty({ type: "object", properties: keySchemas(own), propertyNames }) },
  };
}

/** The schema of a file in `models/`, from the keys that validation uses. */
export function modelFileSchema(models: readonly Model[]): Schema {
  const families = familiesOf(models, keysOfAddresses);
  const all = [...new Set([LINE_KEYS, ...families.map(([, keys]) => keys)].flatMap((keys) => Object.keys(keys)))];
  const names = anyOf({ pattern: PROPERTY_NAME.source }, { pattern: IGNORED_KEYS });
  const keys = {
    ...keySchemas({ ...MODEL_KEYS, ...DIALECT_KEYS, ...EXTENDS_KEYS }),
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
  return schemaDocument("av2mqtt model file", root, { property });
}

import type { Model } from "../model/index.js";
import {
  anyOf,
  familiesOf,
  keySchemas,
  modelIdSchema,
  reference,
  type Schema,
  schemaDocument,
  sectionSchema,
  where,
} from "../yaml/schema.js";
import { DEVICE_ID, DEVICE_KEYS } from "./device-keys.js";
import { GLOBAL_KEYS } from "./global-keys.js";

function deviceSchema(models: readonly Model[]): Schema {
  const families = familiesOf(models, ({ options }) => options ?? {});
  const optionKeys = [...new Set(families.flatMap(([, options]) => Object.keys(options)))];
  const ownOptions = families.map(([ids, options]) => {
    const foreign = optionKeys.filter((key) => !(key in options));
    const propertyNames = foreign.length > 0 ? { not: { enum: foreign } } : undefined;
    return where("model", ids, { type: "object", properties: keySchemas(options), propertyNames });
  });
  const model = modelIdSchema(DEVICE_KEYS.model?.description ?? "", models);
  return {
    ...sectionSchema({ ...keySchemas(DEVICE_KEYS), model }, optionKeys),
    type: "object",
    ...anyOf({ required: ["model", "connection"] }, { required: ["<<"] }),
    allOf: ownOptions,
  };
}

/** The schema of the main file, from the keys that validation uses. */
export function configSchema(models: readonly Model[]): Schema {
  const sections = Object.entries(GLOBAL_KEYS).map(([name, specs]) => [name, sectionSchema(keySchemas(specs))]);
  const devices: Schema = {
    description: "The devices, by the id that their topics carry.",
    type: ["object", "null"],
    propertyNames: { ...anyOf({ pattern: DEVICE_ID.source }, { pattern: "^(\\.|<<$)" }), not: { const: "bridge" } },
    patternProperties: { "^(\\.|<<$)": true },
    additionalProperties: reference("device"),
  };
  const root = sectionSchema({ ...Object.fromEntries(sections), devices });
  return schemaDocument("av2mqtt configuration", root, { device: deviceSchema(models) });
}

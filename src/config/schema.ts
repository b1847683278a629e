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
import { DEVICE_ID, DEVICE_KEYS, ZONE_KEYS } from "./device-keys.js";
import { GLOBAL_KEYS } from "./global-keys.js";
import { ACTIVITY_KEYS, MOST_ACTIVITIES, MOST_MEMBERS, MOST_ROOMS, ROOM_KEYS } from "./room-keys.js";

function deviceSchema(models: readonly Model[]): Schema {
  const families = familiesOf(models, ({ options }) => options ?? {});
  const optionKeys = [...new Set(families.flatMap(([, options]) => Object.keys(options)))];
  const ownOptions = families.map(([ids, options]) => {
    const foreign = optionKeys.filter((key) => !(key in options));
    const propertyNames = foreign.length > 0 ? { not: { enum: foreign } } : undefined;
    return where("model", ids, { type: "object", properties: keySchemas(options), propertyNames });
  });
  const model = modelIdSchema(DEVICE_KEYS.model?.description ?? "", models);
  const keys = keySchemas(DEVICE_KEYS);
  const zone = anyOf(sectionSchema(keySchemas(ZONE_KEYS)), { type: ["string", "number"] });
  return {
    ...sectionSchema({ ...keys, model, zones: { ...keys.zones, additionalProperties: zone } }, optionKeys),
    type: "object",
    ...anyOf({ required: ["model", "connection"] }, { required: ["<<"] }),
    allOf: ownOptions,
  };
}

/** A map whose keys the user chooses. */
function mapSchema(description: string | undefined, value: Schema, maxProperties?: number): Schema {
  const patternProperties = { "^(\\.|<<$)": true };
  return { description, type: ["object", "null"], patternProperties, additionalProperties: value, maxProperties };
}

function roomSchema(): Schema {
  const needing = (key: string, keys: Record<string, Schema>): Schema => ({
    ...sectionSchema(keys),
    type: "object",
    ...anyOf({ required: [key] }, { required: ["<<"] }),
  });
  const settings = mapSchema("Settings, such as `source` and `volume`. Power is implied.", {
    type: ["string", "number", "boolean"],
  });
  const members = mapSchema(ACTIVITY_KEYS.members?.description, settings, MOST_MEMBERS);
  const activity = needing("members", { ...keySchemas(ACTIVITY_KEYS), members });
  const activities = mapSchema(ROOM_KEYS.activities?.description, activity, MOST_ACTIVITIES);
  return needing("activities", { ...keySchemas(ROOM_KEYS), activities });
}

/** The schema of the main file, from the keys that validation uses. */
export function configSchema(models: readonly Model[]): Schema {
  const sections = Object.entries(GLOBAL_KEYS).map(([name, specs]) => [name, sectionSchema(keySchemas(specs))]);
  const byId = (kind: string, most?: number): Schema => ({
    ...mapSchema(`The ${kind}s, by the id that their topics carry.`, reference(kind), most),
    propertyNames: { ...anyOf({ pattern: DEVICE_ID.source }, { pattern: "^(\\.|<<$)" }), not: { const: "bridge" } },
  });
  const root = sectionSchema({
    ...Object.fromEntries(sections),
    devices: byId("device"),
    rooms: byId("room", MOST_ROOMS),
  });
  return schemaDocument("av2mqtt configuration", root, { device: deviceSchema(models), room: roomSchema() });
}

import { DEVICE_KEYS } from "./device-keys.js";
import type { KeySpecs } from "./field.js";
import { GLOBAL_KEYS } from "./global-keys.js";

function sectionSchema(specs: KeySpecs): object {
  const entries = Object.entries(specs).map(([key, { description }]) => [key, { description }]);
  return { type: "object", properties: Object.fromEntries(entries) };
}

export function configSchema(): object {
  const sections = Object.entries(GLOBAL_KEYS).map(([name, specs]) => [name, sectionSchema(specs)]);
  const devices = { type: "object", additionalProperties: sectionSchema(DEVICE_KEYS) };
  return { type: "object", properties: { ...Object.fromEntries(sections), devices } };
}

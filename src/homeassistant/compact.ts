import type { Discovery } from "./discovery.js";
import type { Entity } from "./entity.js";

/**
 * Home Assistant's own abbreviations, for the long keys that most entities have. An entity's platform, ids and topics
 * keep their names, since other programs find entities by those.
 */
const SHORT_KEYS: Readonly<Record<string, string>> = {
  command_template: "cmd_tpl",
  enabled_by_default: "en",
  entity_category: "ent_cat",
  icon: "ic",
  json_attributes_template: "json_attr_tpl",
  json_attributes_topic: "json_attr_t",
  object_id: "obj_id",
  unit_of_measurement: "unit_of_meas",
  value_template: "val_tpl",
};

function compacted(entity: Entity): Record<string, unknown> {
  const short: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(entity)) short[SHORT_KEYS[key] ?? key] = value;
  return short;
}

/** A payload as it goes to the broker. A receiver has over 300 entities, and some brokers take only 128 KB. */
export function compactJson({ components, ...rest }: Discovery): string {
  const entries = Object.entries(components).map(([key, entity]) => [key, compacted(entity)]);
  return JSON.stringify({ ...rest, components: Object.fromEntries(entries) });
}

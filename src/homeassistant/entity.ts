import type { PropertyDescription } from "../device/description/description.js";
import type { Json } from "../model/index.js";
import { lookup } from "./jinja.js";

export interface Entity {
  readonly platform:
    | "switch"
    | "binary_sensor"
    | "number"
    | "select"
    | "sensor"
    | "text"
    | "button"
    | "notify"
    | "event";
  readonly [option: string]: Json | undefined;
}

export interface EntityTopics {
  readonly state: string;
  readonly command: string;
  readonly result: string;
}

const LONGEST_STATE = 255;
const MOST_SLIDER_STEPS = 1000;
/** A retained value can be older or newer than the options that Home Assistant holds, which is no error. */
const IF_LISTED = "{{ value if value in this.attributes.get('options', [value]) else 'None' }}";

/** A class that does not match the unit costs the whole entity, so it is derived from the unit. */
const CLASS_OF_UNIT: Readonly<Record<string, string>> = {
  "°C": "temperature",
  "°F": "temperature",
  d: "duration",
  h: "duration",
  min: "duration",
  s: "duration",
  ms: "duration",
  Hz: "frequency",
  kHz: "frequency",
  MHz: "frequency",
};

function numberEntity(property: PropertyDescription): Entity {
  const { name, settable, values, min = 0, max = 0, limit, step = 1, unit } = property;
  if (!settable) {
    const device_class = unit && Object.hasOwn(CLASS_OF_UNIT, unit) ? CLASS_OF_UNIT[unit] : undefined;
    const state_class = device_class === "temperature" ? "measurement" : undefined;
    return { platform: "sensor", unit_of_measurement: unit, device_class, state_class };
  }
  if (values) return { platform: "select", options: values.map(String) };
  const isChosenExactly = !property.state || /(^|_)(track|disc|folder|preset|mark)$/.test(name);
  return {
    platform: "number",
    min,
    max: limit ?? max,
    step: Math.max(step, 0.001),
    mode: isChosenExactly || (max - min) / step > MOST_SLIDER_STEPS ? "box" : "slider",
    unit_of_measurement: unit,
    // The unit's own knob can pass the limit, and Home Assistant would then keep showing the old value.
    value_template: limit === undefined ? undefined : `{{ value if value | float(${limit}) <= ${limit} else 'None' }}`,
  };
}

function textEntity({ settable, state, max_length = Number.POSITIVE_INFINITY }: PropertyDescription): Entity {
  if (!state) return { platform: "notify" };
  const max = Math.min(max_length, LONGEST_STATE);
  if (settable) return { platform: "text", max, value_template: "{{ '' if value == 'None' else value }}" };
  return { platform: "sensor", value_template: max_length > max ? `{{ value[:${max}] }}` : undefined };
}

/** A list is too long for a state, so the sensor counts it and holds it as an attribute. */
function jsonEntity(stateTopic: string): Entity {
  return {
    platform: "sensor",
    value_template: "{{ 'None' if value in ['None', ''] else value_json | length }}",
    json_attributes_topic: stateTopic,
    json_attributes_template: "{{ {'value': none if value in ['None', ''] else value_json} | tojson }}",
  };
}

function shapeOf(property: PropertyDescription, topics: EntityTopics): Entity | undefined {
  const { type, settable, options = [] } = property;
  switch (type) {
    case "switch":
      return { platform: settable ? "switch" : "binary_sensor" };
    case "action":
      return { platform: "button" };
    case "number":
      return numberEntity(property);
    case "select":
    case "key":
      if (options.length === 0) return property.state ? { platform: "sensor" } : undefined;
      return settable ? { platform: "select", options } : { platform: "sensor", device_class: "enum", options };
    case "text":
      return textEntity(property);
    case "json":
      return property.state ? jsonEntity(topics.state) : undefined;
  }
}

/** The options stay beside their labels, since Home Assistant lets an automation select only what is listed. */
function withLabels(labels: ReadonlyMap<string, string>): Partial<Entity> {
  const options = Object.fromEntries([
    ...Array.from(labels.keys(), (option) => [option, option]),
    ...Array.from(labels, ([option, label]) => [label, option]),
  ]);
  return {
    options: [...new Set([...labels.values(), ...labels.keys()])],
    value_template: `{{ ${lookup(Object.fromEntries(labels), "value")} }}`,
    command_template: `{{ ${lookup(options, "value")} }}`,
  };
}

function stateOf(property: PropertyDescription, { platform, options }: Entity, topics: EntityTopics): Partial<Entity> {
  if (property.state) return { state_topic: topics.state, ...(options && { value_template: IF_LISTED }) };
  if (platform !== "select" && platform !== "number") return {};
  // It goes back to unknown with the command's result, so that the same key can be chosen again.
  return { optimistic: true, state_topic: topics.result, value_template: "None" };
}

/** A property's entity, less its names. Destructive commands and queries that take an argument have none. */
export function entityOf(
  property: PropertyDescription,
  topics: EntityTopics,
  labels?: ReadonlyMap<string, string>,
): Entity | undefined {
  if (property.needs || property.secret || (property.argument && !property.settable)) return undefined;
  const shape = shapeOf(property, topics);
  if (!shape) return undefined;
  const isSensor = shape.platform === "sensor" || shape.platform === "binary_sensor";
  return {
    ...shape,
    ...stateOf(property, shape, topics),
    ...(labels && shape.platform === "select" && withLabels(labels)),
    command_topic: isSensor ? undefined : topics.command,
    // Home Assistant refuses a sensor in the category "config".
    entity_category: property.category && (isSensor ? "diagnostic" : property.category),
  };
}

/** Fires for each result that carries an error. It needs only the bridge, since being offline is one such error. */
export function refusalEntity(resultTopic: string, bridgeTopic: string): Entity {
  const event = "{'event_type': r.status, 'property': r.property, 'value': r.value, 'code': r.code, 'error': r.error}";
  return {
    platform: "event",
    icon: "mdi:alert-circle-outline",
    entity_category: "diagnostic",
    state_topic: resultTopic,
    event_types: ["rejected", "failed"],
    value_template: `{% set r = value_json | default({}) %}{% if 'error' in r %}{{ ${event} | tojson }}{% endif %}`,
    availability: [{ topic: bridgeTopic }],
  };
}

import { DEVICE_CLASSES } from "../model/index.js";
import type { KeySpec, KeySpecs } from "../yaml/field.js";
import { SERIAL_KEYS } from "../yaml/serial-keys.js";

export const PROPERTY_TYPES = ["switch", "number", "select", "sensor", "text", "action", "key"] as const;

/** A sensor becomes one of the others, read-only. */
export type Kind = Exclude<(typeof PROPERTY_TYPES)[number], "sensor">;

export interface PropertyKeySpec extends KeySpec {
  /** The kinds of property that take the key; all when absent. */
  readonly kinds?: readonly Kind[];
}

const WITH_STATE: readonly Kind[] = ["switch", "number", "select", "text"];
const NUMBER = { type: "number", min: -1e9, max: 1e9, kinds: ["number"] } as const;
export const SECONDS = { type: "number", min: 0, max: 86_400, unit: "s" } as const;
export const MILLISECONDS = { type: "number", min: 0, whole: true, unit: "ms" } as const;

export const EXAMPLE_KEYS = {
  property: { type: "text", description: "The property's name." },
  value: { type: "text", description: "The value as it stands on MQTT. An action needs none." },
  sends: { type: "text", description: "The bytes that setting the value writes first, with any terminator." },
  receives: { type: "text", description: "The bytes from the unit that give the value, with any terminator." },
} as const satisfies KeySpecs;

export const NOTE_KEYS = {
  cable: { type: "text", description: "Which cable the unit needs." },
  setup: { type: "list", description: "What to switch on in the unit's own menu." },
  behaviour: { type: "list", description: "What its owner should know." },
  unconfirmed: { type: "list", description: "What is unclear, and what was chosen." },
  omitted: { type: "list", description: "Commands that have no property, and why." },
} as const satisfies KeySpecs;

/** The keys of every model file. */
export const MODEL_KEYS = {
  id: { type: "text", description: "What a device names as its `model`; the file's name when absent." },
  protocol: { type: "text", description: "`lines` for a unit that speaks lines of text.", choices: ["lines"] },
  extends: { type: "text", description: "The model that this one changes, in place of `protocol`." },
  vendor: { type: "text", description: "The maker." },
  name: { type: "text", description: "As printed on the unit; made from the id when absent." },
  description: { type: "text", description: "A sentence about the unit." },
  device_class: { type: "text", choices: DEVICE_CLASSES, description: "What Home Assistant takes its players for." },
  port: { type: "number", description: "The unit's usual TCP port.", min: 1, max: 65_535, whole: true },
  serial: { type: "map", description: "The unit's line settings; 9600 8N1 unless given.", keys: SERIAL_KEYS },
  gap_ms: { ...MILLISECONDS, max: 10_000, description: "The least time from one command to the next." },
  timeout_ms: { ...MILLISECONDS, min: 20, max: 60_000, description: "How long an answer may take." },
  retries: { type: "number", min: 0, max: 5, whole: true, description: "Resends after a time-out; never of a step." },
  power_on_wait_ms: { ...MILLISECONDS, max: 300_000, description: "How long the unit is left alone after power-on." },
  waking_ms: {
    ...MILLISECONDS,
    max: 600_000,
    description: "How long the unit may refuse or ignore commands after a change of power, where that is over 20 s.",
  },
  fragile: { type: "boolean", description: "A query that the unit has never answered is not polled or tried again." },
  properties: { type: "map", description: "The properties to add or change, by name." },
  notes: { type: "map", keys: NOTE_KEYS, description: "The prose of a built-in model's page." },
  examples: {
    type: "list",
    description: "Values with their bytes, which `av2mqtt check` verifies.",
    keys: EXAMPLE_KEYS,
  },
} as const satisfies KeySpecs;

export const EXTENDS_KEYS = {
  remove: { type: "list", description: "Properties that the unit lacks. `*` stands for any text, as in `zone3_*`." },
  identifies_as: { type: "list", description: "The names by which the unit calls itself; not checked when absent." },
} as const satisfies KeySpecs;

export const WIDER_KEYS = {
  max: { ...NUMBER, description: "A higher top. `volume_level` keeps the usual one." },
  step: { ...NUMBER, min: 0.001, description: "A finer step." },
} as const satisfies Readonly<Record<string, PropertyKeySpec>>;

/** Each protocol adds the keys of its addresses. */
export const PROPERTY_KEYS = {
  type: { type: "text", description: "What the property is.", choices: PROPERTY_TYPES },
  like: { type: "text", description: "An inherited or earlier property for a new one to start from." },
  values: {
    type: "map",
    kinds: ["switch", "number", "select", "key"],
    description: "Each value's code, or a list of codes of which the first is sent and any is understood.",
  },
  more_values: {
    type: "map",
    kinds: ["select"],
    description: "Options that not every unit has. Each is listed once the unit has shown it, and can be set before.",
  },
  remove_values: {
    type: "list",
    kinds: ["number", "select", "key"],
    description: "Options of the extended model that the unit lacks. `*` stands for any text.",
  },
  report_only: { type: "list", kinds: ["select"], description: "Options that the unit reports but cannot be sent." },
  code: { type: "text", kinds: ["action"], description: "What an action sends in the place of a value." },
  raises: { type: "text", kinds: ["action"], description: "The volume that it raises, where its name does not tell." },
  raises_by: {
    ...NUMBER,
    kinds: ["action"],
    min: 0.001,
    description: "How far it raises its volume; one `step` when absent.",
  },
  min: { ...NUMBER, description: "The lowest value." },
  max: { ...NUMBER, description: "The highest value." },
  step: { ...NUMBER, min: 0.001, description: "The distance between values; that of `scale` when absent." },
  unit: { type: "text", kinds: ["number"], description: "The unit, such as dB, h or °C." },
  scale: { ...NUMBER, description: "The value is the number on the wire times `scale`, plus `offset`." },
  offset: { ...NUMBER, description: "Added to the number on the wire, after `scale`." },
  digits: { ...NUMBER, min: 1, max: 12, whole: true, description: "Pads with zeros. In hex, two make a byte." },
  decimals: { ...NUMBER, min: 0, max: 6, whole: true, description: "The digits after the point, as in -20.0." },
  format: {
    type: "text",
    kinds: ["number"],
    choices: ["decimal", "hex", "time"],
    description: "How the number is written: decimal in text protocols, and hex in binary ones, when absent.",
  },
  signed: { type: "boolean", kinds: ["number"], description: 'A "+" in decimal; two\'s complement in hex.' },
  signs: { type: "list", kinds: ["number"], description: "What stands before a negative and a positive number." },
  rounded: {
    type: "boolean",
    kinds: ["number"],
    description: "Sent rounded down, and read as the nearest whole value.",
  },
  wider: {
    type: "map",
    kinds: ["number"],
    keys: WIDER_KEYS,
    description: "What a volume takes once the unit has reported a value that needs it.",
  },
  db_offset: { ...NUMBER, description: "Added to a volume, gives a `volume_db` beside it." },
  limited: { type: "boolean", kinds: ["number"], description: "`max_volume` binds it, as it does every volume." },
  max_length: { ...NUMBER, kinds: ["text"], min: 1, max: 255, whole: true, description: "The longest text to send." },
  charset: {
    type: "text",
    kinds: ["text"],
    choices: ["ascii", "latin1", "utf8"],
    description: "The characters to allow.",
  },
  secret: { type: "boolean", kinds: ["number", "text"], description: "The value never reaches a log or a topic." },
  read_only: { type: "boolean", kinds: WITH_STATE, description: "It is only reported." },
  stateless: { type: "boolean", kinds: ["number", "text"], description: 'It has no state, as "recall preset 5".' },
  dangerous: { type: "boolean", description: "It needs `allow_dangerous`, and stays out of Home Assistant." },
  poll_interval: { ...SECONDS, kinds: WITH_STATE, description: "Seconds between polls of this value; 0 is never." },
  in_standby: { type: "boolean", kinds: WITH_STATE, description: "It is asked for in standby too, as `power` is." },
  refreshes: { type: "list", description: "Properties to read again after this one was set." },
  follows: { type: "list", kinds: WITH_STATE, description: "It is read again whenever one of these changes." },
  only_while: { type: "map", description: "It has a value only while these properties have these values." },
  label: { type: "text", description: "What people see; made from the name when absent." },
  description: { type: "text", description: "A sentence about it." },
  category: { type: "text", choices: ["config", "diagnostic"], description: "Its section in Home Assistant." },
  icon: { type: "text", description: "A Material Design icon, such as mdi:projector." },
  featured: { type: "boolean", description: "Forces its entity on or off in a new Home Assistant device." },
} as const satisfies Readonly<Record<string, PropertyKeySpec>>;

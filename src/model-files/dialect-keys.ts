import type { KeySpecs } from "../yaml/field.js";
import { MILLISECONDS, PROPERTY_KEYS, SECONDS } from "./keys.js";

// The keys of `protocol: lines`.

export const CHECKSUM_KEYS = {
  method: { type: "text", choices: ["sum", "negative_sum", "xor"], description: "How its one byte is worked out." },
  skip: {
    type: "number",
    min: 0,
    max: 64,
    whole: true,
    description: "How many of a frame's first bytes it leaves out.",
  },
  as: { type: "text", choices: ["byte", "hex"], description: "It is written as that byte, or as two hex digits." },
} as const satisfies KeySpecs;

export const STEP_KEYS = {
  send: { type: "text", description: "Bytes to send exactly as they are, with no prefix or terminator." },
  expect: { type: "list", description: "Text to wait for, which needs no terminator. Of a list, any will do." },
  command: { type: "text", description: "A line to send like any other, whatever the unit answers." },
} as const satisfies KeySpecs;

export const QUESTION_KEYS = {
  query: { type: "text", description: "The line that asks." },
  report: { type: "list", description: "The line that answers." },
} as const satisfies KeySpecs;

export const INPUT_KEYS = {
  ...QUESTION_KEYS,
  each: { type: "text", description: "One input's entry, where the answer is a long line that holds them all." },
  usual_names: { type: "list", description: "The names from the factory, for which the table's own stay." },
  only_while: { type: "map", description: "It is asked only of a unit whose properties have these values." },
} as const satisfies KeySpecs;

export const HINT_KEYS = {
  ...QUESTION_KEYS,
  values: { type: "map", description: "Each choice, with the code in the report that speaks for it." },
} as const satisfies KeySpecs;

const PORT_KEYS = {
  terminator: { type: "list", description: 'What ends a command: "\\r" when absent, "" for nothing.' },
  reply_terminator: { type: "list", description: "What ends a line from the unit, where that differs; any of a list." },
  header: { type: "text", description: "Bytes before each frame, with {length} for the size of the rest." },
  reply_header: { type: "text", description: "The same before the unit's frames, where that differs." },
  on_connect: { type: "list", keys: STEP_KEYS, description: "Steps to take whenever the link has opened." },
} as const satisfies KeySpecs;

export const NETWORK_KEYS = {
  ...PORT_KEYS,
  login: {
    type: "list",
    keys: STEP_KEYS,
    description: "pjlink, jvc, epson, or the steps of a device with a `password`.",
  },
  inputs: { type: "list", keys: INPUT_KEYS, description: "Queries for inputs that a serial line is too slow for." },
  hangs_up_after: { ...SECONDS, min: 2, description: "Seconds after which the unit closes an idle connection." },
} as const satisfies KeySpecs;

export const FORM_KEYS = {
  set: { type: "text", description: "The command, with {value} for the code. Without it the property is read-only." },
  query: { type: "text", description: "The line that asks for the value." },
  report: { type: "list", description: "The line in which the unit gives the value, with {value} for the code." },
  push: {
    type: "list",
    description: "A report that comes only unasked. Without {value}, it has the value read again.",
  },
} as const satisfies KeySpecs;

const TABLE_KEYS = {
  zones: { type: "map", description: "Each zone's name, or `main`, with the text for {zone}." },
  zone_properties: { type: "map", description: "The properties that each of the zones has." },
} as const satisfies KeySpecs;

export const CHOICE_KEYS = {
  ...TABLE_KEYS,
  properties: { type: "map", description: "The properties that this choice adds or changes." },
  remove: { type: "list", description: "The properties that this choice takes away." },
} as const satisfies KeySpecs;

const { min, max, digits, format, values, scale, offset, decimals, signed, signs, rounded } = PROPERTY_KEYS;

export const OPTION_KEYS = {
  description: { type: "text", description: "A sentence for the device's owner." },
  default: { type: "text", description: "Its value where the device gives none." },
  choices: { type: "map", description: "Its values, each with what it changes. The first is the default." },
  secret: { type: "boolean", description: "It is never shown, as an option called `password` is not." },
  unit_says: { type: "map", keys: HINT_KEYS, description: "A query whose answer shows which choice suits the unit." },
  ...{ min, max, digits, format },
} as const satisfies KeySpecs;

export const SIMULATOR_KEYS = {
  answers: { type: "map", description: "Queries with their answers, which also give the starting values." },
  in_standby: { type: "text", description: 'Its answer to what it cannot do in standby; "" is silence.' },
  not_now: {
    type: "text",
    description: "Its refusal under a bad habit; `in_standby`, or else `refused`, when absent.",
  },
  reports_changes: { type: "boolean", description: "It follows a command with a report; true when absent." },
  accepts_queries: { type: "boolean", description: "It sends the `accepted` line before an answer too." },
  capitals: { type: "boolean", description: "It reports in capitals." },
} as const satisfies KeySpecs;

export const DIALECT_KEYS = {
  ...PORT_KEYS,
  prefix: { type: "text", description: "What begins each command." },
  reply_prefix: { type: "text", description: "What begins a line from the unit; it may be missing." },
  prompt: { type: "text", description: "What the unit shows when it is ready. It is ignored before a line." },
  checksum: { type: "map", keys: CHECKSUM_KEYS, description: "A checksum before the terminator, in both directions." },
  encoding: {
    type: "text",
    choices: ["latin1", "utf8", "hex"],
    description: "With hex, lines and codes are hex bytes.",
  },
  ignore_case: { type: "boolean", description: "The unit's lines are read in either letter case." },
  echoes: { type: "boolean", description: "The unit repeats each line that it is sent, which confirms nothing." },
  accepted: { type: "list", description: "Lines that mean that a command was accepted. {any} stands for any text." },
  refused: { type: "list", description: "Lines that mean that a request was refused. {any} stands for any text." },
  ignore: { type: "list", description: "Lines that mean nothing, and answer nothing. {any} stands for any text." },
  listen_ms: { ...MILLISECONDS, min: 20, max: 60_000, description: "How long a command waits for its report; 100." },
  silent_in_standby: { type: "boolean", description: "The unit answers nothing in standby, but takes power-on." },
  poll_interval: { ...SECONDS, description: "Seconds between polls of each property: 30 when absent, 0 for never." },
  network: { type: "map", keys: NETWORK_KEYS, description: "What is different on the unit's own network port." },
  options: { type: "map", description: "Keys that a device of this model takes, such as its address." },
  forms: { type: "map", keys: FORM_KEYS, description: "The lines of each property that gives a `command`." },
  ...TABLE_KEYS,
  replaceable: { type: "list", description: "Properties that a file which extends this one may define afresh." },
  optional_zones: { type: "list", description: "Zones that appear only once the unit has answered for their power." },
  inputs: { type: "list", keys: INPUT_KEYS, description: "Queries for the owner's inputs and their names." },
  probe: { type: "map", keys: QUESTION_KEYS, description: "For a built-in model, how `av2mqtt probe` knows the unit." },
  simulator: { type: "map", keys: SIMULATOR_KEYS, description: "What the simulator cannot tell from the rest." },
} as const satisfies KeySpecs;

export const REPORT_KEYS = {
  line: { type: "text", description: "The report, where it needs one of the other keys." },
  ends_with: { type: "text", description: 'A longer terminator, such as "$$", for text that may hold the usual one.' },
  ...{ values, scale, offset, digits, decimals, format, signed, signs, rounded },
} as const satisfies KeySpecs;

const PLACE_KEYS = {
  ...FORM_KEYS,
  report: { ...FORM_KEYS.report, keys: REPORT_KEYS },
  push: { ...FORM_KEYS.push, keys: REPORT_KEYS },
  command: { type: "text", description: "What {command} stands for in the file's `forms`." },
} as const satisfies KeySpecs;

export const ALTERNATIVE_KEYS = {
  ...PLACE_KEYS,
  ...{ values, step: PROPERTY_KEYS.step, scale, offset, digits, decimals, format, signed, signs, rounded },
} as const satisfies KeySpecs;

export const LINE_KEYS = {
  ...PLACE_KEYS,
  alternatives: { type: "list", description: "Other lines or codes, which are tried in turn where the unit refuses." },
  toggles: { type: "boolean", description: "The `set` of this switch holds no value, and flips it." },
  any_other: { type: "text", description: "The value of every code that the property lacks; `None` for unknown." },
  one_address: { type: "boolean", description: "For `image_url`: the unit gives every cover the same address." },
  before_query: { type: "text", description: "A line to send before the query, whatever the unit answers." },
  unknown: { type: "list", description: "Codes by which the unit says that there is no value." },
  timeout_ms: { ...MILLISECONDS, min: 20, max: 300_000, description: "How long a command of this property may take." },
} as const satisfies KeySpecs;

import { type Checksum, type Envelope, LOGINS, type Port, type Step } from "../drivers/lines/dialect.js";
import { Template } from "../drivers/lines/template.js";
import { matchOption } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { CHECKSUM_KEYS, STEP_KEYS } from "./dialect-keys.js";
import type { LineText } from "./line-text.js";
import { definedOnly, givenFields, sectionOf } from "./section.js";

const LONGEST_LENGTH = 4;

/** The keys that describe a port, as far as a file or its `network` gives them. */
export interface PortKeys {
  readonly prefix?: string;
  readonly replyPrefix?: string;
  readonly terminators?: readonly string[];
  readonly replyTerminators?: readonly string[];
  readonly header?: string;
  readonly replyHeader?: string;
  readonly checksum?: Checksum;
  readonly login?: Port["login"];
  readonly opening?: readonly Step[];
}

/** `{length}` is one byte unless it says otherwise. */
function readHeader(field: Field, text: LineText): string | undefined {
  const header = text.framing(field, { slots: ["length", "any"] })?.replace("{length}", "{length:1}");
  if (header === undefined) return undefined;
  const { head, slots } = new Template(header);
  const lengths = slots.filter(({ name, width = 1 }) => name === "length" && width <= LONGEST_LENGTH);
  const isFixed = !slots.some(({ name, width }) => name === "any" && width === undefined);
  if (head !== "" && lengths.length === 1 && isFixed) return header;
  return field.fault("A header begins with fixed bytes, has a fixed size, and holds {length} of 1 to 4 bytes once.");
}

function readChecksum(field: Field): Checksum | undefined {
  const { values, fields, fault } = sectionOf(field, givenFields(field, Object.keys(CHECKSUM_KEYS)), CHECKSUM_KEYS);
  if (!fields.has("method")) return field.node.kind === "map" ? fault("", 'A checksum needs a "method".') : undefined;
  return values.method && { method: values.method, skip: values.skip ?? 0, as: values.as ?? "byte" };
}

function readStep(item: Field, text: LineText): Step | undefined {
  const [first, second] = givenFields(item, Object.keys(STEP_KEYS));
  if (!first || second)
    return item.node.kind === "map" ? item.fault('A step is one of "send", "expect" and "command".') : undefined;
  const [kind, field] = first;
  if (kind === "expect")
    return { kind, texts: text.lines(field, (one) => text.framing(one, { slots: ["any"] })) ?? [] };
  const line = kind === "send" ? text.framing(field, { isStep: true }) : text.line(field, { isStep: true });
  return line === undefined ? undefined : { kind: kind as "send" | "command", text: line };
}

function readSteps(list: Field, text: LineText): Step[] {
  return list.items().flatMap((item) => readStep(item, text) ?? []);
}

function readLogin(field: Field, text: LineText): Port["login"] {
  if (field.node.kind !== "text") return readSteps(field, text);
  const name = matchOption(LOGINS, field.text()) as (typeof LOGINS)[number] | undefined;
  return name ?? field.fault(`${field.shown} is not one of: ${LOGINS.join(", ")}. Any other login is a list of steps.`);
}

export function readPortKeys(fields: ReadonlyMap<string, Field>, text: LineText): PortKeys {
  const read = <T>(key: string, reader: (field: Field, text: LineText) => T): T | undefined => {
    const field = fields.get(key);
    return field && reader(field, text);
  };
  return definedOnly({
    prefix: read("prefix", (field) => text.framing(field)),
    replyPrefix: read("reply_prefix", (field) => text.framing(field)),
    terminators: text.terminators(fields.get("terminator")),
    replyTerminators: text.terminators(fields.get("reply_terminator")),
    header: read("header", readHeader),
    replyHeader: read("reply_header", readHeader),
    checksum: read("checksum", readChecksum),
    login: read("login", readLogin),
    opening: read("on_connect", readSteps),
  });
}

/** Replies end as commands do, and have their header, unless a key says otherwise. */
export function portOf(keys: PortKeys): Port {
  const { prefix = "", replyPrefix = "", terminators = ["\r"], header, checksum, login, opening = [] } = keys;
  const commands: Envelope = { header, prefix, checksum, terminators };
  const replies: Envelope = {
    header: keys.replyHeader ?? header,
    prefix: replyPrefix,
    checksum,
    terminators: keys.replyTerminators ?? terminators,
  };
  return { commands, replies, login, opening };
}

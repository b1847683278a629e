import type { Desk } from "../device/appliance.js";
import type { Assignment, Sender } from "../device/commands/mailbox.js";
import type { Result } from "../device/commands/result.js";
import type { Json } from "../model/index.js";
import { type Incoming, propertyName } from "./topics.js";

export const LARGEST_PAYLOAD = 64 * 1024;

const JSON_EXAMPLE = '{"power":"ON","volume":40}';

type Listener = Sender["onResult"];

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Less the byte-order mark and line end that shells and editors add. */
function textOf(payload: Buffer): string {
  const text = payload.toString();
  return text[0] === "\ufeff" || text[text.length - 1] === "\n" ? text.replace(/^\ufeff|\r?\n$/g, "") : text;
}

/** Many clients JSON-encode whatever they publish. */
function unquoted(text: string): string {
  const value = text.includes('"') ? tryJson(text) : undefined;
  return typeof value === "string" ? value : text;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A JSON command's assignments, and its sender. */
function readMessage(message: Record<string, unknown>, onResult?: Listener): [Assignment[], Sender] {
  const entries = Object.entries(message).map(([name, value]): Assignment => [propertyName(name), value]);
  const id = entries.find(([name]) => name === "id")?.[1];
  // The id is repeated in every result, so it must be small.
  const isPlain = typeof id === "number" || typeof id === "boolean" || (typeof id === "string" && id.length <= 256);
  return [entries.filter(([name]) => name !== "id"), { id: isPlain ? (id as Json) : undefined, onResult }];
}

/** Returns how many results there will be. */
function setMany(mailbox: Desk, text: string, onResult: Listener): number {
  const message = tryJson(unquoted(text));
  if (!isObject(message)) {
    const fault = message === undefined ? "is not valid JSON" : "is not a JSON object";
    const error = `The payload ${fault}; send something like ${JSON_EXAMPLE}, or use set/<property>.`;
    mailbox.reject(null, error, { onResult });
    return 1;
  }
  const [assignments, sender] = readMessage(message, onResult);
  if (assignments.length > 0) mailbox.set(assignments, sender);
  else mailbox.reject(null, `The payload names no property; send something like ${JSON_EXAMPLE}.`, sender);
  return Math.max(1, assignments.length);
}

/** A JSON object names the properties to ask for, as in Zigbee2MQTT. Anything else asks for all. */
function getMany(mailbox: Desk, text: string, onResult: Listener): void {
  const message = tryJson(text);
  const [assignments, sender] = readMessage(isObject(message) ? message : {}, onResult);
  if (assignments.length === 0) mailbox.getAll(sender);
  for (const [name, argument] of assignments) mailbox.get(name, argument, sender);
}

/** Hands one `set` or `get` message to its device. */
export function deliver(mailbox: Desk, { verb, property }: Incoming, payload: Buffer, onResult?: Listener): void {
  const name = property ?? null;
  if (payload.length > LARGEST_PAYLOAD) {
    return mailbox.reject(name, `The payload has ${payload.length} bytes; the limit is 64 KB.`, { onResult });
  }
  const text = textOf(payload);
  if (name === null) (verb === "set" ? setMany : getMany)(mailbox, text, onResult);
  else if (verb === "set") mailbox.set([[name, unquoted(text)]], { onResult });
  else mailbox.get(name, unquoted(text), { onResult });
}

/** The results for a message to a device that does not exist. The values are left out, since one may be a password. */
export function undeliverable({ verb, property }: Incoming, payload: Buffer, error: string): Result[] {
  const isRead = property === undefined && payload.length <= LARGEST_PAYLOAD;
  const message = isRead ? tryJson(unquoted(textOf(payload))) : undefined;
  const [assignments, { id }] = readMessage(isObject(message) ? message : {});
  const names = assignments.length > 0 ? assignments.map(([name]) => name) : [property ?? null];
  const request = verb === "get" ? verb : undefined;
  return names.map((name) => ({
    id,
    property: name,
    value: null,
    request,
    status: "rejected",
    code: "unknown_property",
    error,
  }));
}

/** Hands over the payload of a `<device>/set`, and resolves with its results. */
export function deliverSet(mailbox: Desk, payload: Buffer): Promise<Result[]> {
  return new Promise((resolve) => {
    const results: Result[] = [];
    let expected: number | undefined;
    const onResult = (result: Result): void => {
      if (results.push(result) === expected) resolve(results);
    };
    expected = setMany(mailbox, textOf(payload), onResult);
    // A rejection has come already.
    if (results.length === expected) resolve(results);
  });
}

import {
  type Codec,
  InvalidValue,
  type Json,
  listOptions,
  matchOption,
  type NumberShape,
  parseJson,
  parseNumber,
  quote,
  type Value,
} from "../../../model/index.js";
import type { Lookup } from "../address.js";
import { digitsOf, timeDigits } from "../fields.js";

export const TAKES = { type: "number", min: 1, max: 999 } as const;
export const FOLDERS = TAKES;
export const PROJECTS = { type: "number", min: 1, max: 99 } as const;
export const MARKS = PROJECTS;

const OPERATIONS: Readonly<Record<string, string>> = { stop: "10", play: "12", pause: "14" };

/** One key of a JSON command. */
interface Key {
  readonly isOptional?: boolean;
  readonly options?: readonly string[];
  parse(input: unknown): Json;
}
type Fields = Readonly<Record<string, Json | undefined>>;

const required = (shape: NumberShape): Key => ({ parse: (input) => parseNumber(shape, input) });
const optional = (shape: NumberShape): Key => ({ ...required(shape), isOptional: true });

const operation: Key = {
  isOptional: true,
  options: Object.keys(OPERATIONS),
  parse(input: unknown): string {
    const names = Object.keys(OPERATIONS);
    const name = matchOption(names, input);
    if (!name) throw new InvalidValue(`${quote(input)} is not one of: ${listOptions(names)}.`);
    return name;
  },
};

function parseFields(keys: Readonly<Record<string, Key>>, input: unknown): Record<string, Json> {
  const allowed = `send an object with ${Object.keys(keys).join(", ")}`;
  if (typeof input !== "object" || input === null || Array.isArray(input)) {
    throw new InvalidValue(`${quote(input)} is not a JSON object; ${allowed}.`);
  }
  const given = new Map(Object.entries(input));
  const stranger = [...given.keys()].find((name) => !Object.hasOwn(keys, name));
  if (stranger !== undefined) throw new InvalidValue(`${quote(stranger)} is not a key here; ${allowed}.`);
  const fields: Record<string, Json> = {};
  for (const [name, key] of Object.entries(keys)) {
    if (!given.has(name) && key.isOptional) continue;
    if (!given.has(name)) throw new InvalidValue(`${name} is missing; ${allowed}.`);
    try {
      fields[name] = key.parse(given.get(name));
    } catch (error) {
      throw new InvalidValue(`${name}: ${(error as Error).message}`);
    }
  }
  return fields;
}

interface JsonCommand {
  readonly stateless: true;
  readonly fields: Readonly<Record<string, Pick<Key, "options">>>;
  readonly codec: Codec;
  parse(input: unknown): Value;
}

function jsonCommand(keys: Readonly<Record<string, Key>>, write: (fields: Fields) => string): JsonCommand {
  return {
    stateless: true,
    fields: Object.fromEntries(Object.entries(keys).map(([name, { options }]) => [name, options ? { options } : {}])),
    parse: (input) => parseFields(keys, input),
    codec: { encode: (value) => write(value as Fields), decode: () => undefined },
  };
}

function folderDigits({ folder, project }: Fields): string {
  return digitsOf(Number(folder)) + (project === undefined ? "" : digitsOf(Number(project)));
}

function operationDigits(fields: Fields): string {
  return OPERATIONS[String(fields.operation)] ?? "";
}

export const trackSearch = jsonCommand(
  { track: required(TAKES), operation },
  (fields) => digitsOf(Number(fields.track)) + operationDigits(fields),
);

export const timeSearch = jsonCommand(
  {
    track: required(TAKES),
    seconds: required({ type: "number", min: 0, max: 9999 * 60 + 59 }),
    frames: optional({ type: "number", min: 0, max: 29 }),
    operation,
  },
  (fields) =>
    digitsOf(Number(fields.track)) +
    timeDigits(Number(fields.seconds), Number(fields.frames ?? 0)) +
    operationDigits(fields),
);

const FOLDER_KEYS = { folder: required(FOLDERS), project: optional(PROJECTS) };

export const folderSearch = jsonCommand(FOLDER_KEYS, folderDigits);

export const rebuildArea = jsonCommand(
  { folder: required({ ...FOLDERS, min: 0 }), project: optional({ ...PROJECTS, min: 0 }) },
  folderDigits,
);

/** Publishes {"track":5,"title":"…"} for the keys "track" and "title". */
export function byNumber(numberKey: string, valueKey?: string): Lookup {
  return {
    digits: (argument) => digitsOf(Number(argument)),
    answer: (argument, value) => ({ [numberKey]: argument, ...(valueKey ? { [valueKey]: value } : (value as object)) }),
  };
}

/** A folder of the current project is its number, and any other is JSON. */
export function parseFolder(text: string): string {
  const input = text.trim().startsWith("{")
    ? parseJson({ type: "json", example: { folder: 3, project: 2 } }, text)
    : { folder: text };
  return JSON.stringify(parseFields(FOLDER_KEYS, input));
}

export const byFolder: Lookup = {
  digits: (argument) => folderDigits(JSON.parse(String(argument))),
  answer: (argument, name) => ({ ...JSON.parse(String(argument)), name }),
};

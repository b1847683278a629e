import type { IncomingMessage } from "node:http";
import { quote } from "../../model/index.js";
import { HttpError, readBody } from "../http.js";

type Check<T> = (value: unknown) => value is T;
type Checked<Checks> = { [Key in keyof Checks]: Checks[Key] extends Check<infer T> ? T : never };

export const text: Check<string> = (value) => typeof value === "string";
export const flag: Check<boolean> = (value) => typeof value === "boolean";
export const number: Check<number> = (value): value is number => Number.isFinite(value);

export function or<T, const Other>(check: Check<T>, other: Other): Check<T | Other> {
  return (value): value is T | Other => value === other || check(value);
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return or(check, undefined);
}

export function listOf<T>(check: Check<T>): Check<T[]> {
  return (value): value is T[] => Array.isArray(value) && value.every(check);
}

export function mapOf<T>(check: Check<T>): Check<Record<string, T>> {
  return (value): value is Record<string, T> => isObject(value) && Object.values(value).every(check);
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function parsed(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

/** A JSON object with these keys and no other. No error repeats a value, which may be a password. */
export async function readFields<Checks extends Record<string, Check<unknown>>>(
  request: IncomingMessage,
  checks: Checks,
): Promise<Checked<Checks>> {
  const body = parsed(await readBody(request));
  if (!isObject(body)) throw new HttpError(400, "The body is not a JSON object.");
  const keys = Object.keys(checks);
  const unknown = Object.keys(body).find((key) => !keys.includes(key));
  if (unknown !== undefined)
    throw new HttpError(400, `${quote(unknown)} cannot be set here. The keys are: ${keys.join(", ")}.`);
  const faulty = keys.find((key) => !checks[key]?.(body[key]));
  if (faulty) throw new HttpError(400, `"${faulty}" is missing, or has the wrong type.`);
  return body as Checked<Checks>;
}

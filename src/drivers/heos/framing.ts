import { type FrameReader, InvalidValue, quote } from "../../model/index.js";
import { lineReader } from "../shared/line-reader.js";

/** A page of favourites is the longest answer. */
const LONGEST_FRAME = 256 * 1024;
const ESCAPES: Readonly<Record<string, string>> = { "&": "%26", "=": "%3D", "%": "%25" };

export type Fields = Readonly<Record<string, string | undefined>>;

/** What a controller sends. */
export interface Call {
  /** Such as "player/get_play_state". */
  readonly command: string;
  readonly fields: Fields;
}

/** What the unit sends. The fields of an answer repeat those of its call. */
export interface Message extends Call {
  readonly kind: "success" | "failure" | "interim" | "event";
  readonly payload: unknown;
}

/** Not at a bare LF, which may stand inside an answer. */
export function createReader(): FrameReader {
  return lineReader("\r\n", LONGEST_FRAME);
}

export function escaped(text: string): string {
  return text.replace(/[&=%]/g, (character) => ESCAPES[character] ?? character);
}

/** The three escapes alone: a general URL decoder would damage "+" and "%". */
export function unescaped(text: string): string {
  return text.replace(/%(26|3D|25)/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

export function fieldText(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given.map(([key, value]) => (value ? `${key}=${escaped(value)}` : key)).join("&");
}

function fieldsIn(text: string): Fields {
  const pairs = text.split("&").filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => pair.split(/=(.*)/s)).map(([key, value]) => [key, unescaped(value ?? "")]),
  );
}

export function frameOf({ command, fields }: Call): Buffer {
  return Buffer.from(`heos://${[command, fieldText(fields)].filter(Boolean).join("?")}\r\n`);
}

/** Reads "group/command?key=value", with or without the scheme. Throws `InvalidValue`. */
export function callIn(text: string): Call {
  const [, command, fields = ""] = /^(?:heos:\/\/)?(\w+\/\w+)(?:\?(.*))?$/.exec(text.trim()) ?? [];
  if (!command) throw new InvalidValue(`A HEOS command looks like ${quote("player/get_queue?range=0,9")}.`);
  return { command, fields: fieldsIn(fields) };
}

function memberOf(object: unknown, key: string): unknown {
  return typeof object === "object" && object !== null ? (object as Record<string, unknown>)[key] : undefined;
}

/** A member of a payload as text, which is empty where there is none. */
export function textIn(object: unknown, key: string): string {
  const value = memberOf(object, key);
  return typeof value === "string" || typeof value === "number" ? unescaped(String(value)) : "";
}

/** Undefined for anything but a HEOS message. */
export function messageIn(frame: Buffer): Message | undefined {
  let whole: unknown;
  try {
    // Noise before it is no part of it.
    whole = JSON.parse(frame.toString("utf8", frame.indexOf("{")));
  } catch {
    return undefined;
  }
  const [command, result, text] = ["command", "result", "message"].map((key) => memberOf(memberOf(whole, "heos"), key));
  if (typeof command !== "string") return undefined;
  const fields = fieldsIn(typeof text === "string" ? text : "");
  const parts = { command: command.trim(), fields, payload: memberOf(whole, "payload") };
  if (parts.command.startsWith("event/")) return { ...parts, kind: "event" };
  if ("command under process" in fields) return { ...parts, kind: "interim" };
  if (result === "fail") return { ...parts, kind: "failure" };
  return result === "success" ? { ...parts, kind: "success" } : undefined;
}

/** Numbers in messages can have a decimal point. */
export function isSameField(a: string | undefined, b: string | undefined): boolean {
  return a === b || (!!a && !!b && Number(a) === Number(b));
}

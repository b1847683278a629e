import { randomInt } from "node:crypto";
import { anySpelling, type Path } from "../../yaml/splice.js";
import { isLoopback, type WebSettings } from "../global-keys.js";
import type { ConfigSource } from "../source.js";
import { overriding, SHARED_LINES } from "./checks.js";
import { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

/** 32 characters, none of which is easily read as another. */
const ALPHABET = "abcdefghijkmnpqrstuvwxyz23456789";

/** 100 random bits, in groups, since a phone's home screen may ask for it to be typed. */
function newToken(): string {
  const group = (): string => Array.from({ length: 5 }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  return Array.from({ length: 4 }, group).join("-");
}

function pathTo(key: keyof WebSettings): Path {
  return [anySpelling("web"), anySpelling(key)];
}

/**
 * Has the console listen on every network, or on loopback alone, and gives its settings as saved. A token that is there
 * stays, since other clients may use it. Throws `EditRefused`, or `ConfigError` for the files.
 */
export async function setNetworkAccess(source: ConfigSource, isOpen: boolean): Promise<WebSettings> {
  const { web } = await source.load();
  if (isLoopback(web.host) !== isOpen) return web;
  const variable = overriding(source, "web", "host");
  if (variable) throw new EditRefused("conflict", `$${variable} sets where the console listens, so change that.`);
  const draft = new Draft(source);
  draft.set(source.file, pathTo("host"), isOpen ? "0.0.0.0" : undefined);
  if (web.token === undefined) draft.set(source.file, pathTo("token"), draft.secret("web_token", newToken()));
  const after = (await draft.read()).web;
  if (isLoopback(after.host) === isOpen) throw new EditRefused("invalid", `The console gets its host ${SHARED_LINES}.`);
  draft.save();
  return after;
}

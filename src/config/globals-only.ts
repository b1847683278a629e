import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { ConfigFolder } from "../yaml/config-folder.js";
import { Problems } from "../yaml/problems.js";
import { configPath } from "./config.js";
import { GLOBAL_KEYS, type GlobalSettings } from "./global-keys.js";
import { type Environment, readGlobals } from "./globals.js";

/**
 * The settings for a command that only talks to a running daemon. Devices are not checked. Without `--config` the
 * file need not exist, since the image names one that the demo does without; the environment alone then serves.
 */
export function loadGlobals(given: string | undefined, env: Environment = process.env): GlobalSettings {
  const file = configPath(given, env);
  const problems = new Problems();
  const folder = new ConfigFolder(dirname(file), problems);
  const isExpected = given || existsSync(file);
  const sections = isExpected
    ? folder.read(file).section([...Object.keys(GLOBAL_KEYS), "devices", "rooms"])
    : new Map();
  const settings = readGlobals(sections, folder.path, env, problems);
  problems.throwIfAny();
  return settings;
}

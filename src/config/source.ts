import { lstatSync } from "node:fs";
import type { Drafts } from "../yaml/config-folder.js";
import { type Config, loadConfig } from "./config.js";
import { variableFor } from "./global-keys.js";
import type { Environment } from "./globals.js";

/** Where a daemon's configuration comes from. */
export interface ConfigSource {
  /** The main file. */
  readonly file: string;
  readonly env: Environment;
  /** Throws a `ConfigError`. */
  load(drafts?: Drafts): Promise<Config>;
}

/** A broken link, or a folder that may not be read, is a fault to report and no call for set-up. */
function isAbsent(file: string): boolean {
  try {
    return lstatSync(file, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

/**
 * For a main file that need not exist yet. Until it does, the environment and `devices/` are the configuration.
 * Once it has been read, losing it is a fault, so that a reload cannot empty the rack by accident.
 */
export function fileSource(file: string, env: Environment = process.env): ConfigSource {
  let hasExisted = false;
  const load = async (drafts: Drafts = new Map()): Promise<Config> => {
    hasExisted ||= !isAbsent(file);
    if (hasExisted || drafts.has(file)) return loadConfig(file, env, { drafts });
    const config = await loadConfig(file, env, { drafts: new Map([...drafts, [file, Buffer.alloc(0)]]) });
    if (config.devices.length > 0) return config;
    const edit = config.web.edit || !env[variableFor("web", "edit")];
    const hasBroker = env[variableFor("mqtt", "url")] || config.mqtt.embedded;
    return { ...config, web: { ...config.web, edit }, awaits: hasBroker ? "devices" : "broker" };
  };
  return { file, env, load };
}

import { dirname } from "node:path";
import type { DeviceConfig } from "../device/settings.js";
import type { RoomConfig } from "../rooms/settings.js";
import { ConfigFolder, type Drafts } from "../yaml/config-folder.js";
import { formatProblem, Problems } from "../yaml/problems.js";
import { readDevices } from "./devices.js";
import { GLOBAL_KEYS, type GlobalSettings } from "./global-keys.js";
import { type Environment, readGlobals } from "./globals.js";
import { ModelLibrary } from "./model-library.js";

export interface Config extends GlobalSettings {
  readonly devices: readonly DeviceConfig[];
  /** Absent where the file has no such section. */
  readonly rooms?: readonly RoomConfig[];
  /** Lines for the user about what is allowed, but is probably a mistake. */
  readonly warnings: readonly string[];
  /** Set-up mode, with no main file and no device: the first thing that is missing. */
  readonly awaits?: "broker" | "devices";
}

export interface LoadOptions {
  /** Also run the `examples` of the model files. */
  readonly verifyExamples?: boolean;
  readonly drafts?: Drafts | undefined;
}

export function configPath(given: string | undefined, env: Environment = process.env): string {
  return given || env.AV2MQTT_CONFIG || "config/av2mqtt.yaml";
}

/** Throws a `ConfigError` that lists every problem. */
export async function loadConfig(
  file: string,
  env: Environment = process.env,
  { verifyExamples = false, drafts }: LoadOptions = {},
): Promise<Config> {
  const problems = new Problems();
  const folder = new ConfigFolder(dirname(file), problems, drafts);
  const sections = folder.read(file).section([...Object.keys(GLOBAL_KEYS), "devices", "rooms"]);
  const globals = readGlobals(sections, folder.path, env, problems);
  const library = await ModelLibrary.open(folder);
  if (verifyExamples) await library.verifyExamples();
  const devices = await readDevices(sections.get("devices"), folder, library);
  const rooms = sections.has("rooms") && (await import("./rooms.js")).readRooms(sections, folder, devices);
  problems.throwIfAny();
  return { ...globals, devices, ...(rooms && { rooms }), warnings: [...new Set(problems.warnings.map(formatProblem))] };
}

/** The models for a configuration, which is not read and need not exist. Throws a `ConfigError` for their files. */
export async function loadLibrary(file: string, { verifyExamples = false }: LoadOptions = {}): Promise<ModelLibrary> {
  const problems = new Problems();
  const library = await ModelLibrary.open(new ConfigFolder(dirname(file), problems));
  if (verifyExamples) await library.verifyExamples();
  problems.throwIfAny();
  return library;
}

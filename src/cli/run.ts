import { existsSync } from "node:fs";
import { Bridge } from "../bridge/bridge.js";
import { type Config, configPath, loadConfig } from "../config/config.js";
import { createLog, type RootLog } from "../log/logger.js";
import { VERSION } from "../version.js";
import { tuneEngine } from "./engine.js";
import { stopOnSignals } from "./signals.js";
import { type ConfigFlags, UsageError } from "./usage.js";

type Loader = () => Promise<Config>;

async function reload(file: string, load: Loader, bridge: Bridge, log: RootLog): Promise<void> {
  try {
    const config = await load();
    await bridge.reload(config);
    // A stop has cut it short.
    if (bridge.config !== config) return;
    log.configure(config.log);
    for (const warning of config.warnings) log.warn(warning);
    log.info(`Reloaded ${file}.`);
  } catch (error) {
    log.error(`The new configuration cannot be used, so the old one stays in force.\n${(error as Error).message}`);
  }
}

async function start(file: string, load: Loader): Promise<[Bridge, RootLog]> {
  const config = await load();
  const log = createLog(config.log);
  tuneEngine();
  const bridge = new Bridge(config, log);
  log.info(`av2mqtt ${VERSION} is starting with ${config.devices.length} device(s) from ${file}.`);
  for (const warning of config.warnings) log.warn(warning);
  stopOnSignals(() => {
    log.info("Stopping.");
    return bridge.stop();
  });
  await bridge.start();
  return [bridge, log];
}

function fileLoader(file: string): Loader {
  if (existsSync(file)) return () => loadConfig(file);
  throw new UsageError(`${file}: This file does not exist. Name one with --config, or try "av2mqtt demo".`);
}

export async function run(flags: ConfigFlags & { readonly addOn?: boolean }): Promise<void> {
  const file = configPath(flags.config);
  const load = flags.addOn
    ? await (await import("../homeassistant/add-on/configuration.js")).addOnLoader(file, process.env, console.error)
    : fileLoader(file);
  const started = start(file, load);
  // Each reading waits for the one before, so that the newest file wins. A failed start is reported below.
  let turn: Promise<unknown> = started;
  process.on("SIGHUP", () => {
    turn = turn.then(async () => reload(file, load, ...(await started))).catch(() => undefined);
  });
  await started;
}

import { existsSync } from "node:fs";
import { Bridge } from "../bridge/bridge.js";
import { configPath, loadConfig } from "../config/config.js";
import { createLog, type RootLog } from "../log/logger.js";
import { VERSION } from "../version.js";
import { tuneEngine } from "./engine.js";
import { stopOnSignals } from "./signals.js";
import { type ConfigFlags, UsageError } from "./usage.js";

async function reload(file: string, bridge: Bridge, log: RootLog): Promise<void> {
  const config = await loadConfig(file).catch((error: Error) => {
    log.error(`The new configuration is not valid, so the old one stays in force.\n${error.message}`);
  });
  if (!config) return;
  log.configure(config.log);
  await bridge.reload(config);
  log.info(`Reloaded ${file}.`);
}

export async function run(flags: ConfigFlags): Promise<void> {
  const file = configPath(flags.config);
  if (!existsSync(file)) {
    throw new UsageError(`${file}: This file does not exist. Name one with --config, or try "av2mqtt demo".`);
  }
  const config = await loadConfig(file);
  const log = createLog(config.log);
  tuneEngine();
  const bridge = new Bridge(config, log);
  log.info(`av2mqtt ${VERSION} is starting with ${config.devices.length} device(s) from ${file}.`);

  // Start, reloads and stop run strictly in turn.
  const started = bridge.start();
  let turn = started.catch(() => undefined);
  let isStopping = false;
  process.on("SIGHUP", () => {
    if (!isStopping)
      turn = turn.then(() => reload(file, bridge, log)).catch((error: Error) => log.error(error.message));
  });
  stopOnSignals(async () => {
    isStopping = true;
    log.info("Stopping.");
    await turn;
    await bridge.stop();
  });
  await started;
}

import { existsSync } from "node:fs";
import { Service } from "../bridge/service.js";
import { configPath } from "../config/config.js";
import { type ConfigSource, fileSource } from "../config/source.js";
import { createLog } from "../log/logger.js";
import { tuneEngine } from "./engine.js";
import { stopOnSignals } from "./signals.js";
import { type ConfigFlags, UsageError } from "./usage.js";

type RunFlags = ConfigFlags & { readonly addOn?: boolean };

async function sourceFor({ config, addOn }: RunFlags): Promise<ConfigSource> {
  const file = configPath(config);
  if (addOn)
    return (await import("../homeassistant/add-on/configuration.js")).addOnSource(file, process.env, console.error);
  if (!config || existsSync(file)) return fileSource(file);
  throw new UsageError(`${file}: This file does not exist. Name one with --config, or try "av2mqtt demo".`);
}

async function start(source: ConfigSource): Promise<Service> {
  const config = await source.load();
  const log = createLog(config.log);
  tuneEngine();
  const service = new Service(source, config, log);
  stopOnSignals(() => {
    log.info("Stopping.");
    return service.bridge.stop();
  });
  await service.start();
  if (config.awaits !== "broker" || service.bridge.consoleUrl) return service;
  await service.bridge.stop();
  throw new UsageError(
    `${source.file}: This file does not exist, and there is no console to make it in. Try "av2mqtt add", or --config.`,
  );
}

export async function run(flags: RunFlags): Promise<void> {
  const started = start(await sourceFor(flags));
  // A failed reload is logged, and a failed start is reported below.
  process.on("SIGHUP", () => void started.then((service) => service.reload()).catch(() => undefined));
  await started;
}

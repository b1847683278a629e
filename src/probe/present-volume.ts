import { Rack } from "../device/rack.js";
import type { DeviceConfig } from "../device/settings.js";
import type { Log } from "../log/log.js";

const LONGEST_LOOK = 8000;

const ignore = (): void => undefined;
const NO_LOG: Log = {
  error: ignore,
  warn: ignore,
  info: ignore,
  debug: ignore,
  isLevelEnabled: () => false,
  child: () => NO_LOG,
};

/** Connects to a unit that is not a device yet, until it has told a volume. Undefined if it tells none in time. */
export async function presentVolume(config: DeviceConfig, signal: AbortSignal): Promise<number | undefined> {
  const rack = new Rack(NO_LOG);
  const [main] =
    [...config.model.exposed].find(([, property]) => property.type === "number" && property.isVolume) ?? [];
  if (!main || signal.aborted) return undefined;
  let timer: NodeJS.Timeout | undefined;
  const told = new Promise<number | undefined>((resolve) => {
    const giveUp = (): void => resolve(undefined);
    timer = setTimeout(giveUp, LONGEST_LOOK);
    signal.addEventListener("abort", giveUp);
    rack.on("added", (device) =>
      device.on("state", (name, value) => name === main && resolve(typeof value === "number" ? value : undefined)),
    );
  });
  await rack.apply([config]);
  return told.finally(() => {
    clearTimeout(timer);
    rack.stop();
  });
}

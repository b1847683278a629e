import { DEVICE_ID } from "../config/device-keys.js";
import { loadGlobals } from "../config/globals-only.js";
import { quote, RESERVED_NAMES } from "../model/index.js";
import { RemoteBridge } from "../mqtt/remote-bridge.js";
import { type ConfigFlags, UsageError } from "./usage.js";

/** Runs `work` on one device of the running daemon. */
export function withDevice<T>(
  device: string,
  flags: ConfigFlags,
  work: (bridge: RemoteBridge, isOnline: boolean) => Promise<T>,
): Promise<T> {
  if (!DEVICE_ID.test(device)) throw new UsageError(`${quote(device)} is not a device id.`);
  return RemoteBridge.with(loadGlobals(flags.config).mqtt, async (bridge) => {
    const availability = await bridge.availability(device);
    if (availability === undefined) throw new UsageError(`The daemon has no device "${device}".`);
    return work(bridge, availability === "online");
  });
}

export function propertyArgument(typed: string): string {
  const name = typed.trim().toLowerCase();
  if (!/^\w+$/.test(name) || RESERVED_NAMES.includes(name))
    throw new UsageError(`${quote(typed)} is not a property's name.`);
  return name;
}

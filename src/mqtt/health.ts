import type { Appliance } from "../device/appliance.js";
import type { BrokerLink } from "./broker-link.js";

export type DeviceHealth = Appliance["counters"] & {
  readonly model: string;
  readonly online: boolean;
  readonly reason?: string;
  readonly waiting: number;
  /** Seconds that a command may wait for its result. */
  readonly longest_wait: number;
};

/** The payload of `bridge/health`. */
export interface Health {
  readonly time: string;
  readonly uptime_seconds: number;
  readonly memory_mb: number;
  readonly mqtt: BrokerLink["counters"] & { readonly connected: boolean };
  readonly devices: Readonly<Record<string, DeviceHealth>>;
}

export function healthOf(devices: readonly Appliance[], broker: BrokerLink): Health {
  const entries = devices.map(({ id, settings, availability, counters, waitingCommands, longestWait }) => [
    id,
    { model: settings.model.id, ...availability, ...counters, waiting: waitingCommands, longest_wait: longestWait },
  ]);
  return {
    time: new Date().toISOString(),
    uptime_seconds: Math.round(process.uptime()),
    memory_mb: Math.round(process.memoryUsage.rss() / 2 ** 20),
    mqtt: { connected: broker.isConnected, ...broker.counters },
    devices: Object.fromEntries(entries),
  };
}

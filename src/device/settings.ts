import type { Model, OptionValue } from "../model/index.js";
import type { Connection } from "../transport/link.js";

/** A zone or bus unit that has either is a Home Assistant device of its own. */
export interface ZoneSettings {
  readonly name?: string | undefined;
  readonly area?: string | undefined;
}

/** What the configuration says about one device, apart from how to reach it. */
export interface DeviceSettings {
  readonly id: string;
  readonly name: string;
  readonly area?: string | undefined;
  readonly model: Model;
  readonly max_volume?: number | undefined;
  /** Seconds; 0 is off. When absent, each value is polled at its table's rate. */
  readonly poll_interval?: number | undefined;
  /** A new name for an input, or false to hide it. */
  readonly sources: Readonly<Record<string, string | false>>;
  /** By their prefixes. */
  readonly zones?: Readonly<Record<string, ZoneSettings>> | undefined;
  readonly allow_raw: boolean;
  readonly allow_dangerous: boolean;
  readonly options: Readonly<Record<string, OptionValue | undefined>>;
}

/** The groups that are Home Assistant devices of their own. */
export function ownDevicesOf({
  model,
  zones = {},
}: Pick<DeviceSettings, "zones"> & { model: Pick<Model, "groups"> }): string[] {
  const always = Object.entries(model.groups ?? {}).flatMap(([name, { ownDevice }]) => (ownDevice ? name : []));
  return [...new Set([...always, ...Object.keys(zones)])];
}

export interface DeviceConfig extends DeviceSettings {
  readonly connection: Connection;
}

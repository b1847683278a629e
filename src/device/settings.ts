import type { Model, OptionValue } from "../model/index.js";
import type { Connection } from "../transport/link.js";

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
  readonly allow_raw: boolean;
  readonly allow_dangerous: boolean;
  readonly options: Readonly<Record<string, OptionValue | undefined>>;
}

export interface DeviceConfig extends DeviceSettings {
  readonly connection: Connection;
}

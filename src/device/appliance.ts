import type { EventEmitter } from "node:events";
import type { Model, Property, Value } from "../model/index.js";
import type { Mailbox } from "./commands/mailbox.js";
import type { DeviceDescription, GroupDescription } from "./description/description.js";
import type { Availability, Device, DeviceEvent, DeviceEvents } from "./device.js";
import type { DeviceSettings } from "./settings.js";

/** The properties that an appliance can have. A room has no model, but it has this much of one. */
export type Table = Pick<Model, "id" | "exposed" | "groups">;

/** Where commands and queries are handed in. */
export type Desk = Pick<Mailbox, "set" | "get" | "getAll" | "reject">;

/** What only a device has, since it holds a link to a unit. */
type Linked = Pick<Device, "mismatch" | "linkSwitch" | "learnt" | "recall" | "remember">;

/** A device or a room: all that MQTT, Home Assistant and the console know of either. */
export interface Appliance extends EventEmitter<DeviceEvents>, Readonly<Partial<Linked>> {
  readonly id: string;
  readonly settings: { readonly model: Table } & Pick<DeviceSettings, "zones">;
  readonly availability: Availability;
  readonly state: ReadonlyMap<string, Value>;
  readonly groups: readonly GroupDescription[];
  /** A room's newest event, while that is `activity_failed`. */
  readonly failure?: DeviceEvent | undefined;
  readonly mailbox: Desk;
  readonly counters: Device["counters"];
  readonly waitingCommands: number;
  /** Seconds, as in its description. */
  readonly longestWait: number;
  readonly owesResults: boolean;
  has(property: Pick<Property, "group" | "feature">): boolean;
  describe(): DeviceDescription;
  stop(reason?: string): void;
}

import { EventEmitter } from "node:events";
import type { Log } from "../log/log.js";
import type { Appliance } from "./appliance.js";
import { noSuchDevice } from "./commands/near-miss.js";
import { Device } from "./device.js";
import { connectorFor } from "./link/connect.js";
import type { DeviceConfig } from "./settings.js";

export interface RackEvents {
  /** Not yet started. A changed device is removed and then added again. */
  added: [Appliance];
  /** Stopped already. */
  removed: [Appliance];
  /** A configuration has been applied. */
  changed: [];
  /** A device is about to tell of a change that a room may follow within the same tick. */
  following: [];
}

function isSame(a: DeviceConfig, b: DeviceConfig): boolean {
  return (
    a.model === b.model && JSON.stringify({ ...a, model: undefined }) === JSON.stringify({ ...b, model: undefined })
  );
}

/** The running devices, and the rooms that stand on them. */
export class Rack extends EventEmitter<RackEvents> {
  private readonly entries = new Map<string, { readonly device: Device; readonly config: DeviceConfig }>();
  private readonly roomsById = new Map<string, Appliance>();

  constructor(private readonly log: Log) {
    super();
  }

  get devices(): Device[] {
    return Array.from(this.entries.values(), ({ device }) => device);
  }

  device(id: string): Device | undefined {
    return this.entries.get(id)?.device;
  }

  get rooms(): Appliance[] {
    return [...this.roomsById.values()];
  }

  /** The devices, and then the rooms. */
  get appliances(): Appliance[] {
    return [...this.devices, ...this.roomsById.values()];
  }

  appliance(id: string): Appliance | undefined {
    return this.device(id) ?? this.roomsById.get(id);
  }

  /** For what only a unit can do. */
  whyNoDevice(id: string): string {
    return this.roomsById.has(id) ? `${id} is a room; name one of its members.` : noSuchDevice(id, this.devices);
  }

  addRoom(room: Appliance): void {
    this.roomsById.set(room.id, room);
    this.emit("added", room);
  }

  removeRoom(room: Appliance): void {
    room.stop("Its configuration has changed.");
    this.roomsById.delete(room.id);
    this.emit("removed", room);
  }

  configOf(id: string): DeviceConfig | undefined {
    return this.entries.get(id)?.config;
  }

  /**
   * Makes the rack match `configs`. A device whose configuration has not changed stays connected.
   * `addRooms` runs once the devices are in place, and before the faces erase what is gone.
   */
  async apply(configs: readonly DeviceConfig[], addRooms?: () => void): Promise<void> {
    const wanted = new Map(configs.map((config) => [config.id, config]));
    const replaced = new Map<string, Device>();
    for (const [id, { device, config }] of this.entries) {
      const next = wanted.get(id);
      if (next && isSame(config, next)) continue;
      device.stop("Its configuration has changed.");
      this.entries.delete(id);
      replaced.set(id, device);
      this.emit("removed", device);
    }
    const starts = configs
      .filter(({ id }) => !this.entries.has(id))
      .map((config) => this.add(config, replaced.get(config.id)));
    addRooms?.();
    this.emit("changed");
    await Promise.all(starts);
  }

  stop(): void {
    for (const appliance of [...this.rooms, ...this.devices]) appliance.stop();
    this.roomsById.clear();
    this.entries.clear();
  }

  private async add(config: DeviceConfig, predecessor: Device | undefined): Promise<void> {
    const device = new Device(config, this.log.child({ device: config.id }));
    if (predecessor) device.linkSwitch.inherit(predecessor.linkSwitch);
    this.entries.set(config.id, { device, config });
    this.emit("added", device);
    try {
      const connector = await connectorFor(config.connection, config.model, config.options);
      if (this.device(config.id) === device) device.start(connector);
      else connector.dispose?.();
    } catch (error) {
      device.fail(`The connection cannot be set up: ${(error as Error).message}`);
    }
  }
}

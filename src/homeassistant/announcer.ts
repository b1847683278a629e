import type { HomeAssistantSettings } from "../config/global-keys.js";
import type { Appliance } from "../device/appliance.js";
import { ownDevicesOf } from "../device/settings.js";
import type { Gateway } from "../mqtt/gateway.js";
import { Throttle } from "../mqtt/throttle.js";
import { DeviceAnnouncer } from "./device-announcer.js";
import { bridgeDiscovery } from "./discovery.js";
import { Retained } from "./retained.js";

const BRIDGE_DELAY = 1000;

/** Keeps Home Assistant's retained discovery equal to the rack. */
export class Announcer {
  readonly retained: Retained;
  private readonly devices = new Map<Appliance, DeviceAnnouncer>();
  private readonly bridge = new Throttle(BRIDGE_DELAY, 0, () => this.announceBridge());
  private hasStarted = false;

  constructor(
    private readonly settings: HomeAssistantSettings,
    private readonly gateway: Gateway,
    private readonly consoleUrl: () => string | undefined,
  ) {
    this.retained = new Retained(settings.discovery_prefix, gateway.topics, gateway.broker);
  }

  add(device: Appliance): void {
    if (this.settings.enabled)
      this.devices.set(device, new DeviceAnnouncer(device, this.gateway, this.retained, this.consoleUrl));
  }

  remove(device: Appliance): void {
    this.devices.get(device)?.close();
    this.devices.delete(device);
  }

  close(): void {
    this.bridge.cancel();
    for (const device of this.devices.keys()) this.remove(device);
  }

  announceAll(): void {
    this.hasStarted = true;
    this.tidy();
    for (const announcer of this.devices.values()) announcer.announce();
  }

  /** The rack has changed. New devices are announced before they have any state. */
  settle(): void {
    if (!this.hasStarted) return;
    this.tidy();
    for (const announcer of this.devices.values()) announcer.settle();
  }

  /** Someone has emptied this topic, as Home Assistant does to a whole device when one of its entities is deleted. */
  restore(topic: string): void {
    const object = this.retained.objectOf(topic);
    if (object === undefined || !this.retained.has(object)) return;
    if (object === "bridge") this.bridge.request();
    for (const announcer of this.devices.values()) if (announcer.objects.includes(object)) announcer.restore();
  }

  private announceBridge(): void {
    const discovery = bridgeDiscovery(this.gateway.topics, this.consoleUrl());
    if (this.settings.enabled) this.retained.announce("bridge", "bridge", () => discovery, false);
  }

  /** Removes the Home Assistant devices that are gone, and brings back bus units that may only be asleep. */
  private tidy(): void {
    const wanted = new Set(this.settings.enabled ? ["bridge"] : []);
    for (const device of this.devices.keys()) {
      wanted.add(device.id);
      for (const group of ownDevicesOf(device.settings)) {
        const object = `${device.id}_${group}`;
        wanted.add(object);
        if (this.retained.has(object)) device.remember?.(group);
      }
    }
    for (const [{ id, settings }, announcer] of this.devices) {
      const groups = new Set(Array.from(settings.model.exposed.values(), ({ group }) => group));
      const objects = [...groups].flatMap((group) => (group ? `${id}_${group}` : []));
      announcer.formerZones = objects.filter((object) => !wanted.has(object) && this.retained.has(object));
      for (const object of announcer.formerZones) wanted.add(object);
    }
    this.retained.erase((object) => !wanted.has(object));
    this.bridge.runNow();
  }
}

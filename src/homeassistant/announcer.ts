import type { HomeAssistantSettings } from "../config/global-keys.js";
import type { Device } from "../device/device.js";
import type { BrokerLink } from "../mqtt/broker-link.js";
import { Throttle } from "../mqtt/throttle.js";
import type { Topics } from "../mqtt/topics.js";
import { bridgeDiscovery, type Discovery, discoveryOf, partsOf } from "./discovery.js";
import type { Entity } from "./entity.js";
import { deviceIdentifier, slugOf } from "./ids.js";

const DEBOUNCE = 500;
/** Home Assistant drops part of a payload that arrives while it is still setting up the one before. */
const SPACING = 2000;
const SETTLING_TIME = 1000;

interface Announced {
  readonly throttle: Throttle;
  /** Resends the selects' states, which Home Assistant ignores while their options are unlisted. */
  readonly aftermath: Throttle;
  readonly onDescription: () => void;
  hasNewOptions: boolean;
}

/** "key=platform" for each entity, joined: one string takes far less memory than a map. */
function rosterOf(components: Discovery["components"]): string {
  const live = Object.entries(components).filter(([, entity]) => entity?.unique_id !== undefined);
  return live.map(([key, { platform }]) => `${key}=${platform}`).join(" ");
}

/** Keeps Home Assistant's retained discovery equal to the rack. */
export class Announcer {
  readonly birthTopics: readonly string[];
  private readonly root: string;
  private readonly devices = new Map<Device, Announced>();
  /** The entities that the broker holds for us, by the last level of their topic. */
  private readonly rosters = new Map<string, string>();
  private hasStarted = false;

  constructor(
    private readonly settings: HomeAssistantSettings,
    private readonly topics: Topics,
    private readonly broker: BrokerLink,
    private readonly resendState: (device: Device, property: string) => void,
  ) {
    this.root = `${settings.discovery_prefix}/device/${slugOf(topics.base)}`;
    this.birthTopics = settings.enabled
      ? [...new Set([`${settings.discovery_prefix}/status`, "homeassistant/status"])]
      : [];
  }

  get filter(): string {
    return this.topicOf("+");
  }

  /** Takes note of a retained payload, if it is ours: two base topics can share a slug. */
  note(topic: string, payload: Buffer): void {
    if (!topic.startsWith(`${this.root}/`)) return;
    const object = topic.slice(this.root.length + 1, -"/config".length);
    try {
      const { device, components } = JSON.parse(payload.toString()) as Discovery;
      if (String(device.identifiers) === deviceIdentifier(this.topics.base, object))
        this.rosters.set(object, rosterOf(components));
    } catch {
      // Whatever it is, we did not write it.
    }
  }

  add(device: Device): void {
    if (!this.settings.enabled) return;
    const announced: Announced = {
      throttle: new Throttle(DEBOUNCE, SPACING, () => this.announce(device, announced)),
      aftermath: new Throttle(SETTLING_TIME, 0, () => this.resendSelects(device)),
      onDescription: () => {
        if (!this.hasStarted) return;
        announced.hasNewOptions = true;
        announced.throttle.request();
      },
      hasNewOptions: false,
    };
    this.devices.set(device.on("description", announced.onDescription), announced);
    if (this.hasStarted) announced.throttle.request();
  }

  remove(device: Device): void {
    const announced = this.devices.get(device);
    if (!announced) return;
    announced.throttle.cancel();
    announced.aftermath.cancel();
    this.devices.delete(device.off("description", announced.onDescription));
  }

  close(): void {
    for (const device of this.devices.keys()) this.remove(device);
  }

  announceAll(): void {
    this.hasStarted = true;
    this.settle();
    if (this.settings.enabled) this.broker.retain(this.topicOf("bridge"), JSON.stringify(bridgeDiscovery(this.topics)));
    for (const { throttle } of this.devices.values()) throttle.requestNow();
  }

  /** Removes the Home Assistant devices that are gone, and brings back bus units that may only be asleep. */
  settle(): void {
    const wanted = new Set(this.settings.enabled ? ["bridge"] : []);
    for (const device of this.devices.keys()) {
      wanted.add(device.id);
      for (const [group, { ownDevice }] of Object.entries(device.settings.model.groups ?? {})) {
        const object = `${device.id}_${group}`;
        if (ownDevice) wanted.add(object);
        if (ownDevice && this.rosters.has(object)) device.remember(group);
      }
    }
    for (const object of this.rosters.keys()) {
      if (wanted.has(object)) continue;
      this.broker.retain(this.topicOf(object), "");
      this.rosters.delete(object);
    }
  }

  private announce(device: Device, announced: Announced): void {
    if (!this.hasStarted || !this.devices.has(device)) return;
    for (const [object, part] of partsOf({ id: device.id, groups: device.groups })) {
      const discovery = (): Discovery => discoveryOf(device.settings.model, device.describe(), part, this.topics);
      this.broker.retain(this.topicOf(object), () => this.withRemovals(object, discovery(), announced));
    }
    if (announced.hasNewOptions) announced.aftermath.request();
    announced.hasNewOptions = false;
  }

  /** An entity is removed by sending its key with its platform alone; the next payload then leaves it out. */
  private withRemovals(object: string, discovery: Discovery, announced: Announced): string {
    const components: Record<string, Entity> = { ...discovery.components };
    for (const entry of this.rosters.get(object)?.split(" ") ?? []) {
      const [key = "", platform] = entry.split("=") as [string?, Entity["platform"]?];
      if (!platform || components[key]?.platform === platform) continue;
      components[key] = { platform };
      announced.throttle.request();
    }
    this.rosters.set(object, rosterOf(components));
    return JSON.stringify({ ...discovery, components });
  }

  private resendSelects(device: Device): void {
    for (const [name, value] of device.state) {
      if (value !== null && device.settings.model.exposed.get(name)?.type === "select") this.resendState(device, name);
    }
  }

  private topicOf(object: string): string {
    return `${this.root}/${object}/config`;
  }
}

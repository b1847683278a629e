import { setTimeout as sleep } from "node:timers/promises";
import type { Device } from "../device/device.js";
import { hasState, RESERVED_NAMES } from "../model/index.js";
import type { BrokerLink } from "./broker-link.js";
import type { Topics } from "./topics.js";

/** MQTT does not mark the end of the retained messages, so a pause stands for it. */
const QUIET = 100;
const LONGEST_SURVEY = 20_000;

/** What earlier runs left retained under the base topic. */
export class Leftovers {
  /** The retained leaves below each first level. */
  private readonly leaves = new Map<string, string[]>();
  /** Only our devices have an availability topic there; the rest may be another daemon's or a user's. */
  private readonly devices = new Set<string>();
  private heardAt = 0;

  constructor(
    private readonly broker: BrokerLink,
    private readonly topics: Topics,
  ) {}

  /** Has the broker replay its retained messages; each must be passed to `note`. */
  async survey(filters: string[]): Promise<void> {
    await this.broker.subscribe(filters, { qos: 0 });
    const start = performance.now();
    this.heardAt = start;
    while (performance.now() - this.heardAt < QUIET && performance.now() - start < LONGEST_SURVEY)
      await sleep(QUIET / 4);
    await this.broker.unsubscribe(filters);
  }

  note(topic: string, payload: Buffer): void {
    this.heardAt = performance.now();
    const [device, leaf, deeper] = this.topics.levels(topic);
    if (device === undefined || device === "bridge" || leaf === undefined || deeper !== undefined) return;
    if (leaf === "availability" && /^(on|off)line$/.test(payload.toString())) this.devices.add(device);
    if (!RESERVED_NAMES.includes(leaf)) this.noteLeaves(device, [leaf]);
  }

  /** A device has left the rack, and may or may not come back. */
  noteDevice(device: Device): void {
    this.devices.add(device.id);
    this.noteLeaves(device.id, [...device.state.keys()]);
  }

  /** Erases the topics of devices and properties that are gone, and brings back bus units that may only be asleep. */
  settle(deviceNamed: (id: string) => Device | undefined): void {
    const erase = (topic: string): void => this.broker.retain(topic, "");
    for (const id of this.devices) {
      const device = deviceNamed(id);
      for (const leaf of this.leaves.get(id) ?? []) {
        const property = device?.settings.model.exposed.get(leaf);
        if (!property || !hasState(property)) erase(this.topics.of(id, leaf));
        else if (property.group) device?.remember(property.group);
      }
      if (device) continue;
      erase(this.topics.device(id));
      erase(this.topics.of(id, "availability"));
    }
    this.devices.clear();
    this.leaves.clear();
  }

  private noteLeaves(device: string, leaves: string[]): void {
    const known = this.leaves.get(device);
    if (known) known.push(...leaves);
    else this.leaves.set(device, leaves);
  }
}

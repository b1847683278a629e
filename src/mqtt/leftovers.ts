import { setTimeout as sleep } from "node:timers/promises";
import type { Appliance } from "../device/appliance.js";
import { type Learnt, readLearnt } from "../device/state/learnt.js";
import { hasState, RESERVED_NAMES } from "../model/index.js";
import type { BrokerLink } from "./broker-link.js";
import type { Topics } from "./topics.js";

/**
 * MQTT does not mark the end of the retained messages, so a pause stands for it. It is counted in turns, since time
 * in which this process was held up is no pause of the broker's.
 */
const QUIET_TURNS = 4;
const TURN = 25;
const LONGEST_SURVEY = 20_000;

/** What earlier runs left retained under the base topic. */
export class Leftovers {
  /** The retained leaves below each first level. */
  private readonly leaves = new Map<string, string[]>();
  /** Only our devices have an availability topic there; the rest may be another daemon's or a user's. */
  private readonly devices = new Set<string>();
  private readonly learnt = new Map<string, Learnt>();
  /** The broker holds something on `bridge/learnt`. */
  private isLearntRetained = false;
  /** The topics that say ON, among which a released link is found. */
  private readonly switchedOn = new Set<string>();
  private quietTurns = 0;

  constructor(
    private readonly broker: BrokerLink,
    private readonly topics: Topics,
  ) {}

  /** Has the broker replay its retained messages; each must be passed to `note`. */
  async survey(filters: string[]): Promise<void> {
    await this.broker.subscribe(filters, { qos: 0 });
    const start = performance.now();
    this.quietTurns = 0;
    while (this.quietTurns++ < QUIET_TURNS && performance.now() - start < LONGEST_SURVEY) await sleep(TURN);
    await this.broker.unsubscribe(filters);
  }

  note(topic: string, payload: Buffer): void {
    this.quietTurns = 0;
    if (topic === this.topics.bridge("learnt")) this.noteLearnt(payload);
    const [device, leaf, deeper] = this.topics.levels(topic);
    if (device === undefined || device === "bridge" || leaf === undefined || deeper !== undefined) return;
    if (leaf === "availability" && /^(on|off)line$/.test(payload.toString())) this.devices.add(device);
    if (payload.toString() === "ON") this.switchedOn.add(topic);
    if (!RESERVED_NAMES.includes(leaf)) this.noteLeaves(device, [leaf]);
  }

  /** A device has left the rack, and may or may not come back. */
  noteDevice(device: Appliance): void {
    const { learnt } = device;
    if (learnt) this.learnt.set(device.id, learnt);
    this.devices.add(device.id);
    this.noteLeaves(device.id, [...device.state.keys()]);
  }

  /** Erases the topics of devices and properties that are gone, and brings back what may only be asleep, or was released. */
  settle(deviceNamed: (id: string) => Appliance | undefined): void {
    const erase = (topic: string): void => this.broker.retain(topic, "");
    for (const [id, learnt] of this.learnt) deviceNamed(id)?.recall?.(learnt);
    for (const id of this.devices) {
      const device = deviceNamed(id);
      const linkSwitch = device?.linkSwitch;
      if (linkSwitch && this.switchedOn.has(this.topics.of(id, linkSwitch.name))) linkSwitch.restore();
      for (const leaf of this.leaves.get(id) ?? []) {
        if (leaf === linkSwitch?.name) continue;
        const property = device?.settings.model.exposed.get(leaf);
        if (property?.group && hasState(property)) device?.remember?.(property.group);
        if (!property || !hasState(property) || !device?.has(property)) erase(this.topics.of(id, leaf));
      }
      if (device) continue;
      erase(this.topics.device(id));
      erase(this.topics.of(id, "availability"));
    }
    this.devices.clear();
    this.leaves.clear();
    this.learnt.clear();
    this.switchedOn.clear();
  }

  /** Leaves what the units have shown on the broker, for the next run. */
  keepLearnt(devices: readonly Appliance[]): void {
    const entries = devices.map(({ id, learnt }) => [id, learnt] as const).filter(([, learnt]) => learnt);
    if (entries.length === 0 && !this.isLearntRetained) return;
    this.isLearntRetained = entries.length > 0;
    this.broker.retain(
      this.topics.bridge("learnt"),
      entries.length > 0 ? JSON.stringify(Object.fromEntries(entries)) : "",
    );
  }

  private noteLearnt(payload: Buffer): void {
    this.isLearntRetained = true;
    try {
      for (const [id, stored] of Object.entries(JSON.parse(payload.toString())))
        this.learnt.set(id, readLearnt(stored));
    } catch {
      // Whatever it is, we did not write it.
    }
  }

  private noteLeaves(device: string, leaves: string[]): void {
    const known = this.leaves.get(device);
    if (known) known.push(...leaves);
    else this.leaves.set(device, leaves);
  }
}

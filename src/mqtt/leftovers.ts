import type { Appliance } from "../device/appliance.js";
import { type Learnt, readLearnt } from "../device/state/learnt.js";
import { hasState, RESERVED_NAMES } from "../model/index.js";
import type { BrokerLink } from "./broker-link.js";
import type { Survey } from "./survey.js";
import type { Topics } from "./topics.js";

/** No broker drops any of so few messages. */
const SURELY_WHOLE = 100;

/** What earlier runs left retained under the base topic. */
export class Leftovers {
  /** The retained leaves below each first level. */
  private readonly leaves = new Map<string, string[]>();
  /** Only our devices have an availability topic there; the rest may be another daemon's or a user's. */
  private readonly devices = new Set<string>();
  private readonly learnt = new Map<string, Learnt>();
  /** The broker holds something on `bridge/learnt`. */
  private isLearntRetained = false;
  /** Whether each link switch is on, by its topic. */
  private readonly switches = new Map<string, boolean>();

  constructor(
    private readonly broker: BrokerLink,
    private readonly topics: Topics,
  ) {}

  /**
   * Finds the devices of earlier runs, and resolves with their ids. Each is then read by itself. A long answer may
   * have gaps, so a switch that has not come is asked for by name: to miss one would take a released link back.
   */
  async read(survey: Survey, configured: readonly Appliance[]): Promise<string[]> {
    const { topics, devices, switches } = this;
    const switchOf = ({ id, linkSwitch }: Appliance): string[] => (linkSwitch ? [topics.of(id, linkSwitch.name)] : []);
    const switchTopics = new Set(configured.flatMap(switchOf));
    const note = (topic: string, payload: Buffer): void => {
      if (switchTopics.has(topic)) switches.set(topic, payload.toString() === "ON");
      this.note(topic, payload);
    };
    await survey.read([topics.bridge("learnt"), topics.of("+", "availability")], note);
    const isListWhole = this.broker.terms?.hasWildcards && devices.size < SURELY_WHOLE;
    const suspects = configured.filter(({ id }) => !isListWhole || devices.has(id));
    const ids = new Set([...devices, ...suspects.map(({ id }) => id)]);
    await survey.read(
      Array.from(ids, (id) => topics.of(id, "+")),
      note,
    );
    await survey.read(
      suspects.flatMap(switchOf).filter((topic) => !switches.has(topic)),
      note,
    );
    return [...devices];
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
    for (const [topic, isOn] of this.switches)
      if (isOn) deviceNamed(this.topics.levels(topic)[0] ?? "")?.linkSwitch?.restore();
    for (const id of this.devices) {
      const device = deviceNamed(id);
      for (const leaf of this.leaves.get(id) ?? []) {
        if (leaf === device?.linkSwitch?.name) continue;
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
    this.switches.clear();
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

  private note(topic: string, payload: Buffer): void {
    if (topic === this.topics.bridge("learnt")) this.noteLearnt(payload);
    const [device, leaf, deeper] = this.topics.levels(topic);
    if (device === undefined || device === "bridge" || leaf === undefined || deeper !== undefined) return;
    if (leaf === "availability" && /^(on|off)line$/.test(payload.toString())) this.devices.add(device);
    if (!RESERVED_NAMES.includes(leaf)) this.noteLeaves(device, [leaf]);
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

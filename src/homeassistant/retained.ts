import type { BrokerLink } from "../mqtt/broker-link.js";
import type { Topics } from "../mqtt/topics.js";
import { compactJson } from "./compact.js";
import type { Discovery } from "./discovery.js";
import type { Entity } from "./entity.js";
import { deviceIdentifier, slugOf } from "./ids.js";

interface Roster {
  readonly model: unknown;
  readonly firmware: unknown;
  /** "key=platform" for each entity, joined: one string takes far less memory than a map. */
  readonly entities: string;
}

function entriesOf({ components }: Discovery): string[] {
  const live = Object.entries(components).filter(([, entity]) => entity?.unique_id !== undefined);
  return live.map(([key, { platform }]) => `${key}=${platform}`);
}

/** What the broker holds for Home Assistant in our name. An "object" is the level before a topic's "config". */
export class Retained {
  private readonly root: string;
  private readonly rosters = new Map<string, Roster>();
  private newestEntities = "";
  /** The devices whose players are described. */
  private readonly described = new Set<string>();

  constructor(
    prefix: string,
    private readonly topics: Topics,
    private readonly broker: BrokerLink,
  ) {
    this.root = `${prefix}/device/${slugOf(topics.base)}`;
  }

  topicOf(object: string): string {
    return `${this.root}/${object}/config`;
  }

  objectOf(topic: string): string | undefined {
    return topic.startsWith(`${this.root}/`) ? topic.slice(this.root.length + 1, -"/config".length) : undefined;
  }

  has(object: string): boolean {
    return this.rosters.has(object);
  }

  /** As last announced for this model. */
  firmwareOf(object: string, model: string): string | undefined {
    const roster = this.rosters.get(object);
    return roster?.model === model && typeof roster.firmware === "string" ? roster.firmware : undefined;
  }

  /** Takes note of what an earlier run left, if it is ours: two base topics can share a slug. */
  note(topic: string, payload: Buffer): void {
    const [id = ""] = this.topics.levels(topic);
    if (topic === this.topics.players(id)) this.described.add(id);
    const object = this.objectOf(topic);
    if (object === undefined) return;
    try {
      const discovery = JSON.parse(payload.toString()) as Discovery;
      if (String(discovery.device.identifiers) === deviceIdentifier(this.topics.base, object))
        this.enrol(object, discovery, entriesOf(discovery));
    } catch {
      // Whatever it is, we did not write it.
    }
  }

  /** Whether the broker holds this object as another model, with entities that would be left over. */
  isOtherModel(object: string, model: string, discovery: () => Discovery): boolean {
    const roster = this.rosters.get(object);
    return roster !== undefined && roster.model !== model && this.lostBy(object, discovery()).length > 0;
  }

  /**
   * An entity is removed by sending its key with its platform alone; `again` must then bring a payload without it.
   * A hasty payload may be dropped in part, so its removals are sent once more.
   */
  announce(object: string, discovery: () => Discovery, isHasty: boolean, again?: () => void): void {
    this.broker.retain(this.topicOf(object), () => {
      const payload = discovery();
      const lost = this.lostBy(object, payload);
      const components = { ...payload.components };
      for (const [key = "", platform] of lost.map((entry) => entry.split("=")))
        components[key] = { platform: platform as Entity["platform"] };
      if (lost.length > 0) again?.();
      const entries = [...entriesOf({ ...payload, components }), ...(isHasty ? lost : [])];
      this.enrol(object, payload, entries);
      return compactJson({ ...payload, components });
    });
  }

  describePlayers(id: string, payload: () => string): void {
    this.described.add(id);
    this.broker.retain(this.topics.players(id), payload);
  }

  /** Players go first: Home Assistant keeps a device for as long as any integration has an entity on it. */
  erase(isGone: (object: string) => boolean): void {
    for (const id of [...this.described].filter(isGone)) {
      this.broker.retain(this.topics.players(id), "");
      this.described.delete(id);
    }
    for (const object of [...this.rosters.keys()].filter(isGone)) {
      this.broker.retain(this.topicOf(object), "");
      this.rosters.delete(object);
    }
  }

  /** Devices that are alike come one after another, and share a list of some 6 KB. */
  private enrol(object: string, { device }: Discovery, entries: readonly string[]): void {
    const entities = entries.join(" ");
    if (entities !== this.newestEntities) this.newestEntities = entities;
    this.rosters.set(object, { model: device.model_id, firmware: device.sw_version, entities: this.newestEntities });
  }

  private lostBy(object: string, discovery: Discovery): string[] {
    const kept = new Set(entriesOf(discovery));
    return (this.rosters.get(object)?.entities.split(" ") ?? []).filter((entry) => entry && !kept.has(entry));
  }
}

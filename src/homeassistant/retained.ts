import type { BrokerLink } from "../mqtt/broker-link.js";
import type { Survey } from "../mqtt/survey.js";
import type { Topics } from "../mqtt/topics.js";
import type { Discovery } from "./discovery.js";
import type { Entity } from "./entity.js";
import { deviceIdentifier, slugOf } from "./ids.js";

const ROSTERS = "entities";

/** What a later run needs to know of a discovery payload. It is retained beside it, at a fifteenth of the size. */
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

function rosterOf(discovery: Discovery, stillToRemove: readonly string[] = []): Roster {
  const { model_id, sw_version } = discovery.device;
  return { model: model_id, firmware: sw_version, entities: [...entriesOf(discovery), ...stillToRemove].join(" ") };
}

/** What the broker holds for Home Assistant in our name. An "object" is the level before a topic's "config". */
export class Retained {
  private readonly root: string;
  private readonly rosters = new Map<string, Roster>();
  private newestEntities = "";
  /** The topics under `<device>/meta`, each with the object that it goes with. */
  private readonly notes = new Map<string, string>();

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

  /** Learns what earlier runs announced. The large payloads are read only where a release left no rosters. */
  async read(survey: Survey, ids: readonly string[]): Promise<void> {
    const note = (topic: string, payload: Buffer): void => this.note(topic, payload);
    await survey.read([this.topicOf("bridge"), ...ids.map((id) => this.topics.meta(id, "#"))], note);
    if (ids.some((id) => !this.has(id))) await survey.read([this.topicOf("+")], note);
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
  announce(id: string, object: string, discovery: () => Discovery, isHasty: boolean, again?: () => void): void {
    const topic = this.topicOf(object);
    const unpack = (): [topic: string, payload: string][] => {
      const payload = discovery();
      const lost = this.lostBy(object, payload);
      const components = { ...payload.components };
      for (const [key = "", platform] of lost.map((entry) => entry.split("=")))
        components[key] = { platform: platform as Entity["platform"] };
      if (lost.length > 0) again?.();
      const roster = this.enrol(object, rosterOf(payload, isHasty ? lost : []));
      const messages: [string, string][] = [[topic, JSON.stringify({ ...payload, components })]];
      // The bridge's own payload is small enough to read.
      if (id === "bridge") return messages;
      const rosterTopic = this.topics.meta(id, `${ROSTERS}/${object}`);
      this.notes.set(rosterTopic, object);
      return [...messages, [rosterTopic, JSON.stringify({ topic, ...roster })]];
    };
    this.broker.retain(topic, { unpack });
  }

  /** Whether this object was announced with an entity whose key starts so. */
  holds(object: string, prefix = ""): boolean {
    const entities = this.rosters.get(object)?.entities;
    return !!entities && ` ${entities}`.includes(` ${prefix}`);
  }

  /** Home Assistant drops the entities but keeps their ids and settings, so that another payload can take them over. */
  unload(object: string, onSent: () => void): void {
    const topic = this.topicOf(object);
    const unpack = (): [topic: string, payload: string][] => {
      const roster = this.rosters.get(object);
      if (roster) this.rosters.set(object, { ...roster, entities: "" });
      onSent();
      return [[topic, '{"migrate_discovery":true}']];
    };
    this.broker.retain(topic, { unpack });
  }

  describePlayers(id: string, payload: () => string): void {
    this.notes.set(this.topics.players(id), id);
    this.broker.retain(this.topics.players(id), payload);
  }

  /** Players go first: Home Assistant keeps a device for as long as any integration has an entity on it. */
  erase(isGone: (object: string) => boolean): void {
    for (const [topic] of [...this.notes].filter(([, object]) => isGone(object))) {
      this.broker.retain(topic, "");
      this.notes.delete(topic);
    }
    for (const object of [...this.rosters.keys()].filter(isGone)) {
      this.broker.retain(this.topicOf(object), "");
      this.rosters.delete(object);
    }
  }

  private note(topic: string, payload: Buffer): void {
    const [id = "", , kind, listed] = this.topics.levels(topic);
    const announced = this.objectOf(topic);
    if (topic === this.topics.players(id)) this.notes.set(topic, id);
    try {
      if (announced !== undefined) {
        const discovery = JSON.parse(payload.toString()) as Discovery;
        // Two base topics can share a slug.
        if (String(discovery.device.identifiers) === deviceIdentifier(this.topics.base, announced))
          this.enrol(announced, rosterOf(discovery));
      } else if (kind === ROSTERS && listed !== undefined) {
        this.notes.set(topic, listed);
        const { topic: home, model, firmware, entities } = JSON.parse(payload.toString());
        // The discovery prefix may have been another.
        if (home === this.topicOf(listed) && typeof entities === "string")
          this.enrol(listed, { model, firmware, entities });
      }
    } catch {
      // Whatever it is, we did not write it.
    }
  }

  /** Devices that are alike come one after another, and share a list of some 6 KB. */
  private enrol(object: string, roster: Roster): Roster {
    if (roster.entities !== this.newestEntities) this.newestEntities = roster.entities;
    this.rosters.set(object, { ...roster, entities: this.newestEntities });
    return roster;
  }

  private lostBy(object: string, discovery: Discovery): string[] {
    const kept = new Set(entriesOf(discovery));
    return (this.rosters.get(object)?.entities.split(" ") ?? []).filter((entry) => entry && !kept.has(entry));
  }
}

import { hasState, PerProperty, type Property, sameValue, type Value } from "../../model/index.js";
import type { VolumeRules } from "../commands/volume.js";
import type { DeviceSettings } from "../settings.js";
import type { Learnt } from "./learnt.js";
import { OptionLists } from "./option-lists.js";

const LONGEST_TEXT = 1024;
const LONGEST_EXPECTATION = 10_000;

export interface StoreEvents {
  /** `value` is as users see it. */
  changed(name: string, value: Value): void;
  /** The list of properties, or of a property's options, has changed. */
  redescribed(): void;
  /** A full reading has ended. */
  settled?(): void;
}

function cleanText(text: string): string | null {
  return (
    text
      .replace(/\p{Cc}/gu, " ")
      .trim()
      .slice(0, LONGEST_TEXT) || null
  );
}

/** What the unit has said, and how users see it. */
export class StateStore {
  readonly options: OptionLists;
  /** As published. It keeps the last values while the unit is offline. */
  readonly shown = new Map<string, Value>();
  /** Said on this connection, by the table's names. */
  private readonly said: PerProperty<Value>;
  /** What commands have set and the unit has not reported yet. It decides toggles, and is never shown. */
  private readonly expected = new Map<string, { readonly value: Value; readonly until: number }>();
  private readonly revealed = new Set<string>();
  private readonly features = new Set<string>();
  private hasSettled = false;

  constructor(
    private readonly settings: DeviceSettings,
    private readonly volumes: VolumeRules,
    private readonly events: StoreEvents,
  ) {
    this.said = new PerProperty(settings.model);
    this.options = new OptionLists(settings.sources, () => events.redescribed());
  }

  readonly get = (name: string): Value => this.said.get(name) ?? null;

  expect(name: string, value: Value): void {
    if (this.get(name) !== value) this.expected.set(name, { value, until: performance.now() + LONGEST_EXPECTATION });
    else this.expected.delete(name);
  }

  /** The value, counting a recent command that the unit has not reported on. */
  likely(name: string): Value {
    const expectation = this.expected.get(name);
    return expectation && performance.now() < expectation.until ? expectation.value : this.get(name);
  }

  /** Returns whether the value is news. */
  report(name: string, reported: Value): boolean {
    const property = this.settings.model.exposed.get(name);
    if (!property || !hasState(property)) return false;
    const value = this.admit(name, property, reported);
    const isNew = !this.isPresent(property);
    if (isNew && value === null) return false;
    const isNews = !sameValue(this.get(name), value);
    this.said.set(name, value);
    if (this.expected.size > 0 && value !== null) this.expected.delete(name);
    if (isNew) {
      this.reveal(property.group ?? "");
      this.addFeature(property.feature);
    }
    if (property.type === "number" && this.volumes.ranges.notice(name, property, value)) this.events.redescribed();
    this.show(name, property, value);
    return isNews;
  }

  relabel(name: string, option: string, label: string | undefined, hidden: boolean | undefined): void {
    const property = this.settings.model.exposed.get(name);
    if (property?.type !== "select") return;
    this.options.relabel(name, property, option, label && (cleanText(label) ?? ""), hidden);
    if (this.said.has(name)) this.report(name, this.get(name));
  }

  offer(name: string, option?: string): void {
    const property = this.settings.model.exposed.get(name);
    if (option === undefined) this.addFeature(property?.feature);
    else if (property?.type === "select") this.options.learn(name, property, option);
  }

  get learnt(): Learnt {
    const { id, exposed } = this.settings.model;
    const lists = [...exposed].flatMap(([name, property]) => {
      const options = property.type === "select" ? this.options.learntOf(name, property) : [];
      return options.length > 0 ? [[name, options] as const] : [];
    });
    return {
      model: id,
      features: [...this.features, ...this.volumes.ranges.features],
      options: Object.fromEntries(lists),
    };
  }

  /** Takes back what the unit had shown to an earlier run. What it has said since then stands. */
  recall({ features, options }: Learnt): void {
    for (const [name, property] of this.settings.model.exposed) {
      if (property.feature && features.includes(property.feature)) this.addFeature(property.feature);
      if (property.type === "number" && this.volumes.ranges.recall(name, property, features)) this.events.redescribed();
      if (property.type !== "select" || !Object.hasOwn(options, name)) continue;
      for (const { option, label, hidden } of options[name] ?? []) {
        if (!Object.hasOwn(property.codes, option) || this.options.isInMenu(name, option)) continue;
        this.offer(name, option);
        this.relabel(name, option, label, hidden);
      }
    }
  }

  /** Announces a group that otherwise appears only once it has reported something. Returns whether it is new. */
  reveal(group: string): boolean {
    if (!this.settings.model.groups?.[group]?.appears || this.revealed.has(group)) return false;
    this.revealed.add(group);
    this.events.redescribed();
    return true;
  }

  /** Whether it is announced. Without a `feature`, whether its group is. */
  isPresent({ group, feature }: Pick<Property, "group" | "feature">): boolean {
    if (feature !== undefined && !this.features.has(feature)) return false;
    return group === undefined || !this.settings.model.groups?.[group]?.appears || this.revealed.has(group);
  }

  /** The link is gone, so no decision may rest on these values any more. */
  distrust(name?: string): void {
    if (name !== undefined) return this.said.set(name, undefined);
    this.said.clear();
    this.expected.clear();
  }

  /** Shows as unknown all that the unit has not said on this connection. */
  settle(): void {
    this.hasSettled = true;
    this.showUnsaid(() => true);
    this.events.settled?.();
  }

  private showUnsaid(isMeant: (property: Property) => boolean): void {
    for (const [name, property] of this.settings.model.exposed) {
      const isScale = property.type === "number" && property.scaleOf;
      if (isMeant(property) && hasState(property) && this.isPresent(property) && !isScale && !this.said.has(name)) {
        this.show(name, property, null);
      }
    }
  }

  private addFeature(feature: string | undefined): void {
    if (feature === undefined || this.features.has(feature)) return;
    this.features.add(feature);
    this.events.redescribed();
    if (this.hasSettled) this.showUnsaid((property) => property.feature === feature);
  }

  private admit(name: string, property: Property, reported: Value): Value {
    if (typeof reported === "number") return Number.isFinite(reported) ? reported : null;
    if (typeof reported !== "string") return reported;
    if (property.publishable?.(reported.trim()) === false) return null;
    const text = cleanText(reported);
    return text !== null && property.type === "select" && !this.options.admit(name, property, text) ? null : text;
  }

  private show(name: string, property: Property, value: Value): void {
    const isOption = property.type === "select" && typeof value === "string";
    if (!this.publish(name, isOption ? this.options.shownName(name, property, value) : value)) return;
    if (property.type !== "number" || !property.isVolume) return;
    this.publish(`${name}_level`, this.volumes.toScale(property, "level", value));
    if (property.dbOffset !== undefined) this.publish(`${name}_db`, this.volumes.toScale(property, "db", value));
  }

  /** Also for a value that is not the unit's. Returns whether it has changed. */
  publish(name: string, value: Value): boolean {
    const last = this.shown.get(name);
    if (last !== undefined && sameValue(last, value)) return false;
    this.shown.set(name, value);
    this.events.changed(name, value);
    return true;
  }
}

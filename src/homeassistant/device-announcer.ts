import { isDeepStrictEqual } from "node:util";
import type { Appliance } from "../device/appliance.js";
import type { GroupDescription } from "../device/description/description.js";
import type { Property, Value } from "../model/index.js";
import type { Gateway } from "../mqtt/gateway.js";
import { Throttle } from "../mqtt/throttle.js";
import { type Discovery, discoveryOf, partsOf } from "./discovery.js";
import { bearsOnFacts, type Facts, factsOf } from "./facts.js";
import { playersOf } from "./players.js";
import type { Retained } from "./retained.js";

const DEBOUNCE = 500;
/** Home Assistant drops part of a payload that arrives while it is still setting up the one before. */
const SPACING = 2000;
const SETTLING_TIME = 1000;

/** Home Assistant judges these by the options or the limit that it had when the value came. */
function dependsOnDiscovery(property: Property | undefined): boolean {
  if (property?.type === "number") return property.isVolume === true || property.scaleOf !== undefined;
  return property?.type === "select";
}

function tableOptionsOf({ settings }: Appliance, name: string): string[] | undefined {
  const property = settings.model.exposed.get(name);
  return property?.type === "select" ? Object.keys(property.codes) : undefined;
}

/** Keeps one device's discovery, and the description of its players, up to date from the first `announce` on. */
export class DeviceAnnouncer {
  private readonly throttle = new Throttle(DEBOUNCE, SPACING, () => this.publish());
  private readonly aftermath = new Throttle(SETTLING_TIME, 0, () => this.resendStates());
  /** The options last announced, of the selects whose table has others. */
  private options: ReadonlyMap<string, readonly string[]> | undefined;
  private announced: Facts | undefined;
  /** Options or limits may differ from those announced. */
  private hasChanged = false;
  private isHasty = false;
  /** The objects of zones that are no longer devices of their own. */
  formerZones: readonly string[] = [];

  constructor(
    readonly device: Appliance,
    private readonly gateway: Gateway,
    private readonly retained: Retained,
    private readonly consoleUrl: () => string | undefined,
  ) {
    device.on("state", this.onState).on("description", this.onChange);
  }

  get objects(): string[] {
    return [...partsOf(this.device).keys()];
  }

  /** At once, where the spacing allows it. */
  announce(): void {
    this.throttle.requestNow();
  }

  /** Once Home Assistant has stopped erasing it. */
  restore(): void {
    this.throttle.cancel();
    this.throttle.request();
  }

  /** After a reload, which may have brought this device, or moved the console. */
  settle(): void {
    if (this.announced) this.checkFacts();
    else this.hurry();
  }

  close(): void {
    this.throttle.cancel();
    this.aftermath.cancel();
    this.setChanged(false);
    this.device.off("state", this.onState).off("description", this.onChange);
  }

  private readonly onChange = (): void => {
    if (!this.announced) return;
    this.setChanged(true);
    this.throttle.request();
  };

  private readonly onState = (name: string): void => {
    if (bearsOnFacts(name)) this.checkFacts();
  };

  private readonly beforeState = (name: string, value: Value): void => {
    if (typeof value === "string" && this.isUnannounced(name, value)) this.hurry();
  };

  /** A new option must be announced before its state is published. At other times nothing may delay a report. */
  private setChanged(hasChanged: boolean): void {
    if (hasChanged !== this.hasChanged) this.device[hasChanged ? "prependListener" : "off"]("state", this.beforeState);
    this.hasChanged = hasChanged;
  }

  private isUnannounced(name: string, option: string): boolean {
    const listed = this.options && (this.options.get(name) ?? tableOptionsOf(this.device, name));
    return listed?.includes(option) === false;
  }

  private facts(): Facts {
    const { id, groups, state, settings } = this.device;
    const facts = factsOf(groups, state, this.consoleUrl());
    // Until the unit has said it again, so that a restart does not have Home Assistant update every entity twice.
    const known = this.retained.firmwareOf(id, settings.model.id);
    return known === undefined ? facts : { ...facts, firmware: { "": known, ...facts.firmware } };
  }

  private checkFacts(): void {
    const [facts, announced] = [this.facts(), this.announced];
    if (!announced || isDeepStrictEqual(facts, announced)) return;
    if (!isDeepStrictEqual(facts.places, announced.places)) this.setChanged(true);
    this.throttle.request();
  }

  /** State is never held back, so discovery goes ahead of it whatever the spacing, and again after that. */
  private hurry(): void {
    this.isHasty = true;
    this.throttle.runNow();
    this.isHasty = false;
    this.onChange();
  }

  private publish(): void {
    const { device, retained } = this;
    const { topics } = this.gateway;
    const { model } = device.settings;
    const parts = partsOf(device);
    // A payload is made only when it can be sent, and holds on to no description until then.
    const discoveryAt = (object: string) => (): Discovery =>
      discoveryOf(model, device.describe(), parts.get(object), topics, this.facts());
    this.announced = this.facts();
    if (retained.isOtherModel(device.id, model.id, discoveryAt(device.id))) {
      // Older releases of Home Assistant remove a disabled entity only together with its device.
      retained.erase((object) => parts.has(object));
      return this.throttle.request();
    }
    if (this.unloadMovingZones()) return;
    for (const object of parts.keys())
      retained.announce(device.id, object, discoveryAt(object), this.isHasty, () => this.throttle.request());
    retained.describePlayers(device.id, () => this.playersPayload());
    const former = this.formerZones;
    if (former.length > 0) retained.erase((object) => former.includes(object));
    this.formerZones = [];
    if (this.hasChanged && !this.isHasty) this.aftermath.request();
    this.setChanged(false);
  }

  /** Where a zone has gained or lost a device of its own. Returns whether discovery must wait for that. */
  private unloadMovingZones(): boolean {
    const { device, retained } = this;
    const hasLeft = ({ name, set_apart }: GroupDescription): boolean =>
      set_apart === true && !retained.has(`${device.id}_${name}`) && retained.holds(device.id, `${name}_`);
    const losing = [...(device.groups.some(hasLeft) ? [device.id] : []), ...this.formerZones];
    const loaded = losing.filter((object) => retained.holds(object));
    for (const object of loaded) retained.unload(object, () => this.throttle.request());
    return loaded.length > 0;
  }

  /** It follows discovery to the broker, so its options are the announced ones. */
  private playersPayload(): string {
    const description = this.device.describe();
    const altered = description.properties.filter(
      ({ name, type, options }) => type === "select" && !isDeepStrictEqual(options, tableOptionsOf(this.device, name)),
    );
    this.options = new Map(altered.map(({ name, options = [] }) => [name, options]));
    return JSON.stringify(playersOf(description, this.gateway.topics.base, this.facts()));
  }

  private resendStates(): void {
    const { device } = this;
    for (const [name, value] of device.state) {
      if (value !== null && dependsOnDiscovery(device.settings.model.exposed.get(name)))
        this.gateway.resend(device, name);
    }
  }
}

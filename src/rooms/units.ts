import type { Sender } from "../device/commands/mailbox.js";
import { type Ending, offline, Rejection } from "../device/commands/result.js";
import type { Device } from "../device/device.js";
import type { Property, Value } from "../model/index.js";
import type { Knowledge } from "./matching.js";
import type { Member, Setting } from "./settings.js";

/** How long a room waits for a member's first answers, so that a restart shows no activity that is half read. */
const FIRST_ANSWERS = 5000;

export interface UnitEvents {
  /** Without a name, anything about it may have changed. */
  changed(device: string, name?: string): void;
  commanded(device: string, name: string, sender: Sender): void;
}

interface Watch {
  readonly device: Device;
  /** The table's names for the activities' values, until the unit's own names change. */
  meanings: WeakMap<Setting, Value | undefined>;
  /** A full reading has ended on this connection. */
  isRead: boolean;
  awaited: NodeJS.Timeout | undefined;
  detach(): void;
}

/** The devices that rooms stand on. Each is listened to once, however many rooms share it. */
export class Units implements Knowledge {
  private readonly watches = new Map<string, Watch>();

  /** For deciding what to send: a value that a command is about to change counts as unknown. */
  readonly certain: Knowledge = {
    isThere: (member) => this.deviceOf(member)?.availability.online === true,
    value: (member, property) => {
      if (!this.isShown(member)) return property === member.properties.power ? "OFF" : null;
      const value = this.value(member, property);
      return property && value === this.deviceOf(member)?.expected(property) ? value : null;
    },
    meaning: (member, setting) => this.meaning(member, setting),
  };

  constructor(private readonly events: UnitEvents) {}

  /** Listens to these from now on, and to no others. */
  watch(devices: readonly Device[]): void {
    const wanted = new Set(devices);
    for (const watch of this.watches.values()) if (!wanted.delete(watch.device)) watch.detach();
    for (const device of wanted) this.attach(device);
  }

  deviceOf({ device }: Member): Device | undefined {
    return this.watches.get(device)?.device;
  }

  propertyOf(member: Member, name: string | undefined): Property | undefined {
    return name === undefined ? undefined : this.deviceOf(member)?.settings.model.exposed.get(name);
  }

  /** It is online, and has said as much of its power and source as it will. */
  isThere(member: Member): boolean {
    const watch = this.watches.get(member.device);
    if (!watch?.device.availability.online || !this.isShown(member)) return false;
    const { power, source } = member.properties;
    const isSaid = (name: string | undefined): boolean =>
      !this.isReadable(member, name) || this.value(member, name) !== null;
    return watch.isRead || (isSaid(power) && (this.value(member, power) === "OFF" || isSaid(source)));
  }

  /** Its device has only just been started. */
  isAwaited(member: Member): boolean {
    return this.watches.get(member.device)?.awaited !== undefined && !this.isThere(member);
  }

  isReadable(member: Member, name: string | undefined): boolean {
    const property = this.propertyOf(member, name);
    return property?.address.query !== undefined && !property.assumed && !property.argument;
  }

  value(member: Member, name: string | undefined): Value {
    if (name === undefined || this.propertyOf(member, name)?.assumed) return null;
    return this.deviceOf(member)?.said(name) ?? null;
  }

  meaning(member: Member, setting: Setting): Value | undefined {
    const watch = this.watches.get(member.device);
    if (!watch?.meanings.has(setting))
      watch?.meanings.set(setting, watch.device.meaning(setting.property, setting.value));
    return watch?.meanings.get(setting);
  }

  /** "warming" or "cooling", while it is. */
  phaseOf(member: Member): "warming" | "cooling" | undefined {
    const phase = this.value(member, member.properties.power_state);
    return phase === "warming" || phase === "cooling" ? phase : undefined;
  }

  /** Resolves with whether the unit has answered. */
  read(member: Member, name: string): Promise<boolean> {
    const [device, property] = [this.deviceOf(member), this.propertyOf(member, name)];
    return new Promise((resolve) => {
      if (!device || !property) return resolve(false);
      try {
        device.mailbox.ask({
          name,
          property,
          argument: undefined,
          answer: ({ status }) => resolve(status !== "failed"),
        });
      } catch (error) {
        if (!(error instanceof Rejection)) throw error;
        resolve(false);
      }
    });
  }

  send(member: Member, { property, value }: Setting, signal: AbortSignal): Promise<Ending> {
    const device = this.deviceOf(member);
    if (!device) return Promise.resolve(offline("It is no longer configured."));
    return new Promise((onResult) => device.mailbox.set([[property, value]], { signal, onResult }));
  }

  /** False for a bus unit or a zone that the device has not come across. */
  private isShown(member: Member): boolean {
    return this.deviceOf(member)?.has(this.propertyOf(member, member.properties.power) ?? member) === true;
  }

  private attach(device: Device): void {
    const { id } = device;
    const onState = (name: string): void => this.events.changed(id, name);
    const onCommand = (name: string, sender: Sender): void => this.events.commanded(id, name, sender);
    const onAvailability = (): void => {
      watch.isRead = false;
      this.events.changed(id);
    };
    const onDescription = (): void => {
      watch.meanings = new WeakMap();
      this.events.changed(id);
    };
    const stopWaiting = (): void => {
      clearTimeout(watch.awaited);
      watch.awaited = undefined;
      this.events.changed(id);
    };
    // A device that cannot be reached ends its first reading too.
    const onReading = (): void => {
      watch.isRead = device.availability.online;
      stopWaiting();
    };
    const listen = (verb: "on" | "off"): void => {
      // Ahead of the faces, so that an activity can go to the broker together with the input that makes it.
      device[verb === "on" ? "prependListener" : verb]("state", onState);
      device[verb]("command", onCommand)[verb]("availability", onAvailability);
      device[verb]("description", onDescription)[verb]("reading", onReading);
    };
    // Until its first reading, a device shows only the switch that releases its link.
    const isNew = device.state.size <= 1;
    const watch: Watch = {
      device,
      meanings: new WeakMap(),
      isRead: !isNew,
      awaited: isNew ? setTimeout(stopWaiting, FIRST_ANSWERS).unref() : undefined,
      detach: () => {
        listen("off");
        clearTimeout(watch.awaited);
        this.watches.delete(id);
      },
    };
    this.watches.set(id, watch);
    listen("on");
  }
}

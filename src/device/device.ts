import { EventEmitter } from "node:events";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import { foldName, type Json, type Property, quote, type State, type Value } from "../model/index.js";
import type { Connector } from "../transport/link.js";
import { CommandQueue } from "./commands/command-queue.js";
import { LinkSwitch } from "./commands/link-switch.js";
import { Mailbox, type Sender } from "./commands/mailbox.js";
import { longestWait } from "./commands/patience.js";
import { Rejection, type Result } from "./commands/result.js";
import { Validator } from "./commands/validation.js";
import { VolumeRules } from "./commands/volume.js";
import { Waking } from "./commands/waking.js";
import {
  type DeviceDescription,
  describeDevice,
  describeGroups,
  type GroupDescription,
} from "./description/description.js";
import { Reconnector } from "./link/reconnector.js";
import { type Trace, traceOf } from "./link/trace.js";
import type { DeviceSettings } from "./settings.js";
import { type Learnt, learns } from "./state/learnt.js";
import { StateStore } from "./state/state-store.js";

const CONNECTING = "Connecting.";

export type Availability = { readonly online: true } | { readonly online: false; readonly reason: string };

export type DeviceEvent = { readonly event_type: string } & Readonly<Record<string, Json>>;

export interface DeviceEvents {
  /** A value has changed, or has been asked for again. */
  state: [name: string, value: Value];
  /** It has gone online or offline, or is offline for another reason. */
  availability: [Availability];
  /** A command for this property has been queued. */
  command: [name: string, sender: Sender];
  result: [Result];
  event: [DeviceEvent];
  /** Its properties or their options have changed. */
  description: [];
  /** A full reading has ended, whether or not it changed anything. */
  reading: [];
  frame: [Trace];
}

/** The actor for one unit: its state, its commands and its connection. */
export class Device extends EventEmitter<DeviceEvents> {
  availability: Availability = { online: false, reason: CONNECTING };
  /** What the unit has called itself on this connection, where that is not the configured model. */
  mismatch: string | undefined;
  readonly mailbox: Mailbox;
  readonly linkSwitch: LinkSwitch;
  readonly counters = { connections: 0, frames_sent: 0, frames_received: 0, timeouts: 0, commands: 0, failures: 0 };
  private readonly volumes: VolumeRules;
  private readonly store: StateStore;
  private readonly waking: Waking;
  private readonly commands: CommandQueue;
  private readonly notices: SummarisingLog;
  /** Apart from the other notices, so that a burst of refused commands cannot crowd it out. */
  private readonly linkNotices: SummarisingLog;
  private reconnector: Reconnector | undefined;
  private lastFailure = CONNECTING;

  constructor(
    readonly settings: DeviceSettings,
    private readonly log: Log,
  ) {
    super();
    this.notices = new SummarisingLog(log);
    this.linkNotices = new SummarisingLog(log);
    this.volumes = new VolumeRules(settings);
    this.store = new StateStore(settings, this.volumes, {
      changed: (name, value) => this.emit("state", name, value),
      settled: () => this.emit("reading"),
      redescribed: () => this.emit("description"),
    });
    this.waking = new Waking(settings.model, this.store.get);
    this.commands = new CommandQueue(this.volumes, this.waking, this.store.get);
    this.linkSwitch = new LinkSwitch(settings.model, (isReleased) => (isReleased ? this.release() : this.reclaim()));
    this.store.publish(this.linkSwitch.name, "OFF");
    this.mailbox = new Mailbox({
      settings,
      linkSwitch: this.linkSwitch,
      store: this.store,
      volumes: this.volumes,
      commands: this.commands,
      validator: new Validator(settings, this.store.options, this.volumes),
      conversation: () => (this.availability.online ? this.reconnector?.conversation : undefined),
      offlineReason: () => (this.availability.online ? "" : this.availability.reason),
      repeat: (name) => this.emit("state", name, this.state.get(name) ?? null),
      accepted: (name, sender) => this.emit("command", name, sender),
      publish: (result) => this.conclude(result),
    });
  }

  get id(): string {
    return this.settings.id;
  }

  /** The values as users see them. A property is absent until the first reading has had its chance. */
  get state(): ReadonlyMap<string, Value> {
    return this.store.shown;
  }

  /** The values of this connection by the table's names, as a table's conditions take them. */
  get said(): State {
    return this.store.get;
  }

  get options(): StateStore["options"] {
    return this.store.options;
  }

  get groups(): GroupDescription[] {
    return describeGroups(this.settings, this.store);
  }

  get waitingCommands(): number {
    return this.commands.waitingCount;
  }

  get longestWait(): number {
    return longestWait(this.settings.model);
  }

  /** A command has been accepted, and still awaits its result. */
  get owesResults(): boolean {
    return this.commands.waitingCount + this.commands.underWay.length > 0;
  }

  /** False for the properties of a bus unit that has not appeared, or of a feature that the unit has not shown. */
  has(property: Pick<Property, "group" | "feature">): boolean {
    return this.store.isPresent(property);
  }

  /** The value that a property will have once the commands in hand are done, as far as can be told. */
  expected(name: string): Value {
    return (
      [...this.commands.underWay, ...this.commands.waitingCommands].findLast(({ target }) => target === name)?.value ??
      this.store.likely(name)
    );
  }

  /** What `said` would give after this command; undefined if the command would be rejected as invalid. */
  meaning(name: string, input: unknown): Value | undefined {
    try {
      return new Validator(this.settings, this.store.options, this.volumes).command(name, input).value;
    } catch (error) {
      if (error instanceof Rejection) return undefined;
      throw error;
    }
  }

  describe(): DeviceDescription {
    return describeDevice(this.settings, this.store, this.volumes);
  }

  /** Announces a bus unit that was there before a restart, and may be asleep now. */
  remember(group: string): void {
    if (this.store.reveal(group)) this.mailbox.refresh();
  }

  /** Undefined where the model's table is announced whole. */
  get learnt(): Learnt | undefined {
    return learns(this.settings.model) ? this.store.learnt : undefined;
  }

  /** Announces what the unit had shown before a restart or reload, unless it was another model then. */
  recall(learnt: Learnt): void {
    const { model } = this.settings;
    if (learnt.model === model.id && learns(model)) this.store.recall(learnt);
  }

  start(connector: Connector): void {
    const { settings, store, volumes, commands, waking, counters, log } = this;
    const isDebugging = (): boolean => log.isLevelEnabled("debug");
    this.reconnector = new Reconnector(connector, {
      settings,
      store,
      volumes,
      commands,
      waking,
      counters,
      unit: {
        memory: new Map(),
        event: (type, data) => this.emit("event", { event_type: type, ...data }),
        identified: (name, finding) => this.checkIdentity(name, finding === "mismatch"),
        warn: (message) => this.notices.write("warn", message),
      },
      isTracing: () => this.listenerCount("frame") > 0 || isDebugging(),
      trace: (direction, bytes, meaning, secret) => {
        const trace = traceOf(settings.model.driver, direction, bytes, meaning, secret);
        if (isDebugging())
          log.debug(`${direction === "out" ? "->" : "<-"} ${trace.bytes}${meaning && `  (${meaning})`}`);
        this.emit("frame", trace);
      },
      online: () => {
        counters.connections++;
        this.linkNotices.recover("Online.");
        this.announce({ online: true });
      },
      lost: (reason, fault) => this.fail(reason, fault),
    });
    if (!this.linkSwitch.isReleased) this.reconnector.connect();
  }

  /** Takes the device offline for this reason. */
  fail(reason: string, fault?: unknown): void {
    if (fault instanceof Error) this.linkNotices.write("error", `Offline. ${reason}\n${fault.stack}`);
    else this.linkNotices.write("warn", `Offline. ${reason}`);
    this.lastFailure = reason;
    if (!this.linkSwitch.isReleased) this.stayOffline(reason);
  }

  stop(reason = "The bridge is stopping."): void {
    this.reconnector?.stop(reason);
    this.reconnector?.connector.dispose?.();
    this.reconnector = undefined;
    this.goOffline(reason);
    // It waited for the results that have just been given, and later nobody would hear its own.
    this.linkSwitch.carryOut();
    this.notices.summarise();
    this.linkNotices.summarise();
  }

  private release(): void {
    const { name } = this.linkSwitch;
    const reason = `The link is released for another program. Switch ${name} off to connect again.`;
    this.log.info(reason);
    this.store.publish(name, "ON");
    this.reconnector?.stop(reason);
    this.stayOffline(reason);
  }

  private reclaim(): void {
    this.log.info("The link is no longer released.");
    this.store.publish(this.linkSwitch.name, "OFF");
    // Without a reconnector, the connection could not be set up, or is still being.
    this.goOffline(this.reconnector ? CONNECTING : this.lastFailure);
    this.reconnector?.connect();
  }

  private stayOffline(reason: string): void {
    // Values that an earlier run left on the broker must not stand in for ones that were never read.
    if (this.counters.connections === 0) this.store.settle();
    this.goOffline(reason);
  }

  private goOffline(reason: string): void {
    this.store.distrust();
    this.mismatch = undefined;
    if (this.availability.online || this.availability.reason !== reason) this.announce({ online: false, reason });
    this.commands.clear(reason);
  }

  private announce(availability: Availability): void {
    this.availability = availability;
    this.emit("availability", availability);
  }

  private conclude(result: Result): void {
    this.counters.commands++;
    this.emit("result", result);
    if (!("error" in result)) return;
    this.counters.failures++;
    const request = `${result.request ?? "set"} ${quote(result.property)}`;
    this.notices.write("warn", `${request} ${result.status === "failed" ? "failed" : "was rejected"}: ${result.error}`);
  }

  private checkIdentity(reported: string, isMismatch: boolean): void {
    const { id, identifiesAs } = this.settings.model;
    const isExpected = !identifiesAs || identifiesAs.some((name) => foldName(name) === foldName(reported));
    if (isExpected && !isMismatch) return;
    this.mismatch = reported;
    this.linkNotices.write(
      "error",
      `WRONG MODEL: the unit identifies as ${quote(reported)}, but is configured as ${id}. Commands may do the wrong thing.`,
    );
    this.emit("event", { event_type: "model_mismatch", configured: id, reported });
  }
}

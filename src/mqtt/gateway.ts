import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { IPublishPacket } from "mqtt";
import type { MqttSettings } from "../config/global-keys.js";
import type { Appliance } from "../device/appliance.js";
import type { Rack } from "../device/rack.js";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import { VERSION } from "../version.js";
import { BrokerLink } from "./broker-link.js";
import { DeviceList } from "./device-list.js";
import { DevicePublisher } from "./device-publisher.js";
import { healthOf } from "./health.js";
import { Inbox } from "./inbox.js";
import { Leftovers } from "./leftovers.js";
import { Survey } from "./survey.js";
import { Throttle } from "./throttle.js";
import { Topics } from "./topics.js";

const HEALTH_INTERVAL = 60_000;
const LIST_SPACING = 2000;
const LIST_SPACING_PER_DEVICE = 30;
const LONGEST_DRAIN = 10_000;
const CHECK_INTERVAL = 20;

export interface GatewayEvents {
  /** A live message that is no command. */
  message: [topic: string, payload: Buffer];
  /** Everything is being published afresh. What listeners retain now goes out before "online" and the state. */
  announce: [];
  /** The rack has changed while the broker is there: the time to erase what is gone. */
  settle: [];
  /** The listeners are dismissed: the link is about to close for good, or `refit` is replacing them. */
  closing: [];
}

/** Reads what earlier runs left for these devices, before the first `announce`. */
export type Surveyor = (survey: Survey, ids: readonly string[]) => Promise<void>;

interface Member {
  readonly publisher: DevicePublisher;
  readonly onRedescribed: () => void;
}

/** Puts a rack on one broker. Whatever else uses that broker listens to its events. */
export class Gateway extends EventEmitter<GatewayEvents> {
  readonly broker: BrokerLink;
  readonly topics: Topics;
  private readonly notices: SummarisingLog;
  private readonly inbox: Inbox;
  private readonly leftovers: Leftovers;
  private readonly members = new Map<Appliance, Member>();
  private readonly deviceList = new DeviceList();
  private readonly listing = new Throttle(300, LIST_SPACING, () => this.publishDeviceList());
  private readonly health = new Throttle(300, 2000, () => this.publishHealth());
  private surveyors: Surveyor[] = [];
  private survey: Survey | undefined;
  private messageFilters: string[] = [];
  private healthTimer: NodeJS.Timeout | undefined;
  private phase: "away" | "preparing" | "ready" | "stopped" = "away";
  private rounds = 0;
  private needsSurvey = true;

  constructor(
    settings: MqttSettings,
    private readonly rack: Rack,
    log: Log,
    /** Further fields of `bridge/info`. */
    private info: Readonly<Record<string, unknown>> = {},
  ) {
    super();
    this.topics = new Topics(settings.base_topic);
    this.notices = new SummarisingLog(log);
    this.broker = new BrokerLink(settings, this.topics.bridge("state"), log, {
      connected: () => void this.prepare(true),
      disconnected: () => {
        this.phase = "away";
        this.inbox.forget();
      },
      message: (packet) => this.onMessage(packet),
      // A shorter list from before would be wrong. Older discovery stays, since to erase it removes the device.
      leftOut: (topic) => topic === this.topics.bridge("devices") && this.broker.retain(topic, ""),
    });
    this.inbox = new Inbox(rack, this.broker, this.topics, this.notices, settings.run_retained);
    this.leftovers = new Leftovers(this.broker, this.topics);
    for (const device of rack.appliances) this.onAdded(device);
    rack.on("added", this.onAdded).on("removed", this.onRemoved).on("changed", this.onChanged);
    rack.on("following", this.onFollowing);
  }

  /** Call it before `start`. */
  addSurveyor(surveyor: Surveyor): void {
    this.surveyors.push(surveyor);
  }

  /** Leaves alone what earlier runs have retained. Call it before `start`. */
  skipSurvey(): void {
    this.needsSurvey = false;
  }

  /** Asks for `message` events from these topics, on every connection. Call it before `start`. */
  subscribe(...filters: readonly string[]): void {
    this.messageFilters.push(...filters);
  }

  /** Publishes a value again, though it has not changed. */
  resend(device: Appliance, property: string): void {
    this.members.get(device)?.publisher.publishValue(property, device.state.get(property) ?? null);
  }

  /** Takes on what must outlast a gateway that has stopped: unsent results, and the retained commands that it knew. */
  inherit(old: Gateway): void {
    this.broker.inherit(old.broker);
    this.inbox.inherit(old.inbox);
  }

  start(): void {
    this.broker.start();
    this.healthTimer = setInterval(() => this.health.requestNow(), HEALTH_INTERVAL);
  }

  /**
   * Replaces the listeners and `info` on the same connection, so that commands and state go on flowing.
   * `attach` may do all that is otherwise done before `start`.
   */
  async refit(info: Readonly<Record<string, unknown>>, attach: () => void): Promise<void> {
    while (this.phase === "preparing") await sleep(CHECK_INTERVAL);
    if (this.phase === "stopped") return;
    const unwanted = this.messageFilters;
    this.emit("closing");
    this.removeAllListeners();
    [this.info, this.surveyors, this.messageFilters] = [info, [], []];
    attach();
    this.needsSurvey = true;
    await this.broker.unsubscribe(unwanted);
    if (this.phase === "ready") await this.prepare(false);
  }

  /** Waits for the results that are owed, since they belong on the broker that their commands came from. */
  async drain(): Promise<void> {
    const deadline = performance.now() + LONGEST_DRAIN;
    const isOwed = (): boolean =>
      this.broker.isConnected && this.rack.appliances.some(({ owesResults }) => owesResults);
    while (isOwed() && performance.now() < deadline) await sleep(CHECK_INTERVAL);
  }

  /** Lets go of the rack at once, and resolves when the link has closed. */
  async stop(): Promise<void> {
    for (const { publisher } of this.members.values()) publisher.sayGoodbye();
    this.phase = "stopped";
    this.rack.off("added", this.onAdded).off("removed", this.onRemoved).off("changed", this.onChanged);
    this.rack.off("following", this.onFollowing);
    for (const device of [...this.members.keys()]) this.detach(device);
    for (const throttle of [this.listing, this.health]) throttle.cancel();
    this.emit("closing");
    this.removeAllListeners();
    clearInterval(this.healthTimer);
    this.notices.summarise();
    await this.broker.stop();
  }

  private readonly onAdded = (device: Appliance): void => {
    const publisher = new DevicePublisher(device, this.broker, this.topics, () => this.phase === "ready");
    const onRedescribed = (): void => {
      this.deviceList.forget(device);
      this.listing.request();
    };
    device.on("description", onRedescribed).on("availability", this.onAvailability);
    this.members.set(device, { publisher, onRedescribed });
    publisher.publishAll();
  };

  private readonly onRemoved = (device: Appliance): void => {
    this.leftovers.noteDevice(device);
    this.detach(device);
  };

  private readonly onChanged = (): void => {
    if (this.phase !== "ready") return;
    this.leftovers.settle((id) => this.rack.appliance(id));
    void this.inbox.subscribe();
    this.emit("settle");
    this.health.request();
    this.listing.runNow();
  };

  private readonly onFollowing = (): void => this.broker.gather();

  private readonly onAvailability = (): void => this.health.request();

  private detach(device: Appliance): void {
    const member = this.members.get(device);
    if (!member) return;
    device.off("description", member.onRedescribed).off("availability", this.onAvailability);
    member.publisher.close();
    this.members.delete(device);
    this.deviceList.forget(device);
  }

  /** Reads what is retained, subscribes, and publishes everything. After a `refit`, only the listeners' topics are new. */
  private async prepare(isNewConnection: boolean): Promise<void> {
    const { broker, topics } = this;
    const round = ++this.rounds;
    const isCurrent = (): boolean => broker.isConnected && this.rounds === round;
    if (isNewConnection) this.phase = "preparing";
    if (this.needsSurvey) await this.readRetained(new Survey(broker, isCurrent), isNewConnection);
    if (!isCurrent()) return;
    this.needsSurvey = false;
    await Promise.all([
      this.inbox.subscribe(),
      broker.subscribe([topics.bridge("state")], { qos: 1 }),
      // Listeners want neither what is retained nor our own messages. Only a whole MQTT 5 broker is asked to spare us those.
      broker.subscribe(this.messageFilters, { qos: 1, ...(broker.terms?.hasSubscriptionIds && { nl: true, rh: 2 }) }),
    ]);
    if (!isCurrent()) return;
    this.phase = "ready";
    this.leftovers.settle((id) => this.rack.appliance(id));
    this.publishEverything();
    void broker.expectEcho();
  }

  private async readRetained(survey: Survey, isNewConnection: boolean): Promise<void> {
    const { appliances } = this.rack;
    this.survey = survey;
    const ids = isNewConnection ? await this.leftovers.read(survey, appliances) : appliances.map(({ id }) => id);
    for (const surveyor of this.surveyors) await surveyor(survey, ids);
    if (this.survey === survey) this.survey = undefined;
  }

  publishEverything(): void {
    if (this.phase !== "ready") return;
    const { broker, topics } = this;
    this.emit("announce");
    const info = { version: VERSION, node: process.version, base_topic: topics.base, ...this.info };
    broker.retain(topics.bridge("info"), JSON.stringify(info));
    this.listing.runNow();
    this.publishHealth();
    broker.retain(topics.bridge("state"), "online");
    for (const { publisher } of this.members.values()) publisher.publishAll();
  }

  private publishDeviceList(): void {
    // The list grows with the rack, and so does the time between two.
    this.listing.spacing = LIST_SPACING + this.members.size * LIST_SPACING_PER_DEVICE;
    if (this.phase !== "ready") return;
    this.broker.retain(this.topics.bridge("devices"), () => this.deviceList.pieces(this.rack.appliances));
    this.leftovers.keepLearnt(this.rack.appliances);
  }

  private publishHealth(): void {
    const health = (): string => JSON.stringify(healthOf(this.rack.appliances, this.broker));
    if (this.phase === "ready") this.broker.retain(this.topics.bridge("health"), health);
  }

  private onMessage(packet: IPublishPacket): void {
    const { topic } = packet;
    const request = this.topics.parseRequest(topic);
    if (request) return this.inbox.take(request, packet);
    const payload = packet.payload as Buffer;
    if (packet.retain) {
      this.survey?.take(topic, payload);
    } else if (topic === this.topics.bridge("state") && this.phase === "ready" && payload.toString() === "offline") {
      // The will of an earlier connection has come late.
      this.broker.retain(topic, "online");
    } else {
      this.emit("message", topic, payload);
    }
  }
}

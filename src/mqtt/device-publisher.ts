import type { Appliance } from "../device/appliance.js";
import { formatValue, hasState, type Value } from "../model/index.js";
import type { BrokerLink } from "./broker-link.js";
import { Throttle } from "./throttle.js";
import type { Topics } from "./topics.js";

const WHOLE_STATE_DELAY = 20;
/** At most four a second, with room for the timers' jitter. */
const WHOLE_STATE_SPACING = 260;

/** Publishes one device's state, availability, results and events. */
export class DevicePublisher {
  private readonly wholeState: Throttle;
  private readonly detach: () => void;
  private isOnline: boolean | undefined;
  /** The values that will be read when the broker can take them. In a large rack they would otherwise wait one by one. */
  private waiting: Set<string> | "all" | undefined;

  /** State is held back until `isReady`; `publishAll` then catches up. */
  constructor(
    private readonly device: Appliance,
    private readonly broker: BrokerLink,
    private readonly topics: Topics,
    private readonly isReady: () => boolean,
  ) {
    const { id } = device;
    this.wholeState = new Throttle(WHOLE_STATE_DELAY, WHOLE_STATE_SPACING, () =>
      broker.retain(topics.device(id), () => this.wholeStateJson()),
    );
    const onState = (name: string, value: Value): void => this.publishValue(name, value);
    const onAvailability = (): void => {
      if (this.isOnline !== device.availability.online) this.publishAvailability();
    };
    const onResult = (result: object): void => broker.publishResult(topics.of(id, "result"), JSON.stringify(result));
    const onEvent = (event: object): void => broker.publishEvent(topics.of(id, "event"), JSON.stringify(event));
    const onReading = (): void => {
      if (isReady()) this.wholeState.request();
    };
    const listen = (verb: "on" | "off"): void => {
      device[verb]("state", onState)[verb]("availability", onAvailability)[verb]("reading", onReading);
      device[verb]("result", onResult)[verb]("event", onEvent);
    };
    listen("on");
    this.detach = () => listen("off");
  }

  publishAll(): void {
    if (!this.isReady()) return;
    this.awaitTurn("all");
    this.wholeState.request();
    this.publishAvailability();
  }

  publishValue(name: string, value: Value): void {
    if (!this.isReady()) return;
    if (!this.waiting && !this.broker.isBehind) {
      const { id, settings } = this.device;
      const property = settings.model.exposed.get(name);
      const isScale = property?.type === "number" && property.scaleOf !== undefined;
      this.broker[isScale ? "trail" : "retain"](this.topics.of(id, name), formatValue(value));
    } else if (!this.waiting) this.awaitTurn(new Set([name]));
    else if (this.waiting !== "all") this.waiting.add(name);
    this.wholeState.request();
  }

  /** The unit may live on, but not on this connection. */
  sayGoodbye(): void {
    if (this.waiting !== "all") for (const [topic, payload] of this.takeTurn()) this.broker.retain(topic, payload);
    if (this.isOnline) this.publishAvailability(false);
  }

  close(): void {
    this.waiting = undefined;
    this.wholeState.cancel();
    this.detach();
  }

  private awaitTurn(names: Set<string> | "all"): void {
    this.waiting = names;
    this.broker.retain(this.topics.of(this.device.id, "+"), { unpack: () => this.takeTurn() });
  }

  private takeTurn(): [topic: string, payload: string][] {
    const { id, state } = this.device;
    const names = this.waiting === "all" ? state.keys() : (this.waiting ?? []);
    this.waiting = undefined;
    return Array.from(names, (name) => [this.topics.of(id, name), formatValue(state.get(name) ?? null)]);
  }

  private publishAvailability(isOnline = this.device.availability.online): void {
    if (!this.isReady()) return;
    this.isOnline = isOnline;
    this.broker.retain(this.topics.of(this.device.id, "availability"), this.isOnline ? "online" : "offline");
  }

  private wholeStateJson(): string {
    const { device } = this;
    const whole: Record<string, Value> = {};
    for (const [name, property] of device.settings.model.exposed) {
      if (hasState(property) && device.has(property)) whole[name] = device.state.get(name) ?? null;
    }
    const name = device.linkSwitch?.name;
    if (name) whole[name] = device.state.get(name) ?? null;
    return JSON.stringify(whole);
  }
}

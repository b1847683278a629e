import { toHex } from "../../model/index.js";
import type { Bus } from "./bus.js";
import { isRouting } from "./commands/routing.js";
import { Follower } from "./follower.js";
import { PowerWatch } from "./power-watch.js";
import { AUDIO_SYSTEM, BROADCAST, formatPhysical, nameAt, placeOf, TV, UNREGISTERED } from "./protocol/addresses.js";
import { decodeFrame, frameOf, initiatorName, type Message, messageJson, type Outgoing } from "./protocol/frames.js";

export const EVENTS = ["key", "key_release", "vendor_key", "feature_abort", "message"];

/** Section 13.13.2: without a release, a key counts as held for this long. */
const HOLD_TIME = 500;

/** Takes each frame from the bus to the state, the events and the answers that it calls for. */
export class Listener {
  readonly powerWatch: PowerWatch;
  private readonly follower: Follower;
  /** The last key that each unit has pressed and not released. */
  private readonly held = new Map<number, { readonly key: string; readonly at: number }>();

  constructor(private readonly bus: Bus) {
    this.powerWatch = new PowerWatch(bus);
    this.follower = new Follower(bus);
  }

  hear(frame: Buffer): void {
    const message = decodeFrame(frame);
    if (!message) return;
    const { bus } = this;
    const { logical } = bus.adapter.identity;
    if (message.from === logical && logical !== UNREGISTERED) return this.checkForRival(message);

    const tvBefore = bus.roster.member(TV).power;
    bus.note(message);
    const isTaken = bus.roster.hear(message) || this.followRoute(message);
    const isAnswered = this.follower.hear(message, isTaken);
    this.powerWatch.consider(message);

    const tvNow = bus.roster.member(TV).power;
    this.powerWatch.tvChanged(tvBefore, tvNow);
    if (tvBefore !== undefined && tvBefore !== "on" && tvNow === "on") this.follower.greetTv();

    if (message.to === logical || message.to === BROADCAST) this.raiseEvent(message, isTaken || isAnswered);
    else if (message.name === "user_control_released" && message.to === AUDIO_SYSTEM) {
      bus.unit.refresh([nameAt(AUDIO_SYSTEM, "volume")]);
    }
  }

  /** Adapters do not hear their own frames, but those change things on the bus like anybody's. */
  sent(outgoing: Outgoing): void {
    const message = decodeFrame(frameOf(outgoing.from ?? this.bus.adapter.identity.logical, outgoing));
    if (!message) return;
    this.powerWatch.consider(message);
    if (!isRouting(message.name)) return;
    this.bus.showSource(null);
    this.bus.unit.refresh(["active_source"]);
  }

  private checkForRival({ name, fields }: Message): void {
    if (name !== "report_physical_address" || fields.physical_address === this.bus.ownPlace) return;
    this.bus.unit.reconnect(`The unit at ${fields.physical_address} has taken the bridge's logical address.`);
  }

  private followRoute({ name, from, fields, frame }: Message): boolean {
    const { bus } = this;
    if (isRouting(name)) {
      const isDouble = name === "set_stream_path" && frame.length >= 6 && bus.roster.quirks(from).doubleStreamPath;
      const address = isDouble
        ? formatPhysical(frame.readUInt16BE(4))
        : (fields.new_address ?? fields.physical_address);
      // A switch that repeats the route to the bridge takes nothing from it; another source does.
      bus.showSource(
        placeOf(String(address)) ?? null,
        name !== "active_source" && bus.isActiveSource && address === bus.ownPlace,
      );
      return true;
    }
    if (name === "inactive_source" && fields.physical_address === bus.unit.state("active_source")) bus.showSource(null);
    return false;
  }

  private raiseEvent(message: Message, isHandled: boolean): void {
    const { unit } = this.bus;
    const { name, fields, frame } = message;
    const from = initiatorName(message.from);
    const held = this.held.get(message.from);
    switch (name) {
      case "user_control_pressed": {
        const pressed = { key: String(fields.key), at: performance.now() };
        this.held.set(message.from, pressed);
        const repeat = held?.key === pressed.key && pressed.at - held.at <= HOLD_TIME;
        return unit.event("key", { ...fields, from, repeat });
      }
      case "user_control_released":
        this.held.delete(message.from);
        return held && unit.event("key_release", { key: held.key, from });
      case "vendor_remote_button_down":
        return unit.event("vendor_key", { code: toHex(frame.subarray(2), ":"), from });
      case "feature_abort":
        return unit.event("feature_abort", { ...fields, from });
      case "vendor_remote_button_up":
      case "request_active_source":
        return;
      default:
        if (!isHandled) unit.event("message", messageJson(message));
    }
  }
}

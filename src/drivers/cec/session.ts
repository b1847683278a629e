import { CONFIRMED, type Procedure, type Sending, type Session, type Unit, type Value } from "../../model/index.js";
import type { Adapter, Identity, OwnType } from "./adapters/adapter.js";
import { KernelAdapter } from "./adapters/kernel.js";
import { PulseEight } from "./adapters/pulse-eight.js";
import type { CecAddress, CecProperty } from "./address.js";
import { ABORT_TIME, Bus, mayHaveArrived, outcomeOfAnswer } from "./bus.js";
import { setMute } from "./commands/mute.js";
import { messageFor, setAndConfirm, setOrdinary } from "./commands/ordinary.js";
import { setPower } from "./commands/power.js";
import { changeTimer, record } from "./commands/recording.js";
import { setActiveSource } from "./commands/routing.js";
import { VolumeKeys } from "./commands/volume.js";
import { Listener } from "./listener.js";
import {
  addressName,
  BUS_UNITS,
  NO_PHYSICAL_ADDRESS,
  parsePhysical,
  placeOf,
  UNREGISTERED,
} from "./protocol/addresses.js";
import { compose, frameOf, type Outgoing, parseFrame, parseMessage } from "./protocol/frames.js";
import { Questions } from "./questions.js";

function adapterFor(unit: Unit<CecAddress>): Adapter {
  const { device_type = "recorder", physical_address } = unit.options;
  const configured = physical_address === undefined ? undefined : parsePhysical(physical_address);
  return new (unit.link === "cec" ? KernelAdapter : PulseEight)(unit, device_type as OwnType, configured);
}

export class CecSession implements Session<CecAddress> {
  private readonly adapter: Adapter;
  private readonly bus: Bus;
  private readonly listener: Listener;
  private readonly questions: Questions;
  private readonly volumeKeys: VolumeKeys;
  private identity: Identity | undefined;

  constructor(private readonly unit: Unit<CecAddress>) {
    this.adapter = adapterFor(unit);
    this.bus = new Bus(unit, this.adapter);
    this.volumeKeys = new VolumeKeys(this.bus);
    this.listener = new Listener(this.bus);
    this.questions = new Questions(this.bus, this.listener.powerWatch);
  }

  *handshake(): Procedure {
    const outcome = yield* this.adapter.open();
    if (outcome.status === "failed") return outcome;
    this.showIdentity();
    if (this.adapter.identity.physical === NO_PHYSICAL_ADDRESS) {
      this.unit.warn(
        "No display gives a physical address, so the TV will not list the bridge. Switch the TV on, or set physical_address.",
      );
    }
    const scan = yield* this.scan();
    this.bus.roster.isOnline = true;
    return scan.status === "failed" && scan.code === "timeout" ? scan : CONFIRMED;
  }

  logIn(): Procedure {
    return this.adapter.open();
  }

  *probe(): Procedure {
    const outcome = yield* this.adapter.keepAlive();
    this.followIdentity();
    return outcome;
  }

  receive(bytes: Buffer): void {
    const frame = this.adapter.receive(bytes);
    this.followIdentity();
    if (frame) this.listener.hear(frame);
  }

  *set(name: string, property: CecProperty, value: Value): Sending {
    const { bus } = this;
    const { logical, method } = property.address;
    switch (method) {
      case "power":
        return yield* setPower(bus, name, logical, value === "ON");
      case "volume":
        return yield* this.volumeKeys.set(Number(value));
      case "mute":
        return yield* setMute(bus, value === "ON");
      case "system_audio": {
        const source = placeOf(String(this.unit.state("active_source"))) ?? "0.0.0.0";
        const request = compose(
          logical,
          "system_audio_mode_request",
          value === "ON" ? { physical_address: source } : {},
        );
        return yield* setAndConfirm(bus, request, name, property.address, value);
      }
      case "route":
        return yield* setActiveSource(bus, String(value));
      case "record":
        return yield* record(bus, messageFor(property, value));
      case "set_timer":
      case "clear_timer":
        return yield* changeTimer(bus, logical, method === "set_timer" ? "set" : "clear", value);
      case "message":
        return yield* this.sendAsGiven(parseMessage(value));
      case "scan":
        return yield* this.scan();
      case undefined: {
        const outgoing = messageFor(property, value);
        const outcome = yield* setOrdinary(bus, name, property, value);
        if (outcome.status !== "failed") this.listener.sent(outgoing);
        return outcome;
      }
    }
  }

  query(_name: string, property: CecProperty): Procedure {
    return this.questions.ask(property);
  }

  raw(text: string): Procedure {
    return this.sendAsGiven(parseFrame(text));
  }

  farewell(): Buffer {
    const notice = this.bus.leavingNotice;
    return this.adapter.farewell(notice && frameOf(this.adapter.identity.logical, notice));
  }

  private *sendAsGiven(outgoing: Outgoing): Procedure {
    const dispatch = yield* this.bus.send(outgoing);
    if (mayHaveArrived(dispatch)) this.listener.sent(outgoing);
    return outcomeOfAnswer(yield* this.bus.answerTo(dispatch, ABORT_TIME), outgoing.to);
  }

  /** Polls every address. One lost poll is put up with, but not an adapter that has stopped sending. */
  private *scan(): Procedure {
    let failures = 0;
    for (const { logical } of BUS_UNITS) {
      const { delivery } = yield* this.bus.send({ to: logical, body: Buffer.alloc(0) }, true);
      const isOwn = logical === this.adapter.identity.logical;
      failures = !isOwn && (delivery.kind === "unknown" || delivery.kind === "unsent") ? failures + 1 : 0;
      if (failures > 1 && delivery.kind !== "delivered") return outcomeOfAnswer(delivery, logical);
      // Lets the answers that others are waiting for go first.
      yield { wait: 0 };
    }
    return CONFIRMED;
  }

  private showIdentity(): void {
    const { logical, physical } = this.adapter.identity;
    this.identity = this.adapter.identity;
    this.unit.report("logical_address", logical === UNREGISTERED ? null : addressName(logical));
    this.unit.report("physical_address", physical === NO_PHYSICAL_ADDRESS ? null : this.bus.ownPlace);
    if (physical !== NO_PHYSICAL_ADDRESS) this.unit.offer("active_source", this.bus.ownPlace);
  }

  /** The kernel gives up the address when the TV drops its hot-plug signal, and claims one when that returns. */
  private followIdentity(): void {
    const { identity: before, adapter } = this;
    if (!before || before === adapter.identity) return;
    this.showIdentity();
    if (adapter.identity.logical === before.logical) return;
    for (const { logical } of BUS_UNITS) this.bus.roster.missed(logical);
    if (adapter.identity.logical !== UNREGISTERED) this.unit.react("look for units", this.scan());
  }
}

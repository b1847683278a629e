import { CONFIRMED, type Outcome, type Procedure, SENT, type Sending, type Value } from "../../../model/index.js";
import { holdWire } from "../../shared/hold-wire.js";
import { ACK, NACK, packet } from "../framing.js";
import type { PacketProperty } from "../session.js";
import { PlayerSession } from "./player.js";

const POWER_QUERY = "?PW";
const WHILE_STARTING = [0, ...Array.from({ length: 9 }, () => 700)];

/** The DN-500CB, which answers the power query with a bare ACK, or in standby not at all. */
export class DiscPlayerSession extends PlayerSession {
  protected override readonly resendsOnNack: boolean = true;

  /** Never fails: silence is standby, and the unit must stay available to be switched on. */
  override *probe(): Procedure {
    const isOn = yield* this.isOn();
    if (isOn || this.unit.takesSilenceForStandby()) this.unit.report("power", isOn ? "ON" : "OFF");
    return isOn ? CONFIRMED : SENT;
  }

  override query(name: string, property: PacketProperty, argument?: Value): Procedure {
    return property.address.query === POWER_QUERY ? this.probe() : super.query(name, property, argument);
  }

  override set(name: string, property: PacketProperty, value: Value): Sending {
    return name === "power" ? this.switchPower(property, value) : super.set(name, property, value);
  }

  /** The tray cannot be asked. A disc proves it closed, and one that has gone casts doubt on that. */
  protected override changeMedia(media: Value): void {
    super.changeMedia(media);
    if (media === "ON") this.unit.report("tray", "closed");
    else if (this.unit.state("tray") === "closed") this.unit.report("tray", null);
  }

  /** Either command may get no ACK, from a unit that is in standby before it or after it. */
  private *switchPower(property: PacketProperty, value: Value): Sending {
    const outcome = yield* this.control(property, value);
    if (outcome.status === "failed" && outcome.code === "refused") return outcome;
    if (value === "OFF") return yield* this.checkStandby(outcome);
    const acknowledged = outcome.status === "confirmed" ? "message" : undefined;
    const isShown = (): boolean => this.unit.state("power") === "ON";
    return {
      status: "unconfirmed",
      name: "power",
      pauses: WHILE_STARTING,
      acknowledged,
      isShown,
      otherwise: () => outcome,
    };
  }

  /** Without an ACK for the command, silence is what an unplugged cable or a stuck connection gives too. */
  private *checkStandby(command: Outcome): Procedure {
    if (command.status === "failed") return (yield* this.probe()) === SENT ? SENT : command;
    this.unit.report("power", (yield* this.isOn()) ? "ON" : "OFF");
    return command;
  }

  private isOn(): Procedure<boolean> {
    return this.unit.state("power") === "OFF" ? this.hasWoken() : this.isStillOn();
  }

  private *isStillOn(): Procedure<boolean> {
    const ending = yield* this.exchanges.run({ body: POWER_QUERY, retries: this.timing.retries, resendOnNack: true });
    return ending.kind !== "silence";
  }

  /** Silence is expected here, so it is neither retried nor counted as a time-out. */
  private *hasWoken(): Procedure<boolean> {
    const { timeout, gap } = this.timing;
    yield holdWire(timeout + gap, packet(POWER_QUERY));
    const reply = yield { wait: timeout, until: (frame) => frame[0] === ACK || frame[0] === NACK };
    return reply.kind === "answered";
  }
}

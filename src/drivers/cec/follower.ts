import type { Procedure } from "../../model/index.js";
import { type Bus, outgoingHex } from "./bus.js";
import { BROADCAST, NO_PHYSICAL_ADDRESS, TV, UNREGISTERED } from "./protocol/addresses.js";
import type { Fields } from "./protocol/fields.js";
import { compose, type Message, type Outgoing } from "./protocol/frames.js";
import { type MessageName, OPCODES } from "./protocol/messages.js";
import { ABORT_REASONS, MENU_REQUESTS } from "./protocol/names.js";

/** Messages that need no answer from the bridge, and no Feature Abort either. */
const TAKEN_IN_SILENCE: ReadonlySet<MessageName | undefined> = new Set([
  "cec_version",
  "deck_status",
  "feature_abort",
  "menu_status",
  "record_status",
  "report_audio_status",
  "report_power_status",
  "report_short_audio_descriptor",
  "set_osd_name",
  "set_system_audio_mode",
  "standby",
  "system_audio_mode_status",
  "timer_cleared_status",
  "timer_status",
  "tuner_device_status",
  "user_control_pressed",
  "user_control_released",
  "vendor_remote_button_down",
  "vendor_remote_button_up",
] as const);

function abortOf({ from, opcode }: Message, reason: keyof typeof ABORT_REASONS): Outgoing {
  return { to: from, body: Buffer.from([OPCODES.feature_abort, opcode, ABORT_REASONS[reason]]) };
}

/** The bridge as a unit on the bus: it gives the answers that the specification demands. */
export class Follower {
  private announcedVendor: string | undefined;

  constructor(private readonly bus: Bus) {}

  /** Returns whether the message was a request that the bridge has answered. `isTaken`: a property shows it. */
  hear(message: Message, isTaken: boolean): boolean {
    const { from, to, name } = message;
    const { logical } = this.bus.adapter.identity;
    if (logical === UNREGISTERED || (to !== logical && to !== BROADCAST)) return false;
    const answer = to === BROADCAST ? this.answerBroadcast(message) : this.answerDirected(message);
    if (answer) this.say(answer);
    else if (to === logical && from !== UNREGISTERED && !isTaken && !TAKEN_IN_SILENCE.has(name)) {
      this.say(abortOf(message, name === "abort" ? "refused" : "unrecognized_opcode"));
    }
    if (answer?.body[0] === OPCODES.active_source) this.say(this.bus.menuNotice);
    if (name === "standby" && this.bus.isActiveSource) {
      this.say(this.bus.leavingNotice);
      this.bus.showSource(null);
    }
    return answer !== undefined;
  }

  /** The TV has woken up. */
  greetTv(): void {
    const { roster, adapter } = this.bus;
    if (roster.quirks(TV).forgetsUnits && adapter.identity.physical !== NO_PHYSICAL_ADDRESS)
      this.say(this.addressReport());
  }

  private answerDirected(message: Message): Outgoing | undefined {
    const { name, from, fields, code } = message;
    const reply = (answer: MessageName, operands: Fields): Outgoing => compose(from, answer, operands);
    switch (name) {
      case "give_physical_address":
        return this.addressReport();
      case "give_device_power_status":
        return reply("report_power_status", { status: "on" });
      case "get_cec_version":
        return reply("cec_version", { version: "1.4" });
      case "give_osd_name":
        return reply("set_osd_name", { name: String(this.bus.unit.options.osd_name ?? "av2mqtt") });
      case "give_device_vendor_id":
        return this.vendorReport();
      case "menu_request":
        if (!Object.hasOwn(MENU_REQUESTS, String(fields.request))) return abortOf(message, "invalid_operand");
        if (fields.request !== "query") this.bus.isMenuActive = fields.request === "activate";
        return reply("menu_status", { status: this.bus.isMenuActive ? "activated" : "deactivated" });
      case "vendor_command": {
        const handshake = Object.entries((from === TV && this.bus.roster.quirks(TV).handshake) || {});
        const answer = handshake.find(([opening]) => code.startsWith(opening))?.[1];
        return answer === undefined ? undefined : outgoingHex(from, answer);
      }
      default:
        return undefined;
    }
  }

  private answerBroadcast({ name, from }: Message): Outgoing | undefined {
    const { bus } = this;
    // Set Stream Path has been published by now: somebody has chosen the bridge's input.
    if (name === "set_stream_path" && bus.unit.state("active_source") === bus.ownPlace)
      bus.showSource(bus.ownPlace, true);
    if ((name === "set_stream_path" || name === "request_active_source") && bus.isActiveSource) {
      return compose(BROADCAST, "active_source", { physical_address: bus.ownPlace });
    }
    const isNewTv =
      name === "device_vendor_id" && from === TV && bus.roster.member(TV).vendorId !== this.announcedVendor;
    return isNewTv ? this.vendorReport() : undefined;
  }

  private addressReport(): Outgoing {
    const device_type = String(this.bus.unit.options.device_type ?? "recorder");
    return compose(BROADCAST, "report_physical_address", { physical_address: this.bus.ownPlace, device_type });
  }

  /** The bridge has no vendor id of its own, and borrows one only where the TV insists. */
  private vendorReport(): Outgoing | undefined {
    const { roster } = this.bus;
    const { vendorId } = roster.member(TV);
    if (!vendorId || !roster.quirks(TV).wantsOwnKind) return undefined;
    this.announcedVendor = vendorId;
    return compose(BROADCAST, "device_vendor_id", { vendor_id: vendorId });
  }

  private say(outgoing: Outgoing | undefined): void {
    if (!outgoing) return;
    const answer: Procedure<unknown> = this.bus.send(outgoing, true);
    this.bus.unit.react("answer a unit", answer);
  }
}

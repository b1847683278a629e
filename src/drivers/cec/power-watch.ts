import type { Procedure } from "../../model/index.js";
import { powerStatusAt } from "./address.js";
import { ANSWER_TIME, type Bus } from "./bus.js";
import { addressName, BROADCAST, BUS_UNITS, TV } from "./protocol/addresses.js";
import type { Message } from "./protocol/frames.js";

type Target = "on" | "standby";

/** A unit takes its time to change, so it is asked after each of these pauses, and then left alone. */
const PAUSES = [300, 2000, 5000];
const POWER_KEYS = ["power", "power_toggle_function", "power_on_function", "power_off_function"];

/**
 * Units do not report a change of power, and polling may wake a sleeping TV. So a message that hints at a
 * change is taken as a reason to ask, and never as the answer.
 */
export class PowerWatch {
  private readonly running = new Set<string>();

  constructor(private readonly bus: Bus) {}

  consider(message: Message): void {
    const { name, from, to, fields, code } = message;
    const { roster } = this.bus;
    switch (name) {
      case "standby":
        return to === BROADCAST ? this.expectOfAll("standby") : this.expect(to, "standby");
      case "inactive_source":
        return this.expect(from, "standby");
      case "active_source":
      case "image_view_on":
      case "text_view_on":
      case "routing_change":
      case "set_stream_path":
        this.expect(TV, "on");
        return this.expect(from, "on");
      case "request_active_source":
      case "report_physical_address":
      case "device_vendor_id":
      case "set_menu_language":
      case "vendor_command_with_id": {
        const sign = roster.quirks(from).standbySign;
        if (this.bus.wasAskedFor(message)) return;
        return this.expect(from, sign && code.startsWith(sign) ? "standby" : "on");
      }
      case "set_system_audio_mode":
        return this.expect(from, fields.status === "on" ? "on" : "standby");
      case "play":
      case "deck_control":
      case "record_on":
        return this.expect(to, "on");
      case "user_control_pressed":
        if (POWER_KEYS.includes(String(fields.key)))
          this.expect(to, roster.member(to).power === "on" ? "standby" : "on");
        return from === TV ? this.expect(TV, "on") : undefined;
      case "report_power_status":
        if (fields.status === "standby_to_on") this.expect(from, "on");
        if (fields.status === "on_to_standby") this.expect(from, "standby");
        return;
      default:
        return;
    }
  }

  /** The other units often follow the TV without a word. */
  tvChanged(before: string | undefined, now: string | undefined): void {
    if (before !== undefined && now !== before && (now === "on" || now === "standby")) this.expectOfAll(now);
  }

  expect(logical: number, target: Target): void {
    const key = `${logical}:${target}`;
    if (this.running.has(key) || !this.isInDoubt(logical, target)) return;
    this.bus.unit.react(`ask ${addressName(logical)}_power`, this.watch(key, logical, target));
  }

  private expectOfAll(target: Target): void {
    for (const { logical } of BUS_UNITS) if (this.bus.roster.member(logical).isPresent) this.expect(logical, target);
  }

  private isInDoubt(logical: number, target: Target): boolean {
    const { roster, adapter } = this.bus;
    const { power } = roster.member(logical);
    if (!roster.isKnown(logical) || logical === adapter.identity.logical) return false;
    return power !== target && (target === "on" || power !== undefined);
  }

  private *watch(key: string, logical: number, target: Target): Procedure<void> {
    if (this.running.has(key)) return;
    this.running.add(key);
    for (const wait of PAUSES) {
      yield { wait };
      if (!this.isInDoubt(logical, target)) break;
      const answer = yield* this.bus.read(powerStatusAt(logical));
      if (answer.kind === "aborted" || !this.isInDoubt(logical, target)) break;
    }
    // Whatever the last question provokes must not start the next round.
    if (this.isInDoubt(logical, target)) yield { wait: ANSWER_TIME };
    this.running.delete(key);
  }
}

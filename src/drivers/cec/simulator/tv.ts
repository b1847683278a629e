import type { Value } from "../../../model/index.js";
import { AUDIO_SYSTEM, BROADCAST } from "../protocol/addresses.js";
import type { Fields } from "../protocol/fields.js";
import type { Message } from "../protocol/frames.js";
import { type Reaction, SimulatedMember } from "./member.js";
import { SimulatedTuner } from "./tuner.js";

export class SimulatedTv extends SimulatedMember {
  /** Like many, it says which input it has switched to. */
  tellsInput = true;
  private hasSystemAudio = true;
  private readonly tuner = new SimulatedTuner(this, this.bus.host.performed);

  override state(): Record<string, Value> {
    return { ...super.state(), tv_language: "eng" };
  }

  protected ownState(): Record<string, Value> {
    return { tuner_status: this.tuner.status };
  }

  protected react(message: Message): Reaction {
    const { name, fields } = message;
    switch (name) {
      case "image_view_on":
      case "text_view_on":
        this.wake();
        return "done";
      case "get_menu_language":
        return this.say(BROADCAST, "set_menu_language", { language: "eng" });
      case "set_osd_string":
        if (!this.isOn) return "not_in_correct_mode";
        this.bus.host.performed(`tv shows "${fields.text ?? ""}"`);
        return "done";
      case "active_source":
        return this.show(String(fields.physical_address));
      case "request_active_source":
        return this.isOn && this.bus.claimant === this.role.logical ? this.claim() : "done";
      case "set_system_audio_mode":
        this.hasSystemAudio = fields.status === "on";
        return "done";
      case "report_audio_status":
      case "inactive_source":
        return "done";
      default:
        return this.tuner.react(message) ?? "unrecognized_opcode";
    }
  }

  protected override press(key: string, fields: Fields): void {
    this.tuner.press(key, fields);
    if (!this.hasSystemAudio || !["volume_up", "volume_down", "mute"].includes(key)) return;
    this.say(AUDIO_SYSTEM, "user_control_pressed", { key });
    this.say(AUDIO_SYSTEM, "user_control_released");
  }

  private show(place: string): Reaction {
    const { bus } = this;
    if (this.power === "standby") return "done";
    const original_address = bus.input;
    bus.input = place;
    if (bus.claimant !== undefined || !this.tellsInput) return "done";
    return place === this.place
      ? this.claim()
      : this.say(BROADCAST, "routing_change", { original_address, new_address: place });
  }

  private claim(): Reaction {
    return this.say(BROADCAST, "active_source", { physical_address: this.place });
  }
}

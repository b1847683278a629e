import type { Value } from "../../../model/index.js";
import { BROADCAST } from "../protocol/addresses.js";
import type { Message } from "../protocol/frames.js";
import { type Reaction, SimulatedMember } from "./member.js";

export class SimulatedAudioSystem extends SimulatedMember {
  volume = 30;
  volumeStep = 1;
  isMuted = false;
  private hasSystemAudio = true;

  override sleep(): void {
    if (this.hasSystemAudio) this.setSystemAudio(false);
    super.sleep();
  }

  protected ownState(): Record<string, Value> {
    const onOff = (isOn: boolean): Value => (isOn ? "ON" : "OFF");
    // In standby it does not answer for its system audio, but may still have broadcast it.
    const systemAudio = this.isOn && { system_audio: onOff(this.hasSystemAudio) };
    return { volume: Math.floor(this.volume), mute: onOff(this.isMuted), ...systemAudio };
  }

  protected react({ name, from, fields }: Message): Reaction {
    switch (name) {
      case "give_audio_status":
        if (!this.isOn) return "not_in_correct_mode";
        return this.say(from, "report_audio_status", { volume: Math.floor(this.volume), mute: this.isMuted });
      case "give_system_audio_mode_status":
        // Section 13.15.2: only an amplifier that is out of standby answers.
        return this.isOn
          ? this.say(from, "system_audio_mode_status", { status: this.hasSystemAudio ? "on" : "off" })
          : "done";
      case "system_audio_mode_request":
        if ("physical_address" in fields) this.wake();
        return this.setSystemAudio("physical_address" in fields);
      default:
        return "unrecognized_opcode";
    }
  }

  protected override press(key: string): void {
    if (key === "volume_up") this.volume = Math.min(100, this.volume + this.volumeStep);
    if (key === "volume_down") this.volume = Math.max(0, this.volume - this.volumeStep);
    if (key === "mute") this.isMuted = !this.isMuted;
    if (key === "mute_function" || key === "restore_volume_function") this.isMuted = key === "mute_function";
  }

  private setSystemAudio(isOn: boolean): Reaction {
    this.hasSystemAudio = isOn;
    return this.say(BROADCAST, "set_system_audio_mode", { status: isOn ? "on" : "off" });
  }
}

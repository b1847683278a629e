import type { Fields } from "../protocol/fields.js";
import type { Message } from "../protocol/frames.js";
import type { Reaction, SimulatedMember } from "./member.js";

const LAST_CHANNEL = 99;

/** The tuner of a TV, a recorder or a set-top box. */
export class SimulatedTuner {
  private service: Fields = { system: "dvb_t", channel: "1" };

  constructor(
    private readonly member: SimulatedMember,
    private readonly performed: (what: string) => void,
  ) {}

  get status(): Fields {
    return { recording: false, display: "frequency" in this.service ? "analogue" : "digital", ...this.service };
  }

  react({ name, from, fields }: Message): Reaction | undefined {
    const whileOn = (work: () => void): Reaction => {
      if (!this.member.isOn) return "not_in_correct_mode";
      work();
      return "done";
    };
    switch (name) {
      case "give_tuner_device_status":
        return whileOn(() => fields.request === "off" || this.member.say(from, "tuner_device_status", this.status));
      case "tuner_step_increment":
      case "tuner_step_decrement":
        return whileOn(() => {
          this.performed(`${this.member.role.prefix} ${name}`);
          this.step(name === "tuner_step_increment" ? 1 : -1);
        });
      case "select_analogue_service":
      case "select_digital_service":
        if (!isTunable(fields)) return "invalid_operand";
        return whileOn(() => {
          this.service = fields;
        });
      default:
        return undefined;
    }
  }

  press(key: string, { channel }: Fields): void {
    if (key === "channel_up" || key === "channel_down") this.step(key === "channel_up" ? 1 : -1);
    if (key === "tune_function" && channel && isTunable({ channel })) this.service = { system: "dvb_t", channel };
  }

  private step(by: number): void {
    const channel = Math.trunc(Number(this.service.channel ?? 1));
    this.service = { system: "dvb_t", channel: String(((channel - 1 + by + LAST_CHANNEL) % LAST_CHANNEL) + 1) };
  }
}

function isTunable({ frequency, channel }: Fields): boolean {
  return frequency === undefined ? Number(channel ?? 1) < 1000 : Number(frequency) > 0 && Number(frequency) < 4000;
}

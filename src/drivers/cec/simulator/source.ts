import type { Value } from "../../../model/index.js";
import { BROADCAST, TV } from "../protocol/addresses.js";
import type { Fields } from "../protocol/fields.js";
import type { Message } from "../protocol/frames.js";
import { type Reaction, SimulatedMember } from "./member.js";
import { SimulatedTuner } from "./tuner.js";

const MOST_TIMERS = 8;

/** Each state of the deck, the play modes and keys that lead to it, and what the vocabulary calls it. */
const DECK: Readonly<Record<string, { readonly after?: RegExp; readonly playback: string }>> = {
  play: { after: /^(forward|play|play_function)$/, playback: "playing" },
  still: { after: /^(still|pause|pause_play_function)$/, playback: "paused" },
  stop: { after: /^stop/, playback: "stopped" },
  play_reverse: { after: /^reverse$/, playback: "rewind" },
  fast_forward: { after: /^fast_forward/, playback: "fast_forward" },
  fast_reverse: { after: /^(fast_reverse|rewind)/, playback: "rewind" },
  slow: { after: /^slow_forward/, playback: "playing" },
  slow_reverse: { after: /^slow_reverse/, playback: "rewind" },
  no_media: { playback: "no_media" },
  record: { playback: "recording" },
};

/** A player, a recorder or a tuner, as its address says. */
export class SimulatedSource extends SimulatedMember {
  deck = "stop";
  readonly timers = new Set<string>();
  private readonly subscribers = new Set<number>();
  private readonly hasDeck = this.role.type === "playback" || this.role.type === "recorder";
  private readonly tuner =
    this.role.type === "tuner" || this.role.type === "recorder"
      ? new SimulatedTuner(this, this.bus.host.performed)
      : undefined;

  override sleep(): void {
    // Section 13.3.2: Standby does not interrupt a recording.
    if (this.deck === "record") return;
    if (this.bus.claimant === this.role.logical) this.say(TV, "inactive_source", { physical_address: this.place });
    if (this.deck !== "no_media") this.deck = "stop";
    super.sleep();
  }

  protected ownState(): Record<string, Value> {
    return {
      playback: DECK[this.deck]?.playback ?? null,
      deck_status: this.deck,
      tuner_status: this.tuner?.status ?? null,
    };
  }

  protected react(message: Message): Reaction {
    const { name, fields } = message;
    const isChosen = name === "set_stream_path" && fields.physical_address === this.place;
    if (isChosen) this.wake();
    if (isChosen || (name === "request_active_source" && this.bus.claimant === this.role.logical)) {
      return this.say(BROADCAST, "active_source", { physical_address: this.place });
    }
    return (
      (this.hasDeck ? this.reactAsDeck(message) : undefined) ??
      (this.role.type === "recorder" ? this.reactAsRecorder(message) : undefined) ??
      this.tuner?.react(message) ??
      "unrecognized_opcode"
    );
  }

  protected override press(key: string, fields: Fields): void {
    this.tuner?.press(key, fields);
    if (this.hasDeck) this.operate(String(fields.mode ?? key));
  }

  private reactAsDeck({ name, from, fields }: Message): Reaction | undefined {
    if (name === "give_deck_status") {
      if (this.power === "standby") return "not_in_correct_mode";
      if (fields.request === "on") this.subscribers.add(from);
      if (fields.request === "off") this.subscribers.delete(from);
      return fields.request === "off" ? "done" : this.say(from, "deck_status", { status: this.deck });
    }
    if (name !== "play" && name !== "deck_control") return undefined;
    const mode = String(fields.mode);
    if (mode.startsWith("0x")) return "invalid_operand";
    if (mode === "forward" || mode === "eject") this.wake();
    if (this.power === "standby" || (this.deck === "no_media" && mode !== "eject")) return "not_in_correct_mode";
    if (mode === "eject" || mode.startsWith("skip")) this.bus.host.performed(`${this.role.prefix} ${mode}`);
    this.operate(mode);
    return "done";
  }

  private reactAsRecorder({ name = "abort", from, code }: Message): Reaction | undefined {
    if (name === "record_on") {
      const obstacle = { no_media: "no_media", record: "already_recording", play: "playing" }[this.deck];
      const started =
        ["own_source", "digital_service", "analogue_service"][Number(code.slice(2, 4)) - 1] ?? "external_input";
      this.wake();
      if (!obstacle) this.move("record");
      return this.say(from, "record_status", { status: obstacle ?? `recording_${started}` });
    }
    if (name === "record_off") {
      const wasRecording = this.deck === "record";
      if (wasRecording) this.move("stop");
      return this.say(from, "record_status", { status: wasRecording ? "terminated_normally" : "already_terminated" });
    }
    const timer = code.slice(2);
    if (/^clear_.*_timer$/.test(name)) {
      return this.say(from, "timer_cleared_status", { status: this.timers.delete(timer) ? "cleared" : "no_matching" });
    }
    if (!/^set_.*_timer$/.test(name)) return name === "set_timer_program_title" ? "done" : undefined;
    const fault = this.timers.has(timer) ? "duplicate" : this.timers.size >= MOST_TIMERS ? "no_free_timer" : undefined;
    if (!fault) this.timers.add(timer);
    return this.say(from, "timer_status", {
      overlap: false,
      media: "present",
      programmed: !fault,
      info: fault ?? "enough_space",
    });
  }

  private operate(mode: string): void {
    if (mode === "eject") return this.move(this.deck === "no_media" ? "stop" : "no_media");
    const next = Object.keys(DECK).find((state) => DECK[state]?.after?.test(mode));
    if (next && this.deck !== "no_media") this.move(next);
  }

  private move(deck: string): void {
    if (deck === this.deck) return;
    this.deck = deck;
    for (const subscriber of this.subscribers) this.say(subscriber, "deck_status", { status: deck });
  }
}

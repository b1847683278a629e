import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import { ASK, MAIN_ZONE, type Packet } from "../../shared/byte-commands/framing.js";
import type { Entry } from "../../shared/byte-commands/reports.js";
import type { Response } from "../../shared/byte-commands/simulator/simulator.js";
import { framing } from "../framing.js";
import { analogueInput, NETWORK_INPUT } from "../tables/sa30-inputs.js";
import { ArcamPlayer } from "./unit.js";

const MINUTE = 60_000;
const TOGGLE = "02";
const TOGGLED = new Map([
  [0x00, "power"],
  [0x0e, "mute"],
]);
const FACTORY_SETTINGS = {
  source: "CD",
  display_brightness: "Full",
  lifter_temperature: 38,
  output_temperature: 41,
  processor_mode_volume: 30,
  maximum_turn_on_volume: 50,
  maximum_volume: 99,
  maximum_streaming_volume: 99,
  room_eq_names: ["Sofa", "Armchair", "Desk", "Wide", "Late night", "Flat"],
};
const STATUS_BURST = `power display_brightness headphones firmware model volume mute source headphone_override balance
  sample_rate friendly_name ip_address timeout_counter lifter_temperature output_temperature auto_standby input_detect
  processor_mode_input processor_mode_volume dc_offset short_circuit dac_filter`.split(/\s+/);
const BRIGHTNESS_KEYS: Readonly<Record<string, string>> = { display_off: "Off", display_l1: "Dim", display_l2: "Full" };

/** The SA30. Every input has a signal, but the network's only while it plays. */
export class SimulatedAmplifier extends ArcamPlayer {
  private wasOn = true;
  private standbyAt: number | undefined;
  private cancelStandby: (() => void) | undefined;
  /** The input and the direct mode that were last seen, to tell which of them has changed. */
  private direct: { readonly input: string; readonly mode: Value } | undefined;

  constructor(model: Model<ByteAddress>, host: SimulatorHost) {
    super(model, host, { ...FACTORY_SETTINGS, model: model.identifiesAs?.[0] ?? model.name });
  }

  protected get canPlay(): boolean {
    return this.settings.get("source") === NETWORK_INPUT;
  }

  protected override carryOut(frame: Buffer): void {
    if (framing.readCommand(frame)) super.carryOut(frame);
    else {
      const name = this.settings.get("model");
      this.host.send(
        `AMXB<Device-SDKClass=Amplifier><Device-Make=ARCAM><Device-Model=${name}><Device-Revision=1.0.0>\r`,
      );
    }
    this.restartStandbyTimer();
  }

  protected override respond(packet: Packet): Response {
    const name = packet.data === TOGGLE ? TOGGLED.get(packet.command) : undefined;
    if (name === undefined || packet.zone !== MAIN_ZONE || !this.isListening(name)) return super.respond(packet);
    this.host.performed(name);
    this.settings.step(name, 1);
    return super.respond({ ...packet, data: ASK });
  }

  protected override read(entry: Entry): Response {
    const [name, property] = entry;
    const data = super.read(entry);
    // A track's facts are blank off the network input, and its codes say "unknown".
    if (property.while?.(this.settings.get) === false && property.address.answer !== "unlabelled")
      return { fault: "state" };
    return name === "direct_mode" ? `${analogueInput(this.settings.get)}${String(data).slice(2)}` : data;
  }

  protected override write(entry: Entry, value: Value): Response {
    const response = super.write(entry, value);
    return entry[0] === "system_status" ? ASK : entry[0] === "reboot" ? "00" : response;
  }

  protected override act(name: string): void {
    const { settings } = this;
    const brightness = BRIGHTNESS_KEYS[name];
    if (brightness) settings.set("display_brightness", brightness);
    else if (name === "display") settings.step("display_brightness", 1);
    else if (name === "audio") settings.set("room_eq", settings.get("room_eq") === "Off" ? "EQ 1" : "Off");
    else if (name.startsWith("balance_")) settings.step("balance", name === "balance_left" ? -1 : 1);
    else if (name === "system_status") this.sendStatus();
    // The balance key only opens the control on the display.
    else if (name !== "balance") super.act(name);
  }

  protected override pushes(entry: Entry): boolean {
    return entry[0] !== "playback" && super.pushes(entry);
  }

  protected override derive(): void {
    super.derive();
    const { settings, deck } = this;
    const isStopped = deck.motion === "stopped";
    const hasSignal = !this.canPlay || !(isStopped || deck.motion === "paused");
    const track = isStopped ? undefined : deck.current;
    const derived = {
      playback: isStopped || deck.motion === "paused" ? deck.motion : "playing",
      title: track?.title ?? null,
      artist: track?.artist ?? null,
      album: track?.album ?? null,
      application: null,
      track_sample_rate: track ? 44.1 : null,
      track_encoder: track ? "FLAC" : null,
      input_detect: hasSignal ? "ON" : "OFF",
      sample_rate: hasSignal ? 44.1 : null,
      processor_mode: settings.get("processor_mode_input") === settings.get("source") ? "ON" : "OFF",
      timeout_counter: this.minutesToStandby(),
    };
    for (const [name, value] of Object.entries(derived)) settings.set(name, value);
    this.limitVolume();
    this.followDirectMode();
  }

  private limitVolume(): void {
    const { settings } = this;
    const isOn = settings.get("power") === "ON";
    const ceilings = [
      "volume",
      "maximum_volume",
      ...(this.canPlay ? ["maximum_streaming_volume"] : []),
      ...(isOn && !this.wasOn ? ["maximum_turn_on_volume"] : []),
    ];
    this.wasOn = isOn;
    settings.set("volume", Math.min(...ceilings.map(settings.get).filter((level) => typeof level === "number")));
  }

  /** `direct_mode` is a view of the selected input's own setting. */
  private followDirectMode(): void {
    const { settings } = this;
    const input = `direct_mode_${String(settings.get("source")).toLowerCase()}`;
    const viewed = settings.get("direct_mode");
    if (this.direct?.input === input && this.direct.mode !== viewed) settings.set(input, viewed);
    this.direct = { input, mode: settings.get(input) ?? viewed };
    settings.set("direct_mode", this.direct.mode);
  }

  private sendStatus(): void {
    for (const name of STATUS_BURST) {
      const property = this.model.properties[name];
      if (property) this.answer(property.address, this.read([name, property]));
    }
  }

  private minutesToStandby(): number {
    if (this.standbyAt === undefined) return Number(this.settings.get("auto_standby"));
    return Math.max(0, Math.ceil((this.standbyAt - this.host.now()) / MINUTE));
  }

  /** Any request restarts it, as on real units. */
  private restartStandbyTimer(): void {
    const { get } = this.settings;
    const delay = Number(get("auto_standby")) * MINUTE;
    this.cancelStandby?.();
    this.standbyAt = undefined;
    if (delay === 0 || get("power") !== "ON" || get("input_detect") === "ON") return;
    this.standbyAt = this.host.now() + delay;
    this.cancelStandby = this.host.after(delay, () => this.change(() => this.settings.set("power", "OFF")));
  }
}

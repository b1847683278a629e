import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import { ASK, MAIN_ZONE, type Packet } from "../../shared/byte-commands/framing.js";
import type { Entry } from "../../shared/byte-commands/reports.js";
import type { Response } from "../../shared/byte-commands/simulator/simulator.js";
import { analogueInput } from "../tables/sa-inputs.js";
import { NETWORK_INPUT } from "../tables/streaming.js";
import { ArcamStreamer } from "./streamer.js";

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
  lifter_temperature_2: 37,
  output_temperature: 41,
  output_temperature_2: 42,
  processor_mode_volume: 30,
  maximum_turn_on_volume: 50,
  maximum_volume: 99,
  maximum_streaming_volume: 99,
  room_eq_names: ["Sofa", "Armchair", "Desk", "Wide", "Late night", "Flat"],
};
const STATUS_BURST = `power display_brightness headphones firmware model volume mute source headphone_override balance
  sample_rate friendly_name ip_address timeout_counter lifter_temperature output_temperature auto_standby input_detect
  processor_mode_input processor_mode_volume dc_offset short_circuit dac_filter`.split(/\s+/);

/** The SA, ST and PA series. */
export class SimulatedAmplifier extends ArcamStreamer {
  protected readonly deviceClass = "Amplifier";
  private wasOn = true;
  private standbyAt: number | undefined;
  private cancelStandby: (() => void) | undefined;
  /** The input and the direct mode that were last seen, to tell which of them has changed. */
  private direct: { readonly input: string; readonly mode: Value } | undefined;

  constructor(model: Model<ByteAddress>, host: SimulatorHost) {
    super(model, host, FACTORY_SETTINGS);
  }

  protected get canPlay(): boolean {
    return this.settings.get("source") === NETWORK_INPUT;
  }

  protected override carryOut(frame: Buffer): void {
    super.carryOut(frame);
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
    const data = super.read(entry);
    const isDirectMode = entry[0] === "direct_mode" && typeof data === "string";
    return isDirectMode ? `${analogueInput(this.settings.get)}${data.slice(2)}` : data;
  }

  protected override write(entry: Entry, value: Value): Response {
    const response = super.write(entry, value);
    return entry[0] === "system_status" ? ASK : response;
  }

  protected override act(name: string): void {
    if (name === "system_status") this.sendStatus();
    else super.act(name);
  }

  protected override derive(): void {
    super.derive();
    const { get } = this.settings;
    const isDark = get("dark_mode") === "ON";
    this.setAll({
      input_detect: this.hasSignal ? "ON" : "OFF",
      processor_mode: get("processor_mode_input") === get("source") ? "ON" : "OFF",
      timeout_counter: this.timeToStandby(),
      ...(isDark !== (get("display_brightness") === "Dark Mode") && {
        display_brightness: isDark ? "Dark Mode" : "Full",
      }),
    });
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

  private timeToStandby(): number {
    const counter = this.model.properties.timeout_counter;
    const tick = counter?.type === "number" && counter.unit === "s" ? 1000 : MINUTE;
    const left =
      this.standbyAt === undefined
        ? Number(this.settings.get("auto_standby")) * MINUTE
        : this.standbyAt - this.host.now();
    return Math.max(0, Math.ceil(left / tick));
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

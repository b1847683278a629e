import { baseName, type Model, type SimulatorHost, tidyNumber, type Value } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import type { Packet } from "../../shared/byte-commands/framing.js";
import type { Entry } from "../../shared/byte-commands/reports.js";
import type { Response } from "../../shared/byte-commands/simulator/simulator.js";
import { SYSTEM_MODEL } from "../framing.js";
import { decodeModeInForce, NO_SIGNAL } from "../signal.js";
import { ArcamStreamer } from "./streamer.js";

const SURROUND_INPUTS: readonly Value[] = ["BD", "UHD"];
const SCANNING = "FF";
const NOT_PUSHED = ["sound_mode", "model", "title", "bluetooth_status", "bluetooth_title"];
const FM_BAND = { lowest: 87.5, highest: 108, step: 0.05 };
const TUNER = {
  tuner_fm_frequency: 98.8,
  fm_text: "The news on the hour",
  fm_genre: "NEWS",
  dab_station: "Radio One",
  dab_text: "Music all night",
  dab_genre: "POP MUSIC",
};
const FACTORY_SETTINGS = {
  ...TUNER,
  ...Object.fromEntries(Object.entries(TUNER).map(([name, value]) => [`zone2_${name}`, value])),
  display_brightness: "Full",
  multichannel_decode_mode: "Multi-channel",
  video_width: 3840,
  video_height: 2160,
  video_refresh_rate: 50,
  bluetooth_status: "AAC",
  bluetooth_title: "From a telephone",
  room_eq_names: ["Sofa", "Armchair", "Wide"],
};

/** The input that an action of the tuner needs. */
function bandFor(name: string): string | undefined {
  return /^(tuner_frequency|fm_scan)/.test(name) ? "FM" : name === "dab_scan" ? "DAB" : undefined;
}

/** A 450, 860 or HDA receiver. BD and UHD bring 5.1 channels, and the other inputs two. */
export class SimulatedReceiver extends ArcamStreamer {
  protected readonly deviceClass = "Receiver";
  /** The sound mode that was last in force, to tell when a key has asked for another. */
  private mode: Value = null;

  constructor(model: Model<ByteAddress>, host: SimulatorHost) {
    super(model, host, FACTORY_SETTINGS);
  }

  protected get canPlay(): boolean {
    return ["NET", "USB"].includes(String(this.settings.get("source")));
  }

  protected override respond(packet: Packet): Response {
    return packet.command === SYSTEM_MODEL ? { fault: "command" } : super.respond(packet);
  }

  protected override write(entry: Entry, value: Value): Response {
    const [name, property] = entry;
    const { get } = this.settings;
    const band = bandFor(baseName(name, property));
    const source = get(property.group ? `${property.group}_source` : "source");
    if (property.while?.(get) === false || (band && band !== source)) return { fault: "state" };
    const response = super.write(entry, value);
    return /^(fm|dab)_scan/.test(name) ? SCANNING : name === "display_info_next" ? "00" : response;
  }

  protected override act(name: string): void {
    const [, prefix = "", direction] = /^(zone2_)?(?:tuner_frequency|fm_scan)_(up|down)$/.exec(name) ?? [];
    if (!direction) return super.act(name);
    const frequency = `${prefix}tuner_fm_frequency`;
    const tuned = Number(this.settings.get(frequency)) + (direction === "up" ? 1 : -1) * FM_BAND.step;
    this.settings.set(frequency, tidyNumber(Math.min(FM_BAND.highest, Math.max(FM_BAND.lowest, tuned))));
    this.settings.set(`${prefix}tuner_preset`, null);
  }

  protected override pushes(entry: Entry): boolean {
    return !NOT_PUSHED.includes(entry[0]) && super.pushes(entry);
  }

  protected override derive(): void {
    super.derive();
    const { settings } = this;
    const isSurround = SURROUND_INPUTS.includes(settings.get("source"));
    this.setAll({
      audio_format: !this.hasSignal ? NO_SIGNAL : isSurround ? "Dolby Digital" : "PCM",
      audio_channels: !this.hasSignal ? null : isSurround ? "5.1" : "2.0",
    });
    const { name } = decodeModeInForce(settings.get);
    // A mode that does not suit the signal is ignored.
    if (settings.get("sound_mode") !== this.mode) settings.set(name, settings.get("sound_mode"));
    this.mode = settings.get(name);
    settings.set("sound_mode", this.mode);
  }
}

import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import type { Entry } from "../../shared/byte-commands/reports.js";
import type { Response } from "../../shared/byte-commands/simulator/simulator.js";
import { framing } from "../framing.js";
import { ArcamPlayer } from "./unit.js";

const BRIGHTNESS_KEYS: Readonly<Record<string, string>> = { display_off: "Off", display_l1: "Dim", display_l2: "Full" };

/** What the amplifiers and the receivers have in common: the AMX query, the display's keys and the network player. */
export abstract class ArcamStreamer extends ArcamPlayer {
  protected abstract readonly deviceClass: string;

  constructor(model: Model<ByteAddress>, host: SimulatorHost, factorySettings: Readonly<Record<string, Value>>) {
    const { name, identifiesAs = [] } = model;
    super(model, host, { ...factorySettings, model: identifiesAs.includes(name) ? name : (identifiesAs[0] ?? name) });
  }

  protected override carryOut(frame: Buffer): void {
    if (framing.readCommand(frame)) return super.carryOut(frame);
    const name = this.settings.get("model");
    this.host.send(
      `AMXB<Device-SDKClass=${this.deviceClass}><Device-Make=ARCAM><Device-Model=${name}><Device-Revision=1.0.0>\r`,
    );
  }

  protected override read(entry: Entry): Response {
    const [, { address, while: exists }] = entry;
    const data = super.read(entry);
    // A track's facts are blank off the network input, and its codes say "unknown".
    return exists?.(this.settings.get) === false && address.answer !== "unlabelled" ? { fault: "state" } : data;
  }

  protected override write(entry: Entry, value: Value): Response {
    const response = super.write(entry, value);
    return entry[0] === "reboot" ? "00" : response;
  }

  protected override act(name: string): void {
    const { settings } = this;
    const brightness = BRIGHTNESS_KEYS[name];
    if (brightness) settings.set("display_brightness", brightness);
    else if (name === "display") settings.step("display_brightness", 1);
    else if (name === "audio" && settings.get("room_eq") === "Off") settings.step("room_eq", 1);
    else if (name === "audio") settings.set("room_eq", "Off");
    else if (name.startsWith("balance_")) settings.step("balance", name === "balance_left" ? -1 : 1);
    // The balance key only opens the control on the display.
    else if (name !== "balance") super.act(name);
  }

  protected override pushes(entry: Entry): boolean {
    return entry[0] !== "playback" && super.pushes(entry);
  }

  /** Every input has a signal, but the network's only while it plays. */
  protected get hasSignal(): boolean {
    return !this.canPlay || !["stopped", "paused"].includes(this.deck.motion);
  }

  protected override derive(): void {
    super.derive();
    const { deck } = this;
    const track = deck.motion === "stopped" ? undefined : deck.current;
    this.setAll({
      playback: deck.motion === "stopped" || deck.motion === "paused" ? deck.motion : "playing",
      title: track?.title ?? null,
      artist: track?.artist ?? null,
      album: track?.album ?? null,
      application: null,
      track_sample_rate: track ? 44.1 : null,
      track_encoder: track ? "FLAC" : null,
      sample_rate: this.hasSignal ? 44.1 : null,
    });
  }

  protected setAll(values: Readonly<Record<string, Value>>): void {
    for (const [name, value] of Object.entries(values)) this.settings.set(name, value);
  }
}

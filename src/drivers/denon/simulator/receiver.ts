import type { Value } from "../../../model/index.js";
import type { Panel, Part } from "./panel.js";

/** What the receiver makes of a request while it is fed two channels of PCM. */
const CHOSEN_MODES = new Map([
  ["Movie", ["MSDOLBY SURROUND", "SSSMG MOV"]],
  ["Music", ["MSSTEREO", "SSSMG MUS"]],
  ["Game", ["MSVIDEO GAME", "SSSMG GAM"]],
  ["Auto", ["MSSTEREO", "SSSMG PUR"]],
  ["Dolby Digital", ["MSDOLBY SURROUND"]],
  ["DTS Surround", ["MSNEURAL:X"]],
]);
const REQUESTS_ONLY = ["Movie", "Music", "Game", "Auto"];
const STARTED_SOURCES = new Map([
  ["USB", "iPod/USB"],
  ["iPod Direct", "iPod/USB"],
]);
const AFTER_SOUND_MODE = ["dynamic_compression", "lfe_level", "bass", "treble", "tone_control"];

/** What an AV receiver says beside the setting that it was asked for. */
export class Receiver implements Part {
  /** Each input remembers its sound mode. */
  private readonly modes = new Map<Value, string>();
  private readonly quickSelects = new Map<string, readonly (readonly [string, Value])[]>();

  constructor(private readonly panel: Panel) {}

  answer(query: string): boolean {
    const { panel } = this;
    if (query === "MS?") panel.report("sound_mode", ...AFTER_SOUND_MODE);
    else if (query === "SI?") panel.report("source", "video_select");
    else if (query === "MV?") this.setVolume(panel.get("volume"));
    else return false;
    return true;
  }

  carryOut(name: string, value: Value): boolean {
    const [, zone = "", base] = /^(zone\d_)?(.*)$/.exec(name) ?? [];
    if (name === "volume") this.setVolume(value);
    else if (name === "source") this.selectSource(value);
    else if (name === "sound_mode") this.selectMode(String(value));
    else if (name === "sound_mode_next" || name === "sound_mode_previous") this.stepMode(name.endsWith("next"));
    else if (name === "video_select_source") this.selectPicture(value);
    else if (name === "level_reset") this.resetLevels();
    else if (base === "play_source") this.apply(`${zone}source`, STARTED_SOURCES.get(String(value)) ?? value);
    else if (base === "quick_select") this.recall(zone, value);
    else if (base === "quick_select_store") this.store(zone, value);
    else return false;
    return true;
  }

  private apply(name: string, value: Value): void {
    if (!this.carryOut(name, value)) this.panel.set(name, value);
  }

  private setVolume(volume: Value): void {
    this.panel.set("volume", volume);
    this.panel.say("MVMAX 98");
  }

  private selectSource(source: Value): void {
    const { panel } = this;
    const mode = panel.lineOf("sound_mode");
    this.modes.set(panel.get("source"), mode);
    panel.set("source", source);
    panel.report("video_select");
    const remembered = this.modes.get(source) ?? mode;
    if (remembered !== mode) this.changeMode(remembered);
  }

  private selectPicture(source: Value): void {
    this.panel.set("video_select_source", source);
    this.panel.setQuietly("video_select", "ON");
  }

  private selectMode(request: string): void {
    const { panel } = this;
    const [line = `MS${panel.model.properties.sound_mode?.codec.encode(request)}`, group] =
      CHOSEN_MODES.get(request) ?? [];
    panel.report("sound_mode");
    if (line !== panel.lineOf("sound_mode")) this.changeMode(line);
    if (group) panel.announce(group);
  }

  private changeMode(line: string): void {
    this.panel.announce(line);
    this.panel.answer("CV?");
  }

  private stepMode(isForward: boolean): void {
    const property = this.panel.model.properties.sound_mode;
    if (property?.type !== "select") return;
    const modes = Object.keys(property.codes).filter(
      (mode) => !REQUESTS_ONLY.includes(mode) && !property.reportOnly?.includes(mode),
    );
    const at = modes.indexOf(String(this.panel.get("sound_mode"))) + (isForward ? 1 : -1);
    this.selectMode(modes.at(at % modes.length) ?? "Stereo");
  }

  private resetLevels(): void {
    for (const [name] of this.panel.table.readBy("CV?")) this.panel.setQuietly(name, 0);
    this.panel.answer("CV?");
  }

  private store(zone: string, slot: Value): void {
    const names = [`${zone}source`, `${zone}volume`];
    this.quickSelects.set(
      `${zone}${slot}`,
      names.map((name) => [name, this.panel.get(name)]),
    );
    this.panel.set(`${zone}quick_select`, slot);
  }

  private recall(zone: string, slot: Value): void {
    this.panel.set(`${zone}quick_select`, slot);
    for (const [name, value] of this.quickSelects.get(`${zone}${slot}`) ?? []) this.apply(name, value);
  }
}

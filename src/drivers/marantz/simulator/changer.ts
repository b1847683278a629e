import type { SimulatorHost, Value } from "../../../model/index.js";
import { Carousel, type Place, type Slots } from "../../../simulator/carousel.js";
import type { Motion } from "../../../simulator/deck.js";
import { pad } from "../../shared/pad.js";
import { ACK, NAK } from "../framing.js";

const LONGEST_PROGRAM = 30;
const PLAY_MODES: Readonly<Record<Motion, string>> = {
  stopped: "1",
  paused: "2",
  playing: "3",
  fast_forward: "6",
  rewind: "7",
};

/** The commands and statuses that rest on the mechanism, rather than on a stored setting. */
export const CHANGER_NAMES: readonly string[] = "TRY TNO DSC PMD TRK TIM ATN KOD GOT PRG RCL NUM".split(" ");

/** What a simulated CC4001 does with its discs. */
export class SimulatedChanger {
  readonly carousel: Carousel;
  private isProgramMode = false;
  /** As "yzzz". A whole disc is one entry. */
  private entries: string[] = [];
  /** The entry on the display, counted from 1; one past the last shows END. */
  private recalled = 0;

  constructor(
    private readonly host: SimulatorHost,
    slots: Slots,
    onChange: () => void,
  ) {
    this.carousel = new Carousel(host, slots, onChange);
  }

  /** Takes over the settings that govern play, from their codes. */
  configure(settings: ReadonlyMap<string, string>): void {
    const { carousel } = this;
    carousel.repeat = ({ 2: "one", 4: "disc", 5: "all" } as const)[settings.get("REP") ?? ""] ?? "off";
    carousel.shuffle = ({ 2: "disc", 4: "all" } as const)[settings.get("RDM") ?? ""] ?? "off";
    carousel.scansIntros = (settings.get("AMS") ?? "1") !== "1";
  }

  /** The code of each status. */
  statuses(timeMode: string | undefined): Record<string, string> {
    const { carousel } = this;
    const { mechanism, loaded, disc } = carousel;
    const slot = mechanism === "rotating" ? "0" : String(disc);
    const time = { 2: carousel.remaining, 3: carousel.totalRemaining }[timeMode ?? ""] ?? carousel.elapsed;
    const withoutDisc = { reading: "Z", ready: "0", open: "0" }[mechanism as string] ?? "-";
    return {
      TRY: { opening: "0", closing: "0", open: "1" }[mechanism as string] ?? "2",
      TNO: slot,
      DSC: slot,
      KOD: loaded ? (loaded.format === "cd" ? "1" : "6") : withoutDisc,
      PMD: PLAY_MODES[carousel.motion],
      ATN: slot + pad(loaded?.tracks.length ?? 0, 3),
      TRK: slot + pad(loaded ? carousel.track : 0, 3),
      TIM: pad(Math.floor(time / 60), 3) + pad(time % 60, 2),
      PRG: this.isProgramMode ? "1" : "2",
      RCL: this.recalledCode(),
    };
  }

  state(): Record<string, Value> {
    const { loaded, mechanism, motion, disc, track } = this.carousel;
    const isMoving = mechanism === "opening" || mechanism === "closing";
    const isEmpty = mechanism === "open" || (mechanism === "ready" && !loaded);
    return {
      playback: loaded ? motion : isEmpty ? "no_media" : "loading",
      media: loaded ? "ON" : isEmpty ? "OFF" : null,
      tray: isMoving ? "moving" : mechanism === "open" ? "open" : "closed",
      disc: mechanism === "rotating" ? null : disc,
      track: loaded ? track : null,
      track_count: loaded?.tracks.length ?? null,
      program_mode: this.isProgramMode ? "ON" : "OFF",
    };
  }

  /** Returns ACK, NAK or a whole answer; undefined where the command's own status answers it. */
  operate(name: string, code: string): string | undefined {
    const { carousel } = this;
    const text = `${name}:${code}`;
    const motion = (Object.keys(PLAY_MODES) as Motion[]).find((each) => text === `PMD:${PLAY_MODES[each]}`);
    if (motion) return carousel.move(motion) ? this.statusOrAck(motion === "stopped") : NAK;
    if (/^TRK:0[0-5]\d{3}$/.test(text)) return carousel.goTo(this.placeOf(code)) ? this.statusOrAck() : NAK;
    if (/^PRG:3[0-5](\d{3}|ALL)$/.test(text)) return this.addEntry(code);
    if (/^GOT:[01]$/.test(text) && !carousel.skipTrack(code === "0" ? 1 : -1)) return NAK;
    if (/^(GOT:[01]|NUM:\d|DSC:[67]|(TRY|PRG|RCL):0)$/.test(text)) this.host.performed(text);
    if (/^(GOT:[01]|NUM:\d)$/.test(text)) return ACK;

    if (/^DSC:[1-5]$/.test(text)) carousel.select(Number(code));
    else if (/^DSC:[67]$/.test(text)) carousel.skipDisc(code === "6" ? 1 : -1);
    else if (text === "TRY:1" || (text === "TRY:0" && !carousel.isOpen)) carousel.open();
    else if (text === "TRY:2" || text === "TRY:0") carousel.close();
    else if (/^PRG:[012]$/.test(text)) this.setProgramMode(code === "0" ? !this.isProgramMode : code === "1");
    else if (text === "RCL:0") this.recalled = (this.recalled % (this.entries.length + 1)) + 1;
    else return NAK;
    return undefined;
  }

  /** The manual allows ACK where the status cannot be sent at once. */
  private statusOrAck(isImmediate = false): string | undefined {
    return isImmediate || this.carousel.loaded ? undefined : ACK;
  }

  /** Reads the place after a command's first digit. */
  private placeOf(code: string): Place {
    return { disc: Number(code[1]) || this.carousel.disc, track: Number(code.slice(2)) };
  }

  private setProgramMode(isOn: boolean): void {
    this.isProgramMode = isOn;
    if (isOn) return;
    this.entries = [];
    this.recalled = 0;
    this.carousel.program = [];
  }

  private addEntry(code: string): string {
    const { carousel, entries } = this;
    const { disc, track } = this.placeOf(code);
    const wholeDisc = carousel.slots[disc - 1]?.tracks.map((_, index) => ({ disc, track: index + 1 })) ?? [];
    const places = code.endsWith("ALL") ? wholeDisc : wholeDisc.filter((place) => place.track === track);
    if (places.length === 0) return NAK;
    if (entries.length >= LONGEST_PROGRAM) return "PRG:---FUL";
    this.isProgramMode = true;
    this.recalled = 0;
    carousel.program.push(...places);
    entries.push(disc + code.slice(2));
    this.host.performed(`PRG:${code}`);
    return `PRG:${pad(entries.length, 2)}${entries.at(-1)}`;
  }

  private recalledCode(): string {
    if (this.recalled === 0 || this.entries.length === 0) return "000000";
    const entry = this.entries[this.recalled - 1];
    return entry === undefined ? "---END" : pad(this.recalled, 2) + entry;
  }
}

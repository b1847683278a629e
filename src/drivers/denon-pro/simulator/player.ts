import type { Model, SimulatorHost } from "../../../model/index.js";
import { type Motion, sampleTracks, type Track } from "../../../simulator/deck.js";
import { pad } from "../../shared/pad.js";
import type { PacketAddress } from "../address.js";
import { DeckUnit, type Work } from "./deck-unit.js";

const DEAF_AFTER_POWER_ON = 1000;
const FOLDERS = ["Simulated Sessions", "Jingles", "Interval Music"];
const STATUS = { stopped: "ST", playing: "PL", paused: "PP", fast_forward: "FF", rewind: "RW" };
/** Of 16-bit stereo at 44.1 kHz. */
const KB_PER_SECOND = 172;

/** The DN-501C, with a USB drive of three folders. It announces only what it does by itself. */
export class SimulatedPlayer extends DeckUnit {
  private folder = 1;
  /** Tracks by hot start number. */
  private readonly hotStarts = new Map([1, 2, 3, 4, 5].map((number) => [number, number * 2]));
  private cuePoint = { track: 1, elapsed: 0 };
  private pauseKind: "plain" | "cued" | "frames" = "plain";
  private isObeying = false;

  constructor(model: Model<PacketAddress>, host: SimulatorHost) {
    super(model, host, { gap: 0, timeout: 300, room: 1, busy: "BDBUSY" }, 3);
    Object.assign(this.facts, {
      af: () => "PM16",
      fs: () => "44",
      ch: () => "ST",
      Tf: () => pad(FOLDERS.length, 4),
      SF: () => `2${FOLDERS[this.folder - 1]}`,
      HP: () => pad([...this.hotStarts].find(([, track]) => track === this.deck.track)?.[0] ?? 0, 2),
    });
  }

  override insert(tracks?: readonly Track[]): void {
    super.insert(tracks);
    this.folder = 1;
    this.notify("?ST");
  }

  protected deckChanged(what: "motion" | "track" | "second"): void {
    if (this.isOn && !this.isObeying && what !== "second") this.notify(what === "track" ? "?Tr" : "?ST");
  }

  protected mediaChanged(): void {
    this.notify("?CD");
    this.notify("?ST");
  }

  protected status(): string {
    if (this.isLoading) return "LD";
    return this.deck.motion === "paused" && this.pauseKind === "cued" ? "CU" : STATUS[this.deck.motion];
  }

  protected override hear(body: string): void {
    this.isObeying = true;
    super.hear(body);
    this.isObeying = false;
  }

  protected override answer(query: string): string | undefined {
    if (query === "?PW") return this.isOn ? "PW00" : "PW01";
    if (!this.isOn) return undefined;
    const [, head, argument] = /^\?(tn|ts|Fn|Hs)(\d*)$/.exec(query) ?? [];
    if (head === undefined) return super.answer(query);
    if (!this.deck.current || argument?.length !== (head === "Hs" ? 2 : 4)) return undefined;
    const number = Number(argument);
    if (head === "Fn") return FOLDERS[number - 1] && `Fn${FOLDERS[number - 1]}`;
    const track = this.deck.tracks[(head === "Hs" ? (this.hotStarts.get(number) ?? 0) : number) - 1];
    if (!track) return undefined;
    if (head === "Hs") return `Hs${argument}2${track.title}.wav:0000000000`;
    return head === "tn" ? `tn${track.title}` : `ts${pad(track.duration * KB_PER_SECOND, 6)}`;
  }

  protected override prepare(body: string): Work {
    const { deck } = this;
    if (body === "23PW") return () => this.powerOn();
    if (body === "2312") return () => this.switchPower(false);
    if (!this.isOn) return undefined;
    switch (body) {
      case "2350":
        return this.stepping("rewind", () => this.move("rewind"));
      case "2352":
        return this.stepping("fast_forward", () => this.move("fast_forward"));
      case "23SB":
        return this.stepping("skip_back", () => {
          deck.elapsed = Math.max(0, deck.elapsed - 2);
        });
      case "23CU":
        return deck.current && (() => this.cue(this.cuePoint.track, this.cuePoint.elapsed));
      case "frON":
        return deck.current && (() => this.pause("frames"));
      case "fr00":
      case "fr01":
        // A frame is too short to show on a clock of whole seconds.
        return deck.motion === "paused" && this.pauseKind === "frames" ? super.prepare(body) : undefined;
    }
    return /^(HP|HC|Sf|hs)/.test(body) ? this.prepareNumbered(body) : super.prepare(body);
  }

  protected override move(motion: Motion): void {
    const { track, elapsed } = this.deck;
    if (motion === "playing" && this.deck.motion !== "playing") this.cuePoint = { track, elapsed };
    this.pauseKind = "plain";
    super.move(motion);
  }

  private prepareNumbered(body: string): Work {
    const { deck, hotStarts } = this;
    if (!deck.current || !/^(H[PC]\d{2}|Sf\d{4}|hs\d{6})$/.test(body)) return undefined;
    if (body.startsWith("Sf")) {
      const folder = Number(body.slice(2));
      return FOLDERS[folder - 1] === undefined ? undefined : () => this.open(folder);
    }
    const number = Number(body.slice(2, 4));
    const track = body.startsWith("hs") ? Number(body.slice(4)) : (hotStarts.get(number) ?? 0);
    if (number < 1 || number > 20 || !deck.tracks[track - 1]) return undefined;
    if (body.startsWith("hs")) return () => hotStarts.set(number, track);
    if (body.startsWith("HC")) return () => this.cue(track, 0);
    return this.stepping("hot_start", () => {
      this.cue(track, 0);
      this.move("playing");
    });
  }

  private powerOn(): void {
    this.switchPower(true);
    this.pace.deafFor(DEAF_AFTER_POWER_ON);
  }

  private open(folder: number): void {
    this.folder = folder;
    this.deck.load(sampleTracks(15, FOLDERS[folder - 1]));
  }

  private cue(track: number, elapsed: number): void {
    if (this.deck.goTo(track)) this.deck.elapsed = elapsed;
    this.pause("cued");
  }

  private pause(kind: "cued" | "frames"): void {
    this.move("paused");
    this.pauseKind = kind;
  }
}

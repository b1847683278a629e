import type { SimulatorHost } from "../model/index.js";
import { Deck, type Motion, sampleTracks, type Track } from "./deck.js";

export interface Disc {
  readonly format: "cd" | "mp3";
  /** It carries CD Text or ID3 tags. */
  readonly hasText: boolean;
  readonly tracks: readonly Track[];
}

/** A slot may be empty. */
export type Slots = readonly (Disc | undefined)[];

/** Both are counted from 1. */
export interface Place {
  readonly disc: number;
  readonly track: number;
}

export type Mechanism = "ready" | "opening" | "open" | "closing" | "rotating" | "reading";

const TRAY_TIME = 1500;
const ROTATION_TIME = 1200;
const READING_TIME = 800;
const INTRO_SECONDS = 10;

/** Three CDs with text, one without, and a disc of MP3 files. */
export function sampleDiscs(): Disc[] {
  return [15, 12, 18, 9, 120].map((count, index) => ({
    format: index === 4 ? "mp3" : "cd",
    hasText: index !== 3,
    tracks: sampleTracks(count, `Simulated Sessions, Vol. ${index + 1}`),
  }));
}

export function playingTime(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { duration }) => sum + duration, 0);
}

/** A fixed jumble, so that a simulated shuffle can be repeated. */
function jumble({ disc, track }: Place): number {
  return Math.sin(disc * 1000 + track);
}

/** The mechanism of a simulated disc changer: the tray and the carousel take time, and discs follow each other. */
export class Carousel {
  mechanism: Mechanism = "ready";
  disc = 1;
  track = 1;
  repeat: "off" | "one" | "disc" | "all" = "off";
  shuffle: "off" | "disc" | "all" = "off";
  /** Plays only the start of each track. */
  scansIntros = false;
  /** Played in place of the discs' own order, unless it is empty. */
  program: Place[] = [];
  /** Holds one track at a time, since the order of play is decided here. */
  private readonly deck: Deck;
  /** What it does now, or will do once the disc has been read. */
  private intent: Motion = "stopped";
  /** A program may hold a track twice, so the place alone does not tell how far it has got. */
  private step = 0;
  private cancelMove: (() => void) | undefined;

  /** `onChange` hears of what happens as time passes, not of what a call does at once. */
  constructor(
    private readonly host: SimulatorHost,
    readonly slots: Slots,
    private readonly onChange: () => void,
  ) {
    this.deck = new Deck(host, [], (what) => {
      if (what === "second") this.secondPassed();
    });
    this.cue();
  }

  /** The disc that has been read and can be played. */
  get loaded(): Disc | undefined {
    return this.mechanism === "ready" ? this.slots[this.disc - 1] : undefined;
  }

  get isOpen(): boolean {
    return this.mechanism === "opening" || this.mechanism === "open";
  }

  get current(): Track | undefined {
    return this.deck.current;
  }

  get motion(): Motion {
    return this.deck.motion;
  }

  get elapsed(): number {
    return this.deck.elapsed;
  }

  get remaining(): number {
    return this.deck.remaining;
  }

  get totalRemaining(): number {
    return this.remaining + playingTime(this.loaded?.tracks.slice(this.track) ?? []);
  }

  has({ disc, track }: Place): boolean {
    return this.slots[disc - 1]?.tracks[track - 1] !== undefined;
  }

  /** Returns false where that cannot be done. Play closes the tray, and waits for the disc. */
  move(motion: Motion): boolean {
    if (motion !== "stopped" && !this.slots[this.disc - 1]) return false;
    if (motion !== "stopped" && motion !== "playing" && this.motion === "stopped") return false;
    const hasOwnOrder = this.program.length > 0 || this.shuffle !== "off";
    const [first] = hasOwnOrder && this.intent === "stopped" ? this.order(this.shuffle === "disc") : [];
    this.intent = motion;
    if (motion === "playing" && first) {
      this.step = 0;
      this.goTo(first);
    } else if (motion === "playing") this.close();
    this.deck.move(motion);
    return true;
  }

  seek(second: number): void {
    this.deck.elapsed = second;
  }

  /** Returns false where there is no such track. */
  goTo(place: Place): boolean {
    if (!this.has(place)) return false;
    if (place.disc !== this.disc || this.isOpen) this.select(place.disc);
    this.track = place.track;
    this.cue();
    return true;
  }

  select(disc: number): void {
    if (this.isOpen) this.close(disc);
    else if (disc !== this.disc) this.travel("rotating", ROTATION_TIME, disc, () => this.read());
  }

  /** With the tray open it only turns, to offer the next slot. */
  skipDisc(direction: 1 | -1): void {
    const disc = ((this.disc - 1 + direction + this.slots.length) % this.slots.length) + 1;
    if (this.isOpen) this.disc = disc;
    else this.select(disc);
  }

  /** Returns false where no disc is loaded. */
  skipTrack(direction: 1 | -1): boolean {
    if (!this.loaded) return false;
    this.advance(this.order(this.shuffle !== "all"), direction, true);
    return true;
  }

  open(): void {
    if (this.isOpen) return;
    this.intent = "stopped";
    this.travel("opening", TRAY_TIME, this.disc, () => {
      this.mechanism = "open";
    });
  }

  close(disc = this.disc): void {
    if (this.isOpen) this.travel("closing", TRAY_TIME, disc, () => this.read());
  }

  private read(): void {
    this.mechanism = "reading";
    this.after(READING_TIME, () => {
      this.mechanism = "ready";
      if (!this.loaded) this.intent = "stopped";
      this.cue();
    });
  }

  private travel(mechanism: Mechanism, time: number, disc: number, arrive: () => void): void {
    this.mechanism = mechanism;
    this.disc = disc;
    this.track = 1;
    this.cue();
    this.after(time, arrive);
  }

  private after(time: number, work: () => void): void {
    this.cancelMove?.();
    this.cancelMove = this.host.after(time, () => {
      work();
      this.onChange();
    });
  }

  private cue(): void {
    this.deck.load(this.loaded?.tracks.slice(this.track - 1, this.track) ?? []);
    this.deck.move(this.intent);
  }

  private order(keepsToDisc = false): Place[] {
    const everything = this.slots.flatMap(
      (slot, index) => slot?.tracks.map((_, at) => ({ disc: index + 1, track: at + 1 })) ?? [],
    );
    const tracks = keepsToDisc ? everything.filter(({ disc }) => disc === this.disc) : everything;
    const places = this.program.length > 0 ? this.program : tracks;
    return this.shuffle === "off" ? places : places.toSorted((a, b) => jumble(a) - jumble(b));
  }

  private advance(order: readonly Place[], direction: 1 | -1, wraps: boolean): void {
    const isHere = (place?: Place): boolean => place?.disc === this.disc && place.track === this.track;
    const step = (isHere(order[this.step]) ? this.step : order.findIndex(isHere)) + direction;
    if (!wraps && step === order.length) this.intent = "stopped";
    this.step = (step + order.length) % order.length;
    this.goTo(order[this.step] ?? this);
  }

  private secondPassed(): void {
    if (this.motion === "rewind" && this.elapsed === 0) this.move("playing");
    const hasEnded = this.motion === "stopped" || (this.scansIntros && this.elapsed >= INTRO_SECONDS);
    if (hasEnded && this.repeat === "one") this.cue();
    else if (hasEnded) {
      this.advance(this.order(this.repeat === "disc" || this.shuffle === "disc"), 1, this.repeat !== "off");
    }
    this.onChange();
  }
}

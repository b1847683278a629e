import type { SimulatorHost } from "../model/index.js";
import { Deck, type Motion, type Track } from "./deck.js";

export type RecorderState = Motion | "record_ready" | "recording";

export interface RecorderOwner {
  /** The title of the next recording. */
  nextTitle(): string;
  changed?(what: "motion" | "track"): void;
}

/** The transport of a simulated recorder: a deck that also adds tracks to its list. */
export class RecordingDeck {
  readonly deck: Deck;
  /** It plays one track, rather than the whole list. */
  private isSingle = false;
  private phase: "record_ready" | "recording" | undefined;
  private recordingSince = 0;

  /** Recordings are added to `tracks`. */
  constructor(
    private readonly host: SimulatorHost,
    private tracks: Track[],
    private readonly owner: RecorderOwner,
  ) {
    this.deck = new Deck(host, tracks, (what) => (what === "second" ? this.ticked() : owner.changed?.(what)));
  }

  get state(): RecorderState {
    return this.phase ?? this.deck.motion;
  }

  /** It is recording, or ready to. */
  get isArmed(): boolean {
    return this.phase !== undefined;
  }

  /** Its clock is running. */
  get isMoving(): boolean {
    return !["stopped", "paused", "record_ready"].includes(this.state);
  }

  get elapsed(): number {
    return this.phase === "recording" ? Math.floor((this.host.now() - this.recordingSince) / 1000) : this.deck.elapsed;
  }

  /** Since the beginning of the first track. */
  get totalElapsed(): number {
    return totalDuration(this.tracks.slice(0, this.deck.track - 1)) + this.elapsed;
  }

  setPlayMode(isSingle: boolean, repeats: boolean): void {
    this.isSingle = isSingle;
    this.deck.repeat = repeats ? (isSingle ? "one" : "all") : "off";
  }

  /** Ends any recording. */
  move(motion: Motion): void {
    this.enter(undefined);
    this.deck.move(motion);
  }

  arm(): void {
    this.deck.move("stopped");
    this.enter("record_ready");
  }

  /** Starts a new track, and ends one that is being recorded. */
  record(): void {
    this.deck.move("stopped");
    this.closeTrack();
    this.tracks.push({ title: this.owner.nextTitle(), artist: "", album: "", duration: 0 });
    this.recordingSince = this.host.now();
    if (this.phase !== "recording") this.enter("recording");
    this.deck.goTo(this.tracks.length);
  }

  /** Back to the start of the track, or from there to the one before. */
  skipBack(): void {
    this.deck.goTo(this.deck.track - (this.deck.elapsed === 0 ? 1 : 0));
  }

  /** Stops at the first of these tracks. */
  load(tracks: Track[]): void {
    this.enter(undefined);
    this.tracks = tracks;
    this.deck.load(tracks);
    this.owner.changed?.("track");
  }

  /** The deck would go on to the next track with its next tick. */
  private ticked(): void {
    if (this.isSingle && this.deck.repeat === "off" && this.deck.remaining <= 1) this.deck.move("stopped");
  }

  private enter(phase: RecordingDeck["phase"]): void {
    if (phase === this.phase) return;
    this.closeTrack();
    this.phase = phase;
    this.owner.changed?.("motion");
  }

  private closeTrack(): void {
    const track = this.phase === "recording" && this.tracks.pop();
    if (track) this.tracks.push({ ...track, duration: Math.max(1, this.elapsed) });
  }
}

export function totalDuration(tracks: readonly Track[]): number {
  return tracks.reduce((sum, { duration }) => sum + duration, 0);
}

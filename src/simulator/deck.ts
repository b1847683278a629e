import type { SimulatorHost } from "../model/index.js";

export interface Track {
  readonly title: string;
  readonly artist: string;
  readonly album: string;
  /** Seconds. */
  readonly duration: number;
}

export type Motion = "stopped" | "playing" | "paused" | "fast_forward" | "rewind";

const SPEEDS: Readonly<Record<Motion, number>> = { stopped: 0, paused: 0, playing: 1, fast_forward: 10, rewind: -10 };

/** Made-up tracks for a simulated disc or card. */
export function sampleTracks(count = 15, album = "Simulated Sessions"): Track[] {
  return Array.from({ length: count }, (_, index) => ({
    title: `Study No. ${index + 1}`,
    artist: "Test Tone Ensemble",
    album,
    duration: 180 + ((index * 37) % 120),
  }));
}

/** The transport of a simulated player: its clock runs, and tracks follow each other. */
export class Deck {
  motion: Motion = "stopped";
  /** Counted from 1. */
  track = 1;
  elapsed = 0;
  repeat: "off" | "one" | "all" = "off";
  private cancelTick: (() => void) | undefined;

  /** `onChange` hears of every change, the unit's own and the controller's alike. */
  constructor(
    private readonly host: SimulatorHost,
    public tracks: readonly Track[],
    private readonly onChange: (what: "motion" | "track" | "second") => void = () => undefined,
  ) {}

  get current(): Track | undefined {
    return this.tracks[this.track - 1];
  }

  get remaining(): number {
    return (this.current?.duration ?? 0) - this.elapsed;
  }

  /** Returns false where there is nothing to play. */
  move(motion: Motion): boolean {
    if (motion !== "stopped" && !this.current) return false;
    if (motion === "stopped") this.elapsed = 0;
    if (motion === this.motion) return true;
    this.motion = motion;
    this.schedule();
    this.onChange("motion");
    return true;
  }

  /** Returns false where there is no such track. */
  goTo(track: number): boolean {
    if (!this.tracks[track - 1]) return false;
    const isOther = track !== this.track;
    this.track = track;
    this.elapsed = 0;
    if (isOther) this.onChange("track");
    return true;
  }

  load(tracks: readonly Track[]): void {
    this.move("stopped");
    this.tracks = tracks;
    this.track = 1;
  }

  private schedule(): void {
    this.cancelTick?.();
    this.cancelTick = SPEEDS[this.motion] === 0 ? undefined : this.host.after(1000, () => this.tick());
  }

  private tick(): void {
    this.schedule();
    this.elapsed = Math.max(0, this.elapsed + SPEEDS[this.motion]);
    if (this.remaining <= 0) {
      const hasNext = this.goTo(this.repeat === "one" ? this.track : this.track + 1);
      if (!hasNext && this.repeat !== "all") this.move("stopped");
      if (!hasNext) this.goTo(1);
    }
    this.onChange("second");
  }
}

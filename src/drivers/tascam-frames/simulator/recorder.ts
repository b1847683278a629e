import type { SimulatorHost, Value } from "../../../model/index.js";
import type { Deck, Motion } from "../../../simulator/deck.js";
import { RecordingDeck, totalDuration } from "../../../simulator/recording-deck.js";
import { type Card, type Folder, marksOf, type Project, sampleCard } from "./cards.js";

const PAGE_SIZE = 20;
const PAGES = 5;
const FLASH_LOAD_TIME = 1000;
const REBUILD_TIME = 2000;
const LONGEST_TAKE = 2 * 3600;
const CARD_TIME = 8 * 3600;

/** The HS-8's cards and transport. A method that returns false was given something that does not exist. */
export class SimulatedRecorder {
  readonly transport: RecordingDeck;
  readonly deck: Deck;
  slot = 0;
  folderNumber = 1;
  flashPage = 1;
  flashReady: number[] = [];
  isJogging = false;
  private readonly cards = [sampleCard("A"), sampleCard("B")] as const;
  private projectNumber = 1;
  private isRebuilding = false;
  private callPoint = { track: 1, elapsed: 0 };

  constructor(
    private readonly host: SimulatorHost,
    private readonly say: (message: string) => void,
  ) {
    this.transport = new RecordingDeck(host, this.folder()?.takes ?? [], {
      nextTitle: () => `${this.folder()?.name} T${this.deck.tracks.length + 1}`,
      changed: (what) => say(what === "motion" ? "F600" : "F603"),
    });
    this.deck = this.transport.deck;
  }

  get card(): Card {
    return this.cards[this.slot === 0 ? 0 : 1];
  }

  /** Null in the states that the unit calls "other". */
  get playback(): string | null {
    const { state } = this.transport;
    if (this.isRebuilding) return "loading";
    return state === "fast_forward" || state === "rewind" ? null : state;
  }

  /** It takes no command that would move it elsewhere. */
  get isBusy(): boolean {
    return this.isRebuilding || this.transport.isArmed;
  }

  get marks(): number[] {
    return marksOf(this.deck.current);
  }

  get mark(): number {
    return this.marks.filter((time) => time <= this.deck.elapsed).length;
  }

  /** Elapsed, remaining, total elapsed, total remaining and timecode, in the order of their time modes. */
  get times(): [number, number, number, number, number] {
    const { elapsed, totalElapsed, state } = this.transport;
    const [take, all] =
      state === "recording"
        ? [LONGEST_TAKE, CARD_TIME]
        : [this.deck.current?.duration ?? 0, totalDuration(this.deck.tracks)];
    return [elapsed, Math.max(0, take - elapsed), totalElapsed, Math.max(0, all - totalElapsed), 3600 + totalElapsed];
  }

  project(number = this.projectNumber): Project | undefined {
    return this.card[number - 1];
  }

  folder(number = this.folderNumber, project?: number): Folder | undefined {
    return this.project(project)?.folders[number - 1];
  }

  move(motion: Motion): void {
    if (this.isRebuilding || (this.isBusy && motion !== "stopped")) return;
    if (motion === "playing" && this.deck.motion !== "playing")
      this.callPoint = { track: this.deck.track, elapsed: this.deck.elapsed };
    this.transport.move(motion);
  }

  arm(): void {
    if (!this.isRebuilding) this.transport.arm();
  }

  /** Without a `motion`, a stopped unit starts to play. */
  locate(track: number, seconds = 0, motion?: Motion): boolean {
    const take = this.deck.tracks[track - 1];
    if (!take || seconds > take.duration) return false;
    if (this.isBusy) return true;
    this.deck.goTo(track);
    this.move(motion ?? (this.deck.motion === "stopped" ? "playing" : this.deck.motion));
    this.deck.elapsed = seconds;
    return true;
  }

  jog(isOn: boolean): void {
    this.isJogging = isOn && !this.isBusy;
    if (this.isJogging) this.move("paused");
  }

  call(): void {
    this.locate(this.callPoint.track, this.callPoint.elapsed, "paused");
  }

  seek(seconds: number | undefined): void {
    if (seconds === undefined || this.isBusy) return;
    this.deck.elapsed = Math.max(0, Math.min(seconds, this.deck.current?.duration ?? 0));
  }

  skipMark(isForward: boolean): void {
    const { elapsed } = this.deck;
    this.seek(isForward ? this.marks.find((time) => time > elapsed) : this.marks.findLast((time) => time < elapsed));
  }

  selectSlot(slot: number): void {
    if (slot === this.slot || this.isBusy) return;
    this.slot = slot;
    this.enter(1, 1, "stopped");
  }

  /** Folder 0 selects a project. What is open already is refused. */
  open(folder: number, project = this.projectNumber): boolean {
    const isCurrent = project === this.projectNumber && (folder === 0 || folder === this.folderNumber);
    if (isCurrent || !this.folder(folder || 1, project)) return false;
    if (!this.isBusy) this.enter(folder || 1, project, this.deck.motion);
    return true;
  }

  turnTo(page: number): boolean {
    if (page < 1 || page > PAGES) return false;
    if (page === this.flashPage) return true;
    this.flashPage = page;
    this.flashReady = [];
    this.say("FF04F6");
    return true;
  }

  flashLoad(): void {
    this.host.after(FLASH_LOAD_TIME, () => {
      const numbers = this.deck.tracks.map((_, index) => index + 1);
      this.flashReady = numbers.slice((this.flashPage - 1) * PAGE_SIZE, this.flashPage * PAGE_SIZE);
      this.say("97");
    });
  }

  rebuild(folder = this.folderNumber, project = this.projectNumber): boolean {
    const exists = folder === 0 ? project === 0 || this.project(project) : this.folder(folder, project);
    if (!exists || this.isBusy) return false;
    this.move("stopped");
    const announce = (isRebuilding: boolean): void => {
      this.isRebuilding = isRebuilding;
      this.say(isRebuilding ? "FF02C200" : "FF02C211");
      this.say("F600");
    };
    announce(true);
    this.host.after(REBUILD_TIME, () => announce(false));
    return true;
  }

  state(): Record<string, Value> {
    const { track, tracks, current } = this.deck;
    const [elapsed, remaining, total_elapsed, total_remaining] = this.times;
    return {
      playback: this.playback,
      media: "ON",
      slot: `Slot ${this.slot + 1}`,
      folder: this.folderNumber,
      folder_name: this.folder()?.name ?? null,
      folder_count: this.project()?.folders.length ?? 0,
      project_count: this.card.length,
      track,
      track_count: tracks.length,
      total_time: totalDuration(tracks),
      title: current?.title ?? null,
      duration: current?.duration ?? null,
      mark_count: this.marks.length,
      flash_page: this.flashPage,
      flash_slot: track,
      flash_ready_slots: this.flashReady,
      ...(!this.transport.isMoving && { elapsed, remaining, total_elapsed, total_remaining, mark: this.mark || null }),
    };
  }

  private enter(folder: number, project: number, motion: Motion): void {
    [this.folderNumber, this.projectNumber, this.flashPage, this.flashReady] = [folder, project, 1, []];
    this.callPoint = { track: 1, elapsed: 0 };
    this.transport.load(this.folder()?.takes ?? []);
    this.transport.move(motion);
    this.say("FF04F6");
  }
}

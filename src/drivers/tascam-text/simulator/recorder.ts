import type { SimulatorHost, Value } from "../../../model/index.js";
import { type Deck, sampleTracks, type Track } from "../../../simulator/deck.js";
import { RecordingDeck } from "../../../simulator/recording-deck.js";
import { isSame } from "../framing.js";

const MARK_INTERVAL = 60;

/** A folder or a playlist. A track's title is its path. */
export interface List {
  readonly name: string;
  readonly tracks: Track[];
}

export type ListKind = "folder" | "playlist";
export type MediumName = "CF" | "USB";
type Medium = { readonly root: List } & Readonly<Record<ListKind, readonly List[]>>;

function pathOf(folder: string, file: string): string {
  return folder === "\\" ? `\\${file}` : `${folder}\\${file}`;
}

function numbered(base: string, number: number, extension: string): string {
  return `${base}${String(number).padStart(3, "0")}.${extension}`;
}

function sampleFolder(name: string, count = 15): List {
  const tracks = sampleTracks(count).map((track, index) => ({
    ...track,
    title: pathOf(name, numbered("Track", index + 1, "WAV")),
  }));
  return { name, tracks };
}

function sampleMedium(folderNames: string[], playlistNames: string[]): Medium {
  const folder = folderNames.map((name) => sampleFolder(`\\${name}`));
  const playlist = playlistNames.map((name, at) => ({
    name,
    tracks: folder.flatMap(({ tracks }) => tracks.slice(at + 1, at + 3)),
  }));
  return { root: sampleFolder("\\", 3), folder, playlist };
}

/** The HD-R1's media and transport. A method that returns false was given something that does not exist. */
export class SimulatedRecorder {
  readonly transport: RecordingDeck;
  readonly deck: Deck;
  mediumName: MediumName = "CF";
  /** Folder 0 is the root, and playlist 0 is none. */
  readonly selected = { folder: 1, playlist: 1 };
  private kind: ListKind = "folder";
  private recordings = 100;
  private readonly media = {
    CF: sampleMedium(["Monday", "Tuesday", "Wednesday"], ["Jazz", "Rock", "Soul"]),
    USB: sampleMedium(["Audio01", "Audio02"], ["Evening"]),
  };

  constructor(host: SimulatorHost, setting: (name: string) => Value) {
    const nextTitle = (): string =>
      pathOf(
        this.folder.name,
        numbered(String(setting("audio_file_base_name")), ++this.recordings, String(setting("file_format"))),
      );
    this.transport = new RecordingDeck(host, this.folder.tracks, { nextTitle });
    this.deck = this.transport.deck;
  }

  private get medium(): Medium {
    return this.media[this.mediumName];
  }

  private get folder(): List {
    return this.medium.folder[this.selected.folder - 1] ?? this.medium.root;
  }

  lists(kind: ListKind): readonly List[] {
    return this.medium[kind];
  }

  current(kind: ListKind): List | undefined {
    return kind === "folder" ? this.folder : this.medium.playlist[this.selected.playlist - 1];
  }

  playFrom(kind: ListKind): void {
    if (kind === this.kind) return;
    this.kind = kind;
    this.load();
  }

  /** A recording goes into the current folder. */
  record(): void {
    this.playFrom("folder");
    this.transport.record();
  }

  select(kind: ListKind, number: number): boolean {
    if (!this.lists(kind)[number - 1]) return false;
    this.selected[kind] = number;
    if (kind === this.kind) this.load();
    return true;
  }

  /** Names are case sensitive. */
  selectNamed(kind: ListKind, name: string): boolean {
    if (kind === "folder" && name === "\\") {
      this.selected.folder = 0;
      this.load();
      return true;
    }
    return this.select(kind, this.lists(kind).findIndex((list) => list.name === name || list.name === `\\${name}`) + 1);
  }

  skipList(to: (current: number, last: number) => number): void {
    this.select(this.kind, to(this.selected[this.kind], this.lists(this.kind).length));
  }

  skipMark(isForward: boolean): void {
    const { deck } = this;
    const marks = deck.elapsed / MARK_INTERVAL;
    const time = (isForward ? Math.floor(marks) + 1 : Math.ceil(marks) - 1) * MARK_INTERVAL;
    if (time < 0 || !this.seek(time)) deck.goTo(deck.track + (isForward ? 1 : -1));
  }

  seek(seconds: number): boolean {
    if (seconds >= (this.deck.current?.duration ?? 0)) return false;
    this.deck.elapsed = seconds;
    return true;
  }

  selectTrack(path: string): boolean {
    const isIt = ({ title }: Track): boolean => isSame(title, path);
    if (!this.deck.tracks.some(isIt)) {
      const folder = [this.medium.root, ...this.medium.folder].findIndex(({ tracks }) => tracks.some(isIt));
      if (folder === -1 || this.kind === "playlist") return false;
      this.selected.folder = folder;
      this.load();
    }
    return this.deck.goTo(this.deck.tracks.findIndex(isIt) + 1);
  }

  use(name: MediumName): void {
    if (name === this.mediumName) return;
    this.mediumName = name;
    this.mount();
  }

  delete(name: MediumName, path: string): boolean {
    const { root, folder, playlist } = this.media[name];
    let wasThere = false;
    for (const { tracks } of [root, ...folder, ...playlist]) {
      const at = tracks.findIndex(({ title }) => isSame(title, path.replace(/^\\?/, "\\")));
      if (at !== -1) tracks.splice(at, 1);
      wasThere ||= at !== -1;
    }
    if (wasThere && name === this.mediumName) this.load();
    return wasThere;
  }

  format(name: MediumName): void {
    this.media[name] = { root: sampleFolder("\\", 0), folder: [], playlist: [] };
    if (name === this.mediumName) this.mount();
  }

  private mount(): void {
    for (const kind of ["folder", "playlist"] as const) this.selected[kind] = Math.min(1, this.lists(kind).length);
    this.load();
  }

  private load(): void {
    this.transport.load(this.current(this.kind)?.tracks ?? []);
  }
}

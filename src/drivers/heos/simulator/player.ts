import type { Json, SimulatorHost } from "../../../model/index.js";
import { Deck, type Motion, sampleTracks } from "../../../simulator/deck.js";
import { MEDIA } from "../address.js";
import type { Call, Fields } from "../framing.js";
import type { Announce, Answer } from "./answer.js";

const LOCAL_MUSIC_SID = 1024;
const TUNEIN_SID = 3;
const DEEZER_SID = 5;
const PROGRESS_EVERY = 5;
const MOTIONS: ReadonlyMap<string, Motion> = new Map([
  ["play", "playing"],
  ["pause", "paused"],
  ["stop", "stopped"],
]);

export const FAVORITES = [
  { name: "Test Tone Radio", mid: "s1001", sid: TUNEIN_SID },
  { name: "Sine & Sweep FM", mid: "s1002", sid: TUNEIN_SID },
  { name: "Evening Mix", mid: "mix7", sid: DEEZER_SID },
] as const;

/** What one player plays: its queue, or a favourite. */
export class Player {
  readonly deck: Deck;
  favorite: (typeof FAVORITES)[number] | undefined;

  constructor(
    private readonly host: SimulatorHost,
    private readonly announce: Announce,
  ) {
    this.deck = new Deck(host, sampleTracks(), (what) => {
      if (what === "motion") announce("player_state_changed", { state: this.state });
      else if (what === "track") announce("player_now_playing_changed");
      else if (this.deck.elapsed % PROGRESS_EVERY === 1) announce("player_now_playing_progress", this.progress);
    });
  }

  /** A stopped player keeps its text, as the real ones do. */
  get media(): Record<string, Json> {
    const { deck, favorite, host } = this;
    const { title = "", artist = "", album = "" } = deck.current ?? {};
    const cover = `${host.webOrigin}/covers/${favorite?.mid ?? "queue"}/${deck.track}.svg`;
    const track = { song: title, artist, album, image_url: cover, mid: `track${deck.track}`, qid: deck.track };
    if (!favorite) return { type: "song", ...track, album_id: "album1", sid: LOCAL_MUSIC_SID };
    const { name, mid, sid } = favorite;
    return { type: "station", ...track, album: this.isLive ? "" : album, station: name, album_id: mid, sid };
  }

  /** Undefined for a call that is not about playing. */
  answer({ command, fields }: Call): Answer | undefined {
    switch (command) {
      case "player/get_play_state":
        return { fields: { state: this.state } };
      case "player/set_play_state":
        return this.move(MOTIONS.get(fields.state ?? ""));
      case "player/play_next":
        return this.skip("next", 1);
      case "player/play_previous":
        return this.skip("previous", -1);
      case MEDIA:
        return { payload: this.media };
      case "browse/play_preset":
        return this.play(FAVORITES[Number(fields.preset) - 1]);
      default:
        return undefined;
    }
  }

  private move(motion: Motion | undefined): Answer {
    if (!motion) return "outOfRange";
    return motion === "paused" && this.isLive ? {} : { deed: () => this.deck.move(motion) };
  }

  private skip(name: string, by: number): Answer {
    const { deck } = this;
    const deed = (): void => {
      this.host.performed(name);
      if (!deck.goTo(deck.track + by)) deck.goTo(1);
    };
    return this.isLive ? "notExecuted" : { deed };
  }

  private play(favorite: Player["favorite"]): Answer {
    const deed = (): void => {
      this.favorite = favorite;
      this.deck.elapsed = 0;
      this.announce("player_now_playing_changed");
      this.deck.move("playing");
    };
    return favorite ? { deed } : "outOfRange";
  }

  private get state(): string | undefined {
    return [...MOTIONS].find(([, motion]) => motion === this.deck.motion)?.[0];
  }

  /** A radio station, which only plays and stops. */
  private get isLive(): boolean {
    return this.favorite?.sid === TUNEIN_SID;
  }

  private get progress(): Fields {
    const duration = this.isLive ? 0 : (this.deck.current?.duration ?? 0);
    return { cur_pos: String(this.deck.elapsed * 1000), duration: String(duration * 1000) };
  }
}

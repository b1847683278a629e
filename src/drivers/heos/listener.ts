import type { Unit } from "../../model/index.js";
import { Account } from "./account.js";
import { BROWSE, FAVORITES_SID, fieldIn, type HeosAddress, type HeosProperty, MEDIA, PLAYERS } from "./address.js";
import { Favorites } from "./favorites.js";
import { isSameField, type Message, textIn } from "./framing.js";
import { ownPlayer } from "./players.js";
import { BAD_ID, errorOf, SIGNED_OUT } from "./requests.js";

const PHYSICAL_INPUT_SID = "1027";
/** What a plain URL has as its song, artist and album. */
const NO_TEXT = "Url Stream";
const PROGRESS = "player_now_playing_progress";

export interface ListenerOwner {
  /** This list may be out of date. */
  doubt(list: "players" | "favorites"): void;
  playerChanged(): void;
}

/** Turns messages into reports. One connection speaks of the whole house, and only one player is ours. */
export class Listener {
  readonly account = new Account();
  readonly favorites: Favorites;
  players: readonly unknown[] = [];
  pid: string | undefined;
  private readonly entries: readonly (readonly [string, HeosProperty])[];
  /** What is playing, where that is worth showing. */
  private media: unknown;
  private isOnPhysicalInput = false;

  constructor(
    private readonly unit: Unit<HeosAddress>,
    private readonly owner: ListenerOwner,
  ) {
    this.entries = Object.entries(unit.model.properties);
    this.favorites = new Favorites(unit, (text) => this.account.masked(text));
  }

  hear(message: Message): void {
    const { kind, command, fields, payload } = message;
    this.account.hear(message);
    if (fields.pid !== undefined && !isSameField(fields.pid, this.pid)) return;
    if (errorOf(message) === BAD_ID && fields.pid) this.owner.doubt("players");
    if (errorOf(message) === SIGNED_OUT && command === BROWSE) this.favorites.replace([]);
    if (kind === "failure" || kind === "interim") return;
    switch (command) {
      case PLAYERS:
        return this.hearPlayers(payload);
      case MEDIA:
        this.isOnPhysicalInput = textIn(payload, "sid") === PHYSICAL_INPUT_SID;
        return this.show(this.hasTitles ? payload : undefined);
      case BROWSE:
        if (!isSameField(fields.sid ?? FAVORITES_SID, FAVORITES_SID) || fields.cid) return;
        this.favorites.hear(message);
        return this.unit.report("favorite", this.favorites.playing(this.media));
      case "event/players_changed":
        return this.owner.doubt("players");
      case "event/sources_changed":
      case "event/user_changed":
        return this.owner.doubt("favorites");
      case "event/player_now_playing_changed":
        return this.unit.refresh(this.entries.flatMap(([name, { address }]) => (address.query === MEDIA ? name : [])));
      case "event/player_playback_error":
        return this.unit.event("playback_error", { error: this.account.masked(fields.error ?? "") });
      default:
        if (command === `event/${PROGRESS}` && !this.hasTitles) return;
        this.reportAll(command, (field) => fields[field]);
        if (this.isStopped && (command === "event/player_state_changed" || this.media)) this.show(undefined);
    }
  }

  private get isStopped(): boolean {
    return (
      "playback" in this.unit.model.properties && !["playing", "paused"].includes(String(this.unit.state("playback")))
    );
  }

  /** A stopped player keeps its old text, even in standby. */
  private get hasTitles(): boolean {
    return !this.isStopped && !this.isOnPhysicalInput;
  }

  private hearPlayers(payload: unknown): void {
    if (!Array.isArray(payload)) return;
    const own = ownPlayer(this.unit, payload);
    const before = this.pid;
    this.players = payload;
    this.pid = textIn(own, "pid") || undefined;
    this.reportAll(PLAYERS, (field) => textIn(own, field));
    if (before !== undefined && before !== this.pid) this.owner.playerChanged();
  }

  private show(media: unknown): void {
    this.media = media;
    this.reportAll(MEDIA, (field) => (textIn(media, field) === NO_TEXT ? "" : textIn(media, field)));
    if (!textIn(media, "type")) this.reportAll(`event/${PROGRESS}`, () => "");
    this.unit.report("favorite", this.favorites.playing(media));
  }

  /** An empty code is an unknown value, and an absent one is no news. */
  private reportAll(command: string, codeOf: (field: string) => string | undefined): void {
    for (const [name, property] of this.entries) {
      const field = fieldIn(command, property);
      const code = field === undefined ? undefined : codeOf(field);
      if (typeof code !== "string") continue;
      const value = code === "" ? null : property.codec.decode(this.account.masked(code));
      if (value !== undefined) this.unit.report(name, value);
    }
  }
}

import type { Value } from "../../../model/index.js";
import { Deck, type Motion, sampleTracks } from "../../../simulator/deck.js";
import { utf8Field } from "../framing.js";
import type { Panel, Part } from "./panel.js";

const LINE_BYTES = 96;
const MENU_ROWS = 6;
const PLAYABLE = 0x01;
const CURSOR = 0x08;
const BIT_RATE = "320kbps";
const MOTIONS = new Map<string, Motion>([
  ["play", "playing"],
  ["pause", "paused"],
  ["stop", "stopped"],
  ["fast_forward", "fast_forward"],
  ["rewind", "rewind"],
]);

/** The network player. While stopped, its display is a menu of tracks. */
export class Player implements Part {
  private readonly deck: Deck;

  constructor(private readonly panel: Panel) {
    this.deck = new Deck(panel.host, sampleTracks());
  }

  answer(query: string): boolean {
    if (query !== "NSE" && query !== "NSA") return false;
    const lines = !this.isSelected ? [] : this.deck.motion === "stopped" ? this.menu() : this.nowPlaying();
    for (const [number, line] of lines.entries()) {
      this.panel.say(`${query}${number}${utf8Field(line).padEnd(LINE_BYTES, "\0")}`);
    }
    return true;
  }

  /** Never claims a command, since some units echo it as well. */
  carryOut(name: string, value: Value): boolean {
    const { deck } = this;
    const isBrowsing = name === (this.panel.has("player_key") ? "player_key" : "key");
    const command = isBrowsing ? `key ${value}` : name;
    const motion = MOTIONS.get(command);
    if (name.endsWith("play_source") || name === "network_preset" || name === "favorite") deck.move("playing");
    else if (!this.isSelected) return false;
    else if (motion) deck.move(motion);
    else if (command === "seek_stop" && deck.motion !== "stopped") deck.move("playing");
    else if (command === "key ok") deck.move(deck.motion === "playing" ? "paused" : "playing");
    else if (command === "next" || command === "key down") deck.goTo(deck.track + 1);
    else if (command === "previous" || command === "key up") deck.goTo(deck.track - 1);
    else if (command === "repeat") deck.repeat = value as Deck["repeat"];
    return false;
  }

  /** While the deck moves, its track changes unreported. */
  state(): Record<string, Value> {
    const { motion, current, track, tracks } = this.deck;
    const isShown = this.isSelected && motion !== "stopped";
    if (isShown && motion !== "paused") return {};
    const { title, artist, album } = current ?? {};
    const shown = { title, artist, album, bit_rate: BIT_RATE, track, track_count: tracks.length };
    return Object.fromEntries(Object.entries(shown).map(([name, value]) => [name, (isShown && value) || null]));
  }

  private get isSelected(): boolean {
    const screen = this.panel.table.entries.find(([, { address }]) => address.screen);
    return screen?.[1].while?.(this.panel.get) === true;
  }

  private get position(): string {
    return `[${this.deck.track}/${this.deck.tracks.length}]`;
  }

  private menu(): string[] {
    const { tracks, track } = this.deck;
    const first = Math.floor((track - 1) / MENU_ROWS) * MENU_ROWS;
    const rows = Array.from({ length: MENU_ROWS }, (_, row) => {
      const title = tracks[first + row]?.title;
      return title ? String.fromCharCode(PLAYABLE | (first + row + 1 === track ? CURSOR : 0)) + title : "";
    });
    return [tracks[0]?.album ?? "", ...rows, "", this.position];
  }

  private nowPlaying(): string[] {
    const { current, elapsed } = this.deck;
    const time = [Math.floor(elapsed / 60), elapsed % 60].map((part) => String(part).padStart(2, "0")).join(":");
    const rows = [current?.title, current?.artist, BIT_RATE, current?.album, `${time} 100%`];
    return ["Now Playing", ...rows.map((row) => `\0${row}`), "", "", this.position];
  }
}

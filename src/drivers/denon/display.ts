import type { Json, Value } from "../../model/index.js";
import { stamped } from "../shared/cover.js";
import type { Screen } from "./address.js";
import { fieldText } from "./framing.js";

/** The manual's Bluetooth examples lack the 0 of the first line. */
const DISPLAY_LINE = /^NS([AE])(?:([0-8])|(?=Now Playing))/;
const LAST_LINE = 8;
const FLAGS = { playable: 0x01, folder: 0x02, cursor: 0x08, picture: 0x40 };
const NOW_PLAYING = ["title", "artist", "bit_rate", "album", "elapsed", "track", "track_count", "image_url"];
const ALBUM_LINE = 4;
const COVER_PATH = "/NetAudio/art.asp-jpg";

type Values = Readonly<Record<string, Value>>;

function unknown(names: readonly string[]): Values {
  return Object.fromEntries(names.map((name) => [name, null]));
}

function secondsOf(text: string): number | null {
  const time = /^\d{1,3}(:\d\d){1,2}(?![\d:])/.exec(text)?.[0];
  return time?.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0) ?? null;
}

/** What a line of the "Now Playing" page holds. */
function nowPlaying(number: number, text: string): Values {
  const name = NOW_PLAYING[number - 1];
  if (name && number <= 4) return { [name]: text || null };
  if (number === 5) return { elapsed: secondsOf(text) };
  if (number !== LAST_LINE) return {};
  const [, track, count] = /^\[ *(\d{1,6}) *\/ *(\d{1,6}) *\]/.exec(text) ?? [];
  return { track: Number(track) || null, track_count: Number(count) || null };
}

/** Reads the network player's nine display lines, which show either a menu or what is playing. */
export class Display {
  /** The form of the page that the title came from: "E" for UTF-8, or "A" for ASCII. */
  private playingIn: string | undefined;
  private heading: string | undefined;
  private rows: Json[] = [];
  /** The line before, if it ended where its flag belongs. */
  private cutLine: string | undefined;
  /** The texts of the "Now Playing" page down to the album. */
  private readonly track: string[] = [];

  /** `webOrigin` is that of the unit's own web server, if the link tells. */
  constructor(
    private readonly screen: Screen,
    private readonly webOrigin?: string,
  ) {}

  /** Returns the values that the line gives, or undefined if it is not a display line. */
  read(received: string): Values | undefined {
    const line = this.rejoined(received);
    const match = DISPLAY_LINE.exec(line);
    if (!match) return undefined;
    const number = Number(match[2] ?? 0);
    const field = line.slice(match[0].length);
    const hasFlag = number >= 1 && number <= this.screen.lastFlaggedLine;
    const text = fieldText(hasFlag ? field.slice(1) : field);
    if (hasFlag && field === "") this.cutLine = line;
    const form = match[1];
    if (number === 0) return this.begin(text, form);
    const values = this.playingIn === form ? { ...nowPlaying(number, text), ...this.cover(number, text) } : {};
    if (number === LAST_LINE) return { ...values, ...this.finish(form === "A" ? "display_ascii" : "display", text) };
    const flag = hasFlag ? field.charCodeAt(0) : 0;
    const flags = Object.entries(FLAGS).map(([name, bit]) => [name, (flag & bit) !== 0]);
    this.rows[number] = text === "" ? null : { text, ...Object.fromEntries(flags) };
    return values;
  }

  /** The page has gone, and its values with it. */
  clear(): Values {
    this.playingIn = undefined;
    this.heading = undefined;
    return unknown([...NOW_PLAYING, "display", "display_ascii"]);
  }

  private cover(number: number, text: string): Values {
    // The bit rate may vary within a track.
    if (number <= ALBUM_LINE && NOW_PLAYING[number - 1] !== "bit_rate") this.track[number] = text;
    if (number !== ALBUM_LINE) return {};
    const { webOrigin, track } = this;
    return { image_url: webOrigin && track.some(Boolean) ? stamped(webOrigin + COVER_PATH, track) : null };
  }

  /** With an undefined bit set, a flag can be 0x0D. The rest of that line is a padded title, not a report. */
  private rejoined(line: string): string {
    const start = this.cutLine;
    this.cutLine = undefined;
    const isRest = start !== undefined && !DISPLAY_LINE.test(line) && (line.includes("\0") || line.length > 60);
    return isRest ? `${start}\r${line}` : line;
  }

  private begin(heading: string, form: string | undefined): Values {
    this.heading = heading;
    this.rows = [];
    // The ASCII page has lost its accents, so it must not replace what the other has given.
    if (form === "A" && this.playingIn === "E") return {};
    this.playingIn = heading.startsWith("Now Playing") ? form : undefined;
    return this.playingIn ? {} : unknown(NOW_PLAYING);
  }

  private finish(name: string, footer: string): Values {
    if (this.heading === undefined) return {};
    return { [name]: { heading: this.heading, lines: this.rows.filter((row) => row !== null), footer } };
  }
}

import {
  action,
  type Condition,
  choice,
  type Details,
  info,
  listing,
  reading,
  type State,
  toggle,
} from "../../../model/index.js";
import { at, type DenonAddress, type Screen, send } from "../address.js";
import type { Table } from "./common.js";

const POLL_SECONDS = 5;

/** The keys that move through the network player's menus. */
export const BROWSE_KEYS = { up: "90", down: "91", left: "92", right: "93", ok: "94", ipod_mode: "9W" };

/** Commands that change what the display shows. */
export const REDRAWS: Details = { refreshes: ["display"] };

/** Holds while a zone that is on plays one of these sources. */
export function playing(sources: readonly string[]): Condition {
  return (state: State): boolean =>
    ["", "zone2_", "zone3_"].some((zone) => {
      const source = state(`${zone}source`);
      return state(`${zone}power`) === "ON" && sources.includes(String(source === "Source" ? state("source") : source));
    });
}

/** What the display lines give. The unit sends them only when asked. */
export function nowPlaying(screen: Screen, poll: Details["poll"] = POLL_SECONDS): Table {
  const lines = at("NSE", "NSE", { screen });
  const live = { while: playing(screen.sources), poll };
  const minor = { ...live, featured: false };
  return {
    display: listing(lines, {
      ...minor,
      description: "The network player's page, a menu or what is playing: heading, lines with their flags, footer.",
    }),
    title: info(lines, live),
    artist: info(lines, { ...live, description: "The artist, or the radio station." }),
    album: info(lines, live),
    image_url: info(lines, {
      ...live,
      description:
        "The cover on the unit's own web server, so only where the connection is to its network port. One source gives the path, for receivers.",
    }),
    bit_rate: info(lines, { ...minor, description: "The bit rate as the display words it." }),
    elapsed: reading(lines, minor),
    track: reading(lines, minor),
    track_count: reading(lines, minor),
  };
}

/** A unit that has sent no page may have no display lines at all, so it is asked less often. */
export function nowPlayingIfShown(screen: Screen): Table {
  return nowPlaying(screen, (state) => (state("display") === null ? 60 : POLL_SECONDS));
}

export function asciiDisplay(screen: Screen): Table {
  return {
    display_ascii: listing(at("NSA", "NSA", { screen }), {
      read: "on_request",
      while: playing(screen.sources),
      featured: false,
      description: "The same page as display, in the unit's ASCII form.",
    }),
  };
}

export function transport(address: DenonAddress = send("NS")): Table {
  return {
    play: action(address, "9A", REDRAWS),
    pause: action(address, "9B"),
    stop: action(address, "9C", REDRAWS),
    next: action(address, "9D", REDRAWS),
    previous: action(address, "9E", REDRAWS),
  };
}

const UNREPORTED = { stateless: true, featured: false, description: "The unit never reports this setting." };

export const PLAY_MODES: Table = {
  fast_forward: action(send("NS"), "9F", { featured: false, icon: "mdi:fast-forward" }),
  rewind: action(send("NS"), "9G", { featured: false, icon: "mdi:rewind" }),
  seek_stop: action(send("NS"), "9Z", { featured: false, description: "Ends fast forward or rewind." }),
  repeat: choice(send("NS"), { options: { off: "9J", one: "9H", all: "9I" }, ...UNREPORTED }),
  shuffle: toggle(send("NS"), { on: "9K", off: "9M", ...UNREPORTED }),
};

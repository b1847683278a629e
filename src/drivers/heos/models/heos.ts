import {
  action,
  type Codec,
  choice,
  decimal,
  decodeOnly,
  defineModel,
  info,
  type Properties,
  reading,
  status,
  toggle,
  volume,
} from "../../../model/index.js";
import { BROWSE, type HeosAddress, type HeosProperty, MEDIA, PLAYERS } from "../address.js";
import { heos } from "../driver.js";
import { NOTES } from "../tables/notes.js";

const ON_OFF = { on: "on", off: "off" };
const TRANSPORT: HeosAddress = { command: "player/set_play_state", field: "state" };
const POSITIONS = Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`Favorite ${at + 1}`, String(at + 1)]));

function setting(name: string, field: string, event: string, eventField?: string): HeosAddress {
  return { query: `player/get_${name}`, command: `player/set_${name}`, field, event, eventField };
}

function media(field: string): HeosProperty {
  return info({ query: MEDIA, field }, { follows: ["playback"] });
}

function progress(field: string, zero: 0 | null): HeosProperty {
  const codec: Codec = decodeOnly((code) => {
    const milliseconds = decimal().decode(code);
    return typeof milliseconds === "number" ? Math.floor(milliseconds / 1000) || zero : undefined;
  });
  return reading<HeosAddress>({ event: "player_now_playing_progress", field }, { codec, belongsTo: ["title"] });
}

function identity(field: string, description: string): HeosProperty {
  return info({ query: PLAYERS, field }, { category: "diagnostic", read: "late", description });
}

const SPEAKER: Properties<HeosAddress> = {
  volume: volume(setting("volume", "level", "player_volume_changed"), { min: 0, max: 100 }),
  mute: toggle(setting("mute", "state", "player_volume_changed", "mute"), ON_OFF),
};

export default defineModel<HeosAddress>({
  id: "heos",
  vendor: "HEOS",
  deviceClass: "speaker",
  name: "player",
  description: "The network player of a Denon or Marantz receiver from about 2017 on, or of a speaker with HEOS.",
  basis: "reports",
  driver: heos,
  port: 1255,
  options: {
    player: {
      type: "text",
      description: "A player's name in the HEOS app, or its serial number. By default, the player at this address.",
    },
    speaker: {
      type: "boolean",
      default: false,
      description: "Adds `volume` and `mute`. Leave it off for a receiver, whose own `max_volume` would not bind them.",
    },
  },
  adapt: (table, options) => (options.speaker ? { ...SPEAKER, ...table } : table),
  events: ["playback_error"],
  notes: NOTES,
  properties: {
    playback: status(
      { query: "player/get_play_state", field: "state", event: "player_state_changed" },
      { options: { playing: "play", paused: "pause", stopped: ["stop", "unknown"] }, closed: true },
    ),
    play: action(TRANSPORT, "play"),
    pause: action(TRANSPORT, "pause"),
    stop: action(TRANSPORT, "stop"),
    next: action<HeosAddress>({ command: "player/play_next" }),
    previous: action<HeosAddress>({ command: "player/play_previous" }),
    title: media("song"),
    artist: media("artist"),
    album: media("album"),
    station: media("station"),
    image_url: media("image_url"),
    elapsed: progress("cur_pos", 0),
    duration: progress("duration", null),
    repeat: choice(setting("play_mode", "repeat", "repeat_mode_changed"), {
      options: { off: "off", one: "on_one", all: "on_all" },
      closed: true,
    }),
    shuffle: toggle(setting("play_mode", "shuffle", "shuffle_mode_changed"), ON_OFF),
    favorite: choice(
      { query: BROWSE, command: "browse/play_preset", field: "preset" },
      {
        options: POSITIONS,
        onceShown: Object.keys(POSITIONS),
        closed: true,
        feature: "favorite",
        read: "late",
        featured: true,
        icon: "mdi:star",
        example: "Favorite 1",
        description: "Plays a favourite, by its name in the HEOS app. Its value is the one that is playing.",
      },
    ),
    player_name: identity("name", "The player's name in the HEOS app."),
    model_name: identity("model", "The model, as the unit gives it."),
    firmware: identity("version", "The version of HEOS."),
  },
});

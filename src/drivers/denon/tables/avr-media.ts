import { action, type Codec, choice, info, keys, listing, range, withSpecial } from "../../../model/index.js";
import { at, type Screen, send } from "../address.js";
import { NETWORK_SOURCES } from "./avr-series.js";
import { digits, presetEntry, utf8Name } from "./codecs.js";
import { CONFIG, stepped, type Table } from "./common.js";
import { asciiDisplay, BROWSE_KEYS, nowPlaying, PLAY_MODES, playing, REDRAWS, transport } from "./player.js";

const LOWEST_AM_CODE = 50_000;
const RADIO = { icon: "mdi:radio", featured: false };
const TUNER_PRESETS = { min: 1, max: 56, ...RADIO };
const NETWORK_PRESETS = { min: 0, max: 35, codec: digits(2), stateless: true, featured: false };
const SCREEN: Screen = { lastFlaggedLine: 7, sources: Object.keys(NETWORK_SOURCES) };

/** Hundredths of a megahertz or a kilohertz: the size of the number gives the band, and the other is then unknown. */
function frequency(band: "AM" | "FM"): Codec {
  const hundredths = digits(6, { scale: 0.01 });
  return {
    encode: hundredths.encode,
    decode(code: string): ReturnType<Codec["decode"]> {
      const value = hundredths.decode(code);
      return value === undefined || band === (Number(code) >= LOWEST_AM_CODE ? "AM" : "FM") ? value : null;
    },
  };
}

const seek = send("TFAN", { moves: "tuner_fm_frequency" });

export const TUNER: Table = {
  tuner_band: choice(at("TMAN"), { options: { FM: "FM", AM: "AM" }, closed: true, ...RADIO }),
  tuner_mode: choice(at("TMAN"), { options: { Auto: "AUTO", Manual: "MANUAL" }, closed: true, ...RADIO }),
  tuner_fm_frequency: range(at("TFAN"), {
    min: 76,
    max: 108,
    step: 0.05,
    unit: "MHz",
    codec: frequency("FM"),
    ...RADIO,
    description: "Unknown while the band is AM. Outside Japan the band begins at 87.5.",
  }),
  tuner_am_frequency: range(at("TFAN"), {
    min: 520,
    max: 1710,
    unit: "kHz",
    codec: frequency("AM"),
    ...RADIO,
    description: "Unknown while the band is FM. Stations lie 9 or 10 kHz apart, by region.",
  }),
  tuner_frequency_up: action(seek, "UP", RADIO),
  tuner_frequency_down: action(seek, "DOWN", RADIO),
  tuner_station_name: info(at("TFANNAME"), {
    codec: utf8Name,
    while: playing(["Tuner"]),
    belongsTo: ["tuner_fm_frequency"],
    poll: 15,
    ...RADIO,
    description: "The RDS name, on receivers for Europe and Asia-Pacific.",
  }),
  ...stepped("tuner_preset", range(at("TPAN"), { ...TUNER_PRESETS, codec: withSpecial(digits(2), [[null, "OFF"]]) })),
  tuner_preset_store: range(send("TPANMEM", { echo: "always" }), {
    ...TUNER_PRESETS,
    ...CONFIG,
    codec: digits(2),
    stateless: true,
    description: "Stores the present station under this number.",
  }),
  tuner_memory: action(send("TPANMEM", { echo: "always" }), "", {
    ...RADIO,
    ...CONFIG,
    description: "The Memory key: press it, pick a preset, and press it again.",
  }),
};

export const NETWORK_PLAYER: Table = {
  ...transport(),
  ...PLAY_MODES,
  ...nowPlaying(SCREEN),
  ...asciiDisplay(SCREEN),
  player_key: keys(
    send("NS"),
    { ...BROWSE_KEYS, next_page: "9X", previous_page: "9Y", repeat: "RPT", shuffle: "RND" },
    { ...REDRAWS, featured: false, icon: "mdi:remote", description: "The network player's keys; ok also pauses." },
  ),
  network_preset: range(send("NSB"), { ...NETWORK_PRESETS, ...REDRAWS, description: "Plays this network preset." }),
  network_preset_store: range(send("NSC", { end: "NSCOK" }), {
    ...NETWORK_PRESETS,
    ...CONFIG,
    refreshes: ["network_presets"],
    description: "Stores what is playing under this number.",
  }),
  network_presets: listing(at("NSH", "NSH", { list: "entries" }), {
    codec: presetEntry,
    read: "late",
    featured: false,
  }),
  favorite_add: action(send("NSFV MEM"), "", { featured: false, description: "Adds what is playing to Favorites." }),
};

import type { Details, Property } from "./property.js";

/** Topic levels that a property's name would collide with, and the key that names a JSON command. */
export const RESERVED_NAMES: readonly string[] = ["set", "get", "result", "event", "availability", "id"];

export const PLAYBACK_STATES: readonly string[] = [
  "playing",
  "paused",
  "stopped",
  "fast_forward",
  "rewind",
  "recording",
  "record_ready",
  "loading",
  "no_media",
  "error",
];

const LONGEST_ADDRESS = 1024;

/** Pages load a cover, so no other scheme may reach them. Nor may a login, or an address that would be cut short. */
function isWebAddress(text: string): boolean {
  return text.length <= LONGEST_ADDRESS && /^https?:\/\/[^\s/\\?#@]+([/?#]|$)/i.test(text) && URL.canParse(text);
}

type Usual = Details & { readonly unit?: string };

/** What a name means on every model, so that no table has to repeat it. */
const VOCABULARY: Readonly<Record<string, Usual>> = {
  system_power: { icon: "mdi:power-plug", read: "first", inStandby: true },
  power: { icon: "mdi:power", read: "first", inStandby: true },
  power_state: { icon: "mdi:power-settings" },
  volume: { icon: "mdi:volume-high", read: "first" },
  volume_level: { icon: "mdi:volume-medium" },
  volume_db: { icon: "mdi:volume-medium", featured: false },
  volume_up: { icon: "mdi:volume-plus" },
  volume_down: { icon: "mdi:volume-minus" },
  mute: { icon: "mdi:volume-off", read: "first" },
  source: { icon: "mdi:import", read: "first" },
  sound_mode: { icon: "mdi:surround-sound", read: "first" },
  picture_mute: { icon: "mdi:video-off" },
  playback: { icon: "mdi:play-pause", read: "first" },
  media: { icon: "mdi:disc", read: "first" },
  play: { icon: "mdi:play" },
  pause: { icon: "mdi:pause" },
  stop: { icon: "mdi:stop" },
  next: { icon: "mdi:skip-next" },
  previous: { icon: "mdi:skip-previous" },
  record: { icon: "mdi:record-rec" },
  title: { icon: "mdi:music-note" },
  artist: { icon: "mdi:account-music" },
  album: { icon: "mdi:album" },
  station: { icon: "mdi:radio" },
  image_url: { label: "Cover address", icon: "mdi:image", featured: false, publishable: isWebAddress },
  track: { icon: "mdi:numeric" },
  track_count: { icon: "mdi:playlist-music" },
  disc: { icon: "mdi:disc" },
  folder: { icon: "mdi:folder-music" },
  tray: { icon: "mdi:eject" },
  repeat: { icon: "mdi:repeat" },
  shuffle: { icon: "mdi:shuffle" },
  key: { icon: "mdi:remote" },
  bass: { icon: "mdi:music-clef-bass" },
  treble: { icon: "mdi:music-clef-treble" },
  balance: { icon: "mdi:pan-horizontal" },
  elapsed: { unit: "s", featured: false },
  remaining: { unit: "s", featured: false },
  duration: { unit: "s" },
  sample_rate: { unit: "kHz", icon: "mdi:sine-wave" },
  sleep_timer: { unit: "min", icon: "mdi:sleep" },
  auto_standby: { unit: "min", icon: "mdi:timer-cog-outline", category: "config" },
  display_brightness: { icon: "mdi:brightness-6", category: "config" },
  lamp_hours: { unit: "h", icon: "mdi:lightbulb-on-outline" },
  firmware: { icon: "mdi:chip", category: "diagnostic", read: "late" },
};

/** The vocabulary's names, the most useful first. */
export const VOCABULARY_NAMES: readonly string[] = Object.keys(VOCABULARY);

export function usualDetails(baseName: string, property: Property): Usual {
  const { unit, ...details } = (Object.hasOwn(VOCABULARY, baseName) && VOCABULARY[baseName]) || {};
  return unit && property.type === "number" ? { unit, ...details } : details;
}

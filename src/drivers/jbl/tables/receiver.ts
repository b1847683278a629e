import {
  action,
  choice,
  defineModel,
  info,
  integer,
  keys,
  type Model,
  type Properties,
  range,
  type State,
  status,
  toggle,
  volume,
} from "../../../model/index.js";
import { type ByteAddress, command, dataBytes, echoed, order } from "../../shared/byte-commands/address.js";
import { idOf } from "../detect.js";
import { jbl } from "../driver.js";
import { INITIALISE, IR, type ModelName, modelName } from "../framing.js";
import { COMMON_KEYS, LARGER_KEYS } from "./keys.js";
import { receiverNotes } from "./notes.js";

export interface Receiver {
  readonly name: ModelName;
  /** Six HDMI inputs, phono, the upmixers, party mode and compression: all but the MA510. */
  readonly isLarger: boolean;
  readonly hasDirac: boolean;
}

const remote = order(IR);
const RESTARTS = { restarts: true, pause: 2000 };
const SWITCH = { on: 0x01, off: 0x00 };
const TONE = { min: -12, max: 12, unit: "dB", codec: integer({ signed: true }) };
const VERSION = { category: "diagnostic", read: "late", example: "1.53" } as const;
const STREAM = {
  while: (state: State): boolean =>
    state("power") === "ON" && (state("source") === "Network" || state("source") === "Bluetooth"),
  follows: ["source"],
};

const SERVICES = {
  Airable: 1,
  "USB Storage": 4,
  vTuner: 6,
  TuneIn: 9,
  UPnP: 10,
  QPlay: 11,
  Bluetooth: 12,
  AirPlay: 13,
  Spotify: 15,
  "Google Cast": 16,
  "Airable Radios": 17,
  "Airable Podcasts": 18,
  Napster: 19,
  Qobuz: 20,
  Deezer: 21,
  Tidal: 22,
  Roon: 23,
  "Amazon Music": 26,
  Pandora: 33,
};

const LARGER_PROPERTIES: Properties<ByteAddress> = {
  party_mode: toggle(command(0x09), {
    ...SWITCH,
    icon: "mdi:party-popper",
    description: "Plays the party output too.",
  }),
  party_volume: range(command(0x0a), { min: 0, max: 99, limited: true, icon: "mdi:volume-high" }),
  party_volume_up: action(remote, LARGER_KEYS.party_volume_up, { featured: false }),
  party_volume_down: action(remote, LARGER_KEYS.party_volume_down, { featured: false }),
  compression: toggle(command(0x10), {
    ...SWITCH,
    category: "config",
    description: "Dynamic range compression for Dolby and DTS audio.",
  }),
};

function propertiesOf({ name, isLarger, hasDirac }: Receiver): Properties<ByteAddress> {
  return {
    power: toggle(command(0x00), SWITCH),
    volume: volume(command(0x06), { min: 0, max: 99 }),
    volume_up: action(remote, COMMON_KEYS.volume_up),
    volume_down: action(remote, COMMON_KEYS.volume_down),
    mute: toggle(command(0x07), SWITCH),
    source: choice(command(0x05), {
      options: {
        "TV (ARC)": 0x01,
        "HDMI 1": 0x02,
        "HDMI 2": 0x03,
        "HDMI 3": 0x04,
        "HDMI 4": 0x05,
        ...(isLarger && { "HDMI 5": 0x06, "HDMI 6": 0x07 }),
        Coax: 0x08,
        Optical: 0x09,
        "Analog 1": 0x0a,
        "Analog 2": 0x0b,
        ...(isLarger && { Phono: 0x0c }),
        Bluetooth: 0x0d,
        Network: 0x0e,
      },
    }),
    sound_mode: choice(command(0x08), {
      options: {
        ...(isLarger && { "Dolby Surround": 0x01, "DTS Neural:X": 0x02 }),
        "Stereo 2.0": 0x03,
        "Stereo 2.1": 0x04,
        "All Stereo": 0x05,
        Native: 0x06,
        ...(!isLarger && { "Dolby ProLogic II": 0x07 }),
      },
    }),
    treble: range(command(0x0b), TONE),
    bass: range(command(0x0c), TONE),
    room_eq: choice(command(0x0d), {
      options: { Off: 0x00, "EZ Set EQ": 0x01, ...(hasDirac && { "Dirac Live": 0x02 }) },
      icon: "mdi:equalizer",
    }),
    dialog_enhanced: toggle(command(0x0e), { ...SWITCH, icon: "mdi:account-voice" }),
    dolby_audio_mode: choice(command(0x0f), {
      options: { Off: 0x00, Music: 0x01, Movie: 0x02, ...(isLarger && { Night: 0x03 }) },
      icon: "mdi:dolby",
    }),
    ...(isLarger && LARGER_PROPERTIES),
    streaming_service: status(command(0x11, { part: dataBytes(2, 1) }), {
      ...STREAM,
      options: SERVICES,
      unknown: [0],
      icon: "mdi:cast-audio",
    }),
    playback: status(command(0x11, { part: dataBytes(2, 2) }), {
      ...STREAM,
      options: { stopped: 0x00, playing: 0x01, paused: 0x02 },
    }),
    key: keys(remote, { ...COMMON_KEYS, ...(isLarger && LARGER_KEYS) }),
    display_brightness: choice(command(0x01), { options: { Full: 0x00, "50%": 0x01, "25%": 0x02, Off: 0x03 } }),
    model: info(command(INITIALISE), {
      codec: modelName,
      category: "diagnostic",
      inStandby: true,
      featured: false,
      example: name,
    }),
    firmware: info(echoed(0x02, 0xf1), { ...VERSION, description: "The version of the host software." }),
    ip_control_version: info(echoed(0x02, 0xf0), { ...VERSION, featured: false }),
    dsp_version: info(echoed(0x02, 0xf2), { ...VERSION, featured: false, label: "DSP version" }),
    osd_version: info(echoed(0x02, 0xf3), { ...VERSION, featured: false }),
    net_version: info(echoed(0x02, 0xf4), { ...VERSION, featured: false }),
    reboot: action(order(0x52, RESTARTS), "AAAA", { category: "config", deviceClass: "restart", featured: false }),
    factory_reset: action(order(0x53, RESTARTS), "AAAA", { needs: "allow_dangerous", category: "config" }),
  };
}

export function receiver(features: Receiver, description: string): Model<ByteAddress> {
  const { name, isLarger } = features;
  return defineModel({
    id: idOf(name),
    vendor: "JBL",
    name,
    description,
    driver: jbl,
    port: 50000,
    identifiesAs: [name],
    notes: receiverNotes(isLarger),
    properties: propertiesOf(features),
  });
}

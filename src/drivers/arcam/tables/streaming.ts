import {
  type ChoiceEntry,
  type Details,
  info,
  type Properties,
  type Property,
  reading,
  status,
} from "../../../model/index.js";
import { type ByteAddress, command, unlabelled } from "../../shared/byte-commands/address.js";
import { dotted, macAddress, sampleRates } from "./codecs.js";
import { isOn } from "./common.js";

export const NETWORK_INPUT = "NET/USB";
export const AFTER_TRANSPORT: Details = { refreshes: ["playback", "title"] };

const SAMPLE_RATES = sampleRates(
  [32, 44.1, 48, 88.2, 96, 176.4, 192].map((rate, code) => [rate, code]),
  0x08,
);

export function sampleRate(follows: readonly string[]): Property<ByteAddress> {
  return reading(command(0x44), { codec: SAMPLE_RATES, while: isOn, follows });
}

function whilePlaying(seconds: number): NonNullable<Details["poll"]> {
  return (state) => (state("playback") === "playing" ? seconds : undefined);
}

/** The unit pushes none of these. The title is watched closely, and the rest is read when it changes. */
export function nowPlaying(
  playback: Details & Required<Pick<Details, "while">>,
  encoders: ChoiceEntry,
): Properties<ByteAddress> {
  const title = { while: playback.while, follows: ["playback"], poll: whilePlaying(5) };
  const fact = { ...title, belongsTo: ["title"], poll: whilePlaying(30) };
  return {
    playback: status(command(0x1c), {
      options: { stopped: 0x00, loading: 0x01, playing: 0x02, paused: 0x03 },
      ...playback,
    }),
    title: info(unlabelled(0x64, 0xf0), title),
    artist: info(unlabelled(0x64, 0xf1), fact),
    album: info(unlabelled(0x64, 0xf2), fact),
    application: info(unlabelled(0x64, 0xf3), { ...fact, description: "The Google Cast app that is playing." }),
    track_sample_rate: reading(unlabelled(0x64, 0xf4), {
      ...fact,
      codec: SAMPLE_RATES,
      unit: "kHz",
      category: "diagnostic",
    }),
    track_encoder: status(unlabelled(0x64, 0xf5), { ...fact, ...encoders, category: "diagnostic" }),
  };
}

const ENCODERS = {
  MP3: 0x01,
  WMA: 0x02,
  "Ogg Vorbis": 0x03,
  FLAC: 0x04,
  WAV: 0x05,
  AIFF: 0x06,
  RealAudio: 0x07,
  "MPEG URL": 0x08,
  SCPLS: 0x09,
  WPL: 0x0a,
  MP4: 0x0b,
  DSD: 0x0c,
  Opus: 0x0d,
  Sirius: 0x0e,
  MQA: 0x0f,
};
const NETWORK_FACT: Details = { category: "diagnostic", read: "late", featured: false };

/** The network module of the SA30 and the ST60. */
export const STREAMER: Properties<ByteAddress> = {
  ...nowPlaying(
    { while: (state) => isOn(state) && state("source") === NETWORK_INPUT, follows: ["input_detect"], poll: 5 },
    { options: ENCODERS, unknown: [0x00] },
  ),
  ip_address: info(unlabelled(0x30, 0xf0), { ...NETWORK_FACT, codec: dotted(4), example: "192.0.2.30" }),
  wired_mac_address: info(unlabelled(0x30, 0xf1), { ...NETWORK_FACT, codec: macAddress, example: "00:00:5E:00:53:01" }),
  wifi_mac_address: info(unlabelled(0x30, 0xf2), { ...NETWORK_FACT, codec: macAddress, example: "00:00:5E:00:53:02" }),
  friendly_name: info(unlabelled(0x30, 0xf3), { ...NETWORK_FACT, example: "Living room" }),
  host_name: info(unlabelled(0x30, 0xf4), { ...NETWORK_FACT, example: "sa30" }),
  ssid: info(unlabelled(0x30, 0xf5), { ...NETWORK_FACT, example: "Home" }),
};

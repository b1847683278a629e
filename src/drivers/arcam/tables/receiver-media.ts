import { type Details, info, type Properties, type State, status } from "../../../model/index.js";
import { type ByteAddress, command } from "../../shared/byte-commands/address.js";
import { paddedText } from "./codecs.js";
import { isOn, transport } from "./common.js";
import { mainKeys } from "./receiver-keys.js";
import type { Receiver } from "./receiver-series.js";
import { AFTER_TRANSPORT, nowPlaying } from "./streaming.js";

type Table = Properties<ByteAddress>;

const STATE_BYTE = { part: { from: 0, to: 2 } };
const TEXT_BEHIND_IT = { part: { from: 2 } };

function polledOn(...sources: string[]): Details & Required<Pick<Details, "while">> {
  return {
    while: (state) => isOn(state) && sources.includes(String(state("source"))),
    follows: ["source", "audio_format"],
    poll: 5,
  };
}

function isLoaded(state: State): boolean {
  return state("playback") === "playing" || state("playback") === "paused";
}

/** The name behind the state is a folder's while the owner browses, and so no title. */
const EARLIER_PLAYER: Table = {
  playback: status(command(0x1c, STATE_BYTE), {
    ...polledOn("NET", "USB"),
    options: { stopped: [0xff, 0x00], playing: 0x01, paused: 0x02 },
  }),
  title: info(command(0x1c, { ...TEXT_BEHIND_IT, concerns: (_, state) => isLoaded(state) }), {
    codec: paddedText,
    while: isLoaded,
    description: "The name of the file.",
  }),
};

const HDA_PLAYER: Table = {
  ...nowPlaying(polledOn("NET"), {
    options: { MP3: 0x00, WAV: 0x01, WMA: 0x02, FLAC: 0x03, ALAC: 0x04, MQA: 0x05 },
    unknown: [0x0a],
  }),
  bluetooth_status: status(command(0x50, STATE_BYTE), {
    ...polledOn("Bluetooth"),
    options: { Disconnected: 0x00, Paused: 0x01, SBC: 0x02, AAC: 0x03, aptX: 0x04, "aptX HD": 0x05 },
    icon: "mdi:bluetooth-audio",
    description: "While it plays, the codec.",
  }),
  bluetooth_title: info(command(0x50, TEXT_BEHIND_IT), { ...polledOn("Bluetooth"), codec: paddedText }),
};

export function player(receiver: Receiver): Table {
  return { ...(receiver.isHda ? HDA_PLAYER : EARLIER_PLAYER), ...transport(mainKeys(receiver), AFTER_TRANSPORT) };
}

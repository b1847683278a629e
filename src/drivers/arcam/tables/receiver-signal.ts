import {
  choice,
  type Details,
  indicator,
  integer,
  type Properties,
  type Property,
  reading,
  type State,
  status,
  toHex,
  withSpecial,
} from "../../../model/index.js";
import { type ByteAddress, command, dataBytes, order } from "../../shared/byte-commands/address.js";
import { RC5 } from "../framing.js";
import { AUDIO_FORMAT, decodeModeInForce, MULTICHANNEL_MODE, NO_SIGNAL, STEREO_MODE } from "../signal.js";
import { isOn } from "./common.js";
import { MAIN_SYSTEM } from "./receiver-keys.js";
import type { Receiver } from "./receiver-series.js";
import { sampleRate } from "./streaming.js";

type Table = Properties<ByteAddress>;

/** A mode's code with a two-channel signal, its code with any other, and its key. */
type Mode = readonly [name: string, stereo: number | null, multichannel: number | null, key: number | null];

const MODES: readonly Mode[] = [
  ["Stereo", 0x01, 0x01, 0x6b],
  ["Multi-channel", null, 0x02, 0x6a],
  ["Neo:6 Cinema", 0x07, null, 0x6f],
  ["Neo:6 Music", 0x08, null, 0x70],
  ["5/7 Ch Stereo", 0x09, null, 0x45],
];
const MODES_450: readonly Mode[] = [
  ["PLIIx Movie", 0x02, 0x04, 0x67],
  ["PLIIx Music", 0x03, 0x05, 0x68],
  ["PLIIx Game", 0x05, null, 0x66],
  ["Pro Logic", 0x06, null, 0x6e],
  ["Dolby EX/DTS-ES", null, 0x03, 0x76],
];
const AURO_MODES: readonly Mode[] = [
  ["Auro Native", 0x0e, 0x0e, 0x67],
  ["Auro-Matic 3D", 0x0f, 0x0f, 0x47],
  ["Auro-2D", 0x10, 0x10, 0x68],
];

function modesOf({ is450, isHda, hasAuro, isJbl }: Receiver): Mode[] {
  if (is450) return [...MODES, ...MODES_450];
  const later: (Mode | false)[] = [
    ["Dolby Surround", 0x04, 0x06, 0x6e],
    ["DTS Neural:X", 0x0a, 0x03, 0x71],
    ["DTS Virtual:X", 0x0c, 0x0c, isHda ? null : 0x73],
    isHda && ["Dolby Virtual Height", 0x0d, 0x0d, 0x73],
    isJbl && ["Logic 16", 0x0b, 0x0b, 0x72],
  ];
  return [...MODES, ...later.filter((mode) => mode !== false), ...(hasAuro ? AURO_MODES : [])];
}

/** An SDR-35 does not push its signal or its decode mode. */
function signalDetails({ isJbl }: Receiver): Details {
  return { while: isOn, follows: ["source"], ...(isJbl && { poll: 10 }) };
}

/** The session gives `sound_mode` the value of whichever decode mode is in force. */
export function soundModes(receiver: Receiver): Table {
  const modes = modesOf(receiver);
  const decodeMode = (place: ReturnType<typeof decodeModeInForce>, column: 1 | 2): Property<ByteAddress> => {
    const isInForce = (state: State): boolean => isOn(state) && decodeModeInForce(state) === place;
    const options = modes.flatMap((mode) => (mode[column] === null ? [] : [[mode[0], mode[column]]]));
    return status(command(place.command, { concerns: (_, state) => isInForce(state) }), {
      ...signalDetails(receiver),
      options: Object.fromEntries(options),
      while: isInForce,
      read: "first",
      category: "diagnostic",
      featured: false,
    });
  };
  const keys = modes.flatMap(([name, , , key]) => (key === null ? [] : [[name, toHex([MAIN_SYSTEM, key])]]));
  return {
    sound_mode: choice(
      { ...order(RC5, { keys: Object.fromEntries(keys) }), query: "sound_mode" },
      {
        options: Object.fromEntries(modes.map(([name]) => [name, name])),
        reportOnly: modes.filter(([, , , key]) => key === null).map(([name]) => name),
        closed: true,
        while: isOn,
        description: "Which modes the unit takes depends on whether the signal has two channels or more.",
      },
    ),
    [STEREO_MODE.name]: decodeMode(STEREO_MODE, 1),
    [MULTICHANNEL_MODE.name]: decodeMode(MULTICHANNEL_MODE, 2),
  };
}

const FORMATS = {
  PCM: 0x00,
  "Analogue Direct": 0x01,
  "Dolby Digital": 0x02,
  "Dolby Digital EX": 0x03,
  "Dolby Digital Surround": 0x04,
  "Dolby Digital Plus": 0x05,
  "Dolby TrueHD": 0x06,
  DTS: 0x07,
  "DTS 96/24": 0x08,
  "DTS-ES Matrix": 0x09,
  "DTS-ES Discrete": 0x0a,
  "DTS-ES Matrix 96/24": 0x0b,
  "DTS-ES Discrete 96/24": 0x0c,
  "DTS-HD Master Audio": 0x0d,
  "DTS-HD High Resolution": 0x0e,
  "DTS Low Bit Rate": 0x0f,
  "DTS Core": 0x10,
  "PCM Zero": 0x13,
  Unsupported: 0x14,
  [NO_SIGNAL]: 0x15,
};

/** By the number of full-range channels. With 0x10 added, there is a low-frequency channel too. */
const LAYOUTS = [[1], [2, 14, 15], [8, 3], [4, 7, 9], [10, 5, 13], [11, 6], [12]];
const AURO_LAYOUTS = ["Quad", "5.0", "5.1", "2.2.2", "8.0", "9.1", "10.1", "11.1", "13.1"];

function channelOptions({ hasAuro }: Receiver): Record<string, readonly number[]> {
  return Object.fromEntries([
    ...LAYOUTS.flatMap((codes, index) => [
      [`${index + 1}.0`, codes],
      [`${index + 1}.1`, codes.map((code) => code + 0x10)],
    ]),
    ["Dual Mono", [0x00, 0x10]],
    ...(hasAuro ? AURO_LAYOUTS.map((layout, index) => [`Auro ${layout}`, [0x30 + index]]) : []),
  ]);
}

export function incomingSignal(receiver: Receiver): Table {
  const { is450, isHda, hasImax, hasAuro } = receiver;
  const signal = signalDetails(receiver);
  const picture = { ...signal, category: "diagnostic", featured: false } as const;
  const video = (first: number, last = first): ByteAddress =>
    command(0x42, { part: { ...dataBytes(0, first, last), sizes: isHda ? [8, 7] : [7, 8] } });
  // Without a picture, the sizes and the rate are 0.
  const pixels = { ...picture, codec: withSpecial(integer({ bytes: 2 }), [[null, "0000"]]), unit: "px" };
  return {
    audio_format: status(command(AUDIO_FORMAT, { part: dataBytes(2, 1) }), {
      ...signal,
      read: "first",
      icon: "mdi:waveform",
      options: {
        ...FORMATS,
        ...(!is450 && { "Dolby Atmos": 0x16, "DTS:X": 0x17 }),
        ...(hasImax && { "IMAX Enhanced": 0x18 }),
        ...(hasAuro && { "Auro-3D": 0x19 }),
      },
    }),
    audio_channels: status(command(AUDIO_FORMAT, { part: dataBytes(2, 2) }), {
      ...signal,
      options: channelOptions(receiver),
      unknown: [0x21, 0x20],
    }),
    sample_rate: { ...sampleRate(["source", "audio_format"]), ...(signal.poll && { poll: signal.poll }) },
    video_width: reading(video(1, 2), pixels),
    video_height: reading(video(3, 4), pixels),
    video_refresh_rate: reading(video(5), { ...picture, codec: withSpecial(integer(), [[null, 0]]), unit: "Hz" }),
    video_interlaced: indicator(video(6), { ...picture, on: 0x01, off: 0x00 }),
    video_aspect_ratio: status(video(7), { ...picture, options: { "16:9": 0x02, "4:3": 0x01 }, unknown: [0x00] }),
    ...(isHda && {
      hdr: status(video(8), {
        ...signal,
        label: "HDR",
        options: { SDR: 0x00, HDR10: 0x01, "Dolby Vision": 0x02, HLG: 0x03, "HDR10+": 0x04 },
      }),
    }),
  };
}

import type { State } from "../../model/index.js";

export const AUDIO_FORMAT = 0x43;
export const NO_SIGNAL = "No Signal";

/** A receiver keeps one mode for two-channel signals and one for the others. */
export const STEREO_MODE = { name: "stereo_decode_mode", command: 0x10 } as const;
export const MULTICHANNEL_MODE = { name: "multichannel_decode_mode", command: 0x11 } as const;

const TWO_CHANNELS: readonly unknown[] = ["Dual Mono", "1.0", "1.1", "2.0", "2.1"];
const USUALLY_TWO_CHANNELS: readonly unknown[] = [null, NO_SIGNAL, "PCM", "PCM Zero", "Analogue Direct", "Unsupported"];

export function decodeModeInForce(state: State): typeof STEREO_MODE | typeof MULTICHANNEL_MODE {
  const channels = state("audio_channels");
  const isStereo =
    channels === null ? USUALLY_TWO_CHANNELS.includes(state("audio_format")) : TWO_CHANNELS.includes(channels);
  return isStereo ? STEREO_MODE : MULTICHANNEL_MODE;
}

import { type Codec, decodeOnly, info, listing } from "../../../model/index.js";
import { at } from "../address.js";
import { fieldText } from "../framing.js";
import { INFORMATION as OF_2015, SIGNAL } from "./avr-system.js";
import { matching } from "./codecs.js";
import { DIAGNOSTIC, type Row, type Table } from "./common.js";

const LABEL = { read: "late", featured: false, ...DIAGNOSTIC } as const;

/** Padded words, with `Unknown` or dashes for no signal. */
const signalText: Codec = decodeOnly((code) => {
  const text = code.trim();
  if (/^(Unknown|-*)$/.test(text)) return null;
  return /^[\x20-\x7e]{1,60}$/.test(text) ? text : undefined;
});

function picture(word: string, side: "I" | "O", description: string): Row {
  const address = at(`SSINFSIG${word} ${side}`, `SSINFSIG${word} ?`, { lagsSound: true });
  return info(address, { codec: signalText, ...SIGNAL, follows: [], icon: "mdi:television", description });
}

/** A digit, and the owner's name for that zone or Quick Select. */
const numberedName: Codec = decodeOnly((code) =>
  /^\d/.test(code) ? { number: Number(code[0]), name: fieldText(code.slice(1)) } : undefined,
);

export const INFORMATION: Table = {
  ...OF_2015,
  audio_format: info(at("SYSDA "), {
    codec: signalText,
    ...SIGNAL,
    featured: true,
    icon: "mdi:waveform",
    description: 'The incoming signal in the receiver\'s own words, such as "Dolby Atmos".',
  }),
  audio_signal: {
    ...(OF_2015.audio_format as Row),
    description:
      "The incoming signal, on older receivers too. A format whose meaning is disputed is shown as a number.",
  },
  audio_channels: info(at("SSINFAISFOR "), {
    codec: signalText,
    ...SIGNAL,
    description: 'The incoming front, surround and LFE channels, such as "3/2/.1".',
  }),
  sound_mode_name: info(at("SYSMI "), {
    codec: signalText,
    ...SIGNAL,
    description: "The sound mode as the receiver's screen words it.",
  }),
  input_resolution: picture("RES", "I", 'The incoming picture, such as "4K50".'),
  output_resolution: picture("RES", "O", "The picture that goes to the display."),
  input_hdr: picture("HDR", "I", 'The incoming HDR format, such as "HDR10"; unknown without HDR.'),
  output_hdr: picture("HDR", "O", "The HDR format that goes to the display."),
  serial_number: info(at("VIALLS/N.", "VIALL?"), { codec: matching(/^[A-Z\d]{4,30}$/i), ...LABEL }),
  zone_names: listing(at("R", "RR?", { list: "entries" }), { codec: numberedName, ...LABEL }),
  quick_select_names: listing(at("SSQSNZMAQS", "SSQSNZMA ?", { list: "entries" }), { codec: numberedName, ...LABEL }),
};

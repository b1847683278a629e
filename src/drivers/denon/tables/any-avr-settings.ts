import {
  action,
  type Codec,
  choice,
  decodeOnly,
  listing,
  numberChoice,
  range,
  toggle,
  type Value,
  withSpecial,
} from "../../../model/index.js";
import { at, send } from "../address.js";
import { fieldText } from "../framing.js";
import { audioSettings, channelLevels, subwooferLevel } from "./avr-audio.js";
import { TUNER } from "./avr-media.js";
import { channels } from "./avr-series.js";
import { systemSettings } from "./avr-system.js";
import { videoSettings } from "./avr-video.js";
import { level } from "./avr-zones.js";
import { digits } from "./codecs.js";
import { amount, CONFIG, DIAGNOSTIC, only, options, type Row, setting, stepped, type Table } from "./common.js";
import { asFeature, eachAsFeature, withOptions } from "./features.js";

export type Vendor = "Denon" | "Marantz";

const NO_LIMIT = 98;
const FREQUENCIES = [40, 60, 80, 90, 100, 110, 120, 150, 180, 200, 250];
const DANGEROUS = { needs: "allow_dangerous", ...CONFIG } as const;

/** `L3`, `0` or `R3`. */
const balance: Codec = {
  encode: (value) => (value === 0 ? "0" : `${Number(value) < 0 ? "L" : "R"}${Math.abs(Number(value))}`),
  decode: (code) => (/^(0|[LR]\d\d?)$/.test(code) ? Number(code.replace("L", "-").replace("R", "")) : undefined),
};

function filter(prefix: string, lowest: number, query = `${prefix}?`): Row {
  const codes = FREQUENCIES.filter((hertz) => hertz >= lowest).map(
    (hertz) => [hertz, digits(3).encode(hertz)] as const,
  );
  return numberChoice(at(prefix, query), { codes, unit: "Hz", ...CONFIG });
}

/** Most write three digits. Some write two, and are answered in kind. */
function writtenAs(code: string, reported: string): string {
  return /^\d\d$/.test(reported) ? code.replace(/^0/, "") : code;
}

/** A picture level of 2013 has two digits, and a narrow range. Any other two are a line that has lost a byte. */
function inTwoDigitsToo(row: Row | undefined, lowest: number, highest: number): Row {
  const { address, codec } = row as Row;
  const decode = (code: string): Value | undefined =>
    codec.decode(/^\d\d$/.test(code) && Number(code) >= lowest && Number(code) <= highest ? `0${code}` : code);
  const description = `50 is neutral. Units of 2013 take ${lowest} to ${highest}${lowest ? "" : ", from a neutral 0"}.`;
  return { ...(row as Row), address: { ...address, writtenAs }, codec: { ...codec, decode }, description };
}

function volumeLimit(): Row {
  const limits = Array.from({ length: 21 }, (_, index) => 60 + index);
  return numberChoice(at("SSVCTZMALIM ", "SSVCTZMA ?", { writtenAs }), {
    codes: [
      [NO_LIMIT, "OFF"],
      ...limits.flatMap((limit) => [[limit, `0${limit}`] as const, [limit, `${limit}`] as const]),
    ],
    icon: "mdi:arrow-collapse-up",
    ...CONFIG,
    description: `The receiver's own limit, which also binds its knob; ${NO_LIMIT} is off. Many take only 60, 70 and 80.`,
  });
}

/** `1NAME Sofa`, or `1IMP ON` where the slot holds a filter. */
function diracSlot(code: string): Value | undefined {
  const [, slot, key, text = ""] = /^([1-3])(NAME|IMP)(?: (.*))?$/s.exec(code) ?? [];
  if (key === "NAME") return { number: Number(slot), name: fieldText(text) };
  return /^O(N|FF)$/.test(text) ? { number: Number(slot), hidden: text === "OFF" } : undefined;
}

const DIRAC: Table = {
  dirac_filter: choice(at("PSDIRAC "), {
    options: { Off: "OFF", "Slot 1": "1", "Slot 2": "2", "Slot 3": "3" },
    icon: "mdi:tune-variant",
    description: "The Dirac Live filter, under the name that it was stored with. It blocks tone control and Audyssey.",
  }),
  dirac_slots: listing(
    at("OPDLSSL", "OPDLS ?", {
      list: "entries",
      teaches: ({ number, name: label, hidden }, unit) =>
        unit.relabel("dirac_filter", `Slot ${number}`, { label, hidden }),
    }),
    {
      codec: decodeOnly(diracSlot),
      featured: false,
      ...DIAGNOSTIC,
      description: "The slots' names. An empty slot is hidden.",
    },
  ),
};

const IMAX: Table = {
  imax: options(at("PSIMAX "), { Auto: "AUTO", On: "ON", Off: "OFF" }, { label: "IMAX" }),
  imax_audio: options(at("PSIMAXAUD "), { Auto: "AUTO", Manual: "MANUAL" }, { label: "IMAX audio" }),
  imax_high_pass: { ...filter("PSIMAXHPF ", 40), label: "IMAX high-pass" },
  imax_low_pass: { ...filter("PSIMAXLPF ", 80), label: "IMAX low-pass" },
  imax_subwoofer: setting("PSIMAXSWM ", { label: "IMAX subwoofer" }),
  imax_subwoofer_output: options(
    at("PSIMAXSWO "),
    { LFE: "LFE", "LFE and Main": "L+M" },
    { label: "IMAX subwoofer output" },
  ),
};

const LATER: Table = {
  speaker_preset: range(at("SPPR "), { min: 1, max: 2, codec: digits(1), icon: "mdi:speaker-multiple" }),
  ...DIRAC,
  bluetooth_transmitter: toggle(at("BTTX "), { icon: "mdi:bluetooth-audio" }),
  bluetooth_output: options(at("BTTX "), { "Bluetooth and Speakers": "SP", "Bluetooth Only": "BT" }, { closed: true }),
  ...IMAX,
  volume_limit: volumeLimit(),
  balance: range(at("BL"), { min: -12, max: 12, codec: balance }),
  ...stepped("center_level", level(at("PSCLV "))),
  ...stepped("subwoofer3_level", subwooferLevel(at("PSSWL3 ", "PSSWL ?"))),
  ...stepped("subwoofer4_level", subwooferLevel(at("PSSWL4 ", "PSSWL ?"))),
  ...stepped("bass_sync", amount("PSBSC ", { min: 0, max: 16, unit: "ms" })),
  ...stepped(
    "audio_delay",
    amount("PSDELAY ", {
      min: 0,
      max: 500,
      unit: "ms",
      codec: digits(3),
      description: "Older receivers go up to 200.",
    }),
  ),
  speaker_virtualizer: setting("PSSPV "),
  dialog_enhancer: options(at("PSDEH "), { Off: "OFF", Low: "LOW", Medium: "MED", High: "HIGH" }),
  auro_mode: options(at("PSAUROMODE "), { Direct: "DRCT", "Channel Expansion": "EXP" }),
  transducer: setting("SSTTR ", { description: "The output for a tactile transducer." }),
  ...stepped("transducer_level", level(at("SSTTRLEV ", "SSTTR ?"))),
  transducer_low_pass: filter("SSTTRLPF ", 40, "SSTTR ?"),
  trigger3: toggle(at("TR3 ", "TR?"), CONFIG),
  system_reset: action(send("SYRST"), "", { ...DANGEROUS, description: "Resets the receiver." }),
  network_reset: action(send("NSRBT"), "", { ...DANGEROUS, description: "Resets the receiver's network module." }),
};

const MARANTZ: Table = {
  restorer: options(
    at("PSMDAX "),
    { Off: "OFF", Low: "LOW", Medium: ["MID", "MED"], High: "HI" },
    { description: "M-DAX." },
  ),
  dac_filter: options(at("PSDACFIL "), { "Mode 1": "MODE1", "Mode 2": "MODE2" }),
  illumination: options(at("ILB "), { Auto: "AUTO", Bright: "BRI", Dim: "DIM", Dark: "DAR", Off: "OFF" }),
  auto_lip_sync: toggle(at("SSHOSALS ", "SSHOS ?"), CONFIG),
};

/** The settings of 2015, with the options that other years add, and the settings that came later. */
export function anySettings(vendor: Vendor): Table {
  const known: Table = { ...audioSettings(4200), ...videoSettings(4200), ...systemSettings(4200) };
  const speakers = {
    "Front Height": "FH",
    "Front Wide": "FW",
    "Height and Wide": "HW",
    "Surround Back": "SB",
    "Back and Height": "BH",
    "Back and Wide": "BW",
  };
  return eachAsFeature({
    ...known,
    contrast: inTwoDigitsToo(known.contrast, 44, 56),
    brightness: inTwoDigitsToo(known.brightness, 0, 12),
    saturation: inTwoDigitsToo(known.saturation, 44, 56),
    multeq: withOptions(known.multeq, { Manual: "MANUAL" }),
    dynamic_volume: withOptions(known.dynamic_volume, { Day: "DAY", Evening: "EVE", Midnight: "NGT" }),
    restorer: withOptions(known.restorer, { "Mode 1": "MODE1", "Mode 2": "MODE2", "Mode 3": "MODE3" }),
    speaker_select: withOptions(known.speaker_select, speakers),
    auro_matic_preset: withOptions(known.auro_matic_preset, { Movie: "MOV" }),
    video_mode: withOptions(known.video_mode, { Bypass: "BYP" }),
    ...channelLevels([...channels(4200), "SW3", "SW4", "TS", "CH"]),
    ...LATER,
    ...only(vendor === "Marantz", MARANTZ),
  });
}

/** Until about 2011 the presets were A1 to G8. */
const BANKS = "ABCDEFG";
const BANKED = /^[A-G][1-8]$/;

function banked(code: string, reported: string): string {
  const index = Number(code) - 1;
  return BANKED.test(reported) ? `${BANKS[Math.floor(index / 8)]}${(index % 8) + 1}` : code;
}

/** `01JAZZ FM  008750`: the number, a name that may be blank, and hundredths of a megahertz or kilohertz. */
function tunerPreset(code: string): Value | undefined {
  const [, number, name = "", frequency] = /^(\d\d)(.*)(\d{6})$/s.exec(code) ?? [];
  if (number === undefined) return undefined;
  return { number: Number(number), station: fieldText(name) || null, frequency: Number(frequency) / 100 };
}

export function anyTuner(): Table {
  const plain = withSpecial(digits(2), [[null, "OFF"]]);
  const decode = (code: string): Value | undefined =>
    BANKED.test(code) ? BANKS.indexOf(code.charAt(0)) * 8 + Number(code[1]) : plain.decode(code);
  const preset = {
    ...TUNER.tuner_preset,
    address: at("TPAN", "TPAN?", { writtenAs: banked }),
    codec: { ...plain, decode },
  };
  return {
    ...asFeature("tuner", { ...TUNER, tuner_preset: preset as Row }),
    ...eachAsFeature({
      tuner_presets: listing(at("OPTPN", "OPTPN ?", { list: "entries" }), {
        codec: decodeOnly(tunerPreset),
        read: "late",
        featured: false,
      }),
    }),
  };
}

import { action, type Codec, info, numberChoice, toggle, type Value, withSpecial } from "../../../model/index.js";
import { at, type DenonAddress, send } from "../address.js";
import type { Series } from "./avr-series.js";
import { level } from "./avr-zones.js";
import { digits, halfSteps } from "./codecs.js";
import { amount, CONFIG, DIAGNOSTIC, only, options, type Row, setting, stepped, type Table, tone } from "./common.js";

const SUBWOOFER_OFF = -12.5;

/** Steps of 3 ms up to 60, then of 10. */
const effectDelay: Codec = {
  ...digits(3),
  encode(value: Value): string {
    const step = Number(value) <= 60 ? 3 : 10;
    return digits(3).encode(Math.round(Number(value) / step) * step);
  },
};

export function subwooferLevel(address: DenonAddress, off = ["00"]): Row {
  const codec = withSpecial(
    halfSteps(-50),
    off.map((code) => [SUBWOOFER_OFF, code]),
  );
  return level(address, { min: SUBWOOFER_OFF, codec, description: `${SUBWOOFER_OFF} is off.` });
}

export function channelLevels(channels: readonly string[]): Table {
  const rows = channels.map((channel) => {
    const address = at(`CV${channel} `, "CV?", { end: "CVEND" });
    // Later models write OFF here. After PSSWL that word is the switch.
    const row = channel.startsWith("SW") ? subwooferLevel(address, ["00", "OFF"]) : level(address);
    return stepped(`level_${channel.toLowerCase()}`, row);
  });
  return {
    ...Object.assign({}, ...rows),
    level_reset: action(send("CVZRL", { end: "CVEND" }), "", { ...CONFIG, description: "Sets every channel to 0 dB." }),
  };
}

const TOP_MODEL: Table = {
  ...stepped("subwoofer2_level", subwooferLevel(at("PSSWL2 ", "PSSWL ?"))),
  audyssey_lfc: setting("PSLFC ", { description: "Low-frequency containment." }),
  ...stepped("containment_amount", amount("PSCNTAMT ", { min: 1, max: 7 })),
  audyssey_dsx: options(at("PSDSX "), { Off: "OFF", "Height and Wide": "ONHW", Height: "ONH", Wide: "ONW" }),
  ...stepped("stage_width", tone("PSSTW ", 10, { ...CONFIG, unit: undefined })),
  ...stepped("stage_height", tone("PSSTH ", 10, { ...CONFIG, unit: undefined })),
  speaker_select: options(at("PSSP:", "PSSP: ?"), { Floor: "FL", "Height and Floor": "HF", Front: "FR" }),
  auro_matic_preset: options(at("PSAUROPR "), { Small: "SMA", Medium: "MED", Large: "LAR", Speech: "SPE" }),
  ...stepped("auro_matic_strength", amount("PSAUROST ", { min: 1, max: 16 })),
};

export function audioSettings(series: Series): Table {
  return {
    tone_control: setting("PSTONE CTRL ", { description: "Lets bass and treble act; it needs dynamic_eq off." }),
    ...stepped("bass", tone("PSBAS ", 6)),
    ...stepped("treble", tone("PSTRE ", 6)),
    dialog_level_adjust: setting("PSDIL ", { description: "Lets dialog_level act." }),
    ...stepped("dialog_level", level(at("PSDIL "))),
    subwoofer_level_adjust: setting("PSSWL ", { description: "Lets subwoofer_level act." }),
    ...stepped("subwoofer_level", subwooferLevel(at("PSSWL "))),
    subwoofer: setting("PSSWR ", { description: "The subwoofer in the direct and stereo modes." }),
    cinema_eq: toggle(at("PSCINEMA EQ.", "PSCINEMA EQ. ?"), CONFIG),
    loudness_management: setting("PSLOM "),
    multeq: options(
      at("PSMULTEQ:", "PSMULTEQ: ?"),
      { Reference: "AUDYSSEY", "L/R Bypass": "BYP.LR", Flat: "FLAT", Off: "OFF" },
      { label: "MultEQ", description: "Audyssey room correction." },
    ),
    dynamic_eq: setting("PSDYNEQ "),
    reference_level_offset: numberChoice(at("PSREFLEV "), {
      codes: [0, 5, 10, 15].map((offset) => [offset, String(offset)]),
      unit: "dB",
      ...CONFIG,
    }),
    dynamic_volume: options(at("PSDYNVOL "), { Off: "OFF", Light: "LIT", Medium: "MED", Heavy: "HEV" }),
    graphic_eq: setting("PSGEQ "),
    headphone_eq: setting("PSHEQ "),
    dynamic_compression: options(at("PSDRC "), { Off: "OFF", Auto: "AUTO", Low: "LOW", Medium: "MID", High: "HI" }),
    ...stepped("dialog_control", amount("PSDIC ", { min: 0, max: 6 })),
    ...stepped("lfe_level", amount("PSLFE ", { min: -10, max: 0, unit: "dB", codec: digits(2, { scale: -1 }) })),
    ...stepped("effect_level", amount("PSEFF ", { min: 1, max: 15, codec: withSpecial(digits(2), [[null, "00"]]) })),
    ...stepped(
      "effect_delay",
      amount("PSDEL ", {
        min: 0,
        max: 300,
        unit: "ms",
        codec: effectDelay,
        description: "Rounded to a multiple of 3 up to 60, and of 10 above.",
      }),
    ),
    ...stepped("audio_delay", amount("PSDELAY ", { min: 0, max: 200, unit: "ms", codec: digits(3) })),
    center_spread: setting("PSCES "),
    neural_x: setting("PSNEURAL ", { label: "Neural:X" }),
    room_size: options(at("PSRSZ "), {
      Small: "S",
      "Medium Small": "MS",
      Medium: "M",
      "Medium Large": "ML",
      Large: "L",
    }),
    restorer: options(at("PSRSTR "), { Off: "OFF", Low: "LOW", Medium: "MED", High: "HI" }),
    front_speakers: options(at("PSFRONT ", "PSFRONT?"), { A: "SPA", B: "SPB", "A+B": "A+B" }),
    ...only(series >= 3200, {
      decoder_mode: info(at("PSMODE:", "PSMODE: ?"), { ...DIAGNOSTIC, description: "The surround decoder's mode." }),
    }),
    ...only(series >= 4200, TOP_MODEL),
  };
}

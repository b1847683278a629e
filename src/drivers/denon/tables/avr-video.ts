import { at } from "../address.js";
import { type Series, videoSources } from "./avr-series.js";
import { digits } from "./codecs.js";
import { amount, only, options, type Row, setting, stepped, type Table } from "./common.js";

function resolution(prefix: string, series: Series): Row {
  return options(at(prefix, `${prefix} ?`), {
    Auto: "AUTO",
    "480p/576p": "48P",
    "720p": "72P",
    "1080i": "10I",
    "1080p": "10P",
    "1080p:24Hz": "10P24",
    "4K": "4K",
    ...only(series >= 3200, { "4K (60/50)": "4KF" }),
  });
}

function picture(prefix: string): Row {
  return amount(prefix, { min: 0, max: 100, codec: digits(3), description: "50 is neutral." });
}

function videoProcessor(series: Series): Table {
  return {
    aspect_ratio: options(at("VSASP", "VSASP ?"), { "16:9": "FUL", "4:3": "NRM" }),
    resolution: resolution("VSSC", series),
    hdmi_resolution: resolution("VSSCH", series),
    video_mode: options(at("VSVPM", "VSVPM ?"), { Auto: "AUTO", Game: "GAME", Movie: "MOVI" }),
    picture_mode: options(
      at("PV"),
      {
        Off: "OFF",
        Standard: "STD",
        Movie: "MOV",
        Vivid: "VVD",
        Stream: "STM",
        Custom: "CTM",
        "ISF Day": "DAY",
        "ISF Night": "NGT",
      },
      // Every picture setting begins with PV, those of other models too.
      { closed: true },
    ),
    ...stepped("contrast", picture("PVCN ")),
    ...stepped("brightness", picture("PVBR ")),
    ...stepped("saturation", picture("PVST ")),
    noise_reduction: options(at("PVDNR "), { Off: "OFF", Low: "LOW", Medium: "MID", High: "HI" }),
    ...stepped("enhancer", amount("PVENH ", { min: 0, max: 12 })),
  };
}

export function videoSettings(series: Series): Table {
  return {
    video_select: setting("SV", {
      follows: ["video_select_source"],
      description: "Shows the picture of video_select_source with this input's sound.",
    }),
    video_select_source: options(at("SV"), videoSources(series), {
      refreshes: ["video_select"],
      description: "Choosing one also switches video_select on.",
    }),
    hdmi_audio_output: options(at("VSAUDIO "), { Amp: "AMP", TV: "TV" }),
    // As the manual's table has it, although the X3200W has two outputs too.
    ...only(series === 2200 || series === 4200, {
      hdmi_output: options(at("VSMONI", "VSMONI ?"), { Auto: "AUTO", "Monitor 1": "1", "Monitor 2": "2" }),
    }),
    ...only(series >= 2200, videoProcessor(series)),
  };
}

// Our inputs, modes and signal formats, held against the whole lists of other people's clients.
import { describe, expect, test } from "vitest";
import { decode, knows } from "../../src/drivers/lines/readers.js";
import { adapted } from "../../src/model/index.js";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { judge } from "./support/judges.js";

/** Their list, our model with any options, our property, and by reason the codes that we lack. */
type Row = [list: string, model: string | [string, object], property: string, lacking?: Record<string, string[]>];

const ZONES_ONLY = "Only another zone can follow the main one.";

const NO_AURO = { "Only the HDA series decodes Auro.": ["30", "31", "32", "33", "34", "35", "36", "37", "38"] };
const SA30_INPUTS = { "The client adds the SA30's Phono and ARC, which these receivers lack.": ["12", "13"] };

const arcamReceiver = (unit: string, inputs: Row[3], channels?: Row[3]): Row[] => [
  [`${unit} inputs`, unit, "source", { [ZONES_ONLY]: ["00"], ...inputs }],
  [`${unit} 2ch modes`, unit, "stereo_decode_mode"],
  [`${unit} mch modes`, unit, "multichannel_decode_mode"],
  [`${unit} formats`, unit, "audio_format"],
  [`${unit} channels`, unit, "audio_channels", channels],
];

const anthemSignals = (id: string): Row[] => [
  ["formats", id, "audio_type"],
  ["channels", id, "audio_channels"],
  ["resolutions", id, "video_resolution"],
];

const COMPARISONS: Record<string, Record<string, Row[]>> = {
  "python313.requirements.txt": {
    aioonkyo: [
      ["inputs", "onkyo-iscp", "source", { [ZONES_ONLY]: ["80"] }],
      ["inputs", "onkyo-iscp", "zone2_source"],
      ["modes", "onkyo-iscp", "sound_mode"],
      ["outputs", "onkyo-iscp", "hdmi_output"],
    ],
    lg_rs232_tv: [
      ["inputs", "lg-tv", "source"],
      ["older inputs", ["lg-tv", { series: "older" }], "source"],
      ["sound modes", "lg-tv", "sound_mode"],
      ["picture modes", "lg-tv", "picture_mode"],
    ],
  },
  "library.requirements.txt": {
    ynca: [
      ["inputs", "yamaha-ynca", "source", { [ZONES_ONLY]: ["Main Zone Sync"] }],
      ["inputs", "yamaha-ynca", "zone2_source"],
      ["modes", "yamaha-ynca", "sound_mode"],
      ["bands", "yamaha-ynca", "tuner_band"],
    ],
    anthemav: [
      ["x20 modes", "anthem-mrx-x20", "sound_mode"],
      ["x40 modes", "anthem-mrx-x40", "sound_mode"],
      ...anthemSignals("anthem-mrx-x20"),
      ...anthemSignals("anthem-mrx-x40"),
    ],
    nad_receiver: [
      ["inputs", "nad-receiver", "source"],
      ["inputs", ["nad-receiver", { series: "c356bee" }], "source"],
    ],
    aiopjlink: [
      [
        "inputs",
        "pjlink",
        "source",
        { "Internal inputs need the command of class 2.": ["61", "62", "63", "64", "65", "66", "67", "68", "69"] },
      ],
    ],
    epson_projector: [
      ["inputs", "epson-escvp21", "source"],
      ["modes", "epson-escvp21", "color_mode"],
    ],
    benqprojector: [
      ["inputs", "benq-projector", "source"],
      ["modes", "benq-projector", "picture_mode"],
    ],
    pyjvcprojector: [
      ["inputs", "jvc-dila", "source"],
      ["modes", "jvc-dila", "picture_mode", { "The client itself calls it reserved.": ["05"] }],
      ["hdr", "jvc-dila", "hdr"],
    ],
  },
  "requirements.txt": {
    denonavr: [
      ["inputs", "denon-avr", "zone2_source"],
      [
        "modes",
        "denon-avr",
        "sound_mode",
        {
          "These are the client's own placeholders.": ["None", "None2"],
          "These are spelt as the receivers' web pages have them, and the control port has other codes.": [
            ...["AURO-2D SURROUND", "AURO-3D", "MULTI CH STEREO", "MULTI_CH_STEREO", "PURE_DIRECT"],
            ...["PLII CINEMA", "PLII GAME", "PLII MOVIE", "PLII MUSIC", "PLIIX CINEMA", "PLIIX MUSIC"],
            ...["STANDARD(DOLBY)", "STANDARD(DTS)"],
          ],
        },
      ],
    ],
    arcam_fmj: [
      ...arcamReceiver("AVR450", SA30_INPUTS, NO_AURO),
      ...arcamReceiver("AVR850", SA30_INPUTS, NO_AURO),
      ...arcamReceiver("AVR30", { "The HDA document has no USB input.": ["0F"] }),
      ["SA30 inputs", "arcam-sa30", "source"],
      ["ST60 inputs", "arcam-st60", "source"],
    ],
  },
};

describe.each(Object.entries(COMPARISONS))("the clients of %s", (requirements, clients) => {
  test.each(Object.entries(clients))("we have the codes that %s has", { timeout: 600_000 }, async (client, rows) => {
    const lists = await judge("list_codes.py", [client], requirements);
    for (const [list, named, name, reasons = {}] of rows) {
      const [id, options = {}] = [named].flat();
      const property = adapted(await loadBuiltIn(id), options).properties[name];
      const isKnown = (code: string) => {
        const value = decode({ name, property, codec: property.codec }, code, client === "benqprojector");
        return value !== undefined && knows(property, value);
      };
      const theirs = Object.keys(lists[list]);
      expect(theirs.length, list).toBeGreaterThan(1);
      const lacking = theirs.filter((code) => !isKnown(code));
      expect.soft(lacking.sort(), `${id} ${name}`).toEqual(Object.values(reasons).flat().sort());
    }
  });
});

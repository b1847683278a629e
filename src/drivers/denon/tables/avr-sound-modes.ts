import { action, choice, info, status } from "../../../model/index.js";
import { at, send } from "../address.js";
import { OPTION_CODE } from "../line-table.js";
import type { Series } from "./avr-series.js";
import { matching } from "./codecs.js";
import { only, type Row, type Table } from "./common.js";

/** The request comes first. The names that follow it are reported for a Dolby decoder or the Dolby upmixer. */
const DOLBY = [
  "DOLBY DIGITAL",
  "DOLBY SURROUND",
  "DOLBY ATMOS",
  "DOLBY D+DS",
  "DOLBY D+",
  "DOLBY D+ +DS",
  "DOLBY HD",
  "DOLBY HD+DS",
  "M CH IN+DS",
  "AAC+DS",
];

const DTS = [
  "DTS SURROUND",
  "NEURAL:X",
  "DTS ES DSCRT6.1",
  "DTS ES MTRX6.1",
  "DTS ES 8CH DSCRT",
  "DTS96/24",
  "DTS96 ES MTRX",
  "DTS EXPRESS",
  "DTS HD",
  "DTS HD MSTR",
  "DTS:X",
  "DTS:X MSTR",
  "DTS+NEURAL:X",
  "DTS ES MTRX+NEURAL:X",
  "DTS ES DSCRT+NEURAL:X",
  "DTS HD+NEURAL:X",
  "M CH IN+NEURAL:X",
  "AAC+NEURAL:X",
];

/** Each generation spells its decoders anew. The decoder comes first in a name, and counts before the upmixer. */
const SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^DOLBY/, "Dolby Digital"],
  [/^(IMAX )?DTS/, "DTS Surround"],
  [/\+ ?(DS(UR)?$|DOLBY|PL2)/, "Dolby Digital"],
  [/(NEURAL|NERUAL|VIRTUAL):X$|\+ ?NEO:/, "DTS Surround"],
];

export function withLaterSpellings(modes: Row): Row {
  const { encode, decode } = modes.codec;
  const spelt = (code: string): string | undefined =>
    OPTION_CODE.test(code) ? SPELLINGS.find(([form]) => form.test(code))?.[1] : undefined;
  return { ...modes, codec: { encode, decode: (code) => spelt(code) ?? decode(code) } };
}

/** What the receiver makes of these requests depends on the incoming signal. */
const INEXACT = ["Movie", "Music", "Game", "Auto", "Dolby Digital", "DTS Surround"];

export function soundModes(series: Series): Table {
  const reported = {
    "Multi Ch In": ["MULTI CH IN", "MULTI CH IN 7.1"],
    "MPEG2 AAC": "MPEG2 AAC",
    ...only(series >= 4200, { "Audyssey DSX": "AUDYSSEY DSX" }),
  };
  const options = {
    Stereo: "STEREO",
    Direct: ["DIRECT", "DSD DIRECT"],
    "Pure Direct": ["PURE DIRECT", "DSD PURE DIRECT"],
    Auto: "AUTO",
    Movie: "MOVIE",
    Music: "MUSIC",
    Game: "GAME",
    "Dolby Digital": DOLBY,
    "DTS Surround": DTS,
    ...only(series >= 4200, { "Auro-3D": "AURO3D", "Auro-2D Surround": "AURO2DSURR" }),
    "Multi Ch Stereo": "MCH STEREO",
    "Rock Arena": "ROCK ARENA",
    "Jazz Club": "JAZZ CLUB",
    "Mono Movie": "MONO MOVIE",
    Matrix: "MATRIX",
    "Video Game": "VIDEO GAME",
    Virtual: "VIRTUAL",
    ...reported,
  };
  return {
    sound_mode: withLaterSpellings(
      choice(at("MS", "MS?", { inexact: INEXACT }), {
        options,
        reportOnly: Object.keys(reported),
        description: "Movie, Music, Game and Auto let the receiver choose, and the state then shows its choice.",
      }),
    ),
    sound_mode_detail: info(at("MS"), {
      codec: matching(OPTION_CODE),
      icon: "mdi:surround-sound",
      description: 'The sound mode in the receiver\'s own words, such as "DOLBY D+ +DS".',
    }),
    sound_mode_next: action(send("MS"), "RIGHT", { featured: false }),
    sound_mode_previous: action(send("MS"), "LEFT", { featured: false }),
    sound_mode_group: status(at("SSSMG "), {
      options: { Movie: "MOV", Music: "MUS", Game: "GAM", Pure: "PUR" },
      follows: ["sound_mode_detail"],
      featured: false,
    }),
  };
}

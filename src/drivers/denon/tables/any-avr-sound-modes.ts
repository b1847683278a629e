import { decodeOnly, foldName, listing, type Value } from "../../../model/index.js";
import { at } from "../address.js";
import { fieldText } from "../framing.js";
import { soundModes, withLaterSpellings } from "./avr-sound-modes.js";
import { DIAGNOSTIC, type Row, type Table } from "./common.js";
import { eachAsFeature, withOptions } from "./features.js";

/** The modes of 2015 that not every receiver has. */
const RARE = [
  ...["Auro-3D", "Auro-2D Surround", "Rock Arena", "Jazz Club", "Mono Movie", "Matrix", "Video Game", "Virtual"],
  ...["Multi Ch In", "MPEG2 AAC", "Audyssey DSX"],
];
const MORE = {
  "Wide Screen": "WIDE SCREEN",
  "Super Stadium": "SUPER STADIUM",
  "Classic Concert": "CLASSIC CONCERT",
  Neural: "NEURAL",
  "5ch Stereo": "5CH STEREO",
  "7ch Stereo": "7CH STEREO",
};
const REPORTED = {
  "MPEG-H": "MPEG-H",
  "MPEG4 AAC": "MPEG4 AAC",
  "All Zone Stereo": "ALL ZONE STEREO",
  "Multi Ch Direct": "MULTI CH DIRECT",
  "Multi Ch Pure Direct": "MULTI CH PURE D",
};
const GROUPS: Readonly<Record<string, string>> = { MOV: "Movie", MUS: "Music", GAM: "Game", PUR: "Pure" };

/** `MOV021Dolby Atmos`: the group, a number, whether it is selected, and the name on the screen. */
function listedMode(code: string): Value | undefined {
  const [, group = "", number, selected, name] = /^([A-Z]{3})(\d\d)(\d)(.+)$/s.exec(code) ?? [];
  if (name === undefined) return code === "END" ? { isEnd: true } : undefined;
  return { number: Number(number), group: GROUPS[group] ?? group, name: fieldText(name), selected: selected === "1" };
}

export function anySoundModes(): Table {
  const { sound_mode, sound_mode_group, ...others } = soundModes(4200);
  const modes = withOptions(sound_mode, { ...MORE, ...REPORTED }, RARE);
  const reportOnly = [...((modes.type === "select" && modes.reportOnly) || []), ...Object.keys(REPORTED)];
  const options = [...RARE, ...Object.keys(MORE)];
  return {
    sound_mode: withLaterSpellings({ ...modes, reportOnly } as Row),
    ...others,
    ...eachAsFeature({
      sound_mode_group: sound_mode_group as Row,
      sound_modes: listing(
        at("OPSMLALL ", "OPSMLALL ?", {
          list: "whole",
          // The list follows the signal, so a mode that has left it stays an option.
          teaches({ name = "" }, unit): void {
            const option = options.find((known) => foldName(known) === foldName(name));
            if (option) unit.offer("sound_mode", option);
          },
        }),
        {
          codec: decodeOnly(listedMode),
          featured: false,
          ...DIAGNOSTIC,
          description: "The modes that the receiver offers for the present signal, under the names on its screen.",
        },
      ),
    }),
  };
}

import {
  action,
  type Codec,
  decodeOnly,
  listing,
  type Properties,
  parseNumber,
  range,
  structured,
  withSpecial,
} from "../../../model/index.js";
import { pad } from "../../shared/pad.js";
import { asked, command, type PacketAddress, setting } from "../address.js";
import { digits, encodeOnly, field, fieldsOf } from "./codecs.js";
import { MOVES, OF_MEDIA, WITH_TRACK } from "./player.js";

export const FILE_NUMBER = { type: "number", min: 1, max: 2000 } as const;
const HOT_START = { type: "number", min: 1, max: 20 } as const;

type Assignment = { readonly hot_start: number; readonly track: number };

function parseAssignment(input: unknown): Assignment {
  const fields = fieldsOf(input, ["hot_start", "track"]);
  return {
    hot_start: field(fields, "hot_start", (number) => parseNumber(HOT_START, number)),
    track: field(fields, "track", (number) => parseNumber(FILE_NUMBER, number)),
  };
}

/** The manual draws two digits after the seconds, and gives them the range of three. */
const fileInformation: Codec = decodeOnly((code) => {
  const match = /^(\d\d)(?:([23])(.*):(\d{3})([0-5]\d)([0-5]\d)(\d{2,3}))?$/s.exec(code);
  if (!match) return undefined;
  const [, number, source, file = null, hours, minutes, seconds, fraction] = match;
  const whole = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return {
    hot_start: Number(number),
    media_source: source ? (source === "2" ? "USB" : "CD") : null,
    file,
    position: source ? Number(`${whole}.${fraction}`) : null,
  };
});

export const hotStarts: Properties<PacketAddress> = {
  hot_start: range(setting("HP", { once: true }), {
    ...HOT_START,
    ...WITH_TRACK,
    ...MOVES,
    codec: withSpecial(digits(2), [[null, "00"]]),
    icon: "mdi:flash",
    featured: true,
    description: "The hot start number of the current track. Setting it plays that hot start.",
  }),
  hot_start_cue: range(command("HC"), {
    ...HOT_START,
    stateless: true,
    refreshes: [...(MOVES.refreshes ?? []), "hot_start"],
    codec: digits(2),
    icon: "mdi:flash-outline",
    description: "Cues the track of this hot start.",
  }),
  // The manual leaves out the "0" after "@", and one digit of the track.
  hot_start_assign: structured(command("hs"), {
    stateless: true,
    parse: parseAssignment,
    codec: encodeOnly(({ hot_start, track }: Assignment) => pad(hot_start, 2) + pad(track, 4)),
    example: { hot_start: 6, track: 2 },
    refreshes: ["hot_start"],
    category: "config",
    description: "Gives a track a hot start number.",
  }),
  hot_start_info: listing(asked("Hs", { argument: { digits: 2, isAnswer: (code, sent) => code.startsWith(sent) } }), {
    ...OF_MEDIA,
    read: "on_request",
    argument: { ...HOT_START, min: 0 },
    codec: fileInformation,
    description: "The file and the position in seconds of the hot start whose number is the payload of `get`.",
  }),
  save_hotlists: action(command("HSSR"), "", {
    category: "config",
    icon: "mdi:content-save",
    description: "Writes all hotlist files to the selected media source.",
  }),
};

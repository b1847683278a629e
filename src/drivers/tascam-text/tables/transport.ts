import {
  action,
  choice,
  type Details,
  info,
  listing,
  type Properties,
  range,
  reading,
  type State,
  status,
  text,
} from "../../../model/index.js";
import type { TextAddress, TextProperty } from "../address.js";
import { FIELD_WIDTH } from "../framing.js";
import { parameter, setting, whenStopped } from "./blocks.js";
import {
  count,
  fileName,
  folderName,
  ordinal,
  parseFileToDelete,
  parseFolderName,
  parseName,
  parseTrackPath,
  time,
} from "./codecs.js";

const RARE = { featured: false };
const NUMBERS = { type: "number", min: 1, max: 999 } as const;
const NAME = { maxLength: FIELD_WIDTH, parse: parseName };

const TIMES = ["elapsed", "remaining", "total_elapsed"];
const TRACK = ["track", "track_name", ...TIMES];
const PLACE = ["folder", "folder_name", "playlist", "playlist_name", ...TRACK];

const OF_MEDIUM = { belongsTo: ["media_type"] };
const OF_LIST = { belongsTo: ["media_type", "folder", "playlist"] };
const OF_TRACK = { belongsTo: [...OF_LIST.belongsTo, "track"], follows: ["playback", "playback_mode"] };

function every(moving: number, atRest: number): (state: State) => number {
  return (state) => (state("playback") === "playing" || state("playback") === "recording" ? moving : atRest);
}

/** `reaches` is the state that confirms it. */
function go(value: string, reaches: string, details: Details = {}): TextProperty {
  return action<TextAddress>({ parameter: "Transport", press: value, reaches }, "", details);
}

function skip(value: string, details: Details = {}): TextProperty {
  return action<TextAddress>({ parameter: "Transport", press: value }, "", { refreshes: TRACK, ...details });
}

function skipList(which: string): TextProperty {
  return action<TextAddress>({ parameter: "Transport", press: `${which} Folder/Playlist`, stoppedOnly: true }, "", {
    ...RARE,
    refreshes: PLACE,
    description:
      "Moves among the playlists in playlist mode, and otherwise among the folders. Works only while stopped.",
  });
}

function clock(name: string, moving: number, details: Details = {}): TextProperty {
  return reading(parameter(name), {
    ...OF_TRACK,
    ...RARE,
    unit: "s",
    deviceClass: "duration",
    codec: time,
    poll: every(moving, 30),
    ...details,
  });
}

export const transport: Properties<TextAddress> = {
  playback: status(parameter("Transport"), {
    options: { stopped: "Stop", playing: "Play", paused: "Ready", recording: "Record", record_ready: "Monitor" },
    poll: every(1, 2),
  }),
  stop: go("Stop", "stopped"),
  play: go("Play", "playing"),
  pause: go("Ready", "paused"),
  record: go("Record", "recording"),
  record_ready: go("Monitor", "record_ready", {
    icon: "mdi:record-circle-outline",
    description: "Gets ready to record, and monitors the input.",
  }),
  next: skip("Next Track"),
  previous: skip("Prev Track"),
  first_track: skip("First Track", RARE),
  last_track: skip("Last Track", RARE),
  next_mark: skip("Next Track/Marker", {
    ...RARE,
    description: "Goes to the next mark or track, whichever comes first.",
  }),
  previous_mark: skip("Prev Track/Marker", {
    ...RARE,
    description: "Goes back to the nearest mark or start of a track.",
  }),
  first_folder: skipList("First"),
  next_folder: skipList("Next"),
  previous_folder: skipList("Prev"),
  last_folder: skipList("Last"),
  location: range<TextAddress>(
    { parameter: "Location" },
    {
      ...RARE,
      min: 0,
      max: 1000 * 3600 - 1,
      step: 0.01,
      unit: "s",
      codec: time,
      stateless: true,
      example: 90,
      refreshes: TRACK,
      description: "Goes to this time.",
    },
  ),
  track: reading(parameter("Current Track Number"), {
    ...OF_LIST,
    codec: ordinal,
    follows: OF_TRACK.follows,
    poll: every(1, 10),
  }),
  // Polled too, since another card may have another file under the same number.
  title: info(parameter("Track Name"), {
    ...OF_TRACK,
    codec: fileName,
    poll: 10,
    description: "The track's file name.",
  }),
  track_name: text(parameter("Track Name"), {
    ...OF_TRACK,
    ...NAME,
    ...RARE,
    parse: parseTrackPath,
    example: "\\Monday\\Track002.WAV",
    refreshes: PLACE,
    description: "The track's path. Setting it goes to that track.",
  }),
  elapsed: clock("Event Elapsed", 1),
  remaining: clock("Event Remaining", 1),
  total_elapsed: clock("Total Time Elapsed", 5, { description: "The time since the start of the first track." }),
};

/** The folders and the playlists have the same five commands. */
function collection(kind: "folder" | "playlist", example: string): Properties<TextAddress> {
  const word = kind === "folder" ? "Folder" : "Playlist";
  const [name, countedBy] = [`${word} Name`, `${kind}_count`];
  const naming = kind === "folder" ? { codec: folderName } : {};
  const selects = { refreshes: PLACE, description: `Setting it selects that ${kind}, and works only while stopped.` };
  return {
    [kind]: range(whenStopped(`${word} Number`), {
      ...NUMBERS,
      ...OF_MEDIUM,
      ...selects,
      codec: ordinal,
      follows: ["playback_mode"],
      poll: 10,
    }),
    [`${kind}_name`]: text(whenStopped(name), {
      ...NAME,
      ...RARE,
      ...naming,
      ...selects,
      ...(kind === "folder" && { parse: parseFolderName }),
      example,
      belongsTo: ["media_type", kind],
      poll: 30,
    }),
    [countedBy]: reading(parameter(`Num Of ${word}s`), { ...OF_MEDIUM, ...RARE, codec: count, poll: 30 }),
    [`${kind}_name_by_number`]: listing(
      { parameter: name, query: `${name}?number`, numberedAs: kind },
      { ...OF_MEDIUM, ...naming, argument: NUMBERS, description: `The name of the ${kind} with this number.` },
    ),
    [`${kind}s`]: listing(
      { parameter: name, query: `${name}?each`, countedBy },
      {
        ...RARE,
        ...naming,
        belongsTo: ["media_type", countedBy],
        read: "on_request",
        description: `The names of all ${kind}s, in the order of their numbers.`,
      },
    ),
  };
}

const ERASING = { stateless: true, needs: "allow_dangerous" } as const;

export const media: Properties<TextAddress> = {
  media_type: setting(parameter("Media"), [], {
    options: { CF: "cf", USB: "usb" },
    category: undefined,
    read: "first",
    poll: 10,
    icon: "mdi:sd",
    description: "The medium in use.",
  }),
  ...collection("folder", "Tuesday"),
  ...collection("playlist", "Rock"),
  delete_track: text<TextAddress>(
    { parameter: "Delete Track", sendTwice: true },
    {
      ...ERASING,
      ...NAME,
      parse: parseFileToDelete,
      example: "cf:Monday\\Track001.WAV",
      description: "Deletes a file: cf: or usb:, and its path.",
    },
  ),
  format_media: choice<TextAddress>(
    { parameter: "Format Media", sendTwice: true },
    { ...ERASING, options: { CF: "cf", USB: "usb" }, description: "Erases the whole medium." },
  ),
};

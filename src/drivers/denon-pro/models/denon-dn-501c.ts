import {
  action,
  type Codec,
  type Details,
  defineModel,
  info,
  listing,
  lookup,
  type Property,
  range,
  reading,
  status,
  toggle,
  verbatim,
} from "../../../model/index.js";
import { asked, command, type PacketAddress } from "../address.js";
import { player } from "../driver.js";
import { digits, part } from "../tables/codecs.js";
import { FILE_NUMBER, hotStarts } from "../tables/hot-starts.js";
import { count, isOn, MOVES, OF_MEDIA, OF_TRACK, transport, WITH_TRACK } from "../tables/player.js";

const FILE_FACT: Details = { ...OF_TRACK, category: "diagnostic" };
const FOLDER_FACT: Details = { ...WITH_TRACK, category: "diagnostic" };

/** It is set with key codes, and reported with others. Its relatives say 02 in network standby. */
const power: Codec = {
  encode: (value) => (value === "ON" ? "PW" : "12"),
  decode: lookup([
    ["ON", "00"],
    ["OFF", "01"],
    ["OFF", "02"],
  ]).decode,
};

function byNumber(head: string, keys: [string, string], codec: Codec, description: string): Property<PacketAddress> {
  const address = asked(head, { argument: { digits: 4, keys } });
  return listing(address, { ...OF_MEDIA, read: "on_request", argument: FILE_NUMBER, codec, description });
}

/** One answer holds the format, and either the bit length or the bit rate. */
function formatNumber(formats: RegExp): Codec {
  return part(/^((PM|AL)\d\d|(M3|AC)\d{3})$/, (code) => (formats.test(code) ? Number(code.slice(2)) : null));
}

function searchKey(code: string, icon: string, description: string): Property<PacketAddress> {
  return action(command(code), "", { ...MOVES, icon, description });
}

export default defineModel({
  id: "denon-dn-501c",
  vendor: "Denon Professional",
  name: "DN-501C",
  description: "A CD and USB media player with hot starts.",
  driver: player,
  serial: { baud: 9600 },
  notes: {
    cable: "A straight RS-232 cable with a male 9-pin plug at the player.",
    setup: ["The player runs at 9600 or 38400 baud. For 38400, set `serial: { baud: 38400 }`."],
    behaviour: [
      "The player reports changes of its status, its track and its medium by itself. Power is polled every 5 seconds, and `elapsed` and `remaining` each second while it plays or searches.",
      "The player may not report a change that a command caused, so status and track are read after each command such as `play` or `next`, and again each second until it is no longer loading or busy.",
      "A cued track is `paused`. While the player is busy, or shows its file list or menu, `playback` keeps its value and `device_status` says what it is doing.",
      "`folder` can be set but shows no value, because the player cannot be asked for the folder's number. `folder_name` shows which folder is open.",
      "Commands wait 1.1 seconds after power-on.",
    ],
    unconfirmed: [
      "`CDNC` is read as no media and `CDCI` as media in. The manual's status table describes them the other way round.",
      "The manual prints `@STAB`, `@Tr` and `@hs` without the `0` that all other packets have. They are taken as `@0STAB`, `@0Tr` and `@0hs`, the last with four digits for the track.",
      "The album is asked for with `@0?al`, as on related players. The manual prints `@0?a`.",
      "Times may have six or seven digits. The last four are minutes and seconds.",
      "`hot_start_info` asks with two digits, and reads two digits after the seconds as hundredths, or three as milliseconds.",
    ],
  },
  properties: {
    power: toggle(asked("PW", { set: "23" }), { codec: power, poll: 5 }),
    ...transport(),
    playback: status(asked("ST"), {
      while: isOn,
      closed: true,
      options: {
        playing: ["PL", "AB"],
        paused: ["PP", "PR", "CU", "CE", "AC"],
        stopped: "ST",
        fast_forward: "FF",
        rewind: "RW",
        loading: "LD",
        error: "ER",
        no_media: [],
      },
    }),
    device_status: status(asked("ST"), {
      while: isOn,
      icon: "mdi:information-outline",
      description: "The status in the player's own words, which are finer than those of `playback`.",
      options: {
        Stopped: "ST",
        Playing: "PL",
        "A-B Repeat": "AB",
        Paused: "PP",
        "Repeat Pause": "PR",
        // Its relatives say CE.
        Cued: ["CU", "CE"],
        Autocued: "AC",
        Rewinding: "RW",
        "Fast Forwarding": "FF",
        Loading: "LD",
        Busy: "BY",
        "File List": "FL",
        Menu: "ED",
        Error: "ER",
      },
    }),

    rewind: searchKey("2350", "mdi:rewind", "Rewinds. Each press goes to the next speed, from 2 to 200 times."),
    fast_forward: searchKey(
      "2352",
      "mdi:fast-forward",
      "Winds on. Each press goes to the next speed, from 2 to 200 times.",
    ),
    skip_back: searchKey("23SB", "mdi:undo", "Goes back two seconds."),
    cue: searchKey("23CU", "mdi:skip-backward", "Returns to where playback last started, and pauses."),
    frame_mode: searchKey("frON", "mdi:filmstrip", "Pauses, and starts frame search."),
    frame_forward: searchKey("fr00", "mdi:step-forward", "Goes on one frame in frame search."),
    frame_reverse: searchKey("fr01", "mdi:step-backward", "Goes back one frame in frame search."),
    ...hotStarts,

    folder: range(command("Sf"), {
      ...FILE_NUMBER,
      stateless: true,
      codec: digits(4),
      refreshes: [
        ...["playback", "track", "track_count", "elapsed", "remaining", "title", "artist", "album", "hot_start"],
        ...["folder_name", "folder_count", "file_format", "sample_rate", "channels"],
      ],
      description: "Selects the folder with this number.",
    }),
    folder_count: reading(asked("Tf"), {
      ...FOLDER_FACT,
      codec: count,
      description: "The number of folders in the selected folder.",
    }),
    folder_name: info(asked("SF"), { ...WITH_TRACK, codec: part(/^[23](.*)$/s), icon: "mdi:folder-music" }),
    media_source: status(asked("SF"), {
      ...FOLDER_FACT,
      options: { USB: "2", CD: "3" },
      codec: part(/^([23])/, (digit) => (digit === "2" ? "USB" : "CD")),
    }),
    folder_info: byNumber(
      "Fn",
      ["folder", "name"],
      verbatim,
      "The name of the folder whose number is the payload of `get`.",
    ),
    track_title: byNumber(
      "tn",
      ["track", "title"],
      verbatim,
      "The title of the track whose number is the payload of `get`.",
    ),
    track_size: byNumber(
      "ts",
      ["track", "size"],
      digits(6),
      "The size in KB of the track whose number is the payload of `get`.",
    ),

    file_format: status(asked("af"), {
      ...FILE_FACT,
      options: { PCM: "PM", MP3: "M3", AIFF: "AL", AAC: "AC" },
      codec: part(/^([A-Z][A-Z\d])\d{2,3}$/, (code) => ({ PM: "PCM", M3: "MP3", AL: "AIFF", AC: "AAC" })[code] ?? code),
    }),
    bit_depth: reading(asked("af"), { ...FILE_FACT, unit: "bit", codec: formatNumber(/^(PM|AL)/) }),
    bit_rate: reading(asked("af"), {
      ...FILE_FACT,
      unit: "kbit/s",
      deviceClass: "data_rate",
      codec: formatNumber(/^(M3|AC)/),
    }),
    sample_rate: reading(asked("fs"), {
      ...FILE_FACT,
      codec: part(/^(\d\d)$/, (code) => ({ 22: 22.05, 44: 44.1, 88: 88.2 })[code] ?? Number(code)),
    }),
    channels: status(asked("ch"), { ...FILE_FACT, options: { Stereo: "ST", Mono: "MO" } }),
    language: status(asked("LN"), {
      options: { English: "US", Japanese: "JP" },
      category: "diagnostic",
      icon: "mdi:translate",
      read: "late",
    }),
  },
});

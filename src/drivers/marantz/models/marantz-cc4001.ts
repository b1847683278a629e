import {
  action,
  type Condition,
  choice,
  type Details,
  decodeOnly,
  defineModel,
  indicator,
  info,
  keys,
  listing,
  lookup,
  type ModelNotes,
  type Property,
  range,
  reading,
  status,
  structured,
  toggle,
} from "../../../model/index.js";
import { discPlaceParser } from "../../shared/disc-place.js";
import { asked, type MarantzAddress, unasked } from "../address.js";
import { marantz } from "../driver.js";
import { hasDisc, READING_DISC } from "../reporter.js";
import {
  discOfTrack,
  echoed,
  namesPlace,
  place,
  playTime,
  programEntry,
  slotNumber,
  trackNumber,
} from "../tables/disc-codes.js";

const PLAY_MODE = unasked("PMD", { judge: echoed });
const DIGIT_KEYS = Object.fromEntries([..."0123456789"].map((digit) => [digit, digit]));

/** The unit has one clock, which counts as its time mode says. */
function clock(modes: readonly (string | null)[], details: Details = {}): Property<MarantzAddress> {
  const isShown: Condition = (state) => hasDisc(state) && modes.some((mode) => mode === state("time_mode"));
  return reading(asked("TIM", { perDisc: true }), { codec: playTime, unit: "s", while: isShown, ...details });
}

const notes: ModelNotes = {
  cable:
    "A straight RS-232 cable with a female plug for the unit's 9-pin male connector (it sends on pin 2, receives " +
    "on pin 3; ground is pin 5). With a computer's male port, that is female at both ends, but not a null modem.",
  behaviour: [
    "The unit reports its changes once it has been sent `@AST:F`, so nothing is polled. The bridge sends that on " +
      "each connection and after each power-on, and checks it every 30 seconds, since the unit forgets it in a power cut.",
    "`disc` and `tray` give their result once the mechanism has arrived, or has been working for 8 seconds.",
    "The unit also reports that it is stopped while it has no disc or is loading one. `playback` shows these as `no_media` and `loading`.",
    "The program cannot be read as a list. Each `recall` shows its next entry, on the unit and in `recalled_entry`.",
    "To send one of the manual's toggle commands, set `key` to its name.",
  ],
  unconfirmed: [
    "The manual does not say whether the play time follows the time mode. The bridge assumes that it does, so `elapsed`, `remaining` " +
      "and `total_remaining` are each known only in their own `time_mode`.",
    "`TMD3`, `REP4` and `MUN:0` are taken as misprints for `TMD:3`, `REP:4` and `NUM:0`.",
    "Track skip is `GOT` in the list of commands and `SRH` in the list of layers. `GOT` is sent.",
    "The manual gives no start-up time. The unit is left alone for 1 second after power-on.",
  ],
  omitted: ["`AST` cannot be set, since the state depends on all four layers of feedback. `status_feedback` shows it."],
};

export default defineModel({
  id: "marantz-cc4001",
  vendor: "Marantz",
  name: "CC4001",
  description: "Five-disc CD changer that also plays MP3 discs.",
  driver: marantz,
  serial: { baud: 9600 },
  notes,
  properties: {
    power: toggle(asked("PWR"), { on: "2", off: "1" }),

    playback: status(asked("PMD"), {
      options: { stopped: "1", paused: "2", playing: "3", fast_forward: "6", rewind: "7", loading: [], no_media: [] },
    }),
    stop: action(PLAY_MODE, "1"),
    pause: action(PLAY_MODE, "2"),
    play: action(PLAY_MODE, "3"),
    fast_forward: action(PLAY_MODE, "6", { icon: "mdi:fast-forward" }),
    rewind: action(PLAY_MODE, "7", { icon: "mdi:rewind" }),
    next: action(unasked("GOT"), "0"),
    previous: action(unasked("GOT"), "1"),

    tray: choice(asked("TRY", { working: "0" }), {
      options: { open: "1", closed: "2", moving: "0" },
      reportOnly: ["moving"],
      read: "first",
    }),
    tray_number: reading(asked("TNO"), {
      codec: slotNumber,
      category: "diagnostic",
      description: "The number of the tray that has the disc.",
    }),
    disc: range(asked("DSC", { working: "0", alsoIn: { TRK: discOfTrack } }), { min: 1, max: 5, codec: slotNumber }),
    next_disc: action(unasked("DSC"), "6", { icon: "mdi:rotate-right" }),
    previous_disc: action(unasked("DSC"), "7", { icon: "mdi:rotate-left" }),
    media: indicator(asked("KOD"), {
      codec: lookup([
        ["OFF", "0"],
        ["ON", "1"],
        ["ON", "6"],
        [null, "-"],
        [null, "Z"],
      ]),
    }),
    disc_type: status(asked("KOD"), {
      options: { "No disc": "0", CDDA: "1", MP3: "6", Undefined: "-", [READING_DISC]: "Z" },
      icon: "mdi:disc",
    }),

    // The prefix is the command's own 0, and disc 0 for the current disc.
    track: range(asked("TRK", { prefix: "00", perDisc: true }), {
      min: 1,
      max: 999,
      codec: trackNumber,
      while: hasDisc,
    }),
    track_search: structured(unasked("TRK", { prefix: "0", judge: namesPlace }), {
      parse: discPlaceParser({ discs: 5, tracks: 999 }),
      codec: place,
      example: { disc: 2, track: 5 },
      stateless: true,
      description: "Goes to a track of any disc.",
    }),
    track_count: reading(asked("ATN", { perDisc: true }), { codec: trackNumber, while: hasDisc }),
    elapsed: clock(["Lap", null], { description: "Known while `time_mode` is Lap." }),
    remaining: clock(["Remain"], { description: "Known while `time_mode` is Remain." }),
    total_remaining: clock(["Total Remain"], {
      featured: false,
      description: "The time left on the disc; known while `time_mode` is Total Remain.",
    }),
    time_mode: choice(asked("TMD"), {
      options: { Lap: "1", Remain: "2", "Total Remain": "3" },
      read: "first",
      category: "config",
      icon: "mdi:clock-outline",
      description: "Which time the unit shows and reports.",
    }),

    repeat: choice(asked("REP"), { options: { off: "1", one: "2", disc: "4", all: "5" } }),
    shuffle: toggle(asked("RDM"), { on: ["4", "2"], off: "1", description: "ON shuffles all discs." }),
    random: choice(asked("RDM"), {
      options: { Off: "1", "1 disc": "2", "All disc": "4" },
      icon: "mdi:shuffle-variant",
      description: "Shuffles one disc, or all of them.",
    }),
    ams: choice(asked("AMS"), {
      options: { Off: "1", "All track": "2", "All disc": "3" },
      label: "AMS",
      icon: "mdi:magnify-scan",
      description: "Auto music scan: plays the start of each track, or of each disc.",
    }),

    program_mode: toggle(asked("PRG"), { on: "1", off: "2", icon: "mdi:playlist-edit" }),
    program_add: structured(unasked("PRG", { prefix: "3", judge: namesPlace }), {
      parse: discPlaceParser({ discs: 5, tracks: 999, wholeDisc: true }),
      codec: place,
      example: { disc: 2, track: 5 },
      stateless: true,
      description: 'Adds a track, or with "all" a whole disc, to the program; without a disc, from the current one.',
    }),
    added_entry: listing(unasked("PRG"), {
      codec: decodeOnly((code) => (code === "2" ? null : programEntry.decode(code))),
      featured: false,
      description: "The entry that was last added to the program: its number, disc and track.",
    }),
    recall: action(unasked("RCL"), "0", {
      icon: "mdi:playlist-check",
      description: "Shows the next entry of the program.",
    }),
    recalled_entry: listing(asked("RCL"), {
      codec: programEntry,
      featured: false,
      description: 'The entry that `recall` shows: its number, disc and track, or {"end":true} after the last.',
    }),

    display_brightness: choice(asked("DIM"), { options: { "Dimmer off": "1", "Dimmer 1": "2", "Dimmer 2": "3" } }),
    key: keys(unasked("NUM"), {
      ...DIGIT_KEYS,
      power: "PWR:0",
      open_close: "TRY:0",
      time: "TMD:0",
      dimmer: "DIM:0",
      repeat: "REP:0",
      ams: "AMS:0",
      random: "RDM:0",
      program: "PRG:0",
    }),
    status_feedback: info(asked("AST"), {
      category: "diagnostic",
      featured: false,
      inStandby: true,
      description: "The layers of status that the unit reports by itself, one bit each; F is all four.",
    }),
    firmware: info(asked("RSV"), { description: "The version of the software of the serial interface." }),
  },
});

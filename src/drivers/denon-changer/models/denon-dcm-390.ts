import {
  action,
  choice,
  decimal,
  defineModel,
  indicator,
  info,
  listing,
  type Property,
  range,
  reading,
  type State,
  status,
  structured,
  toggle,
  type Value,
} from "../../../model/index.js";
import { discPlaceParser } from "../../shared/disc-place.js";
import { bytes, type ChangerAddress } from "../address.js";
import { denonChanger } from "../driver.js";
import {
  hasDisc,
  isOn,
  isRunning,
  isStarted,
  isUnderWay,
  mediaOf,
  powerOf,
  STATUS,
  STATUS_CODES,
  secondsOf,
  timeOf,
  trayOf,
} from "../status.js";
import { askDuration, countOf, currentText, OF_TRACK, tocEntry, trackText, trackToc } from "../tables/disc-contents.js";
import { describeFaults } from "../tables/faults.js";
import { notes } from "../tables/notes.js";
import { addToProgram, askProgram } from "../tables/program.js";

const IDLE_POLL = 10;
const DISC_TYPES = { "CD-DA": "4", "CD-ROM": "5", Unknown: "7" };

const command = (code: string, more: ChangerAddress = {}): ChangerAddress => ({ command: code, ...more });
/** A value that is worked out from the whole play status. */
const fromStatus = (decode: ChangerAddress["decode"]): ChangerAddress => ({ query: STATUS.elapsed, decode });
const statusBytes = (first: number, last?: number, decode?: ChangerAddress["decode"]): ChangerAddress => ({
  ...fromStatus(decode),
  field: bytes(first, last),
});
const playModeIn = (codes: string): ChangerAddress =>
  statusBytes(8, 8, (mode) => (/^[1-4]$/.test(mode) ? (codes.includes(mode) ? "ON" : "OFF") : null));
const timeLeft = (query: string): ChangerAddress => ({
  query,
  decode: (answer): Value => (isUnderWay(answer) ? timeOf(answer) : null),
});

function statusPoll(state: State): number {
  return isRunning(state) || state("playback") === "loading" ? 1 : IDLE_POLL;
}

function slot(disc: number): Property<ChangerAddress> {
  return status(
    { query: "3", field: bytes(3 + disc) },
    {
      // The manual prints the character of 0x38 as '7'.
      options: { ...DISC_TYPES, "No disc": "8" },
      follows: ["disc", "media", "tray"],
      icon: "mdi:disc",
      description: `What slot ${disc} holds, as far as the unit has looked.`,
    },
  );
}

export default defineModel({
  id: "denon-dcm-390",
  vendor: "Denon",
  name: "DCM-390",
  description: "Five-disc CD changer that also plays MP3 and WMA discs.",
  driver: denonChanger,
  serial: { baud: 9600, parity: "even" },
  events: ["fault"],
  notes,
  properties: {
    power: toggle(command("", fromStatus(powerOf)), { on: "N", off: "O", poll: statusPoll }),
    reset: action(command(" "), "", {
      category: "config",
      deviceClass: "restart",
      description: "Restarts the unit, which takes a few seconds.",
    }),

    playback: status(fromStatus(undefined), {
      options: {
        playing: "A",
        stopped: "B",
        paused: "C",
        fast_forward: "F",
        rewind: "F",
        loading: "2",
        no_media: "D",
        error: "E",
      },
    }),
    media: indicator(fromStatus(mediaOf)),
    play: action(command("@")),
    stop: action(command("A")),
    pause: action(command("B")),
    next: action(command("C"), "+"),
    previous: action(command("C"), "-"),
    fast_forward: action(command("D"), "A", { icon: "mdi:fast-forward" }),
    rewind: action(command("D"), "a", { icon: "mdi:rewind" }),
    tray: choice(command("E", fromStatus(trayOf)), {
      options: { open: "1", closed: "0", moving: "5" },
      reportOnly: ["moving"],
    }),

    disc: range(command("L", { ...statusBytes(4, 4, countOf), settles: true }), { min: 1, max: 5 }),
    next_disc: action(command("M"), "+", { icon: "mdi:rotate-right" }),
    previous_disc: action(command("M"), "-", { icon: "mdi:rotate-left" }),
    disc_type: status(statusBytes(5), { options: DISC_TYPES, while: hasDisc, icon: "mdi:disc" }),
    audio_format: status(statusBytes(6), {
      options: { MP3: "3", LPCM: "4", WMA: "6" },
      while: hasDisc,
      icon: "mdi:file-music",
    }),
    disc1_type: slot(1),
    disc2_type: slot(2),
    disc3_type: slot(3),
    disc4_type: slot(4),
    disc5_type: slot(5),

    // In program mode this command adds an entry, so it must not go twice.
    track: range(command("G\0", { ...statusBytes(12, 14, countOf), once: true }), {
      min: 1,
      max: 999,
      codec: decimal({ digits: 3 }),
      while: hasDisc,
      refreshes: ["program"],
      description: "The current track. In program mode, setting it adds the track to the program.",
    }),
    folder: reading(statusBytes(9, 11, countOf), { while: hasDisc }),
    elapsed: reading(fromStatus(timeOf), { while: hasDisc }),
    remaining: reading(timeLeft(STATUS.remaining), {
      while: isStarted,
      belongsTo: OF_TRACK,
      follows: ["playback"],
      poll: (state) => (isRunning(state) ? 1 : undefined),
    }),
    total_remaining: reading(timeLeft(STATUS.totalRemaining), {
      unit: "s",
      while: isStarted,
      belongsTo: OF_TRACK,
      follows: ["playback"],
      poll: (state) => (isRunning(state) ? IDLE_POLL : undefined),
      featured: false,
      description: "The time left on the disc, read every 10 seconds.",
    }),
    duration: reading(
      { query: "duration", ask: askDuration },
      { while: isStarted, belongsTo: OF_TRACK, follows: ["playback"] },
    ),

    track_count: tocEntry("0A3", 3, countOf),
    first_track: tocEntry("0A0", 3, countOf, { category: "diagnostic" }),
    last_track: tocEntry("0A1", 3, countOf, { category: "diagnostic" }),
    total_time: tocEntry("0A2", 5, (time) => secondsOf(time) || null, {
      unit: "s",
      deviceClass: "duration",
      description: "The playing time of the whole disc.",
    }),
    folder_count: tocEntry("0A4", 2, countOf, { icon: "mdi:folder-multiple", featured: false }),
    track_toc: trackToc("A track's entry in the table of contents, in seconds and frames."),

    title: currentText({ cd: "0", files: "7" }),
    artist: currentText({ cd: "1", files: "8" }),
    album: currentText({ cd: "0", files: "9", wholeDisc: true }),
    album_artist: currentText({ cd: "1", wholeDisc: true }, { icon: "mdi:account-music", featured: false }),
    folder_name: currentText({ files: "4" }, { icon: "mdi:folder-music", featured: false }),
    file_name: currentText({ files: "5" }, { icon: "mdi:file-music", featured: false }),
    track_title: trackText("title", { cd: "0", files: "7" }, "Any track's title; track 0 is the CD itself."),
    track_artist: trackText("artist", { cd: "1", files: "8" }, "Any track's artist; track 0 is the CD itself."),
    track_album: trackText("album", { files: "9" }, "The album in a file's ID3 tag."),
    track_folder_name: trackText("folder_name", { files: "4" }, "The name of any file's folder."),
    track_file_name: trackText("file_name", { files: "5" }, "Any file's name."),

    // The manual's list gives K, and its page on the command gives R.
    repeat: choice(command("K", { fallback: "R" }), {
      options: { off: "0", one: "1", disc: "2", all: "3" },
      assumed: true,
    }),
    shuffle: toggle(command("H", playModeIn("34")), { on: "1", off: "0" }),
    ab_repeat: choice(command("I"), {
      options: { Off: "0", "A set": "1", "B set": "2" },
      stateless: true,
      label: "A-B repeat",
      icon: "mdi:ab-testing",
      description: "Marks the start of a passage to repeat, then its end, or cancels it.",
    }),
    time_mode: choice(command("J"), {
      options: { Elapsed: "0", Remain: "1", "Total Remain": "2" },
      assumed: true,
      category: "config",
      icon: "mdi:clock-outline",
      description: "Which time the front panel shows.",
    }),

    program_mode: toggle(command("F", playModeIn("24")), {
      on: "1",
      off: "0",
      refreshes: ["program"],
      icon: "mdi:playlist-edit",
      description: "Can be changed only while stopped. Switching it off clears the program.",
    }),
    program: listing(
      { query: "program", ask: askProgram },
      {
        while: isOn,
        follows: ["program_mode"],
        poll: (state) => (state("program_mode") === "ON" && !isStarted(state) ? IDLE_POLL : undefined),
        icon: "mdi:playlist-music",
        description: "Up to 32 entries, each with its disc and track.",
      },
    ),
    program_add: structured<ChangerAddress>(
      { carryOut: addToProgram },
      {
        parse: discPlaceParser({ discs: 5, tracks: 999 }),
        example: { disc: 2, track: 5 },
        stateless: true,
        refreshes: ["program"],
        description: "Switches program mode on and adds a track; without a disc, from the current one.",
      },
    ),

    system_status: status(statusBytes(3), { options: STATUS_CODES, category: "diagnostic" }),
    mechanism_status: status(statusBytes(7), { options: STATUS_CODES, category: "diagnostic" }),
    error: info(
      { query: "2", decode: describeFaults },
      {
        follows: ["playback"],
        category: "diagnostic",
        icon: "mdi:alert-circle-outline",
        description: "The unit's error codes, in words. After an error it takes only the tray command.",
      },
    ),
    firmware: info({ query: "1" }),
  },
});

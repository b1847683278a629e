import { type Disc, type Mechanism, playingTime } from "../../../simulator/carousel.js";
import type { Motion } from "../../../simulator/deck.js";
import { ANSWER_CODES } from "../framing.js";
import { STATUS_CODES } from "../status.js";
import { threeDigits } from "../tables/disc-contents.js";
import { ENTRIES_PER_TABLE } from "../tables/program.js";
import type { SimulatedPlayer } from "./player.js";

const { ok, invalid, conditionError, noTrack } = ANSWER_CODES;
const FILES_PER_FOLDER = 20;
const TEXT_LENGTH = 30;

export const SIMULATED_FIRMWARE = "0100";

const SYSTEM_STATUS: Readonly<Record<Mechanism, string>> = {
  ready: STATUS_CODES.Ready,
  opening: STATUS_CODES["Tray opening"],
  open: STATUS_CODES["Tray opening"],
  closing: STATUS_CODES["Tray closing"],
  rotating: STATUS_CODES["Carousel rotating"],
  reading: STATUS_CODES["Disc loading"],
};
const MOTION_STATUS: Readonly<Record<Motion, string>> = {
  playing: STATUS_CODES.Play,
  stopped: STATUS_CODES.Stop,
  paused: STATUS_CODES.Pause,
  fast_forward: STATUS_CODES.Search,
  rewind: STATUS_CODES.Search,
};

function time(seconds: number): string {
  return threeDigits(Math.floor(seconds / 60)) + String(seconds % 60).padStart(2, "0");
}

function typeCode(disc: Disc): string {
  return disc.format === "cd" ? "4" : "5";
}

function folderOf(disc: Disc, track: number): number {
  return disc.format === "cd" ? 0 : Math.ceil(track / FILES_PER_FOLDER);
}

function playStatus({ carousel, power, isProgramMode }: SimulatedPlayer, timeCode: number): string {
  const disc = power === "on" ? carousel.loaded : undefined;
  const system = { on: SYSTEM_STATUS[carousel.mechanism], starting: "1", standby: "H" }[power];
  const isEmpty = power === "on" && carousel.mechanism === "ready" && !disc;
  const seconds = [carousel.elapsed, carousel.remaining, carousel.totalRemaining][timeCode] ?? 0;
  return [
    system,
    carousel.disc,
    disc ? typeCode(disc) : "7",
    disc?.format === "mp3" ? "3" : "4",
    power === "standby" ? system : isEmpty ? STATUS_CODES["No disc"] : MOTION_STATUS[carousel.motion],
    1 + Number(isProgramMode) + (carousel.shuffle === "off" ? 0 : 2),
    threeDigits(disc ? folderOf(disc, carousel.track) : 0),
    threeDigits(disc ? carousel.track : 0),
    "\0\0",
    time(disc ? seconds : 0),
  ].join("");
}

function programTable({ carousel }: SimulatedPlayer, table: number): string {
  const entries = carousel.program.slice(table * ENTRIES_PER_TABLE, (table + 1) * ENTRIES_PER_TABLE);
  const listed = entries.map(({ disc, track }) => disc + threeDigits(track));
  return listed.join("").padEnd(ENTRIES_PER_TABLE * 4, "0");
}

function tocData(disc: Disc, entry: string): string | undefined {
  const { tracks } = disc;
  const special: Readonly<Record<string, string>> = {
    "000": "",
    "0A0": "001",
    "0A1": threeDigits(tracks.length),
    "0A2": time(playingTime(tracks)),
    "0A3": threeDigits(tracks.length),
    "0A4": String(folderOf(disc, tracks.length)).padStart(2, "0"),
  };
  const track = tracks[Number(entry) - 1];
  return (special[entry] ?? (track && time(track.duration)))?.padEnd(7, "0");
}

/** Gives undefined where the disc has no text of this type, and "" where that text is empty. */
function textData({ carousel }: SimulatedPlayer, disc: Disc, type: string, number: number): string | undefined {
  const { title, artist, album } = disc.tracks[Math.max(number, 1) - 1] ?? { title: "", artist: "", album: "" };
  if (disc.format === "cd") {
    const text = { 0: number === 0 ? album : title, 1: artist }[type];
    return text === undefined || disc.hasText ? text : "";
  }
  const names = { 4: `Folder ${folderOf(disc, number)}`, 5: `${threeDigits(number)} ${title}.mp3` };
  const tags = carousel.motion === "stopped" ? {} : { 7: title, 8: artist, 9: album };
  return ({ ...names, ...tags } as Record<string, string>)[type];
}

function aboutDisc(player: SimulatedPlayer, command: string, parameters: string): string {
  const disc = player.power === "on" ? player.carousel.loaded : undefined;
  if (!disc) return conditionError;
  const entry = parameters.slice(1);
  if (command === "5") {
    const data = tocData(disc, entry);
    return data === undefined ? noTrack : ok + parameters + data;
  }
  if (Number(entry) > disc.tracks.length || (Number(entry) === 0 && disc.format !== "cd")) return noTrack;
  const text = textData(player, disc, parameters.charAt(0), Number(entry));
  return text === undefined ? conditionError : ok + parameters + text.slice(0, TEXT_LENGTH).padEnd(TEXT_LENGTH, "\0");
}

/** The answer code and parameters for a request, whose trailing NULs have been removed. */
export function answerRequest(player: SimulatedPlayer, request: string): string {
  if (!/^(0[012]|[123]|4[0-3]|5\0(\d{3}|0A[0-4])|6[0145789]\d{3})$/.test(request)) return invalid;
  const command = request.charAt(0);
  const parameters = request.slice(1);
  if (command === "0") return ok + playStatus(player, Number(parameters));
  if (player.power === "standby") return conditionError;
  const { disc, slots } = player.carousel;
  switch (command) {
    case "1":
      return ok + SIMULATED_FIRMWARE;
    case "2":
      return `${ok}00`;
    case "3":
      return ok + disc + slots.map((slot) => (slot ? typeCode(slot) : "8")).join("");
    case "4":
      return ok + parameters + programTable(player, Number(parameters));
    default:
      return aboutDisc(player, command, parameters);
  }
}

import type { State, Value } from "../../model/index.js";

/** The play status request, with each of its time codes. */
export const STATUS = { elapsed: "00", remaining: "01", totalRemaining: "02" } as const;

/** One list serves both the system status and the status of the mechanism. */
export const STATUS_CODES = {
  Ready: "0",
  "Not ready": "1",
  "Disc loading": "2",
  "Disc loading complete": "3",
  "Tray opening": "4",
  "Tray closing": "5",
  "Carousel rotating": "6",
  Play: "A",
  Stop: "B",
  Pause: "C",
  "No disc": "D",
  "CD error": "E",
  Search: "F",
  "Disc read error": "G",
  "Stand-by": "H",
} as const;

type Condition = keyof typeof STATUS_CODES;

/** Where the two statuses differ, the one that comes first here describes the unit. */
const PRECEDENCE: readonly Condition[] = [
  "Stand-by",
  "Tray opening",
  "Tray closing",
  "CD error",
  "Disc read error",
  "Not ready",
  "Carousel rotating",
  "Disc loading",
  "No disc",
  "Search",
  "Play",
  "Pause",
  "Stop",
];

const TRAY: Readonly<Record<string, string>> = {
  [STATUS_CODES["Tray opening"]]: "open",
  [STATUS_CODES["Tray closing"]]: "moving",
};
const UNDER_WAY: readonly string[] = [STATUS_CODES.Play, STATUS_CODES.Pause, STATUS_CODES.Search];

/** A search has no entry, since the status does not say which way it goes. */
const PLAYBACK: Partial<Record<Condition, string>> = {
  "Tray opening": "no_media",
  "Tray closing": "loading",
  "CD error": "error",
  "Disc read error": "error",
  "Not ready": "loading",
  "Carousel rotating": "loading",
  "Disc loading": "loading",
  "No disc": "no_media",
  Play: "playing",
  Pause: "paused",
  Stop: "stopped",
};

/** `status` is the parameters of a play status answer. */
export function conditionOf(status: string): Condition | undefined {
  const [system, mechanism] = [status.charAt(0), status.charAt(4)];
  // A changer may play on while its tray is out for the other discs.
  const codes = TRAY[system] && UNDER_WAY.includes(mechanism) ? [mechanism] : [system, mechanism];
  return PRECEDENCE.find((name) => codes.includes(STATUS_CODES[name]));
}

export function powerOf(status: string): Value {
  return conditionOf(status) === "Stand-by" ? "OFF" : "ON";
}

export function playbackOf(status: string): Value {
  const condition = conditionOf(status);
  return (condition && PLAYBACK[condition]) ?? null;
}

export function isUnderWay(status: string): boolean {
  const condition = conditionOf(status);
  return condition === "Play" || condition === "Pause" || condition === "Search";
}

export function mediaOf(status: string): Value {
  if (isUnderWay(status) || conditionOf(status) === "Stop") return "ON";
  return playbackOf(status) === "no_media" ? "OFF" : null;
}

/** The carousel turns with the tray open too, so that says nothing about the tray. */
export function trayOf(status: string): Value | undefined {
  const condition = conditionOf(status);
  if (condition === "Carousel rotating" || condition === "Not ready") return undefined;
  return TRAY[status.charAt(0)] ?? TRAY[status.charAt(4)] ?? "closed";
}

/** Reads "mmmss". The unit sends dashes for a time that does not fit. */
export function secondsOf(time: string): number | null {
  return /^\d{5}$/.test(time) ? Number(time.slice(0, 3)) * 60 + Number(time.slice(3)) : null;
}

/** The track's time; track 0 means that the disc has not been read, and that the time is a filler. */
export function timeOf(status: string): number | null {
  return Number(status.slice(9, 12)) > 0 ? secondsOf(status.slice(14)) : null;
}

export function withoutTime(status: string): string {
  return `${status.slice(0, 14)}-----`;
}

/** Disc, track and time, in a form that sorts in the order of play. */
export function positionOf(status: string): string {
  return status.charAt(1) + status.slice(9, 12) + status.slice(14);
}

export function isOn(state: State): boolean {
  return state("power") !== "OFF";
}

export function hasDisc(state: State): boolean {
  return state("media") === "ON";
}

/** Playing, paused or searching. */
export function isStarted(state: State): boolean {
  return hasDisc(state) && state("playback") !== "stopped";
}

export function isRunning(state: State): boolean {
  return isStarted(state) && state("playback") !== "paused";
}

import { action, type Details, type Property, type State } from "../../../model/index.js";
import type { FrameAddress } from "../address.js";

export const ON_OFF = { on: "01", off: "00" } as const;

/** The front panel changes it without a notice. */
export const UNANNOUNCED = { poll: 60 } as const;
export const SETTING = { ...UNANNOUNCED, category: "config" } as const;

export const RARE = { featured: false } as const;

const ON_CARD = { while: (state: State): boolean => state("media") !== "OFF" } as const;
export const OF_CARD = { ...ON_CARD, belongsTo: ["slot"] } as const;
export const OF_FOLDER = { ...ON_CARD, belongsTo: ["slot", "folder"] } as const;
export const OF_TAKE = { ...ON_CARD, belongsTo: ["slot", "folder", "track"] } as const;

/** What a jump within a take changes without a notice. */
export const POSITION = ["elapsed", "remaining", "total_elapsed", "total_remaining", "mark"];

const AT_REST = ["stopped", "paused", "record_ready", "loading", "no_media"];

/** A search has no status of its own, so an unknown one counts as motion. */
export function whileMoving(seconds: number): (state: State) => number | undefined {
  return (state) => (AT_REST.includes(String(state("playback"))) ? undefined : seconds);
}

/** A command that takes its value, or FF to sense it. */
export function preset(command: string, ...returns: string[]): FrameAddress {
  return { set: `${command}{value}`, query: `${command}FF`, reports: returns.map((text) => `${text}{value}`) };
}

export function sense(query: string, ...reports: string[]): FrameAddress {
  return { query, reports };
}

export function press(message: string, details: Details = {}, address: FrameAddress = {}): Property<FrameAddress> {
  return action({ set: message, ...address }, "", details);
}

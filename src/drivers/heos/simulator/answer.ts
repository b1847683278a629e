import type { Json } from "../../../model/index.js";
import type { Fields } from "../framing.js";

export const FAILURES = {
  unknown: { eid: "1", text: "Command not recognized" },
  badId: { eid: "2", text: "ID Not Valid" },
  notExecuted: { eid: "7", text: "Command not executed" },
  signedOut: { eid: "8", text: "User not logged in" },
  outOfRange: { eid: "9", text: "Out of range" },
};

interface Success {
  /** Added to those of the call. */
  readonly fields?: Fields;
  readonly payload?: Json;
  /** Done after the answer, so that its events follow that. */
  readonly deed?: () => void;
}

export type Answer = Success | keyof typeof FAILURES;

/** Sends an event, named without "event/". */
export type Announce = (event: string, fields?: Fields) => void;

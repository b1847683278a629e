import type { Procedure } from "../../model/index.js";
import { mainZoneQuery } from "../shared/byte-commands/framing.js";
import { framing, INITIALISE, MODEL_NAMES } from "./framing.js";

const DETECT_TIMEOUT = 2000;

/** The unit says nothing before it has had this. Unlike the heartbeat, 0x51, it leaves the standby timer alone. */
export const initialise = mainZoneQuery(framing, INITIALISE);

export function idOf(name: string): string {
  return `jbl-${name.toLowerCase()}`;
}

export function* detect(): Procedure<readonly string[]> {
  const reply = yield { ...initialise, timeout: DETECT_TIMEOUT, retries: 0 };
  if (!("frame" in reply)) return [];
  const name = framing.identity(reply.frame);
  const named = MODEL_NAMES.filter((known) => known === name);
  return (named.length > 0 ? named : MODEL_NAMES).map(idOf);
}

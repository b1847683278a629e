import type { Procedure } from "../../model/index.js";
import { command } from "./adapters/pulse-eight.js";
import { CODES } from "./adapters/pulse-eight-packets.js";

/** A ping changes nothing, and no other protocol accepts one. An adapter that runs by itself rejects it. */
export function* detect(): Procedure<readonly string[]> {
  const reply = yield { ...command(CODES.ping), timeout: 700 };
  return reply.kind === "answered" || reply.kind === "refused" ? ["hdmi-cec"] : [];
}

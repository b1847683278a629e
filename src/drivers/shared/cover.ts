import { createHash } from "node:crypto";
import type { Value } from "../../model/index.js";

/** For a unit that serves every cover at one address, which browsers and Home Assistant would keep the first of. */
export function stamped(address: string, track: readonly Value[]): string {
  return `${address}?${createHash("sha256").update(JSON.stringify(track)).digest("hex").slice(0, 12)}`;
}

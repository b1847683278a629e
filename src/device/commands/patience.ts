import type { Model } from "../../model/index.js";

/** How long any unit may refuse or ignore commands after it is switched on. */
const WAKING = 20_000;
/** How long a unit may say that it is warming or cooling, and still be waited for. */
const CHANGING = 180_000;
/** The last try, and the proof of the link after it. */
const LAST_TRY = 30_000;

/** In seconds. A projector may have to cool, and then to warm. */
export function longestWait({ exposed }: Model): number {
  return ((exposed.has("power_state") ? 2 * CHANGING : 0) + WAKING + LAST_TRY) / 1000;
}

import type { Model } from "../../model/index.js";

/** How long any unit may refuse or ignore commands after it is switched on. */
const USUAL_WAKING = 20_000;
/** How long a unit may say that it is warming or cooling, and still be waited for. */
export const LONGEST_CHANGE = 180_000;
/** The last try, and the proof of the link after it. */
const LAST_TRY = 30_000;

export function wakingTime({ driver, timing }: Model): number {
  const { waking = 0, wake = 0 } = { ...driver.timing, ...timing };
  return wake + Math.max(USUAL_WAKING, waking);
}

/** How long a command is held back or tried again at most. A projector may have to cool, and then to warm. */
export function longestHold(model: Model): number {
  const slowest = Math.max(0, ...Object.values(model.properties).map(({ address }) => address.timeout ?? 0));
  return (model.exposed.has("power_state") ? 2 * LONGEST_CHANGE : 0) + slowest + 2 * wakingTime(model);
}

/** The longest from a command to its result, in seconds. */
export function longestWait(model: Model): number {
  return Math.ceil((longestHold(model) + LAST_TRY) / 1000);
}

import type { Model, Outcome, Property, State } from "../../model/index.js";
import { LONGEST_SAMPLE } from "./frame-stream.js";
import { showBytes } from "./trace.js";

/** Why a handshake has timed out, from what the unit has sent since it was last asked. */
export function whyUnanswered(heard: Buffer | undefined, { id, driver }: Model): string {
  if (!heard?.length || driver.isSecret?.(heard))
    return "The link is open, but the unit does not answer. Check its cable, line settings and standby setting.";
  const shown = showBytes(heard.subarray(0, LONGEST_SAMPLE), driver.notation);
  return `The unit sent "${shown}", which ${id} cannot read as an answer. Check the model and the line settings.`;
}

/** Adds the likely cause to a time-out. Many units stay silent where others would refuse. */
export function explainSilence(outcome: Outcome, model: Model, property: Property, state: State): Outcome {
  if (outcome.status !== "failed" || outcome.code !== "timeout") return outcome;
  if (!property.inStandby && !model.awake(state))
    return { ...outcome, error: `${outcome.error} It is in standby; switch it on first.` };
  if (property.while?.(state) === false)
    return { ...outcome, error: `${outcome.error} This does not apply to its present input or mode.` };
  return outcome;
}

import type { Model, Outcome, Property, State } from "../model/index.js";

/** Adds the likely cause to a time-out. Many units stay silent where others would refuse. */
export function explainSilence(outcome: Outcome, model: Model, property: Property, state: State): Outcome {
  if (outcome.status !== "failed" || outcome.code !== "timeout") return outcome;
  if (!property.inStandby && !model.awake(state))
    return { ...outcome, error: `${outcome.error} It is in standby; switch it on first.` };
  if (property.while?.(state) === false)
    return { ...outcome, error: `${outcome.error} This does not apply to its present input or mode.` };
  return outcome;
}

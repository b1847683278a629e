import type { Activity } from "./settings.js";
import type { Units } from "./units.js";

/** Whether its `controls` member has a transport, on the input that the activity gives it. */
export function hasTransport({ controls, parts }: Activity, units: Units): boolean {
  const play = controls?.properties.play;
  if (!controls || !play) return false;
  const source = parts.find(({ member }) => member.name === controls.name)?.source;
  const device = units.deviceOf(controls);
  if (!source || !device) return true;
  const { inputs } = device.describe().properties.find(({ name }) => name === play) ?? {};
  return inputs?.some((input) => device.meaning(source.property, input) === units.meaning(controls, source)) ?? true;
}

import type { Value } from "../../../model/index.js";
import type { Message } from "../protocol/frames.js";

type Subject = readonly [name?: string, value?: Value];

/** By the name of a message, or of a key. */
const SUBJECTS: Readonly<Record<string, Subject>> = {
  give_device_power_status: ["power"],
  image_view_on: ["power", "ON"],
  text_view_on: ["power", "ON"],
  power_on_function: ["power", "ON"],
  standby: ["power", "OFF"],
  power_off_function: ["power", "OFF"],
  power: ["power", "PRESS"],
  power_toggle_function: ["power", "PRESS"],
  // Nobody refuses these, and two units would abort each other's aborts for ever.
  user_control_released: [],
  feature_abort: [],
};

/** What a message is about, without its unit's prefix, and the value where it is a key or sets the power. */
export function subjectOf({ name, fields }: Message): Subject {
  if (name === "user_control_pressed") return SUBJECTS[String(fields.key)] ?? ["key", "PRESS"];
  return (name && SUBJECTS[name]) ?? [name];
}

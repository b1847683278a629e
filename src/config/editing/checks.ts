import type { DeviceConfig } from "../../device/settings.js";
import type { Config } from "../config.js";
import { EditRefused } from "./refusal.js";

const LONGEST_TEXT = 100;

export const SHARED_LINES = "through a YAML anchor, so make this change in the file";

/** A person's text as the configuration will read it back. Throws `EditRefused`. */
export function plainText(key: string, typed: string): string {
  const text = typed.trim().normalize();
  if (text.length <= LONGEST_TEXT && !/\p{Cc}/u.test(text)) return text;
  throw new EditRefused("invalid", `The ${key} is one line of at most ${LONGEST_TEXT} characters.`);
}

function fingerprintOf(device: DeviceConfig): string {
  return JSON.stringify({ ...device, model: device.model.id });
}

/** Throws `EditRefused` if a change to the device `id` has reached another. */
export function checkOthersUnchanged(before: Config, after: Config, id: string): void {
  const now = new Map(after.devices.map((device) => [device.id, fingerprintOf(device)]));
  const other = before.devices.find((device) => device.id !== id && now.get(device.id) !== fingerprintOf(device));
  if (other) throw new EditRefused("invalid", `"${other.id}" shares these lines ${SHARED_LINES}.`);
}

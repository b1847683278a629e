import { createHash } from "node:crypto";
import type { DeviceConfig } from "../../device/settings.js";
import type { Config } from "../config.js";
import { rivalOf } from "../devices.js";
import { variableFor } from "../global-keys.js";
import type { ConfigSource } from "../source.js";
import { EditRefused } from "./refusal.js";

const LONGEST_TEXT = 100;

export const SHARED_LINES = "through a YAML anchor, so make this change in the file";

/** A person's text as the configuration will read it back. Throws `EditRefused`. */
export function plainText(key: string, typed: string): string {
  const text = typed.trim().normalize();
  if (text.length <= LONGEST_TEXT && !/\p{Cc}/u.test(text)) return text;
  throw new EditRefused("invalid", `The ${key} is one line of at most ${LONGEST_TEXT} characters.`);
}

/** Changes with the settings. Mask their passwords first, so that it tells nothing of them. */
export function revisionOf(settings: unknown): string {
  return createHash("sha256").update(JSON.stringify(settings)).digest("base64url");
}

/** `what` names the settings, as the subject of a sentence. */
export function changedMeanwhile(what: string): EditRefused {
  return new EditRefused("conflict", `${what} was changed meanwhile, in its file or elsewhere, so nothing was saved.`);
}

/** Whoever can open the console must not be able to have a password sent to a host of their own. */
export function mustTypeAgain(key: string): EditRefused {
  return new EditRefused("invalid", `${key}: Type it again, since a stored one is never sent to a new address.`);
}

export function checkConnectionIsFree(device: DeviceConfig, { devices }: Config): void {
  const others = devices.filter(({ id }) => id !== device.id);
  const user = rivalOf(device, others);
  if (user) throw new EditRefused("conflict", `The device "${user.id}" has this connection already.`);
}

/** The variable that sets this global key, if one does. The file then has no say in it. */
export function overriding({ env }: ConfigSource, section: string, key: string): string | undefined {
  const variable = variableFor(section, key);
  return [variable, `${variable}_FILE`].find((name) => env[name]);
}

import { labelOf } from "../../../model/labels.js";

export const LIMIT = "Volume limit";
export const SPEED = "Line speed";

/** The fields whose labels are not made from their keys. */
const LABELS: Readonly<Record<string, string>> = {
  max_volume: LIMIT,
  "serial.baud": SPEED,
  esphome_key: "Encryption key",
  url: "Address",
  username: "User name",
  embedded: "I have no broker",
};

const SYSTEM_ERRORS: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing listens at that address and port",
  ENOTFOUND: "that host name is unknown",
  EAI_AGAIN: "that host name cannot be looked up",
  EHOSTUNREACH: "that host cannot be reached",
  ENETUNREACH: "that network cannot be reached",
  ETIMEDOUT: "that host does not answer",
  ECONNRESET: "it hung up",
  EADDRINUSE: "another program has that port",
  EADDRNOTAVAIL: "that is not an address of this machine",
  EACCES: "this user may not do that",
};

export function labelFor(key: string): string {
  return LABELS[key] ?? (key.startsWith("sources.") ? `The input ${key.slice("sources.".length)}` : labelOf(key));
}

function lineInFormWords(line: string): string {
  return line
    .replace(/^(?:devices\.[\w-]+|mqtt)\.(.+?): /, (_, key: string) => `${labelFor(key)}: `)
    .replace(/^rooms\.[\w-]+\.activities\.(.+?)(?:\.members\.(.+?))?: /, (_, activity: string, member?: string) =>
      member ? `${activity}, ${member.replaceAll(/[._]/g, " ")}: ` : `${activity}: `,
    )
    .replace(/^(?:devices|rooms)\.[\w-]+(?:\.\w+)?: /, "")
    .replace(/\bmqtt\.(url|username|password|embedded)\b(?![.:/]\w)/g, (_, key: string) => `“${labelFor(key)}”`)
    .replace(
      /\b(?:connect|getaddrinfo|listen|read|write) (E[A-Z_]+)\b.*?(?=\.(?: |$))/,
      (all, code: string) => SYSTEM_ERRORS[code] ?? all,
    )
    .replace(/(?<=: )E[A-Z_]+(?=\.)/, (code) => SYSTEM_ERRORS[code] ?? code);
}

/** The daemon speaks of keys and system errors. Beside a form its labels say more, unless a file's line is meant. */
export function inFormWords(message: string): string {
  return message
    .split("\n")
    .map((line) => (/\.ya?ml:\d+: /.test(line) ? line : lineInFormWords(line)))
    .join("\n");
}

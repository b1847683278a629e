import { hostname } from "node:os";
import type { WebSettings } from "../config/global-keys.js";

/** Where a browser finds the console, as far as the daemon can know. */
export function consoleUrlOf({ enabled, url, host, port }: WebSettings): string | undefined {
  if (!enabled) return undefined;
  const name = host === "0.0.0.0" || host === "::" ? hostname() : host;
  return url ?? `http://${name.includes(":") ? `[${name}]` : name}:${port}/`;
}

import { save, saved } from "./saved.js";

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Takes `#token=…`, which a browser never sends to a server, out of the address bar. Returns whether it was there. */
export function adoptTokenInAddress(): boolean {
  const token = /^#token=(.+)$/.exec(location.hash)?.[1];
  if (token === undefined) return false;
  save("token", decoded(token));
  history.replaceState(null, "", location.pathname);
  return true;
}

export function authorization(): Record<string, string> {
  const token = saved("token")?.replace(/\p{Cc}/gu, "");
  // A header holds bytes, not characters.
  return token ? { Authorization: `Bearer ${String.fromCharCode(...new TextEncoder().encode(token))}` } : {};
}

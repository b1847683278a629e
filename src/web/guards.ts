import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { isLoopback } from "../config/global-keys.js";
import { HttpError } from "./http.js";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // A cover is wherever the unit says.
  "img-src 'self' http: https:",
  "manifest-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "require-trusted-types-for 'script'",
];

/** On every response. Home Assistant shows an add-on in a frame, from its own origin. */
export function safetyHeaders(isFramed: boolean): [name: string, value: string][] {
  return [
    ["Content-Security-Policy", [...POLICY, `frame-ancestors '${isFramed ? "self" : "none"}'`].join("; ")],
    ["Cross-Origin-Resource-Policy", "same-origin"],
    ["X-Content-Type-Options", "nosniff"],
    ["Referrer-Policy", "same-origin"],
    ["Cache-Control", "no-store"],
  ];
}

/** Home Assistant has signed in whoever comes through its Supervisor. Only the socket can tell: any header can be forged. */
export function checkPeer(peer: string | undefined, supervisor: string): void {
  if (peer?.replace(/^::ffff:/, "") === supervisor) return;
  throw new HttpError(403, "The add-on's console answers only through Home Assistant.");
}

/**
 * A page elsewhere can point its own name at this machine (DNS rebinding), and its Host header gives it away.
 * With a token any name will do: the token is no cookie, so a browser never lends it to such a page.
 */
export function checkHost({ host = "" }: IncomingHttpHeaders, token: string | undefined): void {
  if (token !== undefined || isLoopback(host.replace(/:\d+$/, ""))) return;
  throw new HttpError(403, "Without web.token the console answers only to localhost, 127.0.0.1 and [::1].");
}

/** Browsers say which page a request comes from. Other clients say nothing, and pass. */
export function checkOrigin({ origin, host = "", "sec-fetch-site": site = "none" }: IncomingHttpHeaders): void {
  const isOwn = origin === undefined || origin.replace(/^https?:\/\//, "").toLowerCase() === host.toLowerCase();
  if (isOwn && (site === "none" || site === "same-origin")) return;
  throw new HttpError(403, "The request comes from another site. A reverse proxy must pass the Host header on.");
}

/** A form on another site cannot send this type. */
export function checkContentType(headers: IncomingHttpHeaders): void {
  if (/^application\/json\s*(;|$)/i.test(headers["content-type"] ?? "")) return;
  throw new HttpError(415, "Send the body with Content-Type: application/json.");
}

function digest(text: string, encoding: BufferEncoding): Buffer {
  return createHash("sha256").update(text, encoding).digest();
}

export function checkToken({ authorization = "" }: IncomingHttpHeaders, token: string | undefined): void {
  if (token === undefined) return;
  const given = /^Bearer +(.+)$/i.exec(authorization)?.[1];
  // Node reads a header's bytes as Latin-1. Digests have one length, so the time taken tells nothing.
  if (given !== undefined && timingSafeEqual(digest(given, "latin1"), digest(token.trim(), "utf8"))) return;
  const message = given === undefined ? 'Send web.token as "Authorization: Bearer <token>".' : "The token is wrong.";
  throw new HttpError(401, message, { "WWW-Authenticate": 'Bearer realm="av2mqtt"' });
}

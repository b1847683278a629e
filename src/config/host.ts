import { InvalidValue } from "../model/index.js";

/** A host name in its usual form. Throws `InvalidValue` for digits and dots that are no IPv4 address. */
export function normalHost(host: string): string {
  if (!/^[\d.]+$/.test(host)) return host.toLowerCase();
  // Units' menus pad each part with zeros, and the resolver would read 010 as octal: another host.
  const parts = host.split(".").map((part) => Number.parseInt(part, 10));
  if (parts.length === 4 && parts.every((part) => part <= 255)) return parts.join(".");
  throw new InvalidValue("This is not an IP address, which has four numbers from 0 to 255, as in 192.0.2.10.");
}

/** The host of an address that was copied from a browser, whose port is the web page's. Other text stays as it is. */
export function withoutWebAddress(typed: string): string {
  const text = typed.trim();
  // `URL` would read a part that is padded with zeros as octal.
  return /^https?:\/\/(?:[^/?#]*@)?(\[[^\]]+\]|[^:/?#]+)/i.exec(text)?.[1] ?? text;
}

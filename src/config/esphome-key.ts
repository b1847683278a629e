// The console's page imports this too, so it uses nothing of Node's.

export interface KeyedAddress {
  readonly address: string;
  readonly key: string | undefined;
}

export function isEsphome(text: string): boolean {
  return /^\s*esphome:\/\//i.test(text);
}

/** Takes the encryption key out of an esphome:// address, so that the rest can be shown and saved. */
export function splitKey(text: string): KeyedAddress {
  if (!isEsphome(text)) return { address: text, key: undefined };
  const [place, ...pairs] = text.trim().split(/\?|&(?:amp;)?/);
  const at = pairs.findIndex((pair) => /^(key|noise_psk)=/i.test(pair));
  const [typed] = new URLSearchParams(at < 0 ? "" : pairs[at]).values();
  const query = pairs.filter((pair, index) => pair !== "" && index !== at).join("&");
  // A query reads "+" as a space, but few people escape it.
  return { address: `${place}${query && `?${query}`}`, key: typed?.replaceAll(" ", "+") || undefined };
}

/** The reverse of `splitKey`. Any other kind of address stays as it is. */
export function withKey({ address, key }: KeyedAddress): string {
  if (!key || !isEsphome(address)) return address;
  return `${address.trim()}${address.includes("?") ? "&" : "?"}key=${encodeURIComponent(key.trim())}`;
}

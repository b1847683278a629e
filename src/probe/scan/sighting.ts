const LONGEST_TEXT = 80;

/** What one answer says of a unit. All but the address is a stranger's word. */
export interface Sighting {
  /** It holds the address that the answer came from, never one that the answer names. */
  readonly connection: string;
  readonly maker: string;
  readonly product: string;
  /** What its owner calls it. */
  readonly name: string;
}

/** A stranger's text, as one short line that cannot steer a terminal. */
export function tamed(text: string): string {
  const line = text.slice(0, 4 * LONGEST_TEXT).replace(/[\p{C}\s]+/gu, " ");
  return [...line.trim()].slice(0, LONGEST_TEXT).join("");
}

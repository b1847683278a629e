// The console's page imports this too, so it imports nothing.

/** Leaves room for a number that makes it free. */
const LONGEST_MADE_ID = 56;

/** The nearest that a text comes to a device id. */
export function asId(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^a-z0-9_-]+/g, "_");
}

/** The first of `name`, `name_2`, `name_3`… that is free. */
export function freeName(name: string, isTaken: (candidate: string) => boolean): string {
  let candidate = name;
  for (let number = 2; isTaken(candidate); number++) candidate = `${name}_${number}`;
  return candidate;
}

/** Empty for a name with no Latin letter or digit. */
export function stemOf(name: string): string {
  return asId(name.replaceAll("-", " "))
    .replace(/^_+|_+$/g, "")
    .slice(0, LONGEST_MADE_ID);
}

/** An id for something new, from its name, or else from `fallback`. */
export function freeId(name: string, fallback: string, taken: readonly string[]): string {
  return freeName(stemOf(name) || stemOf(fallback), (id) => id === "bridge" || taken.includes(id));
}

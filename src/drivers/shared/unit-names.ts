import { closest, distance } from "fastest-levenshtein";
import { foldName, type UnitName } from "../../model/index.js";

const MOST_SLIPS = 2;

/** A model of which only the id is known has no `vendor` or `name`. */
export type Named = Pick<UnitName, "id"> & Partial<UnitName>;

/** Ids leave out the second word of a brand. */
function fold(text: string): string {
  return foldName(text.replace(/\b(professional|synthesis)\b/i, ""));
}

/** The id, and each name with and without its maker. A name without a number, such as "receiver", needs its maker. */
function spellingsOf({ id, vendor, name, aliases = [] }: Named): string[] {
  const [maker = "", ...rest] = id.split("-");
  const names = [name ?? rest.join("-"), ...aliases];
  return [id, ...names.map((one) => `${vendor ?? maker} ${one}`), ...names.filter((one) => /\d/.test(one))].map(fold);
}

/** Those that a person may mean. An id comes before any name. */
export function allNamed<T extends Named>(candidates: readonly T[], typed: string): T[] {
  const byId = candidates.filter(({ id }) => foldName(id) === foldName(typed));
  const wanted = fold(typed);
  return byId.length > 0 ? byId : candidates.filter((candidate) => spellingsOf(candidate).includes(wanted));
}

/** The id for a typing error. Another number is another unit, perhaps with another volume scale, so it is never offered. */
export function nearestId(candidates: readonly Named[], typed: string): string | undefined {
  const digitsOf = (text: string): string => text.replace(/\D/g, "");
  const ids = new Map(candidates.flatMap((one) => spellingsOf(one).map((spelling) => [spelling, one.id] as const)));
  const wanted = fold(typed.slice(0, 100));
  const isNear = (spelling: string): boolean =>
    distance(wanted, spelling) <= MOST_SLIPS || (wanted.length > MOST_SLIPS && spelling.includes(wanted));
  const near = [...ids.keys()].filter((spelling) => digitsOf(spelling) === digitsOf(typed) && isNear(spelling));
  return near.length > 0 ? ids.get(closest(wanted, near)) : undefined;
}

/** Whether each of the words is part of its id, its names or `text`. */
export function mentions(candidate: Named, words: readonly string[], text = ""): boolean {
  const parts = [...spellingsOf(candidate), foldName(candidate.vendor ?? ""), foldName(text)];
  // Two letters turn up anywhere once the spaces have gone, and a television is seldom called by them.
  const isTelevision = /\b(tvs?|televisions?)\b/i.test(`${candidate.id} ${text}`);
  const isMentioned = (word: string): boolean =>
    /^(tv|television)s?$/.test(word) ? isTelevision : parts.some((part) => part.includes(word));
  return words.map(foldName).every(isMentioned);
}

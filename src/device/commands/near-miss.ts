import { distance } from "fastest-levenshtein";
import { foldName, quote } from "../../model/index.js";

/** ` Did you mean "volume"?`, or nothing where no name is close. */
export function didYouMean(typed: string, names: Iterable<string>): string {
  const wanted = foldName(typed.slice(0, 100));
  let best: string | undefined;
  let bestScore = Math.min(wanted.length, Math.max(2, Math.floor(wanted.length / 3)) + 1);
  for (const name of names) {
    const folded = foldName(name);
    const isPart = wanted.length >= 3 && folded.length >= 3 && (folded.includes(wanted) || wanted.includes(folded));
    // One name inside the other counts as a near miss, and the closer their lengths the nearer.
    const score = Math.min(distance(wanted, folded), isPart ? 2 + Math.abs(folded.length - wanted.length) / 100 : 99);
    if (score < bestScore) [best, bestScore] = [name, score];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}

export function noSuchDevice(typed: string, devices: readonly { readonly id: string }[]): string {
  const ids = devices.map(({ id }) => id);
  return `There is no device ${quote(typed)}.${didYouMean(typed, ids)}`;
}

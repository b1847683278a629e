import { Problems } from "./problems.js";
import { matches, type Step } from "./splice.js";
import { joinKey, parseTree, type TreeNode } from "./yaml-tree.js";

function childrenOf(node: TreeNode | undefined): Map<string, TreeNode> {
  if (node?.kind === "list") return new Map(node.items.map((item, at) => [String(at), item]));
  return new Map(node?.kind === "map" ? node.entries.map(({ key, value }) => [key, value]) : []);
}

/** `spared` leads from these nodes to the one that may differ; it is undefined off that way. */
function firstDifference(
  before: TreeNode | undefined,
  after: TreeNode | undefined,
  key: string,
  spared: readonly Step[] | undefined,
): string | undefined {
  if (spared?.length === 0) return undefined;
  if (!spared && before?.kind !== after?.kind) return key;
  if (!spared && before?.kind === "text" && after?.kind === "text") return before.text === after.text ? undefined : key;
  const [old, now] = [childrenOf(before), childrenOf(after)];
  const [step, ...rest] = spared ?? [];
  for (const name of new Set([...old.keys(), ...now.keys()])) {
    const isOnTheWay = step !== undefined && matches(step, name);
    const found = firstDifference(old.get(name), now.get(name), joinKey(key, name), isOnTheWay ? rest : undefined);
    if (found) return found;
  }
  return undefined;
}

/** The dotted key, outside `path`, to which an anchor has carried a change of the text. */
export function reachedElsewhere(before: string, after: string, path: readonly Step[]): string | undefined {
  const [old, now] = [before, after].map((text) => parseTree(text, "", new Problems(), (name) => `!secret ${name}`));
  return now?.kind === "broken" ? undefined : firstDifference(old, now, "", path);
}

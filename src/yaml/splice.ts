// The yaml library can write a document back, but lays it out afresh. Here only the changed characters are replaced.
import {
  isAlias,
  isCollection,
  isMap,
  isPair,
  isScalar,
  type Node,
  type Pair,
  parseDocument,
  type YAMLMap,
} from "yaml";
import { foldName } from "../model/index.js";
import { block, flowPairs, inline, isWrittenMap, Markup, type Written, type WrittenMap } from "./writing.js";
import { tidyPasted } from "./yaml-tree.js";

const COMMENTED_OUT_KEY = /^ *#\s*[a-z\d_-]+:(\s|$)/;

/** A key, exactly; or one that the file may spell in another way. */
export type Step = string | { readonly name: string; matches(typed: string): boolean };
export type Path = readonly [Step, ...Step[]];

export function anySpelling(name: string): Step {
  return { name, matches: (typed) => foldName(typed) === foldName(name) };
}

export function nameOf(step: Step): string {
  return typeof step === "string" ? step : step.name;
}

export function matches(step: Step, typed: string): boolean {
  return typeof step === "string" ? typed === step : step.matches(typed);
}

export function nested([step, next, ...rest]: Path, value: Written): WrittenMap {
  return { [nameOf(step)]: next === undefined ? value : nested([next, ...rest], value) };
}

function pairAt(map: YAMLMap, step: Step): Pair | undefined {
  return map.items.find(({ key }) => matches(step, isScalar(key) ? String(key.value).trim() : ""));
}

function rangeOf(node: unknown): readonly [start: number, end: number, ...number[]] {
  return (node as Node | null)?.range ?? [0, 0];
}

class Splicer {
  /** The file's own step of indentation. */
  private readonly step: string;

  constructor(private readonly text: string) {
    this.step = /^ +(?=[^\s#])/m.exec(text)?.[0] ?? "  ";
  }

  change(map: YAMLMap, path: Path, value: Written | undefined): string {
    const [step, next, ...others] = path;
    const pair = pairAt(map, step);
    if (!pair) return value === undefined ? this.text : this.insert(map, nested(path, value));
    if (next === undefined) return value === undefined ? this.remove(map, pair) : this.replace(map, pair, value);
    const rest: Path = [next, ...others];
    if (isMap(pair.value) && pair.value.items.length > 0) return this.change(pair.value, rest, value);
    if (value === undefined) return this.text;
    const inherited = isAlias(pair.value) ? new Markup(`*${pair.value.source}`) : undefined;
    return this.replace(map, pair, { "<<": inherited, ...nested(rest, value) });
  }

  private insert(map: YAMLMap, entries: WrittenMap): string {
    const last = map.items.at(-1);
    if (!last) return this.splice(rangeOf(map)[0], rangeOf(map)[1], inline(entries));
    const end = map.flow ? this.endOf(last) : this.endOfLines(last);
    return this.splice(end, end, map.flow ? `, ${flowPairs(entries)}` : block(entries, this.indentOf(last), this.step));
  }

  private replace(map: YAMLMap, pair: Pair, value: Written): string {
    const [start, end] = [this.afterColon(pair), this.endOf(pair)];
    const { anchor } = (pair.value ?? {}) as Node;
    const label = anchor ? ` &${anchor}` : "";
    if (map.flow || !isWrittenMap(value)) return this.splice(start, end, `${label} ${inline(value)}`);
    const lineEnd = this.text.indexOf("\n", end) + 1;
    const lines = block(value, this.indentOf(pair) + this.step, this.step);
    return this.splice(start, lineEnd, label + this.text.slice(end, lineEnd) + lines);
  }

  private remove(map: YAMLMap, pair: Pair): string {
    if (!map.flow) return this.removeLines(pair);
    const [start, end] = [rangeOf(pair.key)[0], this.endOf(pair)];
    const commaAfter = /^\s*, */.exec(this.text.slice(end))?.[0].length ?? 0;
    const commaBefore = commaAfter ? 0 : (/, *$/.exec(this.text.slice(this.lineStartOf(pair), start))?.[0].length ?? 0);
    return this.splice(start - commaBefore, end + commaAfter, "");
  }

  /** The comment above a key goes with it, or it would head the next one. */
  private removeLines(pair: Pair): string {
    const above = this.text.slice(0, this.lineStartOf(pair)).split("\n").slice(0, -1);
    const isHeading = (line: string): boolean =>
      line.startsWith(`${this.indentOf(pair)}#`) && !COMMENTED_OUT_KEY.test(line);
    const kept = above.slice(0, above.findLastIndex((line) => !isHeading(line)) + 1);
    const below = this.text.slice(this.endOfLines(pair));
    return [...kept, kept.at(-1) === "" ? below.replace(/^\n/, "") : below].join("\n");
  }

  private splice(start: number, end: number, insertion: string): string {
    return this.text.slice(0, start) + insertion + this.text.slice(end);
  }

  private lineStartOf({ key }: Pair): number {
    return this.text.lastIndexOf("\n", rangeOf(key)[0]) + 1;
  }

  private indentOf(pair: Pair): string {
    return " ".repeat(this.text.slice(this.lineStartOf(pair)).search(/\S/));
  }

  private afterColon({ key }: Pair): number {
    return this.text.indexOf(":", rangeOf(key)[1]) + 1;
  }

  /** After the last character of the value, and before any comment. */
  private endOf(item: unknown): number {
    const node = isPair(item) ? item.value : item;
    if (isCollection(node) && !node.flow) return this.endOf(node.items.at(-1));
    const [start, end] = rangeOf(node);
    if (start === end && isPair(item)) return this.afterColon(item);
    return start + this.text.slice(start, end).trimEnd().length;
  }

  /** After the pair's last line, and after any comments that are indented below it. */
  private endOfLines(pair: Pair): number {
    const end = this.endOf(pair);
    const lines = new RegExp(`^[^\\n]*\\n(?:${this.indentOf(pair)} +#[^\\n]*\\n)*`);
    return end + (lines.exec(this.text.slice(end))?.[0].length ?? 0);
  }
}

function contentsOf(text: string): unknown {
  return parseDocument(tidyPasted(text), { schema: "failsafe", uniqueKeys: false }).contents;
}

/** The text with the last key of `path` renamed. It stays as it is where that key is inherited. */
export function renamed(text: string, path: Path, name: string): string {
  const pair = path.reduce<Partial<Pair> | undefined>(
    (outer, step) => (isMap(outer?.value) ? pairAt(outer.value, step) : undefined),
    { value: contentsOf(text) },
  );
  const [start, end] = rangeOf(pair?.key);
  return pair ? text.slice(0, start) + inline(name) + text.slice(end) : text;
}

/**
 * The text with the value at `path` set, or removed if it is undefined. Missing maps are made, and an alias on the way
 * becomes a merge. What comes out must be read again before it is trusted: anchors can carry a change elsewhere.
 */
export function spliced(original: string, path: Path, value: Written | undefined): string {
  const text = original === "" || original.endsWith("\n") ? original : `${original}\n`;
  const contents = contentsOf(text);
  if (isMap(contents)) return new Splicer(text).change(contents, path, value);
  return value === undefined ? text : text + block(nested(path, value));
}

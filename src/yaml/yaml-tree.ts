import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import type { Problems } from "./problems.js";

const MOST_EXPANDED_VALUES = 1_000_000;
const DEEPEST = 32;
const QUOTE_IT = "If this is a value with a special character, put it in quotes.";

interface Located {
  readonly file: string;
  readonly line: number;
  /** How many values it holds once aliases are expanded. */
  readonly size: number;
}

export interface TextNode extends Located {
  readonly kind: "text";
  /** As typed: 0123 and 1e3 stay what they are. */
  readonly text: string;
  readonly isQuoted: boolean;
  /** It came from secrets.yaml, or stands in for a secret that is missing. */
  readonly isSecret: boolean;
  /** Nothing but a comment such as `#abc` follows the key. */
  readonly isCommentedOut: boolean;
}

export interface Entry {
  readonly key: string;
  readonly line: number;
  readonly value: TreeNode;
  /** It came through `<<`, so the map's own keys override it. */
  readonly isMerged: boolean;
}

export type TreeNode =
  | TextNode
  | (Located & { readonly kind: "map"; readonly entries: readonly Entry[] })
  | (Located & { readonly kind: "list"; readonly items: readonly TreeNode[] })
  /** Its problem has been reported already. */
  | (Located & { readonly kind: "broken" });

/** Gives a secret's text, or throws an error worded for users. */
export type SecretSource = (name: string) => string;

/** The parser's own messages can quote the line, and with it a password. */
function explain({ code }: YAMLError): string {
  switch (code) {
    case "TAB_AS_INDENT":
      return "This line is indented with a tab; YAML needs spaces.";
    case "BAD_INDENT":
      return "This line is indented differently from its neighbours, or a bracket above it is not closed.";
    case "BLOCK_AS_IMPLICIT_KEY":
    case "MULTILINE_IMPLICIT_KEY":
      return `Check the indentation here and below, and that each key ends in ": ". ${QUOTE_IT}`;
    case "MISSING_CHAR":
      return `A colon, a closing quote, a comma or a space is missing here, or the indentation is off. ${QUOTE_IT}`;
    case "BAD_DQ_ESCAPE":
      return "A backslash in double quotes starts an escape; use single quotes to keep it.";
    case "MULTIPLE_DOCS":
      return 'A second document starts here; remove the "---".';
    case "RESOURCE_EXHAUSTION":
      return "The file is nested too deeply.";
    default:
      return `This is not valid YAML. ${QUOTE_IT}`;
  }
}

/** Other programs' ways to fetch a value from elsewhere. Quotes would not help, but make that text the value. */
function adviceOnTag(tag: string): string | undefined {
  if (/^!include(_dir\w*)?$/i.test(tag)) return 'There is no "!include"; the files in devices/ are read without it.';
  if (/^!env(_?var)?$/i.test(tag))
    return 'There is no "!env_var"; use !secret NAME, or set a variable such as AV2MQTT_MQTT_PASSWORD in place of the key.';
  if (/^!(secrets?|\S+\.ya?ml)$/i.test(tag))
    return "Quotes would make this the value itself; write !secret NAME without them, and put NAME in secrets.yaml.";
  return undefined;
}

/** A key for an error message. In `{password:abc}` or `{password abc}` the whole pair is the key, so the rest is left off. */
export function safeKey(key: string): string {
  return key.replace(/([:=]|(?:password|token|_key)\s).+/is, "$1…").slice(0, 80);
}

export function joinKey(path: string, key: string): string {
  return path ? `${path}.${safeKey(key)}` : safeKey(key);
}

class TreeBuilder {
  private readonly anchors = new Map<string, TreeNode>();
  private isTooLarge = false;

  constructor(
    private readonly file: string,
    private readonly lines: LineCounter,
    private readonly problems: Problems,
    private readonly secrets: SecretSource | undefined,
  ) {}

  build(node: unknown, key: string, fallbackLine: number, depth: number): TreeNode {
    const line = this.lineOf(node) ?? fallbackLine;
    const built =
      depth > DEEPEST ? this.broken(key, line, "This is nested too deeply.") : this.convert(node, key, line, depth);
    const { anchor } = (node ?? {}) as Node;
    if (anchor) this.anchors.set(anchor, built);
    if (built.size <= MOST_EXPANDED_VALUES) return built;
    return this.tooLarge(key, line);
  }

  private convert(node: unknown, key: string, line: number, depth: number): TreeNode {
    const { file } = this;
    if (isAlias(node)) {
      return this.anchors.get(node.source) ?? this.broken(key, line, `No anchor above has this name. ${QUOTE_IT}`);
    }
    if (isMap(node)) return this.map(node, key, line, depth);
    if (isSeq(node)) {
      const items = node.items.map((item, index) => this.build(item, `${key}[${index}]`, line, depth + 1));
      return { kind: "list", file, line, items, size: items.reduce((sum, { size }) => sum + size, 1) };
    }
    return this.text(isScalar(node) ? node : undefined, key, line);
  }

  private text(scalar: Scalar | undefined, key: string, line: number): TreeNode {
    const text = String(scalar?.value ?? "");
    const isQuoted = scalar !== undefined && scalar.type !== "PLAIN";
    const isEmpty = text === "" && !isQuoted;
    const isCommentedOut = isEmpty && /^\S/.test(scalar?.comment ?? "");
    const node: TextNode = {
      kind: "text",
      file: this.file,
      line,
      size: 1,
      text,
      isQuoted,
      isSecret: false,
      isCommentedOut,
    };
    if (scalar?.tag === "!secret" && this.secrets) {
      try {
        return { ...node, text: this.secrets(text.trim()), isQuoted: true, isSecret: true };
      } catch (error) {
        return this.broken(key, line, (error as Error).message);
      }
    }
    const tag = scalar?.tag?.startsWith("!") ? scalar.tag : undefined;
    // In secrets.yaml anything may stand in quotes.
    const quotedTag = this.secrets && /^(!\S+) +\S+$/.exec(text)?.[1];
    const advice = adviceOnTag(tag ?? quotedTag ?? "");
    if (advice) return this.broken(key, line, advice);
    if (tag) return this.broken(key, line, `A value that starts with "!" is a YAML tag. ${QUOTE_IT}`);
    if (scalar?.anchor && isEmpty)
      return this.broken(key, line, `A value that starts with "&" is a YAML anchor. ${QUOTE_IT}`);
    return node;
  }

  private map(node: YAMLMap, path: string, line: number, depth: number): TreeNode {
    const own = new Map<string, Entry>();
    const merged = new Map<string, Entry>();
    let size = 1;
    for (const pair of node.items) {
      const keyLine = this.lineOf(pair.key) ?? line;
      const key = isScalar(pair.key) ? String(pair.key.value ?? "").trim() : "?";
      const value = this.build(pair.value, key === "<<" ? path : joinKey(path, key), keyLine, depth + 1);
      const earlier = own.get(key);
      size += value.size;
      if (size > MOST_EXPANDED_VALUES) return this.tooLarge(path, keyLine);
      if (key === "<<") this.merge(value, merged, path, keyLine);
      else if (!earlier) own.set(key, { key, line: keyLine, value, isMerged: false });
      else this.broken(joinKey(path, key), keyLine, `This is a duplicate of the key on line ${earlier.line}.`);
    }
    const entries = [...[...merged.values()].filter(({ key }) => !own.has(key)), ...own.values()];
    return { kind: "map", file: this.file, line, entries, size };
  }

  private merge(value: TreeNode, merged: Map<string, Entry>, path: string, line: number): void {
    for (const source of value.kind === "list" ? value.items : [value]) {
      if (source.kind === "map") {
        for (const entry of source.entries)
          if (!merged.has(entry.key)) merged.set(entry.key, { ...entry, isMerged: true });
      } else if (source.kind !== "broken")
        this.broken(joinKey(path, "<<"), line, "Only keys with values can be merged.");
    }
  }

  private tooLarge(key: string, line: number): TreeNode {
    if (!this.isTooLarge) this.broken(key, line, "Aliases expand this to more than 1,000,000 values.");
    this.isTooLarge = true;
    return { kind: "broken", file: this.file, line, size: 1 };
  }

  private broken(key: string, line: number, message: string): TreeNode {
    this.problems.add({ file: this.file, line, key }, message);
    return { kind: "broken", file: this.file, line, size: 1 };
  }

  private lineOf(node: unknown): number | undefined {
    const offset = (node as Node | null)?.range?.[0];
    return offset === undefined ? undefined : this.lines.linePos(offset).line;
  }
}

/** Undoes what a copy from a web page brings along: no-break spaces in the layout, and a code fence. No offset moves. */
export function tidyPasted(text: string): string {
  const spaces = (blanks: string): string => blanks.replaceAll("\u00a0", " ");
  const blank = (fence: string): string => " ".repeat(fence.length);
  return text.replace(/^[ \u00a0]*(?:[\w.-]+:[ \u00a0]+)?/gm, spaces).replace(/^```\w* *$/gm, blank);
}

/** Parses YAML into a tree of text in which every value knows its line, with aliases and merges resolved. */
export function parseTree(text: string, file: string, problems: Problems, secrets?: SecretSource): TreeNode {
  const lines = new LineCounter();
  // The parser's own check for duplicate keys is quadratic.
  const options = { schema: "failsafe", lineCounter: lines, prettyErrors: false, uniqueKeys: false } as const;
  const { errors, contents } = parseDocument(tidyPasted(text), options);
  if (errors.length === 0) return new TreeBuilder(file, lines, problems, secrets).build(contents, "", 1, 0);

  // A tab derails the parser, so what it says beside it is noise.
  const tabs = errors.filter(({ code }) => code === "TAB_AS_INDENT");
  const byLine = new Map((tabs.length > 0 ? tabs : errors).toReversed().map((e) => [lines.linePos(e.pos[0]).line, e]));
  for (const [line, error] of byLine) problems.add({ file, line, key: "" }, explain(error));
  return { kind: "broken", file, line: 1, size: 1 };
}

import { didYouMean } from "../device/commands/near-miss.js";
import { booleanOf, foldName, InvalidValue, matchOption, numberOf, quote } from "../model/index.js";
import type { Place, Problems } from "./problems.js";
import { joinKey, type TextNode, type TreeNode } from "./yaml-tree.js";

/** One configuration key. Validation, the JSON Schema and the docs all come from these. */
export interface KeySpec {
  readonly type: "text" | "number" | "boolean" | "map" | "list";
  readonly description: string;
  readonly default?: string | number | boolean;
  readonly choices?: readonly string[];
  readonly min?: number;
  readonly max?: number;
  readonly whole?: boolean;
  /** May follow the number. */
  readonly unit?: string;
  /** Kept exactly as typed, and never shown. */
  readonly secret?: boolean;
  /** Further checks on text; returns it in its usual form or throws `InvalidValue`. */
  readonly parse?: (text: string) => string;
  /** A map's keys, where they are fixed. */
  readonly keys?: KeySpecs;
}

export type KeySpecs = Readonly<Record<string, KeySpec>>;
export type Scalar = string | number | boolean;

/** Other programs' names for an address or a part of it, which here is all one key. */
const ADDRESS_PARTS = /^(server|broker|host|hostname|ip|address|port|device)$/i;

function hintFor(typed: string, known: readonly string[]): string {
  const address = ADDRESS_PARTS.test(typed) && known.find((key) => key === "url" || key === "connection");
  if (address) return ` The whole address, with any port, goes in "${address}".`;
  return didYouMean(typed, known) || ` The keys here are: ${known.join(", ")}.`;
}

/** A secret is never shown, so these would otherwise come to light only as a refused login. */
function mistakeInSecret({ text, isQuoted, isCommentedOut }: TextNode): string | undefined {
  if (isCommentedOut) return 'A value that starts with "#" is a YAML comment; put it in quotes.';
  if (isQuoted) return undefined;
  if (/^\$\{\w+\}$/.test(text)) return "Variables are not expanded; use !secret, or put this in quotes to keep it.";
  return /^[“„‘].*[”“’]$/.test(text) ? "These are typographic quotes; use straight ones." : undefined;
}

/** A value in a file, which reports its own faults. Each reader gives undefined for an empty or faulty value. */
export class Field {
  constructor(
    readonly node: TreeNode,
    readonly place: Place,
    private readonly problems: Problems,
  ) {}

  /** A value from outside any file, such as the environment. */
  static of(text: string, origin: string, key: string, problems: Problems): Field {
    const node = { file: origin, line: 0, size: 1, text, isQuoted: true, isSecret: false, isCommentedOut: false };
    return new Field({ kind: "text", ...node }, { file: origin, key }, problems);
  }

  get isEmpty(): boolean {
    const { node } = this;
    return node.kind === "text" && (node.text === "" || (!node.isQuoted && /^(~|null)$/i.test(node.text)));
  }

  /** The value for an error message. */
  get shown(): string {
    return this.node.kind === "text" && !this.node.isSecret ? quote(this.node.text) : "The value";
  }

  fault(message: string): undefined {
    return this.node.kind === "broken" ? undefined : this.problems.add(this.place, message);
  }

  warn(message: string): void {
    this.problems.warnings.push({ ...this.place, message });
  }

  /** Exactly as typed. */
  verbatim(): string | undefined {
    const { node } = this;
    if (node.kind !== "text") return this.fault("Expected a single value. If it starts with [ or {, put it in quotes.");
    return node.text;
  }

  text(): string | undefined {
    return this.isEmpty ? undefined : this.verbatim()?.trim().normalize() || undefined;
  }

  read(spec: KeySpec): Scalar | undefined {
    const mistake = spec.secret && this.node.kind === "text" && mistakeInSecret(this.node);
    if (mistake) return this.fault(mistake);
    const text = spec.secret ? this.verbatim() || undefined : this.text();
    if (text === undefined) return undefined;
    if (spec.type === "boolean") return booleanOf(text) ?? this.fault(`${this.shown} is neither true nor false.`);
    if (spec.type === "number") return this.number(text, spec);
    if (!spec.choices) return spec.parse ? this.checked(() => spec.parse?.(text)) : text;
    const allowed = `${spec.choices.join(", ")}.${didYouMean(text, spec.choices)}`;
    return matchOption(spec.choices, text) ?? this.fault(`${this.shown} is not one of: ${allowed}`);
  }

  /** Runs `check`, and reports its `InvalidValue` here. For a secret that needs a check that never quotes the value. */
  checked<T>(check: () => T, { neverQuotes = false }: { readonly neverQuotes?: boolean } = {}): T | undefined {
    try {
      return check();
    } catch (error) {
      if (!(error instanceof InvalidValue)) throw error;
      const mayTell = this.node.kind === "text" && this.node.isSecret && !neverQuotes;
      return this.fault(mayTell ? "This secret is not valid here." : error.message);
    }
  }

  /** The entries of a map whose keys the user chooses. */
  entries(): [key: string, field: Field][] {
    const { node, place } = this;
    if (node.kind === "map") {
      return node.entries.map(({ key, line, value }) => [
        key,
        new Field(value, { file: node.file, line, key: joinKey(place.key, key) }, this.problems),
      ]);
    }
    if (!this.isEmpty)
      this.fault(`Expected keys with values ("key: value"), not ${node.kind === "list" ? "a list" : "text"}.`);
    return [];
  }

  /** The items of a list; a single value counts as a list of one. */
  items(): Field[] {
    const { node, place } = this;
    if (node.kind !== "list") return this.isEmpty ? [] : [this];
    return node.items.map(
      (item, at) => new Field(item, { ...place, line: item.line, key: `${place.key}[${at}]` }, this.problems),
    );
  }

  /** The entries of a map with fixed keys, in any letter case. Keys that start with "x-" or "." only hold anchors. */
  section(known: readonly string[], { lenient = false }: { readonly lenient?: boolean } = {}): Map<string, Field> {
    const fields = new Map<string, Field>();
    const names = new Map(known.map((key) => [foldName(key), key]));
    const own = new Set<string>();
    for (const [at, [typed, field]] of this.entries().entries()) {
      const key = names.get(foldName(typed));
      if (key === undefined) {
        if (!lenient && !/^(x-|\.)/i.test(typed))
          this.problems.add(field.place, `Unknown key.${hintFor(typed, known)}`);
      } else if (own.has(key)) {
        if (!lenient)
          this.problems.add(field.place, `This is a duplicate of the key on line ${fields.get(key)?.place.line}.`);
      } else {
        fields.set(key, field);
        if (this.node.kind === "map" && !this.node.entries[at]?.isMerged) own.add(key);
      }
    }
    return fields;
  }

  private number(
    text: string,
    { min = Number.NEGATIVE_INFINITY, max = Number.POSITIVE_INFINITY, whole, unit }: KeySpec,
  ): number | undefined {
    if (/^[1-9]\d{0,2}(,\d{3})+$/.test(text) || (whole && /^[1-9]\d{0,2}\.\d{3}$/.test(text))) {
      return this.fault(`${this.shown} can be read in two ways; write it without a thousands separator.`);
    }
    const number = numberOf(text, unit);
    if (!Number.isFinite(number)) return this.fault(`${this.shown} is not a number.`);
    if (whole && !Number.isInteger(number)) return this.fault(`${this.shown} is not a whole number.`);
    return number >= min && number <= max ? number : this.fault(`${this.shown} is out of range; use ${min} to ${max}.`);
  }
}

/** Reads those of `fields` that `specs` describes as single values, with their defaults. */
export function readScalars(fields: ReadonlyMap<string, Field>, specs: KeySpecs): Record<string, Scalar> {
  const values: Record<string, Scalar> = {};
  for (const [key, spec] of Object.entries(specs)) {
    if (spec.type === "map" || spec.type === "list") continue;
    const value = fields.get(key)?.read(spec) ?? spec.default;
    if (value !== undefined) values[key] = value;
  }
  return values;
}

export const PLACEHOLDER = "{value}";
/** How a template writes a brace that would otherwise open a placeholder. */
export const LITERAL_BRACE = "{{}";
/** `{name}`, `{name:width}` or `{name:first-last}`. */
export const SLOT = /\{\{\}|\{([a-z][a-z0-9_]*)(?::(\d+)(?:-(\d+))?)?\}/g;

export interface Slot {
  readonly name: string;
  readonly width: number | undefined;
  /** Where its part of a longer text begins, from 0. */
  readonly from: number;
}

/** Where a slot lies in a line. */
export interface Span {
  readonly slot: Slot;
  readonly at: number;
  readonly text: string;
}

type Part = string | Slot;
/** Text and slots of known width, behind a slot of any width unless it is the first. */
interface Run {
  readonly open: Slot | undefined;
  readonly parts: Part[];
  width: number;
}

export type Texts = Readonly<Record<string, string | undefined>>;

function partsOf(template: string, known: Texts): Part[] {
  const parts: Part[] = [];
  let [text, end] = ["", 0];
  for (const { 0: whole, 1: name, 2: first, 3: last, index } of template.matchAll(SLOT)) {
    const literal = name === undefined ? "{" : Object.hasOwn(known, name) ? known[name] : undefined;
    text += template.slice(end, index) + (literal ?? "");
    end = index + whole.length;
    if (name === undefined || literal !== undefined) continue;
    const from = last === undefined ? 0 : Number(first) - 1;
    parts.push(text, { name, from, width: first === undefined ? undefined : Number(last ?? first) - from });
    text = "";
  }
  return [...parts, text + template.slice(end)];
}

/** Keeps every character in its place, as `toLowerCase` does for all of Latin-1. */
function fold(text: string, ignoresCase: boolean): string {
  return ignoresCase ? text.toLowerCase() : text;
}

/** A line with slots in it. The rest is literal text, so reading a line never backtracks. */
export class Template {
  readonly slots: readonly Slot[];
  /** The text before the first slot, and after the last. */
  readonly head: string;
  readonly tail: string;
  readonly withoutSlots: string;
  /** How much of a line it fixes. Of two templates that fit, the more exact one is meant. */
  readonly exactness: number;
  private readonly parts: readonly Part[];
  private readonly runs: Run[] = [{ open: undefined, parts: [], width: 0 }];

  /** `known` holds the text of slots that never change, such as a device's options. */
  constructor(
    source: string,
    known: Texts = {},
    private readonly ignoresCase = false,
  ) {
    this.parts = partsOf(source, known);
    this.slots = this.parts.filter((part) => typeof part !== "string");
    this.head = this.parts[0] as string;
    this.tail = this.parts.at(-1) as string;
    this.withoutSlots = this.parts.filter((part) => typeof part === "string").join("");
    this.exactness = this.withoutSlots.length;
    for (const part of this.parts) {
      const width = typeof part === "string" ? part.length : part.width;
      const run = this.runs.at(-1) as Run;
      if (width === undefined) this.runs.push({ open: part as Slot, parts: [], width: 0 });
      else run.parts.push(typeof part === "string" ? fold(part, ignoresCase) : part);
      run.width += width ?? 0;
    }
  }

  /** The length of all that comes before the first slot of any width. */
  get fixedWidth(): number {
    return this.runs[0]?.width ?? 0;
  }

  /** Nothing shows where one slot ends and the next begins. */
  get isAmbiguous(): boolean {
    return this.runs.slice(1, -1).some(({ parts }) => parts.every((part) => typeof part !== "string" || part === ""));
  }

  has(name: string): boolean {
    return this.slots.some((slot) => slot.name === name);
  }

  /** A slot that is given less than its width is padded with zeros. */
  fill(texts: Texts = {}): string {
    const textOf = ({ name, width, from }: Slot): string => {
      const text = texts[name] ?? "";
      return width === undefined
        ? text
        : (name === "value" ? text : text.slice(from, from + width)).padStart(width, "0");
    };
    return this.parts.map((part) => (typeof part === "string" ? part : textOf(part))).join("");
  }

  match(line: string): Span[] | undefined {
    const folded = fold(line, this.ignoresCase);
    const spans: Span[] = [];
    let end = 0;
    for (const run of this.runs) {
      const latest = line.length - run.width;
      const isLast = run === this.runs.at(-1);
      let at = isLast ? latest : end;
      while (run.open && at < latest && !fits(run, folded, at)) at++;
      if (at < end || at > latest || (!run.open && at > 0) || !fits(run, folded, at)) return undefined;
      if (run.open) spans.push({ slot: run.open, at: end, text: line.slice(end, at) });
      for (const part of run.parts) {
        const width = typeof part === "string" ? part.length : (part.width ?? 0);
        if (typeof part !== "string") spans.push({ slot: part, at, text: line.slice(at, at + width) });
        at += width;
      }
      end = at;
    }
    return spans;
  }

  /** The text in the slot of this name, which is "" where there is none; undefined for a line that does not fit. */
  read(line: string, name = "value"): string | undefined {
    const spans = this.match(line);
    return spans && (spanNamed(spans, name)?.text ?? "");
  }

  /** Whether every line that fits the other template fits this one too. */
  covers(other: Template): boolean {
    const anything = (part: Part): string => (typeof part === "string" ? part : "\uffff".repeat(part.width ?? 1));
    return this.match(other.parts.map(anything).join("")) !== undefined;
  }
}

function fits({ parts }: Run, line: string, start: number): boolean {
  let at = start;
  for (const part of parts) {
    if (typeof part === "string" && !line.startsWith(part, at)) return false;
    at += typeof part === "string" ? part.length : (part.width ?? 0);
  }
  return true;
}

export function spanNamed(spans: readonly Span[] | undefined, name: string): Span | undefined {
  return spans?.find(({ slot }) => slot.name === name);
}

export function byExactness(a: { readonly template: Template }, b: { readonly template: Template }): number {
  return b.template.exactness - a.template.exactness;
}

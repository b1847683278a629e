import { type FrameReader, latin1 } from "../../model/index.js";
import { mayBeginLine } from "../shared/line-reader.js";
import { type Dialect, type Port, portOn } from "./dialect.js";
import { Wrapper } from "./envelope.js";
import { greetingsOf } from "./opening.js";
import { Template } from "./template.js";

/** Room for the longest text that is published, in UTF-8. A longer line loses what lies before its last bytes. */
const LONGEST_LINE = 4200;
/** Room for a line that lists all that a receiver has. */
const LONGEST_LIST = 32_000;
const KEPT_TAIL = 64;
/** Neither Latin-1 text nor UTF-8 begins with these, and a serial line makes them of a glitch. */
const GLITCHES = "\xfe\xff";

/** The lines that do not simply end at the first terminator. */
interface Exceptions {
  /** Reports that give their own length, or hold the terminator at their start or end. */
  readonly reports?: readonly Template[];
  /** What the unit says with no terminator as a link opens. Each is looked for until it has come once. */
  readonly greetings?: readonly Template[];
  readonly longest?: number;
  /** Whether a byte before a line is noise. */
  readonly isStray?: (byte: string) => boolean;
}

interface Cut {
  readonly start: number;
  readonly end: number;
  /** The frame gets the terminator that its line came without. */
  readonly added?: string | undefined;
}

function shortened(text: string, longest: number): string {
  return text.length > longest + KEPT_TAIL ? text.slice(0, longest) + text.slice(-KEPT_TAIL) : text;
}

/** Cuts a stream into the frames of one envelope. */
export class EnvelopeReader implements FrameReader {
  private readonly terminators: readonly string[];
  private readonly counted: readonly Template[];
  private readonly doubled: readonly Template[];
  private readonly mayBeginWithTerminator: boolean;
  private readonly longest: number;
  private readonly isStray: (byte: string) => boolean;
  private greetings: readonly Template[];
  private pending = "";
  private isSkipping = false;

  constructor(
    private readonly wrapper: Wrapper,
    { reports = [], greetings = [], longest = LONGEST_LINE, isStray = () => false }: Exceptions = {},
  ) {
    this.terminators = wrapper.envelope.terminators;
    const [usual = "\uffff"] = this.terminators;
    this.counted = reports.filter((report) => report.has("length"));
    this.doubled = reports.filter(({ tail, slots }) => slots.length > 0 && tail.endsWith(usual));
    this.mayBeginWithTerminator = reports.some(({ head }) => head.startsWith(usual));
    this.greetings = greetings;
    this.longest = longest;
    this.isStray = isStray;
  }

  push(chunk: Buffer): Buffer[] {
    const frames: Buffer[] = [];
    this.pending += chunk.toString("latin1");
    for (let cut = this.nextCut(); cut; cut = this.nextCut()) {
      const text = shortened(this.pending.slice(cut.start, cut.end), this.longest) + (cut.added ?? "");
      this.pending = this.pending.slice(cut.end);
      if (!this.isSkipping && text !== "") frames.push(latin1(text));
      this.isSkipping = false;
      const greeting = this.greetings.findIndex((template) => template.match(text));
      if (greeting !== -1) this.greetings = this.greetings.toSpliced(greeting, 1);
    }
    this.pending = shortened(this.pending, this.longest);
    return frames;
  }

  reset(isStall?: boolean): boolean {
    const wasBegun = this.isSkipping || (this.wrapper.header ? this.pending !== "" : mayBeginLine(this.pending));
    this.pending = "";
    this.isSkipping = wasBegun && isStall === true;
    return wasBegun;
  }

  /** Line ends, padding and a prompt may lie around the noise, and stay. */
  private dropStrays(): void {
    for (let at = 0; at < Math.min(this.pending.length, KEPT_TAIL); ) {
      const byte = this.pending.charAt(at);
      if ("\r\n\0".includes(byte) || this.wrapper.prompt.includes(byte)) at++;
      else if (this.isStray(byte)) this.pending = this.pending.slice(0, at) + this.pending.slice(at + 1);
      else return;
    }
  }

  private nextCut(): Cut | undefined {
    this.dropStrays();
    const { pending, wrapper } = this;
    if (pending === "") return undefined;
    const line = this.endOfLine();
    const start = wrapper.header ? pending.indexOf(wrapper.header.head) : -1;
    if (wrapper.header && start !== -1 && (!line || start < line.end)) return this.endByHeader(start, wrapper.header);
    const counted = this.counted.find(({ head }) => pending.startsWith(head));
    const length = counted?.read(pending.slice(0, counted.fixedWidth), "length");
    if (counted && length !== undefined && /^\d+$/.test(length)) {
      const end = counted.fixedWidth + Number(length);
      return end <= pending.length ? { start: 0, end, added: this.terminators[0] } : undefined;
    }
    const isGreeting = !line && this.greetings.some((template) => template.match(pending));
    return isGreeting ? { start: 0, end: pending.length } : line;
  }

  private endByHeader(start: number, { fixedWidth }: Template): Cut | undefined {
    const { pending } = this;
    if (pending.length < start + fixedWidth) return undefined;
    const size = this.wrapper.sizeOf(pending.slice(start, start + fixedWidth));
    if (size === undefined) return { start: start + 1, end: start + 1 };
    this.isSkipping = false;
    // A length that is damaged or huge must not hold up the stream, so the terminator ends that line.
    if (size > this.longest) return { start: start + fixedWidth, end: start + fixedWidth };
    return start + size <= pending.length ? { start, end: start + size } : undefined;
  }

  private endOfLine(): Cut | undefined {
    const { pending } = this;
    const doubled = this.doubled.find(({ head }) => pending.startsWith(head));
    let first: { readonly at: number; readonly end: number } | undefined;
    for (const terminator of doubled ? [doubled.tail + this.terminators[0]] : this.terminators) {
      const at = pending.indexOf(terminator, this.mayBeginWithTerminator && !this.isSkipping ? 1 : 0);
      const end = at + terminator.length;
      if (at !== -1 && (!first || at < first.at || (at === first.at && end > first.end))) first = { at, end };
    }
    return first && { start: 0, end: first.end };
  }
}

/** An ACK or NAK among the notices is a frame by itself, wherever it comes. */
function withSignals(lines: FrameReader, signals: readonly string[]): FrameReader {
  return {
    reset: (isStall) => lines.reset(isStall),
    push(chunk: Buffer): Buffer[] {
      const frames: Buffer[] = [];
      let start = 0;
      for (const [at, byte] of chunk.entries()) {
        if (!signals.includes(String.fromCharCode(byte))) continue;
        frames.push(...lines.push(chunk.subarray(start, at)), Buffer.of(byte));
        start = at + 1;
      }
      return [...frames, ...lines.push(chunk.subarray(start))];
    },
  };
}

/** A reader knows no device, so in its header any text of the right width stands for an option. */
function headerForAnyDevice({ replies }: Port, { options, encoding }: Dialect): string | undefined {
  const widthOf = (name: string): number => (options[name]?.encode(0).length ?? 0) / (encoding === "hex" ? 2 : 1);
  return replies.header?.replace(/\{(\w+)\}/g, (slot, name) => (name in options ? `{any:${widthOf(name)}}` : slot));
}

/** A byte that is no printable ASCII is noise before a line, unless some line of this unit can begin with it. */
function strayTest(dialect: Dialect, { replies }: Port, reports: readonly Template[]): (byte: string) => boolean {
  const { encoding, echoes, accepted, refused, ignore = [], inputs } = dialect;
  if (encoding === "hex") return () => false;
  const others = [...accepted, ...refused, ...ignore, ...inputs.map(({ report }) => report)];
  const framing = [replies.prefix, replies.header ?? "", ...replies.terminators];
  const heads = [...reports, ...[...others, ...framing].map((line) => new Template(line))].map(({ head }) => head);
  const mayBeginAnyhow = echoes || reports.some(({ head }) => head === "");
  const isOdd = (byte: string): boolean => (mayBeginAnyhow ? GLITCHES.includes(byte) : byte < " " || byte > "~");
  return (byte) => isOdd(byte) && !heads.some((head) => head.startsWith(byte));
}

/** Cuts the unit's bytes into frames. `reports` are all the lines in which it gives values. */
export function replyReader(dialect: Dialect, reports: readonly Template[], link: string | undefined): FrameReader {
  const port = portOn(dialect, link);
  const wrapper = new Wrapper({ ...port.replies, header: headerForAnyDevice(port, dialect) }, dialect, {});
  const lines = new EnvelopeReader(wrapper, {
    reports,
    greetings: greetingsOf(port),
    longest: dialect.inputs.some(({ each }) => each !== undefined) ? LONGEST_LIST : LONGEST_LINE,
    isStray: strayTest(dialect, port, reports),
  });
  const signals = ["\x06", "\x15"].filter((byte) => [...dialect.accepted, ...dialect.refused].includes(byte));
  return signals.length === 0 || wrapper.header ? lines : withSignals(lines, signals);
}

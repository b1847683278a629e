const NOTHING: Buffer = Buffer.alloc(0);
/** A shorter write, such as an ACK, could be the unit's own. */
const SHORTEST_TELLTALE = 3;
const MOST_AWAITED = { echoing: 32, plain: 2 };
/** An echo precedes the answer, so one that trails other bytes by this long will not come. */
const LONGEST_TRAIL = 1000;
/** Some units repeat the odd query, and a bad line loses the odd echo. */
const SIGNS_TO_CHANGE_MIND = 3;
const HOLD_ON_PLAIN_LINE = 30;

interface Written {
  readonly bytes: Buffer;
  /** No unit says this, so it shows whether the line echoes. */
  readonly isTelltale: boolean;
  overtakenAt?: number;
}

export interface EchoOwner {
  /** Bytes that were held back as the beginning of an echo, and are none. */
  release(bytes: Buffer): void;
  recognised(): void;
}

function isLetterOrDigit(byte: number): boolean {
  return /[A-Za-z0-9]/.test(String.fromCharCode(byte));
}

/**
 * Takes our own bytes out of what a line with local echo returns. Many units confirm a command by repeating it, so
 * only queries show whether the line echoes; where it does, the first copy of every write is ours.
 */
export class EchoFilter {
  private isEchoing: boolean | undefined;
  private contrarySigns = 0;
  private awaited: Written[] = [];
  private held = NOTHING;
  private lastByte = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly frameGap: number,
    private readonly owner: EchoOwner,
  ) {}

  wrote(bytes: Buffer, isQuery: boolean): void {
    const isTelltale = isQuery && bytes.length >= SHORTEST_TELLTALE;
    if (!isTelltale && !this.isEchoing) return;
    this.lastByte = 0;
    this.awaited.push({ bytes, isTelltale });
    this.giveUp(this.awaited.length - (this.isEchoing ? MOST_AWAITED.echoing : MOST_AWAITED.plain));
  }

  /** The unit's share of a chunk. */
  filter(chunk: Buffer, now: number): Buffer {
    if (this.awaited.length === 0 && this.held.length === 0) return chunk;
    clearTimeout(this.timer);
    this.giveUp(this.awaited.findLastIndex(({ overtakenAt = now }) => now - overtakenAt > LONGEST_TRAIL) + 1);
    const kept: Buffer[] = [];
    let rest = this.held.length === 0 ? chunk : Buffer.concat([this.held, chunk]);
    for (let echo = this.find(rest); echo; echo = this.find(rest)) {
      kept.push(rest.subarray(0, echo.at));
      rest = rest.subarray(echo.at + echo.written.bytes.length);
      this.lastByte = 0;
      this.cameBack(echo.written);
    }
    const certain = this.beginningIn(rest);
    this.held = certain === rest.length ? NOTHING : Buffer.from(rest.subarray(certain));
    if (this.held.length > 0) {
      this.timer = setTimeout(() => this.releaseHeld(), this.isEchoing ? this.frameGap : HOLD_ON_PLAIN_LINE);
    }
    const tail = certain === rest.length ? rest : rest.subarray(0, certain);
    const said = kept.length === 0 ? tail : Buffer.concat([...kept, tail]);
    if (said.length > 0) for (const written of this.awaited) written.overtakenAt ??= now;
    this.lastByte = tail.at(-1) ?? this.lastByte;
    return said;
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private find(data: Buffer): { readonly written: Written; readonly at: number } | undefined {
    for (const written of this.awaited) {
      const at = data.indexOf(written.bytes);
      // A title may end in the letters of a query.
      if (at !== -1 && (this.isEchoing || !isLetterOrDigit(data[at - 1] ?? this.lastByte))) return { written, at };
    }
    return undefined;
  }

  /** Where the data begins to be the first part of an awaited echo; its length if it does not. */
  private beginningIn(data: Buffer): number {
    let first = data.length;
    for (const { bytes } of this.awaited) {
      for (let at = Math.max(0, data.length - bytes.length + 1); at < first; at++) {
        if (data[at] === bytes[0] && bytes.compare(data, at, data.length, 0, data.length - at) === 0) first = at;
      }
    }
    return first;
  }

  private cameBack(written: Written): void {
    // Echoes keep their order, so those of earlier writes were lost.
    if (written.bytes.length >= SHORTEST_TELLTALE) this.giveUp(this.awaited.indexOf(written));
    this.awaited = this.awaited.filter((other) => other !== written);
    if (written.isTelltale) this.weigh(true);
  }

  private giveUp(count: number): void {
    if (count <= 0) return;
    for (const { isTelltale, overtakenAt } of this.awaited.splice(0, count)) {
      // Where nothing at all has come, the line has shown nothing.
      if (isTelltale && overtakenAt !== undefined) this.weigh(false);
    }
  }

  private weigh(hasEchoed: boolean): void {
    this.contrarySigns = hasEchoed === this.isEchoing ? 0 : this.contrarySigns + 1;
    if (this.contrarySigns < (this.isEchoing === undefined ? 1 : SIGNS_TO_CHANGE_MIND)) return;
    [this.isEchoing, this.contrarySigns] = [hasEchoed, 0];
    if (hasEchoed) this.owner.recognised();
  }

  private releaseHeld(): void {
    const { held } = this;
    this.held = NOTHING;
    this.owner.release(held);
  }
}

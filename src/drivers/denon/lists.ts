import type { Json } from "../../model/index.js";

const MOST_ENTRIES = 100;

/** One line of a list. Its `number` or `code` says which it is; an empty `name` means that it is not in use. */
export type ListEntry = {
  readonly number?: number;
  readonly code?: string;
  readonly name?: string;
  readonly hidden?: boolean;
  /** The line is no entry, but the end of the list. */
  readonly isEnd?: boolean;
};

/** Gathers a list that arrives one entry to a line. */
export class List {
  private readonly entries = new Map<number | string | undefined, ListEntry>();
  private readers = 0;
  private hasEnded = false;

  /** Most lists have no dependable end. */
  constructor(private readonly awaitsEnd: boolean) {}

  /** While the list is being read afresh, its parts are not worth publishing. */
  get isWhole(): boolean {
    return this.readers === 0 && (this.hasEnded || !this.awaitsEnd);
  }

  get value(): Json {
    return [...this.entries.values()].sort((a, b) => (a.number ?? 0) - (b.number ?? 0));
  }

  add(entry: ListEntry): void {
    if (this.hasEnded) this.entries.clear();
    this.hasEnded = entry.isEnd === true;
    if (this.hasEnded) return;
    const key = entry.number ?? entry.code;
    if (entry.name === "") this.entries.delete(key);
    else if (this.entries.size < MOST_ENTRIES || this.entries.has(key))
      this.entries.set(key, { ...this.entries.get(key), ...entry });
  }

  beginReading(): void {
    this.readers++;
    this.entries.clear();
  }

  endReading(): void {
    this.readers--;
  }
}

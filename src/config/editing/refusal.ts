/** A change to make by hand. */
export interface Paste {
  readonly file: string;
  /** Lines to add, or to put in place of those with the same keys. */
  readonly yaml: string;
  /** The dotted keys to delete; an empty one is the whole file. */
  readonly remove: readonly string[];
}

/** Nothing has been saved. A `conflict` is with what the files hold now. */
export class EditRefused extends Error {
  constructor(
    readonly kind: "invalid" | "conflict" | "unwritable",
    message: string,
    readonly paste: readonly Paste[] = [],
  ) {
    super(message);
  }
}

/** Where a value was written: a file and line, or an environment variable. */
export interface Place {
  readonly file: string;
  readonly line?: number | undefined;
  /** The dotted path of keys; empty for the file as a whole. */
  readonly key: string;
}

export interface Problem extends Place {
  readonly message: string;
}

const MOST_PROBLEMS_SHOWN = 100;

export function formatProblem({ file, line, key, message }: Problem): string {
  return `${file}${line ? `:${line}` : ""}: ${key ? `${key}: ` : ""}${message}`;
}

/** All that is wrong with a configuration. No message holds a secret. */
export class ConfigError extends Error {
  constructor(readonly problems: readonly Problem[]) {
    const more = problems.length - MOST_PROBLEMS_SHOWN;
    const lines = problems.slice(0, MOST_PROBLEMS_SHOWN).map(formatProblem);
    super([...lines, ...(more > 0 ? [`… and ${more} more problems.`] : [])].join("\n"));
  }
}

/** Collects problems, so that the user sees them all at once. */
export class Problems {
  /** What is probably a mistake, but need not be. */
  readonly warnings: Problem[] = [];
  private readonly all: Problem[] = [];

  get count(): number {
    return this.all.length;
  }

  add({ file, line, key }: Place, message: string): undefined {
    this.all.push({ file, line, key, message });
    return undefined;
  }

  throwIfAny(): void {
    if (this.all.length === 0) return;
    const files = [...new Set(this.all.map(({ file }) => file))];
    const byPlace = (a: Problem, b: Problem): number =>
      files.indexOf(a.file) - files.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0);
    // What several zones share is read once for each.
    const distinct = new Map(this.all.map((problem) => [formatProblem(problem), problem]));
    throw new ConfigError([...distinct.values()].sort(byPlace));
  }
}

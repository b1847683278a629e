// The console's page imports this too, so it imports nothing.

export const VERDICTS = ["not understood", "refused", "unanswered", "answered", "not asked"] as const;

export type Verdict = (typeof VERDICTS)[number];

/** What became of one query. */
export interface Finding {
  /** The first of the properties that the query reads. */
  readonly property: string;
  readonly verdict: Verdict;
  /** From the query to its answer. */
  readonly milliseconds?: number | undefined;
  /** The value, or the reason. */
  readonly detail: string;
}

export interface Progress {
  readonly done: number;
  readonly total: number;
}

/** All of it is masked. */
export interface Report {
  readonly summary: string;
  /** The unit was offline, went offline, or is another model. */
  readonly trouble?: string | undefined;
  readonly findings: readonly Finding[];
  readonly file_name: string;
  /** The file: the above, and every frame. */
  readonly text: string;
}

export function summaryOf(findings: readonly Finding[]): string {
  if (findings.length === 0) return "Nothing could be asked.";
  const counts = VERDICTS.map((verdict) => [findings.filter((one) => one.verdict === verdict).length, verdict]);
  const tally = counts.filter(([count]) => count !== 0).map((pair) => pair.join(" "));
  const times = findings
    .flatMap(({ verdict, milliseconds = 0 }) => (verdict === "answered" ? [milliseconds] : []))
    .sort((a, b) => a - b);
  const speed = ` Half of the answers came within ${times[(times.length - 1) >> 1]} ms, and the slowest took ${times.at(-1)} ms.`;
  return `Of ${findings.length} queries: ${tally.join(", ")}.${times.length > 0 ? speed : ""}`;
}

/** One line of a table. */
export function findingText({ verdict, milliseconds, property, detail }: Finding): string {
  const time = milliseconds === undefined ? "" : `${milliseconds} ms`;
  return `${verdict.padEnd(14)} ${time.padStart(8)}  ${property.padEnd(28)} ${detail}`.trimEnd();
}

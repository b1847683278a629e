import { loadAllBuiltIn } from "../model-files/catalogue.js";
import { type Attempt, attemptsFor } from "../probe/attempts.js";
import type { Detection } from "../probe/detect.js";
import { whyNotFound } from "../probe/explanations.js";
import { type Finding, search } from "../probe/search.js";
import { suggest, suggestBeside } from "../probe/suggestion.js";
import { asUsage } from "./usage.js";

export interface ProbeFlags {
  readonly baud?: number;
  readonly patient?: boolean;
}

/** From the start of the program, which takes a slow machine a part of it, to the end of one TCP port. */
const TIME_FOR_ALL = 8800;

export type Found = Extract<Finding, { kind: "found" }>;

export class NotFound extends Error {
  constructor(
    readonly kind: Finding["kind"],
    message: string,
  ) {
    super(message);
  }
}

function wordsFor(detection: Detection): string {
  if (detection.kind === "unreachable") return "no connection";
  return detection.models.length > 0 ? "answered" : "no answer";
}

/** Progress goes to standard error, so that standard output is the outcome alone. Throws `NotFound`. */
export async function identify(attempts: readonly Attempt[], { patient }: ProbeFlags): Promise<Found> {
  const finding = await search(attempts, {
    timeForAPort: patient ? Number.POSITIVE_INFINITY : TIME_FOR_ALL - performance.now(),
    onProgress: ({ label }, index, detection) =>
      detection
        ? console.error(wordsFor(detection))
        : process.stderr.write(`[${index + 1}/${attempts.length}] ${label}: `),
  });
  if (finding.kind === "found") return finding;
  throw new NotFound(finding.kind, whyNotFound(finding, attempts, { baud: "--baud", patient: "--patient" }));
}

export async function probe(text: string, flags: ProbeFlags): Promise<void> {
  const all = await loadAllBuiltIn();
  const attempts = asUsage(() => attemptsFor(text, all, flags.baud));
  const { models, connection, options, companion } = await identify(attempts, flags);
  const { yaml, isDecided } = suggest(models, connection, options);
  process.stdout.write(companion ? yaml + suggestBeside(models[0], companion) : yaml);
  if (!isDecided) throw new Error("Fill in the model from the unit's label.");
}

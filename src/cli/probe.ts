import { InvalidValue, type Model } from "../model/index.js";
import { loadAllBuiltIn } from "../model-files/catalogue.js";
import { type Attempt, attemptsFor } from "../probe/attempts.js";
import type { Detection } from "../probe/detect.js";
import { search } from "../probe/search.js";
import { suggest } from "../probe/suggestion.js";
import { UsageError } from "./usage.js";

export interface ProbeFlags {
  readonly baud?: number;
  readonly patient?: boolean;
}

/** From the start of the program, which takes a slow machine a part of it, to the end of one TCP port. */
const TIME_FOR_ALL = 8800;

const SERIAL_ADVICE = [
  "The cable: some units need a straight one and some a null-modem one. Each model's page says which.",
  "The line speed, where the unit's menu has such a setting; try it with --baud.",
];
const NETWORK_ADVICE = [
  "Through a serial device server: its line settings, and the kind of cable.",
  "A slow unit or network: each protocol had only a moment. Give it more with --patient.",
];
const ADVICE = [
  "Standby: switch the unit on. Many answer in standby only after a setting in their menu.",
  "Another controller: many units take one at a time. Stop other programs, this daemon included.",
  "A password: a unit that wants a login may say nothing before it.",
];

function planFor(text: string, models: readonly Model[], flags: ProbeFlags): Attempt[] {
  try {
    return attemptsFor(text, models, flags.baud);
  } catch (error) {
    throw error instanceof InvalidValue ? new UsageError(error.message) : error;
  }
}

function nothingAnswered(isSerial: boolean, heardBytes: number, cause: string | undefined): Error {
  const heard = heardBytes > 0 ? `${heardBytes} bytes came back, but in no known protocol.` : "Nothing answered.";
  const advice = [...(cause ? [cause] : []), ...(isSerial ? SERIAL_ADVICE : NETWORK_ADVICE), ...ADVICE];
  return new Error(`${heard} Check:\n${advice.map((line) => `- ${line}`).join("\n")}`);
}

function wordsFor(detection: Detection): string {
  if (detection.kind === "unreachable") return "no connection";
  return detection.models.length > 0 ? "answered" : "no answer";
}

/** Progress goes to standard error, so that standard output is the YAML alone. */
export async function probe(text: string, flags: ProbeFlags): Promise<void> {
  const attempts = planFor(text, await loadAllBuiltIn(), flags);
  const finding = await search(attempts, {
    timeForAPort: flags.patient ? Number.POSITIVE_INFINITY : TIME_FOR_ALL - performance.now(),
    onProgress: ({ label }, index, detection) =>
      detection
        ? console.error(wordsFor(detection))
        : process.stderr.write(`[${index + 1}/${attempts.length}] ${label}: `),
  });
  if (finding.kind === "unreachable") throw new Error(finding.reasons.join("\n"));
  if (finding.kind === "left out") throw new Error(finding.reason);
  if (finding.kind === "unknown")
    throw nothingAnswered(attempts[0]?.connection.kind === "serial", finding.heardBytes, finding.advice);
  const { yaml, isDecided } = suggest(finding.models, finding.connection);
  process.stdout.write(yaml);
  if (!isDecided) throw new Error("Fill in the model from the unit's label.");
}

import type { Procedure, Reply } from "../model/index.js";

/** Less than this, and a unit that is there would be missed too often. */
const SHORTEST_TIMEOUT = 60;

/** What a procedure does where nothing answers. */
export interface SilentRun {
  /** How many different things it asks. */
  readonly questions: number;
  /** How often it waits, resends included. */
  readonly waits: number;
}

export function silentRun(procedure: Procedure<unknown>): SilentRun {
  const questions = new Set<string>();
  let waits = 0;
  for (let step = procedure.next(); !step.done; step = procedure.next({ kind: "timeout" })) {
    if (!("bytes" in step.value)) continue;
    questions.add(step.value.bytes.toString("latin1"));
    waits += 1 + (step.value.retries ?? 0);
  }
  return { questions: questions.size, waits };
}

/** Shortens each time-out until the unit has given an answer in this protocol; after that it has its usual time. */
export function* hurried<T>(procedure: Procedure<T>, longest: number, usual: number): Procedure<T> {
  let isRecognised = false;
  let step = procedure.next();
  while (!step.done) {
    const own = step.value;
    const timeout = Math.min(("bytes" in own && own.timeout) || usual, Math.max(longest, SHORTEST_TIMEOUT));
    const reply: Reply = yield isRecognised || !("bytes" in own) ? own : { ...own, timeout };
    isRecognised ||= reply.kind === "answered";
    step = procedure.next(reply);
  }
  return step.value;
}

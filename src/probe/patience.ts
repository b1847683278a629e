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

/** Shares `patience` among the waits until the unit has answered in this protocol; after that it has its usual time. */
export function* hurried<T>(start: () => Procedure<T>, patience: number, usual: number): Procedure<T> {
  let [left, waits] = [patience, silentRun(start()).waits];
  const procedure = start();
  let step = procedure.next();
  while (!step.done) {
    let own = step.value;
    if ("bytes" in own && Number.isFinite(left)) {
      const tries = 1 + (own.retries ?? 0);
      const timeout = Math.min(own.timeout ?? usual, Math.max(left / Math.max(waits, 1), SHORTEST_TIMEOUT));
      [left, waits, own] = [left - timeout * tries, waits - tries, { ...own, timeout }];
    }
    const reply: Reply = yield own;
    if (reply.kind === "answered") left = Number.POSITIVE_INFINITY;
    step = procedure.next(reply);
  }
  return step.value;
}

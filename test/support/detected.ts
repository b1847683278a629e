import { type Driver, latin1 } from "../../src/model/index.js";

/** Steps a text driver's `detect` against a unit that gives these answers to these requests, and is otherwise silent. */
export function detected(driver: Pick<Driver, "detect" | "createReader">, answers: Record<string, string>) {
  const procedure = driver.detect();
  let step = procedure.next();
  while (!step.done) {
    const { bytes, answer } = step.value;
    const frames = driver.createReader().push(latin1(answers[bytes.toString("latin1")] ?? ""));
    const frame = frames.find((candidate) => answer(candidate, new Map())?.kind === "answered");
    step = procedure.next(frame ? { kind: "answered", frame } : { kind: "timeout" });
  }
  return step.value;
}

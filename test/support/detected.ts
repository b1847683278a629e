import { type Driver, fromHex, latin1, toHex } from "../../src/model/index.js";

/**
 * Steps a driver's `detect` against a unit that gives these answers to these queries, and is otherwise silent.
 * Bytes are written in the driver's notation.
 */
export function detectWith(driver: Driver, answers: Record<string, string> | ((query: string) => string)) {
  const isHex = driver.notation === "hex";
  const procedure = driver.detect();
  let waited = 0;
  let step = procedure.next();
  while (!step.done) {
    const { bytes, answer, timeout } = step.value;
    const query = isHex ? toHex(bytes, " ") : bytes.toString("latin1");
    const reply = (typeof answers === "function" ? answers(query) : answers[query]) ?? "";
    const frames = driver.createReader().push(isHex ? fromHex(reply) : latin1(reply));
    const frame = frames.find((candidate) => answer(candidate, new Map()));
    if (!frame) waited += timeout;
    step = procedure.next(frame ? { ...answer(frame, new Map()), frame } : { kind: "timeout" });
  }
  return { ids: step.value, waited };
}

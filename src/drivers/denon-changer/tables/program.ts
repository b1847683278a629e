import { CONFIRMED, type Procedure, type Value } from "../../../model/index.js";
import type { DiscPlace } from "../../shared/disc-place.js";
import type { Changer } from "../address.js";
import { ANSWER_CODES } from "../framing.js";
import { threeDigits } from "./disc-contents.js";

export const LONGEST_PROGRAM = 32;
export const ENTRIES_PER_TABLE = 10;

/** Reads table after table, up to the first empty entry. */
export function* askProgram(changer: Changer, name: string): Procedure {
  const program: DiscPlace[] = [];
  for (let table = 0; program.length === table * ENTRIES_PER_TABLE; table++) {
    const { outcome, answer } = yield* changer.ask(`4${table}`);
    if (answer?.code !== ANSWER_CODES.ok) {
      if (answer) changer.unit.report(name, null);
      return outcome;
    }
    for (const entry of answer.parameters.slice(1).match(/.{4}/gs) ?? []) {
      if (!/^[1-5](?!000)\d{3}$/.test(entry) || program.length === LONGEST_PROGRAM) break;
      program.push({ disc: Number(entry[0]), track: Number(entry.slice(1)) });
    }
  }
  changer.unit.report(name, program);
  return CONFIRMED;
}

/** A track number is a program entry only in program mode, and has no disc: that is the one selected. */
export function* addToProgram(changer: Changer, value: Value): Procedure {
  const { disc, track } = value as DiscPlace;
  const { state } = changer.unit;
  let outcome = yield* changer.readStatus();
  if (outcome.status !== "failed" && state("program_mode") !== "ON") outcome = yield* changer.operate("F1");
  if (outcome.status !== "failed" && disc !== undefined) outcome = yield* changer.operate(`L${disc}`, true);
  return outcome.status === "failed" ? outcome : yield* changer.operate(`G\0${threeDigits(track)}`);
}

import type { Procedure } from "../../model/index.js";
import { holding, lineOf } from "./framing.js";
import { modelNamedIn } from "./identity.js";

const DSD_MODELS = ["denon-dsd300", "denon-dsd500"];

/** The answer to a query, if one of this form comes. No form takes a question mark, so an echo does not count. */
function* ask(query: string, form: RegExp): Procedure<string | undefined> {
  const reply = yield { ...holding(query, (line) => form.test(line)), timeout: 400, retries: 1 };
  return reply.kind === "answered" ? lineOf(reply.frame) : undefined;
}

/** Each model has a function that the one below it lacks. */
function* whichReceiver(isOn: boolean): Procedure<readonly string[]> {
  if (yield* ask("Z3?", /^Z3(ON|OFF)$/)) return ["denon-avr-x4200w"];
  if (yield* ask("Z2CS?", /^Z2CS(ST|MONO)$/)) return ["denon-avr-x3200w"];
  const hasScaler = yield* ask("VSASP ?", /^VSASP(NRM|FUL)$/);
  if (hasScaler && isOn) return ["denon-avr-x2200w"];
  // Silence proves little: a receiver does not answer for a function that is off or out of use.
  return [...(hasScaler ? [] : ["denon-avr-x1200w"]), "denon-avr-x2200w", "denon-avr-x3200w"];
}

export function* detect(): Procedure<readonly string[]> {
  const power = yield* ask("PW?", /^PW ?(ON|STANDBY)$/);
  if (!power) return (yield* ask("PAPW?", /^PAPW(ON|STBY|PROTECT)$/)) ? ["denon-poa-a1hd"] : [];
  const isOn = power.endsWith("ON");
  if (yield* ask("ZM?", /^ZM(ON|OFF)$/)) return yield* whichReceiver(isOn);
  const named = modelNamedIn((yield* ask("AMX", /^AMXB</)) ?? "");
  const small = ["denon-dra-100", ...DSD_MODELS];
  if (named) return small.filter((id) => id === `denon-${named.toLowerCase()}`);
  if (yield* ask("PSSDI ?", /^PSSDI (ON|OFF)$/)) return ["denon-dra-100"];
  if (yield* ask("CC?", /^CCTMZN/)) return DSD_MODELS;
  return isOn ? [] : small;
}

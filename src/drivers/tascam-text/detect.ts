import { ANSWERED, type Procedure, type Request } from "../../model/index.js";
import { frameOf, isSame, lineOf } from "./framing.js";

function probing(parameter: string): Request {
  const isAnswer = (frame: Buffer): boolean => {
    const line = lineOf(frame);
    return line?.sign === "=" && line.value !== "" && isSame(line.parameter, parameter);
  };
  return {
    bytes: frameOf(`${parameter}?`),
    timeout: 800,
    retries: 0,
    answer: (frame) => (isAnswer(frame) ? ANSWERED : undefined),
  };
}

/** No query names the model. The first may be spoilt by what another protocol's probe left in the unit's buffer. */
export function* detect(): Procedure<readonly string[]> {
  const isThere = (yield probing("Transport")).kind === "answered" || (yield probing("Transport")).kind === "answered";
  return isThere && (yield probing("Ducking Mode")).kind === "answered" ? ["tascam-hd-r1"] : [];
}

import { ANSWERED, type Procedure, type Request } from "../../model/index.js";
import { frameOf, ILLEGAL, messageOf } from "./framing.js";

function probing(sense: string, answer: RegExp): Request {
  const bytes = frameOf(sense);
  return { bytes, timeout: 800, retries: 0, answer: (frame) => (answer.test(messageOf(frame)) ? ANSWERED : undefined) };
}

/** No command names the model. Flash slots set the HS-8 apart from TASCAM's other recorders. */
export function* detect(): Procedure<readonly string[]> {
  if ((yield probing("0F", /^8F\d{4}$/)).kind !== "answered") return [];
  const reply = yield probing("7F0457", /^(FF04D7\d{4}|F2)$/);
  return reply.kind === "answered" && messageOf(reply.frame) !== ILLEGAL ? ["tascam-hs-8"] : [];
}

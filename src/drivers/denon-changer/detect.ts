import { ANSWERED, type Procedure, type Verdict } from "../../model/index.js";
import { answerOf } from "./exchanges.js";
import { ANSWER_CODES, blockOf, commandFrame, NAK } from "./framing.js";
import { STATUS } from "./status.js";

const DETECT_TIMEOUT = 2000;

/** Denon's DVD players share the framing, but their status has another length. */
export function* detect(): Procedure<readonly string[]> {
  const reply = yield {
    bytes: commandFrame(STATUS.elapsed),
    timeout: DETECT_TIMEOUT,
    retries: 0,
    answer(frame: Buffer): Verdict | undefined {
      // What was sent to find other protocols may have spoilt the command.
      if (frame.equals(NAK)) return { kind: "resend", reason: "NAK" };
      const answer = answerOf(blockOf(frame)?.body ?? "");
      if (typeof answer !== "object" || answer.request !== "0") return undefined;
      return answer.code === ANSWER_CODES.ok || answer.code === ANSWER_CODES.conditionError ? ANSWERED : undefined;
    },
  };
  return reply.kind === "answered" ? ["denon-dcm-390"] : [];
}

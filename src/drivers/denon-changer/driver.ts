import {
  ANSWERED,
  type Driver,
  fromHex,
  InvalidValue,
  type Procedure,
  rawHex,
  type Verdict,
} from "../../model/index.js";
import { addressSyntax, type ChangerAddress } from "./address.js";
import { answerOf } from "./exchanges.js";
import { ANSWER_CODES, blockOf, COMMAND_LENGTH, commandFrame, describeFrame, frameReader, NAK } from "./framing.js";
import { ChangerSession } from "./session.js";
import { STATUS } from "./status.js";

const DETECT_TIMEOUT = 2000;
const hexBytes = rawHex("4A 31");

function parseRaw(text: string): string {
  const usual = hexBytes.parse(text);
  const command = fromHex(usual);
  if (command.length > COMMAND_LENGTH || command.some((byte) => byte > 0 && byte < 0x20)) {
    throw new InvalidValue(
      `Send a command code and up to four parameters, such as "${hexBytes.example}". STX, ETX and the checksum are added.`,
    );
  }
  return usual;
}

/** Denon's DVD players share the framing, but their status has another length. */
function* detect(): Procedure<readonly string[]> {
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

export const denonChanger: Driver<ChangerAddress> = {
  name: "denon-changer",
  timing: { gap: 0, turnaround: 2, timeout: 6000, retries: 1 },
  notation: "hex",
  raw: { example: hexBytes.example, parse: parseRaw },
  addressSyntax,
  createReader: frameReader,
  open: (unit) => new ChangerSession(unit),
  describe: describeFrame,
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).changerSimulator(),
};

import { ANSWERED, type Driver, type Procedure, type Request } from "../../model/index.js";
import { addressSyntax, type TextAddress } from "./address.js";
import { errorIn, frameOf, isSame, lineOf, textReader } from "./framing.js";
import { TextSession } from "./session.js";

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
function* detect(): Procedure<readonly string[]> {
  const isThere = (yield probing("Transport")).kind === "answered" || (yield probing("Transport")).kind === "answered";
  return isThere && (yield probing("Ducking Mode")).kind === "answered" ? ["tascam-hd-r1"] : [];
}

export const tascamText: Driver<TextAddress> = {
  name: "tascam-text",
  // The manual sets no pace. The gap lets a refusal out before the read-back goes in, since the line is half duplex.
  timing: { gap: 30, timeout: 1000, retries: 1 },
  notation: "text",
  raw: {
    example: "Transport=Stop",
    parse(text: string): string {
      frameOf(text);
      return text;
    },
  },
  addressSyntax,
  createReader: textReader,
  open: (unit) => new TextSession(unit),
  describe(frame: Buffer): string | undefined {
    const line = lineOf(frame);
    return line && errorIn(line);
  },
  // Anywhere in the line, since a greeting or a Telnet request may come before an echo of the login.
  isSecret: (frame) => /login|password/i.test(frame.toString("latin1")),
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).simulate,
};

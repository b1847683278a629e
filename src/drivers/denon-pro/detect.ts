import { ANSWERED, type Procedure } from "../../model/index.js";
import { ACK, bodyOf, NACK, packet } from "./framing.js";

const PATIENCE = 400;

/** Asks an unknown unit. An echo has "?" where an answer has its head, so it never fits. */
function* ask(query: string, answer: RegExp): Procedure<"answer" | "ack" | "nack" | "silence"> {
  let isAcknowledged = false;
  let isAnswered = false;
  const reply = yield {
    bytes: packet(query),
    timeout: PATIENCE,
    retries: 0,
    answer(frame: Buffer) {
      if (frame[0] === NACK) return { kind: "refused", reason: "NACK" };
      isAcknowledged ||= frame[0] === ACK;
      isAnswered ||= answer.test(bodyOf(frame) ?? "");
      return isAcknowledged && isAnswered ? ANSWERED : undefined;
    },
  };
  if (isAnswered) return "answer";
  if (reply.kind === "refused") return "nack";
  return isAcknowledged ? "ack" : "silence";
}

/** What another protocol's probe left in the unit's buffer spoils the first packet. */
function* askTwice(query: string, answer: RegExp): ReturnType<typeof ask> {
  const first = yield* ask(query, answer);
  return first === "nack" || first === "silence" ? yield* ask(query, answer) : first;
}

const POWER = /^PW0\d$/;

export function* detectPlayer(): Procedure<readonly string[]> {
  return (yield* askTwice("?PW", POWER)) === "answer" ? ["denon-dn-501c"] : [];
}

/** A bare ACK proves little, so the disc is asked for as well. */
export function* detectDiscPlayer(): Procedure<readonly string[]> {
  if ((yield* askTwice("?PW", POWER)) !== "ack") return [];
  return (yield* ask("?CD", /^CD(NC|CI)$/)) === "answer" ? ["denon-dn-500cb"] : [];
}

export function* detectMixer(): Procedure<readonly string[]> {
  if ((yield* askTwice("?PXOT1SS", /^PXOT1SS[1-4A]$/)) !== "answer") return [];
  const amplifier = yield* ask("?APBT12", /^APBT120[01]$/);
  if (amplifier === "answer") return ["denon-dn-500mxa"];
  return amplifier === "nack" ? ["denon-dn-500mx"] : ["denon-dn-500mx", "denon-dn-500mxa"];
}

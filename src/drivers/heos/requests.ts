import { ANSWERED, type Request, type Verdict } from "../../model/index.js";
import { type Call, frameOf, isSameField, type Message, messageIn } from "./framing.js";

export const BAD_ID = 2;
export const SIGNED_OUT = 8;
const NOT_TAKEN = [13, 16];
const PAUSE_WHEN_BUSY = 500;

/** Our own words, since the unit's may name the account. */
const REASONS: Readonly<Record<number, string>> = {
  1: "it does not know the command",
  [BAD_ID]: "it knows no such player or item",
  7: "it did not carry out the command",
  [SIGNED_OUT]: "it is not signed in to a HEOS account",
  12: "it has a system error",
  13: "it is busy",
  14: "it cannot play that",
  16: "too many commands are waiting",
  17: "the service allows no more skips",
};

export function errorOf(message: Message | undefined): number | undefined {
  return message?.kind === "failure" ? Number(message.fields.eid) : undefined;
}

export function reasonFor(failure: Message): string {
  const error = Number(failure.fields.eid);
  const system = Number(failure.fields.syserrno);
  return `${REASONS[error] ?? "it has failed"}${error ? ` (error ${error}${system ? `, ${system}` : ""})` : ""}`;
}

function verdictOn(message: Message | undefined, { command, fields }: Call): Verdict | undefined {
  if (!message || message.kind === "event" || message.kind === "interim") return undefined;
  // A failure may come without its command.
  if (message.command !== command && (message.command !== "" || message.kind !== "failure")) return undefined;
  const differs = ([key, value]: [string, string | undefined]): boolean =>
    Object.hasOwn(message.fields, key) && !isSameField(message.fields[key], value);
  // Then it is the late answer to an earlier call.
  if (Object.entries(fields).some(differs)) return undefined;
  if (message.kind === "success") return ANSWERED;
  const reason = reasonFor(message);
  return NOT_TAKEN.includes(Number(message.fields.eid))
    ? { kind: "resend", reason, after: PAUSE_WHEN_BUSY }
    : { kind: "refused", reason };
}

export function requestFor(call: Call): Request {
  return { bytes: frameOf(call), answer: (frame) => verdictOn(messageIn(frame), call) };
}

export function heartBeat(timeout: number): Request {
  return { ...requestFor({ command: "system/heart_beat", fields: {} }), timeout };
}

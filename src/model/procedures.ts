import { fromHex, toHex } from "./codecs.js";
import type { Driver, Outcome, Procedure, Reply, Request, Unit, Verdict } from "./driver.js";
import { formatValue, InvalidValue, sameValue, type Value } from "./value.js";

export const ANSWERED: Verdict = { kind: "answered" };
export const CONFIRMED: Outcome = { status: "confirmed" };
export const SENT: Outcome = { status: "sent" };
export const TIMED_OUT: Outcome = { status: "failed", code: "timeout", error: "The unit did not answer in time." };
export const UNREADABLE: Outcome = {
  status: "failed",
  code: "refused",
  error: "The unit answered with data that could not be read.",
};

/** `reason` completes "The unit refused: …". */
export function refusal(reason: string): Outcome {
  return { status: "failed", code: "refused", error: `The unit refused: ${reason}.` };
}

export function outcomeOf(reply: Reply): Outcome {
  switch (reply.kind) {
    case "answered":
      return CONFIRMED;
    case "sent":
      return SENT;
    case "refused":
      return refusal(reply.reason);
    case "timeout":
      return TIMED_OUT;
  }
}

/** The procedure of one request. */
export function* exchange(request: Request): Procedure {
  return outcomeOf(yield request);
}

/** Confirms a command by reading its property back. `expected` is the value as the unit would report it. */
export function* readBack(unit: Pick<Unit, "state">, name: string, expected: Value, query: Procedure): Procedure {
  const outcome = yield* query;
  if (outcome.status === "failed") return outcome;
  const actual = unit.state(name);
  return sameValue(actual, expected) ? CONFIRMED : refusal(`${name} is still ${formatValue(actual)}`);
}

export function latin1(text: string): Buffer {
  return Buffer.from(text, "latin1");
}

/** `raw` for a text protocol: one line, to which the driver adds its terminator. */
export function rawLine(example: string): Driver["raw"] {
  return { example, parse: (text) => text };
}

/** `raw` for a binary protocol: hex bytes. */
export function rawHex(example: string): Driver["raw"] {
  return {
    example,
    parse(text: string): string {
      const bytes = fromHex(text);
      if (bytes.length === 0) throw new InvalidValue(`There are no bytes; send something like "${example}".`);
      return toHex(bytes, " ");
    },
  };
}

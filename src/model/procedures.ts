import { fromHex, toHex } from "./codecs.js";
import type { Driver, Look, Outcome, Procedure, Reply, Request, Verdict } from "./driver.js";
import type { Property } from "./property.js";
import { InvalidValue, type Value } from "./value.js";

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

/** The value as the unit would report it, which is another where the wire is coarser. */
export function asReported({ codec }: Pick<Property, "codec">, value: Value): Value {
  return codec.decode(codec.encode(value)) ?? value;
}

/** A query as a look. A unit that is busy refuses queries for a while, so only silence ends the read-back. */
export function* looking(query: Procedure): Procedure<Look> {
  const outcome = yield* query;
  if (outcome.status === "confirmed") return "read";
  return outcome.status === "failed" && outcome.code !== "refused" ? outcome : "unread";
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

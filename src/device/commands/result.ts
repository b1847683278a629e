import { InvalidValue, type Json, NotAllowed, type Outcome } from "../../model/index.js";

export type RejectionCode =
  "unknown_property" | "read_only" | "invalid_value" | "over_limit" | "not_allowed" | "queue_full";

export type Ending =
  | Outcome
  | { readonly status: "superseded" }
  | { readonly status: "rejected"; readonly code: RejectionCode; readonly error: string };

/** The payload of `<device>/result`. */
export type Result = Ending & {
  readonly id?: Json | undefined;
  /** Null when the payload was too broken to name one. */
  readonly property: string | null;
  readonly value: Json;
  /** Present when it is a `get` that went wrong. */
  readonly request?: "get";
  /** Of a room's result: the members that failed, each with its own code and error. */
  readonly failures?: readonly { readonly member: string; readonly code: string; readonly error: string }[];
};

/** The daemon will send nothing for this command. */
export class Rejection extends Error {
  constructor(
    readonly code: RejectionCode,
    message: string,
  ) {
    super(message);
  }

  get ending(): Ending {
    return { status: "rejected", code: this.code, error: this.message };
  }
}

/** Turns a complaint about a value into a rejection, and leaves any other error as it is. */
export function asRejection(error: unknown): unknown {
  if (!(error instanceof InvalidValue)) return error;
  return new Rejection(error instanceof NotAllowed ? "not_allowed" : "invalid_value", error.message);
}

export function offline(error: string): Outcome {
  return { status: "failed", code: "offline", error };
}

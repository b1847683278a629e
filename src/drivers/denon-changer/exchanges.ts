import {
  ANSWERED,
  CONFIRMED,
  type Outcome,
  outcomeOf,
  type Procedure,
  type Request,
  refusal,
  type Verdict,
} from "../../model/index.js";
import { holdWire } from "../shared/hold-wire.js";
import { ACK, ANSWER_CODES, blockOf, COMMAND_LENGTH, commandFrame, NAK, reasonFor } from "./framing.js";

const MOST_NAKS = 3;
/** The manual allows the unit 40 ms to repeat an answer; a serial device server needs more. */
const REPEAT_TIMEOUT = 1000;
const LONGEST_ANSWER = 256;

/** By reply code. A lost NUL leaves the checksum right, so only the length gives it away. */
const PARAMETER_COUNTS: Readonly<Record<string, number>> = { 0: 19, 1: 4, 2: 2, 3: 6, 4: 41, 5: 11 };
/** By reply code: how many of the request's parameters the answer begins with. */
const REPEATED_PARAMETERS: Readonly<Record<string, number>> = { 4: 1, 5: 4, 6: 4 };

const GARBLED: Outcome = {
  status: "failed",
  code: "timeout",
  error: "The unit's answer was damaged, and no good copy came. Check the cable and the line settings (9600 8E1).",
};

export interface Answer {
  /** The command code, and those of its parameters that the answer repeats. */
  readonly request: string;
  readonly code: string;
  readonly parameters: string;
}

export interface Response {
  readonly outcome: Outcome;
  /** Present for a refusal too. */
  readonly answer?: Answer;
  /** Nothing at all came back. */
  readonly isSilent?: boolean;
}

export type Patience = Pick<Request, "timeout" | "retries">;

/** Lets waiting commands go first, and returns with the turn. */
export function* giveWay(): Procedure<void> {
  yield { wait: 0 };
  yield holdWire(0);
}

export function answerOf(body: string): Answer | "damaged" | undefined {
  const [command = "", code] = body;
  const parameters = body.slice(2);
  // An echo of a command: no refusal has that length, and no command has a space as its first parameter.
  if (body.length === COMMAND_LENGTH && code !== ANSWER_CODES.ok) return undefined;
  if (code === undefined) return "damaged";
  if (code !== ANSWER_CODES.ok) return { request: command, code, parameters: "" };
  if (parameters.length !== (PARAMETER_COUNTS[command] ?? parameters.length)) return "damaged";
  return { request: command + parameters.slice(0, REPEATED_PARAMETERS[command] ?? 0), code, parameters };
}

/**
 * The link layer: one command, one answer, and NAK in both directions. Each request keeps the turn, since a NAK must
 * follow its answer directly; so a procedure's next command is always the next on the wire.
 */
export class Exchanges {
  /** What the newest frame came to. */
  private heard: Answer | "nak" | "damaged" | undefined;
  /** The blocks so far of an answer that was cut with ETB. */
  private beginning = "";

  constructor(private readonly acknowledge: (bytes: Buffer) => void) {}

  /** Must see each frame before the request in flight does. Returns the answer that it completes. */
  hear(frame: Buffer): Answer | undefined {
    this.heard = frame.equals(NAK) ? "nak" : this.join(frame);
    return typeof this.heard === "object" ? this.heard : undefined;
  }

  *send(command: string, patience: Patience = {}): Procedure<Response> {
    this.beginning = "";
    let request: Request = { bytes: commandFrame(command), ...patience };
    for (let naks = 0; naks <= MOST_NAKS; naks++) {
      const reply = yield { ...request, keepTurn: true, answer: (frame) => this.judge(command, frame) };
      // After our NAK, the unit's NAK is about that byte: the command itself has arrived, and must not go again.
      if (reply.kind !== "answered" && naks > 0) break;
      if (reply.kind !== "answered") return { outcome: outcomeOf(reply), isSilent: reply.kind === "timeout" };
      if (typeof this.heard === "object") {
        const { code } = this.heard;
        return { outcome: code === ANSWER_CODES.ok ? CONFIRMED : refusal(reasonFor(code)), answer: this.heard };
      }
      request = { bytes: NAK, timeout: REPEAT_TIMEOUT, retries: 0 };
    }
    return { outcome: GARBLED };
  }

  private judge(command: string, frame: Buffer): Verdict | undefined {
    const { heard } = this;
    if (blockOf(frame)?.continues && this.beginning !== "") this.acknowledge(ACK);
    if (heard === "damaged") return ANSWERED;
    if (heard === "nak") {
      return { kind: "resend", reason: "the command kept arriving damaged; check the line settings (9600 8E1)" };
    }
    if (!heard || !command.startsWith(heard.request)) return undefined;
    // That is how a command looks to the unit once it has lost a NUL.
    return heard.code === ANSWER_CODES.formatError ? { kind: "resend", reason: reasonFor(heard.code) } : ANSWERED;
  }

  private join(frame: Buffer): Answer | "damaged" | undefined {
    const block = blockOf(frame);
    if (!block) return "damaged";
    // The manual does not say whether a later block repeats the reply code and the answer code.
    const repeatsCodes = this.beginning !== "" && block.body.startsWith(this.beginning.slice(0, 2));
    const body = this.beginning + block.body.slice(repeatsCodes ? 2 : 0);
    this.beginning = block.continues && body.length <= LONGEST_ANSWER ? body : "";
    return block.continues ? undefined : answerOf(body);
  }
}

import { ANSWERED, type Procedure, type Request, type Timing, type Verdict } from "../../../model/index.js";
import { holdWire } from "../../shared/hold-wire.js";
import { ACK, bodyOf, END, holdsPassword, isBusy, NACK, packet } from "../framing.js";

/** The mixer's time-out allows for an ACK, but not for a packet at 9600 baud through a USB adapter. */
const TIME_FOR_ANSWER = 150;
const TIME_FOR_LONG_ANSWER = 800;

export const NACKED = "it does not know the command, or cannot do that now";
export const NOT_LOGGED_IN = "it wants a login";

/** One packet to send. */
export interface Errand extends Pick<Request, "retries" | "pause" | "mayHangUp"> {
  readonly body: string;
  /** Recognises the packet that must come as well as the ACK. */
  readonly isAnswer?: ((body: string) => boolean) | undefined;
  readonly long?: boolean | undefined;
  /** A NACK may mean that the packet was damaged, and sending it again does no harm. */
  readonly resendOnNack?: boolean;
}

export type Ending =
  | { readonly kind: "done"; readonly answer: string | undefined }
  | { readonly kind: "refused"; readonly reason: string }
  /** A status request got its ACK and nothing more. */
  | { readonly kind: "unanswered" }
  | { readonly kind: "silence" };

interface Progress {
  readonly errand: Errand;
  writes: number;
  /** ACKs, NACKs and busy packets: one is owed for each write. */
  receipts: number;
  answers: number;
  isAcknowledged: boolean;
  answer?: string;
}

/** The rules of one exchange. An ACK names no command, so each must be counted against a write. */
export class Exchanges {
  private inFlight: Progress | undefined;

  constructor(
    private readonly timing: Timing,
    private readonly demandsLogin: (body: string) => boolean,
  ) {}

  /** Takes a packet as the answer to the request in flight. Returns false for a notification. */
  claim(body: string): boolean {
    const progress = this.inFlight;
    if (!progress || progress.answers >= progress.writes || !progress.errand.isAnswer?.(body)) return false;
    progress.answers++;
    progress.answer = body;
    return true;
  }

  *run(errand: Errand): Procedure<Ending> {
    const { body, isAnswer, long, retries, pause, mayHangUp } = errand;
    const progress: Progress = { errand, writes: 0, receipts: 0, answers: 0, isAcknowledged: false };
    const patience = Math.max(this.timing.timeout, long ? TIME_FOR_LONG_ANSWER : TIME_FOR_ANSWER);
    const reply = yield {
      bytes: packet(body),
      onWrite: () => {
        progress.writes++;
        this.inFlight = progress;
      },
      answer: (frame) => this.judge(progress, frame),
      timeout: isAnswer ? patience : this.timing.timeout,
      retries,
      pause,
      mayHangUp,
      keepTurn: true,
      secret: holdsPassword(body),
    };
    this.inFlight = undefined;
    const { answer, isAcknowledged } = progress;
    if (reply.kind === "timeout" && !isAcknowledged && answer === undefined) {
      // The lone CR clears what the unit may hold of a damaged packet, and draws a NACK.
      yield holdWire(patience, Buffer.of(END));
      return { kind: "silence" };
    }
    if (progress.receipts < progress.writes) yield holdWire(patience);
    if (reply.kind === "refused") return { kind: "refused", reason: reply.reason };
    return isAnswer && answer === undefined ? { kind: "unanswered" } : { kind: "done", answer };
  }

  private judge(progress: Progress, frame: Buffer): Verdict | undefined {
    const { isAnswer, resendOnNack } = progress.errand;
    const body = bodyOf(frame);
    if (frame[0] === ACK || frame[0] === NACK || isBusy(body)) {
      progress.receipts++;
      progress.isAcknowledged = frame[0] === ACK;
    }
    if (isBusy(body)) return { kind: "resend", reason: "it is busy", after: Math.max(this.timing.timeout, 100) };
    if (frame[0] === NACK) {
      return {
        kind: resendOnNack ? "resend" : "refused",
        reason: NACKED,
      };
    }
    if (body !== undefined && this.demandsLogin(body)) return { kind: "refused", reason: NOT_LOGGED_IN };
    return progress.isAcknowledged && (!isAnswer || progress.answer !== undefined) ? ANSWERED : undefined;
  }
}

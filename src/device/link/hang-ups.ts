/** A link that the unit closes within this long of a reply was closed because of that reply. */
const AFTER_REPLY = 200;
/** How long a link that has had its one reply is left unused, for the unit to close it. */
export const TIME_TO_CLOSE = 300;

/** What one link had been through when it ended. */
export interface LinkRecord {
  readonly isGreeted: boolean;
  /** The requests that were answered after the handshake. */
  readonly answers: number;
  /** Milliseconds since the last answer, the handshake's included. */
  readonly sinceAnswer: number;
  /** Nothing but idleness explains its closing. */
  readonly wasIdle: boolean;
}

/** Tells a unit that has hung up from one that is gone, and learns whether it hangs up after every reply. */
export class HangUps {
  /** Each link then serves one request, which the handshake must not use up. */
  closesAfterReply = false;

  /** Whether a fresh link can take over from one that the unit has closed in good order. */
  isHarmless({ isGreeted, answers, sinceAnswer, wasIdle }: LinkRecord): boolean {
    if (!isGreeted || sinceAnswer >= AFTER_REPLY) return wasIdle;
    // A link that served nothing is no progress, or a unit that only greets would be called at full speed for ever.
    if (answers === 0 && this.closesAfterReply) return wasIdle;
    this.closesAfterReply ||= answers === 0;
    return true;
  }
}

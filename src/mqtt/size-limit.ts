/** Any broker takes this much. */
const SURELY_TAKEN = 4096;
/** One loss may be the network's. */
const LOSSES_THAT_TEACH = 2;
/** Payloads of one kind differ a little in size, and each guess that is too high costs connections. */
const MARGIN = 0.8;

/**
 * Finds the packet limit of a broker that names none, and just hangs up. A packet that is larger than any before it on
 * its connection is on trial until the broker has answered something that followed it.
 */
export class SizeLimit {
  bytes = Number.POSITIVE_INFINITY;
  private taken = SURELY_TAKEN;
  private onTrial: number | undefined;
  private losses = 0;

  get isTrying(): boolean {
    return this.onTrial !== undefined;
  }

  /** Returns whether a packet of this size needs a trial. If so, that has begun. */
  startTrial(size: number): boolean {
    if (size <= this.taken || this.isTrying) return false;
    this.onTrial = size;
    return true;
  }

  passTrial(): void {
    this.taken = this.onTrial ?? this.taken;
    this.onTrial = undefined;
  }

  /** The connection has ended. Returns the size of the packet that may have ended it. */
  noteLoss(): number | undefined {
    const suspect = this.onTrial;
    this.losses = suspect === undefined ? 0 : this.losses + 1;
    // The limit has not helped, or the broker has been restarted, perhaps with another.
    if (suspect === undefined) this.bytes = Number.POSITIVE_INFINITY;
    else if (this.losses >= LOSSES_THAT_TEACH) {
      this.bytes = Math.max(this.taken, Math.floor(suspect * MARGIN));
      this.losses = 0;
    }
    this.taken = SURELY_TAKEN;
    this.onTrial = undefined;
    return suspect;
  }
}

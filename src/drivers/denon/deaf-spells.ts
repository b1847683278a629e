import type { Procedure, Request, Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { ECHO_TIME, EVENT_TIME, frameOf } from "./framing.js";
import type { Listener } from "./listener.js";
import type { Queries } from "./queries.js";

export const POWER_ON = /^(PW|ZM|Z\d|PAPW)ON$/;
const POWER_OFF = /^(PWSTANDBY|(ZM|Z\d)OFF|PAPWSTBY)$/;
/** A sound mode, a Quick Select, All Zone Stereo, other speakers, and whatever gives the main zone another signal. */
const CHANGES_MODE = /^(MS|MNZST|SI|SD|DC|NSB|SPPR|PSIMAX )(?!.*(\?|MEMORY)$)/;

/** Knows when the unit may not be listening: while it wakes, and while it changes its sound mode. */
export class DeafSpells {
  private wakesBy = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
    private readonly queries: Queries,
  ) {}

  /** It was told to switch on, and its time to report that is not over. */
  get isWaking(): boolean {
    return performance.now() < this.wakesBy;
  }

  get isInStandby(): boolean {
    return !this.unit.model.awake(this.unit.state);
  }

  get isAsleep(): boolean {
    return this.isInStandby && !this.isWaking;
  }

  /** The request for a command. */
  writing(line: string): Request {
    return { bytes: frameOf(line), onWrite: () => this.wrote(line) };
  }

  private wrote(line: string): void {
    const deadline = performance.now() + EVENT_TIME;
    const { system_power, sound_mode } = this.unit.model.properties;
    if (POWER_ON.test(line)) {
      this.wakesBy = deadline;
      if (this.isInStandby && system_power?.address.wakesSlowly)
        this.unit.react("wait for it to wake", this.holdWire(deadline));
    } else if (POWER_OFF.test(line)) this.wakesBy = Number.NEGATIVE_INFINITY;
    else if (CHANGES_MODE.test(line) && sound_mode) {
      this.unit.react("wait for the sound mode", this.holdWire(deadline, this.listener.lastLine("sound_mode")));
    }
  }

  /** A receiver hears nothing until it has reported its new mode. Where none comes, an answer shows that it listens. */
  private *holdWire(deadline: number, oldMode?: string): Procedure<void> {
    const hasNewMode = (): boolean => oldMode !== undefined && this.listener.lastLine("sound_mode") !== oldMode;
    while (!hasNewMode() && performance.now() < deadline) {
      const probe = this.queries.askingPower(hasNewMode);
      const reply = yield { ...probe, timeout: ECHO_TIME, retries: 0, keepTurn: true, mayBeSilent: true };
      if (reply.kind === "answered") return;
    }
  }
}

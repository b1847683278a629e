import type { Procedure, Request, Unit } from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { ECHO_TIME, EVENT_TIME, frameOf } from "./framing.js";
import type { Listener } from "./listener.js";
import type { Queries } from "./queries.js";

/** A sound mode, a Quick Select, All Zone Stereo, other speakers, and whatever gives the main zone another signal. */
const CHANGES_MODE = /^(MS|MNZST|SI|SD|DC|NSB|SPPR|PSIMAX )(?!.*(\?|MEMORY)$)/;

/** Keeps the wire clear while the unit changes its sound mode, since it hears nothing meanwhile. */
export class DeafSpells {
  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
    private readonly queries: Queries,
  ) {}

  /** The request for a command. */
  writing(line: string): Request {
    return { bytes: frameOf(line), onWrite: () => this.wrote(line) };
  }

  private wrote(line: string): void {
    if (!CHANGES_MODE.test(line) || !this.unit.model.properties.sound_mode) return;
    const deadline = performance.now() + EVENT_TIME;
    this.unit.react("wait for the sound mode", this.holdWire(deadline, this.listener.lastLine("sound_mode")));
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

import { CONFIRMED, foldName, NotAllowed, type Procedure, quote, TIMED_OUT, type Unit } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { mainZoneQuery, powerQuery } from "../shared/byte-commands/framing.js";
import { amxQuery, framing, RC5, SYSTEM_MODEL } from "./framing.js";
import { type Series, unitCalled } from "./units.js";

const POWER = 0x00;
const VOLUME = 0x0d;
const MUTE = 0x0e;
const REMEMBERED = "name";

function isKey({ command, keys, cycleKey }: ByteAddress): boolean {
  return command === RC5 || keys !== undefined || cycleKey !== undefined;
}

/** The power keys are the same everywhere too, so a unit that is silent in standby can be switched on. */
function isSameInEverySeries(address: ByteAddress): boolean {
  return address.command === POWER || (!isKey(address) && [VOLUME, MUTE].includes(address.command));
}

/** Keeps one series' codes from a unit of another: the key that mutes a 450 selects an input on an 860. */
export class SeriesCheck {
  private hasAsked = false;

  constructor(
    private readonly series: Series,
    private readonly unit: Unit<ByteAddress>,
  ) {}

  named(name: string): void {
    this.hasAsked = true;
    this.unit.memory.set(REMEMBERED, name);
  }

  /** Throws `NotAllowed`, unless the unit may be sent this. Where that is in doubt, it is asked its name first. */
  *allow(address: ByteAddress): Procedure {
    const { options, model } = this.unit;
    if (options.trust_model || isSameInEverySeries(address)) return CONFIRMED;
    // A user's file that extends a trusted model may describe any relative.
    if (this.series.isTrusted && (!isKey(address) || model.basis === "user")) return CONFIRMED;
    if ((!this.hasAsked || this.objection()) && !(yield* this.askName())) return TIMED_OUT;
    const objection = this.objection();
    if (objection) throw new NotAllowed(objection);
    return CONFIRMED;
  }

  /** Gives false where it is too early to tell: the silence of a unit that is waking does not mean that it has no name. */
  private *askName(): Procedure<boolean> {
    const reply = this.series.isReceiver ? undefined : yield mainZoneQuery(framing, SYSTEM_MODEL);
    if (reply?.kind !== "answered" && (yield amxQuery).kind === "timeout" && this.unit.isWaking()) {
      if ((yield powerQuery(framing)).kind === "timeout") return false;
    }
    this.hasAsked = true;
    return true;
  }

  private objection(): string | undefined {
    const { series } = this;
    const { id, identifiesAs = [] } = this.unit.model;
    const name = this.unit.memory.get(REMEMBERED);
    const trust = `If ${id} is right, set "trust_model: true".`;
    if (typeof name !== "string") {
      return series.isTrusted ? undefined : `The unit has not said what it is, and codes differ by series. ${trust}`;
    }
    const found = unitCalled(name);
    const isExpected = found?.series === series || identifiesAs.some((own) => foldName(own) === foldName(name));
    if (isExpected || (series.isTrusted && !found?.series.isReceiver)) return undefined;
    const advice = found ? `Configure it as ${found.id}.` : trust;
    return `The unit calls itself ${quote(name)}, and the codes of ${id} may do something else there. ${advice}`;
  }
}

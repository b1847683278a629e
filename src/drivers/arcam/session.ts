import { exchange, type Procedure, type Property, type Request, type Unit } from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { mainZoneQuery, powerQuery } from "../shared/byte-commands/framing.js";
import { ByteSession } from "../shared/byte-commands/session.js";
import { amxQuery, framing, RC5, SYSTEM_MODEL } from "./framing.js";
import { SeriesCheck } from "./series-check.js";
import { AUDIO_FORMAT, decodeModeInForce } from "./signal.js";
import type { Series } from "./units.js";

/** A receiver answers within about 75 ms. */
const ECHO_WAIT = 500;

/** One connection to a unit. The power query stands in for the heartbeat, 0x25, which resets the standby timer. */
export class ArcamSession extends ByteSession {
  private readonly check: SeriesCheck | undefined;

  constructor(unit: Unit<ByteAddress>, series?: Series) {
    super(framing, unit, [powerQuery(framing)]);
    this.check = series && new SeriesCheck(series, unit);
  }

  protected override named(name: string): void {
    super.named(name);
    this.check?.named(name);
  }

  prepare(_name: string, { address }: Property<ByteAddress>): Procedure | undefined {
    return this.check?.allow(address);
  }
}

/** A receiver names itself only by AMX, has its sound mode in one of two places, and may not echo keys. */
export class ReceiverSession extends ArcamSession {
  private hasEchoedKey = false;

  protected override named(name: string): void {
    super.named(name);
    this.unit.report("model", name);
  }

  override receive(frame: Buffer): void {
    super.receive(frame);
    const answer = framing.readAnswer(frame);
    if (!answer || answer.error !== undefined) return;
    this.hasEchoedKey ||= answer.command === RC5;
    const { name, command } = decodeModeInForce(this.unit.state);
    if (answer.command === command || answer.command === AUDIO_FORMAT)
      this.unit.report("sound_mode", this.unit.state(name));
  }

  override *query(name: string, property: Property<ByteAddress>): Procedure {
    if (property.address.command === SYSTEM_MODEL) return yield* exchange(amxQuery);
    if (name !== "sound_mode") return yield* super.query(name, property);
    yield mainZoneQuery(framing, AUDIO_FORMAT);
    return yield* exchange(mainZoneQuery(framing, decodeModeInForce(this.unit.state).command));
  }

  /** An SDR-35 obeys keys without echoing them, so silence is a failure only from a unit that has echoed one. */
  protected override pressing(address: ByteAddress, key: string): Request {
    const request = super.pressing(address, key);
    return this.hasEchoedKey ? request : { ...request, timeout: ECHO_WAIT, retries: 0, mayBeSilent: true };
  }
}

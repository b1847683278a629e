import {
  exchange,
  type Outcome,
  outcomeOf,
  type Procedure,
  type Property,
  type Sending,
  type Unconfirmed,
  type Unit,
  type Value,
  type VolumeMove,
} from "../../model/index.js";
import type { ByteAddress } from "../shared/byte-commands/address.js";
import { powerQuery } from "../shared/byte-commands/framing.js";
import { entriesAt } from "../shared/byte-commands/reports.js";
import { ByteSession } from "../shared/byte-commands/session.js";
import { initialise } from "./detect.js";
import { framing, INITIALISE } from "./framing.js";

/** A unit that has restarted is deaf until it has had 0x50 again, and the link may have stayed open all the while. */
export class JblSession extends ByteSession {
  private mayHaveRestarted = false;

  constructor(unit: Unit<ByteAddress>) {
    super(framing, unit, [initialise, powerQuery(framing)]);
  }

  override receive(frame: Buffer): void {
    super.receive(frame);
    const answer = framing.readAnswer(frame);
    if (!answer) return;
    if (answer.command === INITIALISE) this.mayHaveRestarted = false;
    else if (entriesAt(this.unit.model, answer).some(([, { address }]) => address.restarts))
      this.mayHaveRestarted = true;
  }

  override query(name: string, property: Property<ByteAddress>): Procedure {
    return this.initialised(super.query(name, property));
  }

  logIn(): Procedure {
    return exchange(initialise);
  }

  prepare(): Procedure | undefined {
    return this.mayHaveRestarted ? exchange(initialise) : undefined;
  }

  override set(name: string, property: Property<ByteAddress>, value: Value, move?: VolumeMove): Sending {
    return this.watched(super.set(name, property, value, move));
  }

  override raw(text: string): Procedure {
    return this.initialised(super.raw(text));
  }

  private *initialised(procedure: Procedure): Procedure {
    if (this.mayHaveRestarted) {
      const reply = yield initialise;
      if (reply.kind === "timeout") return outcomeOf(reply);
    }
    return yield* this.watched(procedure);
  }

  private *watched<Result extends Outcome | Unconfirmed>(procedure: Procedure<Result>): Procedure<Result> {
    const outcome = yield* procedure;
    if (outcome.status === "failed" && outcome.code === "timeout") this.mayHaveRestarted = true;
    return outcome;
  }
}

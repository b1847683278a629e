import {
  CONFIRMED,
  exchange,
  type Procedure,
  type Property,
  SENT,
  type Session,
  type Unit,
  type Value,
} from "../../model/index.js";
import { Command } from "./commands.js";
import { hasOwnNetworkForm, type LineAddress, type Port, portOn } from "./dialect.js";
import type { Grammar } from "./listener.js";
import { Opening } from "./opening.js";
import { Talk } from "./talk.js";

export class LineSession implements Session<LineAddress> {
  private readonly talk: Talk;
  private opening: Opening | undefined;
  private hasAskedInputs = false;

  constructor(
    grammar: Grammar,
    private readonly unit: Unit<LineAddress>,
  ) {
    this.talk = new Talk(grammar, unit);
    this.opening = new Opening(this.talk, unit);
  }

  *handshake(): Procedure {
    const { model, link } = this.unit;
    const { dialect } = this.talk.spelling;
    let outcome = yield* this.open(portOn(dialect, link));
    // Over TCP, this may be the unit's serial port behind a device server.
    const maySpeakPlainly = link === "tcp" && model.serial !== undefined && hasOwnNetworkForm(dialect);
    if (maySpeakPlainly && outcome.status === "failed" && outcome.code === "timeout") {
      outcome = yield* this.open(dialect.plain);
    }
    this.opening = undefined;
    if (outcome.status !== "failed") yield* this.findZones();
    return outcome;
  }

  /** Where nothing can be asked, an open link is all there is to know. */
  *probe(): Procedure {
    const entry = this.talk.harmless();
    if (!entry) return SENT;
    const outcome = yield* this.talk.query(entry);
    return outcome.status === "failed" && outcome.code === "refused" ? CONFIRMED : outcome;
  }

  receive(frame: Buffer): void {
    this.opening?.hear(frame);
    this.talk.receive(frame);
  }

  *set(name: string, property: Property<LineAddress>, value: Value): Procedure {
    return yield* new Command(this.talk, this.unit, [name, property], value).run();
  }

  *query(name: string, property: Property<LineAddress>): Procedure {
    const { talk } = this;
    const outcome = yield* talk.query([name, property]);
    if (name !== "source" || outcome.status === "failed" || this.hasAskedInputs) return outcome;
    this.hasAskedInputs = true;
    yield* talk.grammar.inputs.askAll((line, take) => talk.inquire(line, take), this.unit);
    return outcome;
  }

  raw(text: string): Procedure {
    const line = this.talk.spelling.bytes(text);
    this.talk.checkSendable(line);
    return exchange({ ...this.talk.command({ line }, () => true), answer: undefined });
  }

  private *open(port: Port): Procedure {
    this.talk.speakTo(port);
    const outcome = yield* (this.opening as Opening).run(port);
    return outcome.status === "failed" ? outcome : yield* this.probe();
  }

  /** A zone that only some units have appears once it has answered. */
  private *findZones(): Procedure<void> {
    for (const zone of this.talk.spelling.dialect.optionalZones ?? []) {
      const power = this.unit.model.properties[`${zone}_power`];
      if (!power || this.unit.hasAppeared(zone)) continue;
      const outcome = yield* this.talk.query([`${zone}_power`, power], { retries: 0, mayBeSilent: true });
      // A refusal may mean "not now" as well as "no such zone".
      if (outcome.status === "failed" && outcome.code === "refused") this.unit.seek(`${zone}_power`);
    }
  }
}

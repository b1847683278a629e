import {
  CONFIRMED,
  exchange,
  type Procedure,
  type Property,
  SENT,
  type Sending,
  type Session,
  type Unit,
  type Value,
} from "../../model/index.js";
import { Command } from "./commands.js";
import { hasOwnNetworkForm, type LineAddress, type Port, portOn } from "./dialect.js";
import type { Grammar } from "./listener.js";
import { loginPromptsOf, Opening } from "./opening.js";
import { LineRequests } from "./requests.js";
import type { Template } from "./template.js";

export class LineSession implements Session<LineAddress> {
  private readonly requests: LineRequests;
  private readonly loginPrompts: readonly Template[];
  private opening: Opening | undefined;
  private hasAskedInputs = false;

  constructor(
    grammar: Grammar,
    private readonly unit: Unit<LineAddress>,
  ) {
    this.requests = new LineRequests(grammar, unit);
    this.opening = new Opening(this.requests, unit);
    this.loginPrompts = loginPromptsOf(
      portOn(grammar.spelling.dialect, unit.link),
      unit.options.password !== undefined,
    );
  }

  *handshake(): Procedure {
    const { model, link } = this.unit;
    const { dialect } = this.requests.spelling;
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

  *logIn(): Procedure {
    // The link will not last for the questions.
    this.hasAskedInputs = true;
    const outcome = yield* (this.opening as Opening).run(portOn(this.requests.spelling.dialect, this.unit.link));
    this.opening = undefined;
    return outcome;
  }

  /** Where nothing can be asked, an open link is all there is to know. */
  *probe(): Procedure {
    const entry = this.requests.harmless();
    if (!entry) return SENT;
    const outcome = yield* this.requests.query(entry);
    return outcome.status === "failed" && outcome.code === "refused" ? CONFIRMED : outcome;
  }

  receive(frame: Buffer): void {
    this.opening?.hear(frame);
    this.requests.receive(frame);
    const isPrompt = (prompt: Template): boolean => prompt.match(frame.toString("latin1")) !== undefined;
    if (!this.opening && this.requests.listener.unreadable !== undefined && this.loginPrompts.some(isPrompt))
      this.unit.logInAgain();
  }

  prepare(): Procedure | undefined {
    return this.requests.isBehind ? this.requests.catchUp() : undefined;
  }

  set(name: string, property: Property<LineAddress>, value: Value): Sending {
    return new Command(this.requests, this.unit, [name, property], value).run();
  }

  *query(name: string, property: Property<LineAddress>): Procedure {
    const { requests } = this;
    const { beforeQuery } = property.address;
    if (beforeQuery) yield* requests.tell(requests.spelling.line(beforeQuery), false);
    const outcome = yield* requests.query([name, property]);
    if (name !== "source" || outcome.status === "failed" || this.hasAskedInputs) return outcome;
    this.hasAskedInputs = true;
    yield* requests.grammar.inputs.askAll((line, take) => requests.inquire(line, take), this.unit);
    return outcome;
  }

  raw(text: string): Procedure {
    const line = this.requests.spelling.bytes(text);
    this.requests.checkSendable(line);
    return exchange({ ...this.requests.command({ line }, () => true), answer: undefined });
  }

  private *open(port: Port): Procedure {
    this.requests.speakTo(port);
    const outcome = yield* (this.opening as Opening).run(port);
    return outcome.status === "failed" ? outcome : yield* this.probe();
  }

  /** A zone that only some units have appears once it has answered. */
  private *findZones(): Procedure<void> {
    for (const zone of this.requests.spelling.dialect.optionalZones ?? []) {
      const power = this.unit.model.properties[`${zone}_power`];
      if (!power || this.unit.hasAppeared(zone)) continue;
      const outcome = yield* this.requests.query([`${zone}_power`, power], { retries: 0, mayBeSilent: true });
      // A refusal may mean "not now" as well as "no such zone".
      if (outcome.status === "failed" && outcome.code === "refused") this.unit.seek(`${zone}_power`);
    }
  }
}

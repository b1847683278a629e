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
import { inAnyWay } from "./alternatives.js";
import { Command } from "./commands.js";
import { hasOwnNetworkForm, type LineAddress, type Port, portOn } from "./dialect.js";
import type { Ask } from "./inputs.js";
import type { Grammar } from "./listener.js";
import { loginPromptsOf, Opening } from "./opening.js";
import { LineRequests } from "./requests.js";
import type { Template } from "./template.js";

export class LineSession implements Session<LineAddress> {
  private readonly requests: LineRequests;
  private readonly loginPrompts: readonly Template[];
  private opening: Opening | undefined;
  private hasAskedSetUp = false;
  /** The link leads to a serial port, although the model has a network port of its own. */
  private isOffNetwork = false;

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
    this.hasAskedSetUp = true;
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
    const { requests, unit } = this;
    return inAnyWay([name, property], "set", unit, (entry) => new Command(requests, unit, entry, value).run());
  }

  *query(name: string, property: Property<LineAddress>): Procedure {
    const { requests } = this;
    const { beforeQuery } = property.address;
    if (beforeQuery) yield* requests.tell(requests.spelling.line(beforeQuery), false);
    const outcome = yield* inAnyWay([name, property], "query", this.unit, (entry) => requests.query(entry));
    const isDue = name === "source" || !this.unit.model.properties.source?.address.query;
    if (isDue && outcome.status !== "failed" && !this.hasAskedSetUp) yield* this.askSetUp();
    return outcome;
  }

  raw(text: string): Procedure {
    const line = this.requests.spelling.bytes(text);
    this.requests.checkSendable(line);
    return exchange({ ...this.requests.command({ line }, () => true), answer: undefined });
  }

  private *open(port: Port): Procedure {
    const { network } = this.requests.spelling.dialect;
    this.isOffNetwork = network !== undefined && port !== network;
    this.requests.speakTo(port);
    const outcome = yield* (this.opening as Opening).run(port);
    return outcome.status === "failed" ? outcome : yield* this.probe();
  }

  /** Which inputs the unit has, and which choices of the options suit it. */
  private *askSetUp(): Procedure<void> {
    const { requests, isOffNetwork } = this;
    const { inputs, hints, spelling } = requests.grammar;
    const ask: Ask = (line, take) => requests.inquire(line, take);
    this.hasAskedSetUp = true;
    yield* inputs.askAll(ask, this.unit, !isOffNetwork);
    const asked = spelling.dialect.inputs.map(({ query }) => query);
    if (!isOffNetwork) yield* hints.askAll(ask, asked);
  }

  private *isAnswering(): Procedure<boolean> {
    const entry = this.requests.harmless();
    return (
      entry !== undefined && (yield* this.requests.query(entry, { retries: 0, mayBeSilent: true })).status !== "failed"
    );
  }

  /** A zone that only some units have appears once it has answered. */
  private *findZones(): Procedure<void> {
    for (const zone of this.requests.spelling.dialect.optionalZones ?? []) {
      const power = this.unit.model.properties[`${zone}_power`];
      if (!power || this.unit.hasAppeared(zone)) continue;
      const outcome = yield* this.requests.query([`${zone}_power`, power], { retries: 0, mayBeSilent: true });
      if (outcome.status !== "failed") continue;
      // A refusal may mean "not now" as well as "no such zone", and silence that the unit was deaf to everything.
      const mayExist = outcome.code === "refused" || !(yield* this.isAnswering());
      if (mayExist) this.unit.seek(`${zone}_power`);
    }
  }
}

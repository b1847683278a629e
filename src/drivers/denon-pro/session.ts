import {
  CONFIRMED,
  hasState,
  type Outcome,
  type Procedure,
  type Property,
  refusal,
  type Sending,
  type Session,
  TIMED_OUT,
  type Timing,
  timingOf,
  type Unit,
  type Value,
} from "../../model/index.js";
import { eitherCode, type Recognition } from "../shared/either-code.js";
import type { PacketAddress } from "./address.js";
import { ACK, bodyOf, isBusy } from "./framing.js";
import { indexOf, type TableIndex } from "./heads.js";
import { type Ending, type Errand, Exchanges, NACKED } from "./sessions/exchanges.js";

export type PacketProperty = Property<PacketAddress>;

export function outcomeOfEnding(ending: Ending): Outcome {
  if (ending.kind === "done") return CONFIRMED;
  return ending.kind === "refused" ? refusal(ending.reason) : TIMED_OUT;
}

function recognitionIn(ending: Ending): Recognition {
  if (ending.kind === "done") return "known";
  return ending.kind === "refused" && ending.reason === NACKED ? "unknown" : "unclear";
}

/** What the players and the mixer share: packets in, queries and control commands out. */
export abstract class PacketSession implements Session<PacketAddress> {
  protected readonly timing: Timing;
  protected readonly index: TableIndex;
  protected readonly exchanges: Exchanges;
  /** The manual gives damage on the line as a cause of NACK, and asks for another try. */
  protected readonly resendsOnNack: boolean = true;

  constructor(protected readonly unit: Unit<PacketAddress>) {
    this.timing = timingOf(unit.model, unit.link);
    this.index = indexOf(unit.model.properties);
    this.exchanges = new Exchanges(this.timing, (body) => this.demandsLogin(body));
  }

  abstract handshake(): Procedure;
  abstract probe(): Procedure;
  abstract set(name: string, property: PacketProperty, value: Value): Sending;

  receive(frame: Buffer): void {
    const body = bodyOf(frame);
    // A status request can only be an echo of our own.
    if (body === undefined || body.startsWith("?") || isBusy(body) || this.demandsLogin(body)) return;
    const isAnswer = this.exchanges.claim(body);
    if (!isAnswer) this.unit.acknowledge(Buffer.of(ACK));
    this.hear(body, isAnswer);
  }

  *query(name: string, property: PacketProperty, argument?: Value): Procedure {
    const { query = "", argument: form, long, unlisted } = property.address;
    const sent = form ? String(argument).padStart(form.digits, "0") : "";
    const codeIn = (body: string): string | undefined => {
      const match = this.index.reports.find(body);
      return match?.entries.some(([other]) => other === name) ? match.code : undefined;
    };
    const isAnswer = (body: string): boolean => {
      const code = codeIn(body);
      return code !== undefined && form?.isAnswer?.(code, sent) !== false;
    };
    const resendOnNack = this.resendsOnNack && !unlisted;
    const ending = yield* this.send(property.address, {
      body: query + sent,
      isAnswer,
      long,
      resendOnNack,
      retries: this.timing.retries,
    });
    const code = ending.kind === "done" ? codeIn(ending.answer ?? "") : undefined;
    if (form?.keys && code !== undefined) {
      this.take(name, { [form.keys[0]]: argument ?? null, [form.keys[1]]: property.codec.decode(code) ?? null }, true);
    } else if (ending.kind !== "silence") this.forgetUnlessReadable(query, code);
    return outcomeOfEnding(ending);
  }

  *raw(text: string): Procedure {
    const body = text.slice("@0".length);
    const isAnswer = body.startsWith("?") ? (answer: string) => answer.startsWith(body.slice(1, 3)) : undefined;
    const ending = yield* this.exchanges.run({ body, isAnswer });
    if (ending.kind === "unanswered") return CONFIRMED;
    // The units do not announce what the controller has changed.
    const changed = this.index.commands.find(body)?.entries ?? [];
    this.unit.refresh(changed.flatMap(([name, { refreshes = [] }]) => [name, ...refreshes]));
    return outcomeOfEnding(ending);
  }

  protected hear(body: string, isAnswer: boolean): void {
    const { entries = [], code = "" } = this.index.reports.find(body) ?? {};
    for (const [name, property] of entries) {
      const value = hasState(property) && !property.address.argument?.keys ? property.codec.decode(code) : undefined;
      if (value !== undefined) this.take(name, value, isAnswer);
    }
  }

  protected take(name: string, value: Value, _isAnswer: boolean): void {
    this.unit.report(name, value);
  }

  protected demandsLogin(_body: string): boolean {
    return false;
  }

  /** Sends a property's control command, as far as its ACK. */
  protected *control(property: PacketProperty, value: Value, more: Partial<Errand> = {}): Procedure {
    const { set = "", once } = property.address;
    const ending = yield* this.send(property.address, {
      body: set + property.codec.encode(value),
      retries: once ? 0 : undefined,
      resendOnNack: this.resendsOnNack && hasState(property) && !once,
      ...more,
    });
    return outcomeOfEnding(ending);
  }

  private send({ spellings }: PacketAddress, errand: Errand): Procedure<Ending> {
    // A model file may have replaced the head.
    if (!spellings || !errand.body.includes(spellings[0])) return this.exchanges.run(errand);
    const spelt = (head: string): Procedure<Ending> =>
      this.exchanges.run({ ...errand, body: errand.body.replace(spellings[0], head) });
    return eitherCode(this.unit.memory, spellings, spelt, recognitionIn);
  }

  /** The unit was asked and gave no value, so the last one no longer stands. */
  private forgetUnlessReadable(query: string, code: string | undefined): void {
    const entries = this.index.queries.find(query)?.entries ?? [];
    if (code !== undefined && entries.some(([, { codec }]) => codec.decode(code) !== undefined)) return;
    for (const [name] of entries) this.take(name, null, true);
  }
}

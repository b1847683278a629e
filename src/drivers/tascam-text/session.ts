import {
  ANSWERED,
  formatValue,
  hasState,
  type Outcome,
  outcomeOf,
  type Procedure,
  refusal,
  SENT,
  type Sending,
  type Session,
  timingOf,
  type Unit,
  type Value,
  type Verdict,
} from "../../model/index.js";
import { type Message, type Query, SilentExchange } from "../shared/silent-exchange.js";
import { entriesOf, type TextAddress, type TextProperty, valueIn } from "./address.js";
import { asksForConfirmation, errorIn, frameOf, isSame, type Line, lineOf } from "./framing.js";

const LOGIN_TIME = 200;
/** The unit may answer nothing while it formats a card. */
const ERASING_TIME = 30_000;
const MOST_NAMES = 999;

const UNCONFIRMED: Outcome = {
  status: "failed",
  code: "timeout",
  error:
    "The unit did not ask for confirmation, so none was sent. If it had the same command within the last minute, it may have carried it out.",
};

function lineAbout(parameter: string, frame: Buffer): Line | undefined {
  const line = lineOf(frame);
  return isSame(line?.parameter, parameter) ? line : undefined;
}

function message(parameter: string, rest: string): Message {
  return {
    bytes: frameOf(parameter + rest),
    refusalIn(frame: Buffer): string | undefined {
      const line = lineAbout(parameter, frame);
      return line && errorIn(line);
    },
  };
}

function question(parameter: string, argument = "", onAnswer?: (text: string) => void): Query {
  return {
    ...message(parameter, `?${argument}`),
    isAnswer(frame: Buffer): boolean {
      const line = lineAbout(parameter, frame);
      if (line?.sign === "=") onAnswer?.(line.value);
      return line?.sign === "=";
    },
  };
}

const TRANSPORT = question("Transport");
const VERSION = question("Version");

export class TextSession implements Session<TextAddress> {
  private readonly exchange: SilentExchange;

  constructor(private readonly unit: Unit<TextAddress>) {
    this.exchange = new SilentExchange(unit, timingOf(unit.model, unit.link));
  }

  /** What the unit says to a login is not documented, so only the answer to the next query counts. */
  *handshake(): Procedure {
    const { link, options } = this.unit;
    const logsIn = link === "tcp" && options.password !== undefined && options.password !== "";
    if (logsIn) yield { bytes: frameOf(`Login=${options.password}`), secret: true, pause: LOGIN_TIME };
    const outcome = yield* this.exchange.ask({ ...TRANSPORT, secret: logsIn });
    if (outcome.status !== "failed" || link !== "tcp") return outcome;
    const advice = logsIn
      ? "Check `password`."
      : "Its own network port needs `password`; behind a serial device server, check the cable and line settings.";
    return {
      status: "failed",
      code: "offline",
      error: `The link is open, but the unit does not give its status. ${advice}`,
    };
  }

  logIn(): Procedure {
    return this.handshake();
  }

  probe(): Procedure {
    return this.exchange.ask(TRANSPORT);
  }

  receive(frame: Buffer): void {
    this.exchange.hear(frame);
    const line = lineOf(frame);
    if (line?.sign !== "=") return;
    const entries = entriesOf(this.unit.model, line.parameter);
    // The current folder's name and any other's come in the same words, so only the query tells which it is.
    if (entries.some(([, { address }]) => address.numberedAs || address.countedBy)) return;
    for (const [name, property] of entries) {
      const value = hasState(property) ? valueIn(property, line.value) : undefined;
      if (value !== undefined) this.unit.report(name, value);
    }
  }

  *set(name: string, property: TextProperty, value: Value): Sending {
    const { parameter, press, query, sendTwice, reaches, shows } = property.address;
    const code = press ?? property.codec.encode(value);
    const command = { ...message(parameter, `=${code}`), secret: property.secret };
    if (sendTwice) return yield* this.sendTwice(parameter, command);
    if (query === undefined || !hasState(property)) return yield* this.exchange.operate(command, TRANSPORT, reaches);

    const wanted = valueIn(property, code.trim()) ?? value;
    const isWanted = (actual: Value): boolean =>
      shows?.(actual, wanted) ?? isSame(formatValue(actual), formatValue(wanted));
    return yield* this.exchange.change(command, this.reading(name, property), name, isWanted);
  }

  *query(name: string, property: TextProperty, argument: Value = null): Procedure {
    const { parameter, numberedAs, countedBy, query } = property.address;
    if (countedBy) return yield* this.list(name, property, countedBy);
    const report = (text: string): void =>
      this.unit.report(name, { [numberedAs ?? ""]: argument, name: valueIn(property, text) ?? null });
    const outcome = yield* this.exchange.ask(
      numberedAs ? question(parameter, String(argument), report) : this.reading(name, property),
    );
    if (outcome.status === "failed" && outcome.code === "refused") {
      for (const [sharer, { address }] of entriesOf(this.unit.model, parameter)) {
        if (address.query === query) this.unit.report(sharer, null);
      }
    }
    return outcome;
  }

  *raw(text: string): Procedure {
    const parameter = text.split(/[=?]/, 1)[0]?.trim() ?? "";
    const command = { ...message(parameter, ""), bytes: frameOf(text) };
    const outcome = yield* this.exchange.tell(
      command,
      isSame(text.replaceAll(" ", ""), "Transport?") ? VERSION : TRANSPORT,
    );
    return outcome.status === "failed" ? outcome : SENT;
  }

  private reading(name: string, property: TextProperty): Query {
    const { parameter } = property.address;
    return question(parameter, "", (text) => {
      const value = valueIn(property, text);
      if (value === undefined && text !== "")
        this.unit.warn(`The unit gave ${parameter} in a form that is not understood.`);
      this.unit.report(name, value ?? null);
    });
  }

  /** Nothing comes between the two, and neither is ever repeated: a third would ask anew. */
  private *sendTwice(parameter: string, command: Message): Procedure {
    const answer = (frame: Buffer): Verdict | undefined => {
      const line = lineAbout(parameter, frame);
      if (line && asksForConfirmation(line)) return ANSWERED;
      const reason = command.refusalIn(frame);
      return reason === undefined ? undefined : { kind: "refused", reason };
    };
    const reply = yield { bytes: command.bytes, answer, retries: 0, keepTurn: true };
    if (reply.kind !== "answered") return reply.kind === "timeout" ? UNCONFIRMED : outcomeOf(reply);
    const outcome = yield* this.exchange.tell(command, { ...TRANSPORT, timeout: ERASING_TIME });
    if (outcome.status === "failed" && outcome.code === "refused") return outcome;
    this.unit.refresh();
    return SENT;
  }

  private *list(name: string, property: TextProperty, countedBy: string): Procedure {
    const counter = this.unit.model.properties[countedBy];
    let outcome = counter ? yield* this.query(countedBy, counter) : refusal(`there is no ${countedBy}`);
    const count = Math.min(Number(this.unit.state(countedBy)), MOST_NAMES);
    const names: Value[] = [];
    for (let number = 1; number <= count && outcome.status !== "failed"; number++) {
      const keep = (text: string): void => {
        names[number - 1] = valueIn(property, text) ?? null;
      };
      outcome = yield* this.exchange.ask(question(property.address.parameter, String(number), keep));
    }
    if (outcome.status !== "failed") this.unit.report(name, names);
    return outcome;
  }
}

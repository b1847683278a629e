import {
  ANSWERED,
  CONFIRMED,
  exchange,
  hasState,
  type Look,
  type Outcome,
  outcomeOf,
  type Procedure,
  type Property,
  type Request,
  refusal,
  type Sending,
  type Session,
  sameValue,
  TIMED_OUT,
  type Unconfirmed,
  type Unit,
  type Value,
  type Verdict,
} from "../../model/index.js";
import { commandText, type MarantzAddress, statusName } from "./address.js";
import { ACK, frameOf, messageOf, NAK, textOf } from "./framing.js";
import { Reporter } from "./reporter.js";

const ALL_LAYERS = "F";
/** How long the tray or the carousel may work towards a value. */
const WORKING_TIME = 8000;
/** How long any other value may lag behind its command. */
const LAG_TIME = 2000;

const REFUSED: Verdict = { kind: "refused", reason: "it does not know the command, or cannot carry it out now" };

/** Judges the code of a status that has the awaited name. */
type Judge = (code: string) => Verdict | undefined;

export function codeIn(frame: Buffer, status: string): string | undefined {
  const message = messageOf(textOf(frame));
  return message?.name === status && !message.code.startsWith("?") ? message.code : undefined;
}

/** A command is answered by ACK, NAK or its status; a status request never by ACK. */
export function request(text: string, status = text.slice(0, 3), judge: Judge = () => ANSWERED): Request {
  return {
    bytes: frameOf(text),
    answer(frame: Buffer): Verdict | undefined {
      const said = textOf(frame);
      if (said === NAK) return REFUSED;
      if (said === ACK) return text[4] === "?" ? undefined : ANSWERED;
      const code = codeIn(frame, status);
      return code === undefined ? undefined : judge(code);
    },
  };
}

function judgeOf(property: Property<MarantzAddress>, value: Value, sent: string): Judge {
  const { address, codec } = property;
  if (hasState(property)) return (said) => (sameValue(codec.decode(said) ?? null, value) ? ANSWERED : undefined);
  return (said) => (address.judge ? address.judge(said, sent) : ANSWERED);
}

export class MarantzSession implements Session<MarantzAddress> {
  private readonly reporter: Reporter;
  /** The code of the newest AST status. */
  private layers: string | undefined;

  constructor(private readonly unit: Unit<MarantzAddress>) {
    this.reporter = new Reporter(unit);
  }

  *handshake(): Procedure {
    yield* this.enableFeedback();
    return yield* this.readPower();
  }

  /** A unit that has lost mains comes back with its feedback off, and says nothing about it. */
  *probe(): Procedure {
    this.layers = undefined;
    const reply = yield request("AST:?");
    if (this.layers === ALL_LAYERS) return CONFIRMED;
    // A unit that ignores this request may still be there.
    const outcome = yield* this.readPower();
    if (outcome.status === "failed") return outcome;
    yield* this.enableFeedback();
    if (reply.kind === "answered" || this.layers !== ALL_LAYERS) this.unit.refresh();
    return outcome;
  }

  receive(frame: Buffer): void {
    const message = messageOf(textOf(frame));
    if (!message) return;
    const wasOff = this.unit.state("power") === "OFF";
    this.layers = codeIn(frame, "AST") ?? this.layers;
    this.reporter.hear(message);
    if (wasOff && this.unit.state("power") === "ON") this.unit.react("switch feedback on", this.enableFeedback());
  }

  *set(name: string, property: Property<MarantzAddress>, value: Value): Sending {
    const { address, codec } = property;
    const code = codec.encode(value);
    // A person's text is never taken for a whole command.
    const text = property.type === "text" ? commandText(address, "") + code : commandText(address, code);
    const status = text.startsWith(address.command) ? statusName(address) : text.slice(0, 3);
    const judge = judgeOf(property, value, code);

    // A status with another value may have been pushed just before the answer, so it does not end the exchange.
    let other: string | undefined;
    const reply = yield request(text, status, (said) => {
      other = said;
      return judge(said) ?? (said === address.working ? ANSWERED : undefined);
    });
    if (reply.kind === "refused") return this.refusalOf(reply.reason);
    const said = reply.kind === "answered" ? codeIn(reply.frame, status) : other;
    if (reply.kind === "answered" && said === undefined && hasState(property) && address.query !== undefined) {
      const isShown = (): boolean => sameValue(this.unit.state(name), value);
      return { status: "unconfirmed", name, pauses: [0], acknowledged: "setting", isShown };
    }
    if (said === undefined || judge(said)) return outcomeOf(reply);
    return this.awaitStatus(name, property, status, judge, said === address.working ? WORKING_TIME : LAG_TIME);
  }

  query(_name: string, { address }: Property<MarantzAddress>): Procedure {
    return exchange(request(address.query ?? "", statusName(address)));
  }

  raw(text: string): Procedure {
    return exchange(request(text));
  }

  /** The unit has answered with another status than the one wanted, which may yet follow. */
  private awaitStatus(
    name: string,
    property: Property<MarantzAddress>,
    status: string,
    judge: Judge,
    wait: number,
  ): Unconfirmed {
    const isShown = (frame?: Buffer): boolean => {
      const said = frame && codeIn(frame, status);
      return said !== undefined && judge(said)?.kind === "answered";
    };
    return {
      status: "unconfirmed",
      name,
      pauses: [wait],
      acknowledged: "message",
      isShown,
      look: () => this.look(property, status, isShown),
    };
  }

  private *look(
    property: Property<MarantzAddress>,
    status: string,
    isShown: (frame: Buffer) => boolean,
  ): Procedure<Look> {
    const check = yield request(property.address.query ?? `${status}:?`, status);
    if (check.kind === "refused") return this.refusalOf(check.reason);
    if (check.kind !== "answered") return TIMED_OUT;
    const said = codeIn(check.frame, status);
    if (isShown(check.frame) || said === property.address.working) return CONFIRMED;
    if (hasState(property)) return "read";
    // No status request shows whether a program entry was taken.
    return property.type === "json" ? TIMED_OUT : refusal(`it reports ${status}:${said}`);
  }

  private refusalOf(reason: string): Outcome {
    return refusal(this.unit.state("power") === "OFF" ? `${reason}; it is in standby` : reason);
  }

  private *enableFeedback(): Procedure<void> {
    const reply = yield { ...request(`AST:${ALL_LAYERS}`), mayBeRepeated: true };
    if (reply.kind === "answered" && textOf(reply.frame) === ACK) this.layers = ALL_LAYERS;
    if (reply.kind === "refused" && this.unit.state("power") === "ON") {
      this.unit.warn("The unit refuses to report changes by itself, so they show up to 30 seconds late.");
    }
  }

  /** A NAK shows that the unit is there, too. */
  private *readPower(): Procedure {
    const reply = yield request("PWR:?");
    return reply.kind === "timeout" ? TIMED_OUT : CONFIRMED;
  }
}

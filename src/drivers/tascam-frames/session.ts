import {
  CONFIRMED,
  hasState,
  type Model,
  type Procedure,
  type Property,
  refusal,
  SENT,
  type Sending,
  type Session,
  TIMED_OUT,
  timingOf,
  type Unit,
  type Value,
} from "../../model/index.js";
import { type Message, type Query, SilentExchange } from "../shared/silent-exchange.js";
import { indexBy, onceFor } from "../shared/table-index.js";
import type { FrameAddress } from "./address.js";
import { digitsOf } from "./fields.js";
import { frameOf, ILLEGAL, messageOf, POWERED_ON } from "./framing.js";
import { template } from "./template.js";

type FrameProperty = Property<FrameAddress>;
type Index = ReadonlyMap<string, readonly (readonly [string, FrameProperty])[]>;

const ACKNOWLEDGEMENT_TIMEOUT = 30_000;

/** The manual gives the category of the rebuild's acknowledgement as both 02 and 42. */
const EVENTS = new Map([
  [POWERED_ON, "power_on"],
  ["97", "flash_loaded"],
  ...["FF02C2", "FF42C2"].flatMap((start): [string, string][] => [
    [`${start}00`, "rebuild_started"],
    [`${start}11`, "rebuild_finished"],
    [`${start}12`, "rebuild_failed"],
  ]),
]);
const ALL_MAY_HAVE_CHANGED = ["power_on", "rebuild_finished", "rebuild_failed"];

export function eventIn(message: string): string | undefined {
  return EVENTS.get(message);
}

/** The properties that a message may concern, by its command. */
const indexOf = onceFor(
  (model: Model<FrameAddress>): Index =>
    indexBy(Object.entries(model.properties), ([, { address }]) => {
      const { reports = [], notices = [] } = address;
      return new Set([...reports, ...notices].map((text) => text.slice(0, 2)));
    }),
);

function valueIn(message: string, property: FrameProperty, subject?: string): Value | undefined {
  const values = property.address.reports?.map((text) => template(text).read(property, message, subject));
  return values?.find((value) => value !== undefined);
}

function refusable(message: string, meaning = "the command or its data is not valid"): Message {
  return {
    bytes: frameOf(message),
    refusalIn: (frame) => (messageOf(frame) === ILLEGAL ? `${meaning} (ILLEGAL)` : undefined),
  };
}

/** Every unit of the family answers these two, whatever its state. */
const STATUS: Query = { ...refusable("50"), isAnswer: (frame) => /^D0[0-9A-F]{2}$/.test(messageOf(frame)) };
const VERSION: Query = { ...refusable("0F"), isAnswer: (frame) => messageOf(frame).startsWith("8F") };

export class FrameSession implements Session<FrameAddress> {
  private readonly index: Index;
  private readonly exchange: SilentExchange;
  /** The acknowledgements that commands are waiting for, and whether each has come. */
  private readonly awaited = new Map<readonly string[], boolean>();

  constructor(private readonly unit: Unit<FrameAddress>) {
    this.index = indexOf(unit.model);
    this.exchange = new SilentExchange(unit, timingOf(unit.model, unit.link));
  }

  handshake(): Procedure {
    return this.probe();
  }

  *probe(): Procedure {
    // An ILLEGAL here is the unit's answer to noise, or to half a frame from before the connection.
    return yield* this.exchange.ask({ ...STATUS, refusalIn: () => undefined });
  }

  receive(frame: Buffer): void {
    this.exchange.hear(frame);
    const message = messageOf(frame);
    for (const [name, property] of this.index.get(message.slice(0, 2)) ?? []) {
      const { notices, lookup, onlyWhenAsked } = property.address;
      if (notices?.includes(message)) this.unit.refresh([name]);
      const value = lookup || onlyWhenAsked ? undefined : valueIn(message, property, this.subjectOf(property));
      if (value !== undefined) this.unit.report(name, value);
    }
    for (const messages of this.awaited.keys()) if (messages.includes(message)) this.awaited.set(messages, true);
    const event = eventIn(message);
    if (!event) return;
    this.unit.event(event);
    if (ALL_MAY_HAVE_CHANGED.includes(event)) this.unit.refresh();
  }

  *set(name: string, property: FrameProperty, value: Value): Sending {
    const { set = "", query, illegal, reaches, armWith, acknowledgements } = property.address;
    const command = refusable(template(set).fill(property, value), illegal);
    if (acknowledgements) return yield* this.acknowledged(command, acknowledgements);
    if (armWith) return yield* this.record(refusable(armWith), command);
    if (!query || !hasState(property)) return yield* this.exchange.operate(command, STATUS, reaches);

    // Compared as codes, since the clock is set to the minute and reported to the second.
    const isWanted = (actual: Value): boolean => property.codec.encode(actual) === property.codec.encode(value);
    return yield* this.exchange.change(command, this.sense(name, property), name, isWanted);
  }

  *query(name: string, property: FrameProperty, argument?: Value): Procedure {
    const { subject } = property.address;
    const subjectProperty = subject === undefined ? undefined : this.unit.model.properties[subject];
    if (subject && subjectProperty?.address.query && this.unit.state(subject) === null) {
      const outcome = yield* this.exchange.ask(this.sense(subject, subjectProperty));
      if (outcome === TIMED_OUT) return outcome;
    }
    if (subject && this.subjectOf(property) === undefined) {
      this.unit.report(name, null);
      return CONFIRMED;
    }
    const outcome = yield* this.exchange.ask(this.sense(name, property, argument));
    if (outcome.status === "failed" && outcome.code === "refused") this.unit.report(name, null);
    return outcome;
  }

  *raw(text: string): Procedure {
    const outcome = yield* this.exchange.tell(refusable(text), text === "50" ? VERSION : STATUS);
    return outcome.status === "failed" ? outcome : SENT;
  }

  /** Arming would pause a running recording, so the state is read afresh. */
  private *record(arm: Message, start: Message): Procedure {
    const status = yield* this.exchange.ask(STATUS);
    if (status.status === "failed") return status;
    if (this.unit.state("playback") !== "recording" && this.unit.state("playback") !== "record_ready") {
      const armed = yield* this.exchange.operate(arm, STATUS, "record_ready");
      if (armed.status === "failed") return armed;
      if (armed.status === "sent") return refusal("it did not get ready to record");
    }
    return yield* this.exchange.operate(start, STATUS, "recording");
  }

  private *acknowledged(command: Message, messages: readonly string[]): Procedure {
    const key = [...messages];
    const hasCome = (): boolean => this.awaited.get(key) === true;
    this.awaited.set(key, false);
    try {
      const outcome = yield* this.exchange.tell(command, STATUS);
      if (outcome.status === "failed" && outcome.code === "refused") return outcome;
      if (!hasCome()) yield { wait: ACKNOWLEDGEMENT_TIMEOUT, until: hasCome };
      return hasCome() ? CONFIRMED : TIMED_OUT;
    } finally {
      this.awaited.delete(key);
    }
  }

  private subjectOf({ address }: FrameProperty): string | undefined {
    const number = address.subject === undefined ? null : this.unit.state(address.subject);
    return typeof number === "number" ? digitsOf(number) : undefined;
  }

  private sense(name: string, property: FrameProperty, argument: Value = null): Query {
    const { query = "", lookup, set, illegal } = property.address;
    const digits = lookup ? lookup.digits(argument) : this.subjectOf(property);
    return {
      ...refusable(
        query.replace(/\{(subject|argument)\}/, digits ?? ""),
        (!set && illegal) || "it has no such value now",
      ),
      isAnswer: (frame) => {
        const value = valueIn(messageOf(frame), property, digits?.slice(0, 4));
        if (value === undefined) return false;
        if (lookup) this.unit.report(name, lookup.answer(argument, value));
        // The take may have changed since it was asked for.
        else if (digits === this.subjectOf(property)) this.unit.report(name, value);
        return true;
      },
    };
  }
}

import {
  asReported,
  CONFIRMED,
  formatValue,
  hasState,
  type Look,
  type Outcome,
  type Procedure,
  refusal,
  SENT,
  type Sending,
  sameValue,
  type Unconfirmed,
  type Value,
} from "../../../model/index.js";
import { readCommandList } from "../command-list.js";
import { packet } from "../framing.js";
import { outcomeOfEnding, type PacketProperty, PacketSession } from "../session.js";
import { NOT_LOGGED_IN } from "./exchanges.js";

const METER_INTERVAL = 1000;
/** The time that a setting gets to take effect, once a first reading has shown the old value. */
const SETTLING_TIME = 150;

const LOGINS = [
  { option: "password", code: "AD", role: "administrator" },
  { option: "operator_password", code: "OP", role: "operator" },
] as const;

function notLetIn(error: string): Outcome {
  return { status: "failed", code: "refused", error };
}

function isRefusal(outcome: Outcome | Unconfirmed): outcome is Extract<Outcome, { status: "failed" }> {
  return outcome.status === "failed" && outcome.code === "refused";
}

/** The unit has its own steps, which the manual does not give: a number that came nearer was taken. */
function wasTaken({ address }: PacketProperty, sent: Value, before: Value, read: Value): boolean {
  if (address.agrees) return address.agrees(sent, read);
  if (typeof sent === "string") return (sent.trim() || null) === read;
  if (typeof sent !== "number" || typeof before !== "number" || typeof read !== "number") return sameValue(sent, read);
  return read === sent || Math.abs(read - sent) < Math.abs(before - sent);
}

/** The mixer acknowledges commands that it ignores while its menu is open, so only a reading confirms one. */
export class MixerSession extends PacketSession {
  private readonly login = LOGINS.find(({ option }) => this.unit.options[option]);
  private isLoggedIn = false;

  *handshake(): Procedure {
    const outcome = this.login ? yield* this.logIn() : yield* this.probe();
    if (outcome.status !== "failed") {
      if (this.unit.options.meters) this.unit.react("read the meters", this.watchMeters());
    } else if (!this.login) {
      return notLetIn(
        'The mixer does not answer, or wants a login. Check its cable and line settings; if it has an operator password, set "password" or "operator_password".',
      );
    }
    return outcome;
  }

  /** A mixer that was restarted behind a serial link has forgotten the login. */
  *probe(): Procedure {
    const ending = yield* this.exchanges.run({
      body: "?VN",
      isAnswer: (body) => body.startsWith("VN"),
      resendOnNack: true,
    });
    if (ending.kind === "refused" && ending.reason === NOT_LOGGED_IN) {
      if (this.isLoggedIn) this.unit.logInAgain();
      return outcomeOfEnding(ending);
    }
    return ending.kind === "silence" ? outcomeOfEnding(ending) : CONFIRMED;
  }

  *set(name: string, property: PacketProperty, value: Value): Sending {
    const outcome = yield* this.change(name, property, value);
    if (!isRefusal(outcome)) return outcome;
    const { admin } = property.address;
    if (admin && this.login?.role !== "administrator") {
      return { ...outcome, error: `${outcome.error} Only the administrator may set ${name}; set "password".` };
    }
    const mayHaveLapsed = admin || (this.login && outcome.error.includes(NOT_LOGGED_IN));
    if (!mayHaveLapsed || (yield* this.logIn()).status === "failed") return outcome;
    return yield* this.change(name, property, value);
  }

  override *raw(text: string): Procedure {
    const outcome = yield* super.raw(text);
    return outcome.status === "confirmed" && !text.startsWith("@0?") ? SENT : outcome;
  }

  /** Only one user can be logged in at a time. */
  farewell(): Buffer {
    return this.isLoggedIn ? packet("?LO") : Buffer.alloc(0);
  }

  protected override demandsLogin(body: string): boolean {
    return body.includes("Unauthorized") && !body.startsWith("RP") && !this.index.reports.find(body);
  }

  protected override hear(body: string, isAnswer: boolean): void {
    if (body.startsWith("RP")) this.unit.event("repeater", { commands: readCommandList(body.slice("RP".length)) });
    else super.hear(body, isAnswer);
  }

  protected override take(name: string, value: Value, isAnswer: boolean): void {
    super.take(name, value, isAnswer);
    const labels = this.unit.model.properties[name]?.address.labels;
    if (!labels || value === null) return;
    const label = value === labels.option ? "" : String(value);
    for (const list of labels.of) this.unit.relabel(list, labels.option, { label });
  }

  *logIn(): Procedure {
    if (!this.login) return CONFIRMED;
    const { option, code, role } = this.login;
    const ending = yield* this.exchanges.run({
      body: `?LI${code}:${this.unit.options[option]}`,
      isAnswer: (body) => /^LI(OK|NG)/.test(body),
      retries: this.timing.retries,
      resendOnNack: true,
    });
    if (ending.kind === "silence" || ending.kind === "unanswered") return outcomeOfEnding(ending);
    this.isLoggedIn = ending.kind === "done" && ending.answer?.startsWith("LIOK") === true;
    if (this.isLoggedIn) return CONFIRMED;
    return notLetIn(`The mixer refused the ${role}'s login. Check "${option}", and that nobody else is logged in.`);
  }

  private *change(name: string, property: PacketProperty, value: Value): Sending {
    const { query, cutsLink } = property.address;
    const before = this.unit.state(name);
    const outcome = yield* this.control(property, value, { mayHangUp: cutsLink === true });
    if (outcome.status === "failed") return outcome;
    if (!hasState(property)) {
      this.forgetArgued(property);
      return SENT;
    }
    if (!query || cutsLink) return this.unreadable(name, cutsLink);
    const isShown = (): boolean => wasTaken(property, asReported(property, value), before, this.unit.state(name));
    // The first answer may be a notification of the old value that crossed the command.
    const look = (): Procedure<Look> => this.look(name, property, value);
    const otherwise = (): Outcome =>
      refusal(`${name} is still ${formatValue(this.unit.state(name))}; it ignores commands while its menu is open`);
    return { status: "unconfirmed", name, pauses: [0, SETTLING_TIME], isShown, look, otherwise };
  }

  private *look(name: string, property: PacketProperty, value: Value): Procedure<Look> {
    const outcome = yield* this.query(name, property, property.address.argument?.of?.(value));
    return outcome.status === "failed" ? this.unreadable(name) : "read";
  }

  /** The old value may no longer stand, and the new one would be a guess. */
  private unreadable(name: string, isReadLater = false): Outcome {
    this.unit.report(name, null);
    if (isReadLater) this.unit.refresh([name]);
    return SENT;
  }

  /** A value that is read with an argument cannot be read afresh, so it is dropped instead. */
  private forgetArgued({ refreshes = [] }: PacketProperty): void {
    for (const name of refreshes) if (this.unit.model.properties[name]?.argument) this.unit.report(name, null);
  }

  private *watchMeters(): Procedure<never> {
    const meters = Object.entries(this.unit.model.properties).flatMap(([name, { address }]) =>
      address.meter ? name : [],
    );
    for (;;) {
      yield { wait: METER_INTERVAL };
      this.unit.refresh(meters);
    }
  }
}

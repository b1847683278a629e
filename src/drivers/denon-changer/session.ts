import {
  CONFIRMED,
  fromHex,
  InvalidValue,
  type Outcome,
  type Procedure,
  type Property,
  refusal,
  SENT,
  type Session,
  type Unit,
  type Value,
} from "../../model/index.js";
import { eitherCode } from "../shared/either-code.js";
import { holdWire } from "../shared/hold-wire.js";
import type { Changer, ChangerAddress } from "./address.js";
import { Exchanges, giveWay, type Patience, type Response } from "./exchanges.js";
import { ANSWER_CODES, COMMAND_LENGTH } from "./framing.js";
import { Reporter } from "./reporter.js";
import { conditionOf, playbackOf, STATUS, withoutTime } from "./status.js";

const POWER_ON = "N";
const POWER_OFF = "O";
const RESET = " ";
const SEARCHES: Readonly<Record<string, "fast_forward" | "rewind">> = { DA: "fast_forward", Da: "rewind" };

/** The manual's 2 s after power-on and reset, and a margin. */
const DEAF_TIME = 2100;
/** How long a power-on may be kept waiting by a status poll that a unit in standby ignores. */
const STANDBY_TIMEOUT = 1000;
/** One lost frame is not standby. */
const SILENCES_FOR_STANDBY = 2;
/** Nor is one refusal: a busy unit refuses too, but not for this long. */
const REFUSING_TIME_FOR_STANDBY = { wasOn: 10_000, atFirst: 2500 };
const SETTLING_POLL = 250;
const MOST_SETTLING_POLLS = 40;
const SECOND_LOOK_AFTER = 1000;

const ONCE: Patience = { retries: 0 };
const SILENT_IN_STANDBY: Outcome = {
  status: "failed",
  code: "timeout",
  error: "The unit did not answer. It seems to be in standby; switch it on first.",
};

export class ChangerSession implements Session<ChangerAddress>, Changer {
  private readonly exchanges: Exchanges;
  private readonly reporter: Reporter;
  /** A status answer does not say which of the three times it holds. Undefined once another time has been read. */
  private statusRequest: string | undefined = STATUS.elapsed;
  /** The newest play status; undefined in standby. */
  private status: string | undefined;
  private silences = 0;
  private refusingSince: number | undefined;
  private isSecondLookDue = false;

  constructor(readonly unit: Unit<ChangerAddress>) {
    this.exchanges = new Exchanges(unit.acknowledge);
    this.reporter = new Reporter(unit);
  }

  /** A unit in standby may be silent, and must be online to be switched on. The first reading then asks again. */
  *handshake(): Procedure {
    const { outcome, answer, isSilent } = yield* this.requestStatus(ONCE);
    return isSilent ? SENT : answer ? CONFIRMED : outcome;
  }

  probe(): Procedure {
    return this.readStatus();
  }

  receive(frame: Buffer): void {
    const answer = this.exchanges.hear(frame);
    if (!answer) return;
    this.silences = 0;
    if (answer.code !== ANSWER_CODES.ok) return;
    const query = answer.request === "0" ? this.statusRequest : answer.request;
    if (query !== undefined && query !== STATUS.elapsed) return this.reporter.answered(query, answer.parameters);
    const status = query === undefined ? withoutTime(answer.parameters) : answer.parameters;
    this.status = conditionOf(status) === "Stand-by" ? undefined : status;
    this.reporter.answered(STATUS.elapsed, status);
  }

  *set(name: string, { address, codec }: Property<ChangerAddress>, value: Value): Procedure {
    if (address.carryOut) return yield* address.carryOut(this, value);
    const code = codec.encode(value);
    const command = (address.command ?? "") + code;
    if (command.length > COMMAND_LENGTH) throw new InvalidValue("The value does not fit into a command.");
    if (command === POWER_ON || command === RESET) return yield* this.restart(command);
    if (command === POWER_OFF) return yield* this.powerOff();
    const patience = address.once || !this.status ? ONCE : {};
    const response = yield* address.fallback
      ? this.sendEither(address.command ?? "", address.fallback, code, patience)
      : this.send(command, patience);
    if (response.outcome === CONFIRMED && address.query !== STATUS.elapsed) this.unit.refresh([name]);
    return yield* this.conclude(response, address.settles);
  }

  *query(name: string, { address }: Property<ChangerAddress>, argument?: Value): Procedure {
    if (address.ask) return yield* address.ask(this, name, argument);
    const query = address.query ?? "";
    if (query === STATUS.elapsed) return yield* this.readStatus();
    const { outcome, answer } = yield* this.ask(query);
    if (answer && answer.code !== ANSWER_CODES.ok) this.reporter.refused(query);
    else if (answer && !query.startsWith("0") && answer.request !== query) {
      // A request that a model file added, whose answer does not repeat its parameters.
      this.reporter.answered(query, answer.parameters);
    }
    return outcome;
  }

  *raw(text: string): Procedure {
    const command = fromHex(text).toString("latin1");
    const bare = command.replace(/\0+$/, "");
    if (bare === POWER_ON || bare === RESET) return yield* this.restart(bare);
    return yield* this.conclude(yield* this.send(command, ONCE));
  }

  *ask(request: string): Procedure<Response> {
    const response = yield* this.send(request, ONCE);
    if (response.answer || !this.status) return response;
    yield* giveWay();
    return yield* this.send(request, ONCE);
  }

  *operate(command: string, settles?: boolean): Procedure {
    return yield* this.conclude(yield* this.send(command, ONCE), settles);
  }

  *readStatus(): Procedure {
    for (let attempt = 1; ; attempt++) {
      const timeout = this.status ? undefined : STANDBY_TIMEOUT;
      const { outcome, isSilent } = yield* this.requestStatus({ timeout, retries: 0 });
      if (!isSilent) return outcome;
      if (this.silences >= SILENCES_FOR_STANDBY) return this.unit.takesSilenceForStandby() ? this.standby(SENT) : SENT;
      if (attempt === SILENCES_FOR_STANDBY) return outcome;
      yield* giveWay();
    }
  }

  private *requestStatus(patience: Patience): Procedure<Response> {
    const response = yield* this.send(STATUS.elapsed, patience);
    const code = response.answer?.code;
    // In standby the unit takes only power-on and reset, so it may refuse this request as well as ignore it.
    if (code !== ANSWER_CODES.conditionError && code !== ANSWER_CODES.invalid) {
      if (code !== undefined) this.refusingSince = undefined;
      return response;
    }
    this.refusingSince ??= performance.now();
    const power = this.unit.state("power");
    const isLasting = performance.now() - this.refusingSince >= REFUSING_TIME_FOR_STANDBY[power ? "wasOn" : "atFirst"];
    return isLasting || power === "OFF" ? { outcome: this.standby(CONFIRMED) } : response;
  }

  private standby(outcome: Outcome): Outcome {
    this.status = undefined;
    this.reporter.standby();
    return outcome;
  }

  private *send(command: string, patience: Patience): Procedure<Response> {
    if (command.startsWith("0")) this.statusRequest = command.slice(0, 2);
    const response = yield* this.exchanges.send(command, patience);
    if (response.isSilent) this.silences++;
    if (this.statusRequest !== STATUS.elapsed) this.statusRequest = undefined;
    const direction = SEARCHES[command.slice(0, 2)];
    if (direction && response.outcome === CONFIRMED) this.reporter.searchAcknowledged(direction);
    return response;
  }

  private sendEither(usual: string, fallback: string, code: string, patience: Patience): Procedure<Response> {
    return eitherCode(
      this.unit.memory,
      [usual, fallback],
      (command) => this.send(command + code, patience),
      ({ answer }) => (!answer ? "unclear" : answer.code === ANSWER_CODES.invalid ? "unknown" : "known"),
    );
  }

  /** An answer only says that the command was taken; the status shows what came of it. */
  private *conclude({ outcome, isSilent }: Response, settles = false): Procedure {
    if (isSilent) {
      this.unit.refresh(["power"]);
      return this.status ? outcome : SILENT_IN_STANDBY;
    }
    yield* this.requestStatus(ONCE);
    if (outcome.status === "failed") {
      return outcome.code === "refused" && !this.status ? refusal("it is in standby") : outcome;
    }
    if (settles) yield* this.awaitDisc();
    this.lookAgainSoon();
    return outcome;
  }

  /** The mechanism may not have begun to move when the first status is read. */
  private lookAgainSoon(): void {
    if (this.isSecondLookDue) return;
    this.isSecondLookDue = true;
    this.unit.react("read the status again", this.secondLook());
  }

  private *secondLook(): Procedure<void> {
    yield { wait: SECOND_LOOK_AFTER };
    this.isSecondLookDue = false;
    this.unit.refresh(["power"]);
  }

  /** Keeps the turn meanwhile, since the unit would refuse the commands that are waiting. */
  private *awaitDisc(): Procedure<void> {
    for (let polls = 0; polls < MOST_SETTLING_POLLS && this.silences < SILENCES_FOR_STANDBY; polls++) {
      if (this.status && playbackOf(this.status) !== "loading") return;
      yield holdWire(SETTLING_POLL);
      yield* this.requestStatus(ONCE);
    }
  }

  private *restart(command: string): Procedure {
    const { outcome, answer, isSilent } = yield* this.send(command, {});
    if (answer && outcome.status === "failed") {
      // Power-on is refused by a unit that is on already.
      yield* this.readStatus();
      return command === POWER_ON && this.status ? CONFIRMED : outcome;
    }
    if (isSilent) {
      this.unit.refresh(["power"]);
      return outcome;
    }
    // The unit resets itself after it has answered, so the deaf period is counted from there.
    yield holdWire(DEAF_TIME);
    this.status = undefined;
    this.reporter.restarted();
    yield* this.requestStatus(ONCE);
    if (outcome.status !== "failed" || this.status) {
      yield* this.awaitDisc();
    }
    this.unit.refresh();
    return command === POWER_ON && this.status ? CONFIRMED : outcome;
  }

  private *powerOff(): Procedure {
    const wasOn = this.status !== undefined;
    const { outcome, isSilent } = yield* this.send(POWER_OFF, wasOn ? {} : ONCE);
    if (outcome === CONFIRMED) {
      // A unit that falls silent now would hold the result back, so the status is left to the next turn.
      this.unit.refresh(["power"]);
      this.lookAgainSoon();
      return this.standby(outcome);
    }
    const reading = yield* this.readStatus();
    if (this.status || reading.status === "failed") return outcome;
    // Power-off is refused, or ignored, by a unit that is in standby already.
    return isSilent && wasOn && reading === SENT ? outcome : reading;
  }
}

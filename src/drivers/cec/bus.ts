import { CONFIRMED, type Outcome, type Procedure, refusal, SENT, TIMED_OUT, type Unit } from "../../model/index.js";
import type { Adapter, Delivery } from "./adapters/adapter.js";
import type { CecAddress } from "./address.js";
import { addressName, BROADCAST, formatPhysical, TV } from "./protocol/addresses.js";
import { compose, frameOf, type Message, type Outgoing } from "./protocol/frames.js";
import { OPCODES } from "./protocol/messages.js";
import { Roster } from "./roster.js";

/** Section 9.2: the longest that a unit may take to answer. */
export const ANSWER_TIME = 1000;
/** Section 7: a Feature Abort usually comes within 100 ms. A later one is still published as an event. */
export const ABORT_TIME = 300;
/** Section 13.14.2. */
const POWER_QUESTION_GAP = 500;
const MOST_REMEMBERED_MESSAGES = 32;

export type Answer =
  | { readonly kind: "answered"; readonly message: Message }
  | { readonly kind: "aborted"; readonly reason: string }
  /** The unit has acknowledged the frame, and said nothing. */
  | { readonly kind: "silent" }
  | Exclude<Delivery, { kind: "delivered" }>;

/** A message that has had its turn on the bus. Answers to it are those heard after `mark`. */
export interface Dispatch {
  readonly outgoing: Outgoing;
  readonly delivery: Delivery;
  readonly mark: number;
}

export type Filter = (message: Message) => boolean;

function since(time = Number.NEGATIVE_INFINITY): number {
  return performance.now() - time;
}

export function outgoingHex(to: number, hex: string): Outgoing {
  return { to, body: Buffer.from(hex, "hex") };
}

export function words(name: unknown): string {
  return String(name).replaceAll("_", " ");
}

/** An acknowledgement only says that the frame arrived, so a silent unit leaves a command at `sent`. */
export function outcomeOfAnswer(answer: Answer, to: number): Outcome {
  const failure = (error: string): Outcome => ({ status: "failed", code: "refused", error });
  switch (answer.kind) {
    case "answered":
      return CONFIRMED;
    case "silent":
      return SENT;
    case "aborted":
      return refusal(`Feature Abort, ${words(answer.reason)}`);
    case "unacknowledged":
      return to === BROADCAST
        ? failure("A unit on the bus rejected the broadcast.")
        : failure(`Nothing acknowledges the address of ${addressName(to)}. Is it plugged in, with CEC switched on?`);
    case "unsent":
      return failure(answer.reason);
    case "unknown":
      return { status: "failed", code: "timeout", error: "The adapter did not say whether the frame has arrived." };
  }
}

export function outcomeOfQuestion(answer: Answer, to: number): Outcome {
  return answer.kind === "silent" ? TIMED_OUT : outcomeOfAnswer(answer, to);
}

/** Messages and their answers, on either adapter. */
export class Bus {
  readonly roster: Roster;
  /** A TV passes on its remote's keys to a source whose menu is active. */
  isMenuActive = true;
  private hasClaimedSource = false;
  /** An answer can overtake the end of our own turn, as when a key is refused during its release. */
  private heard: Message[] = [];
  private heardCount = 0;
  /** By unit and opening of the answer. */
  private readonly askedAt = new Map<string, number>();
  private readonly powerAskedAt = new Map<number, number>();

  constructor(
    readonly unit: Unit<CecAddress>,
    readonly adapter: Adapter,
  ) {
    this.roster = new Roster(unit, (address) => this.read(address));
  }

  get ownPlace(): string {
    return formatPhysical(this.adapter.identity.physical);
  }

  /** The bridge was asked to be the active source, and nothing has replaced it. */
  get isActiveSource(): boolean {
    return this.hasClaimedSource && this.unit.state("active_source") === this.ownPlace;
  }

  /** Section 13.12.2: the TV takes a new active source to have no menu, unless this follows its Active Source. */
  get menuNotice(): Outgoing | undefined {
    return this.isMenuActive ? compose(TV, "menu_status", { status: "activated" }) : undefined;
  }

  /** Section 13.2.2: lets the TV choose another source, where the bridge is the active one. */
  get leavingNotice(): Outgoing | undefined {
    return this.hasClaimedSource ? compose(TV, "inactive_source", { physical_address: this.ownPlace }) : undefined;
  }

  showSource(place: string | null, isClaimed = false): void {
    this.hasClaimedSource = isClaimed;
    this.unit.report("active_source", place);
  }

  note(message: Message): void {
    this.heard = [...this.heard.slice(1 - MOST_REMEMBERED_MESSAGES), message];
    this.heardCount++;
  }

  /** The message answers a question of ours, and so is no sign of life of the unit's own accord. */
  wasAskedFor({ from, code }: Message): boolean {
    return since(this.askedAt.get(`${from}:${code.slice(0, 2)}`)) < ANSWER_TIME;
  }

  /** Sends a message once, or, if doing it twice does no harm, again when its fate is unknown. */
  *send(outgoing: Outgoing, isRepeatable = false): Procedure<Dispatch> {
    const asksPower = outgoing.body[0] === OPCODES.give_device_power_status;
    if (asksPower) yield* this.pacePowerQuestion(outgoing.to);
    const { logical } = this.adapter.identity;
    const { to, from = logical } = outgoing;
    const mark = this.heardCount;
    if (to === logical && from === logical && to !== BROADCAST) {
      this.roster.missed(to);
      const reason = `The bridge itself has the address of ${addressName(to)}.`;
      return { outgoing, mark, delivery: { kind: "unsent", reason } };
    }
    let delivery = yield* this.adapter.transmit(frameOf(from, outgoing));
    if (delivery.kind === "unknown" && isRepeatable) delivery = yield* this.adapter.transmit(frameOf(from, outgoing));
    if (asksPower) this.powerAskedAt.set(to, performance.now());
    if (delivery.kind === "delivered" && to !== logical) this.roster.found(to);
    if (delivery.kind === "unacknowledged") this.roster.missed(to);
    return { outgoing, mark, delivery };
  }

  /** Sends a message, and its release if it is a key. Nothing waits between the two, so nothing can come between. */
  *command(outgoing: Outgoing, isRepeatable = false): Procedure<Dispatch> {
    const isKey = outgoing.body[0] === OPCODES.user_control_pressed;
    const dispatch = yield* this.send(outgoing, isRepeatable && !isKey);
    if (isKey && mayHaveArrived(dispatch)) yield* this.send(compose(outgoing.to, "user_control_released"), true);
    return dispatch;
  }

  /** Waits for a Feature Abort of the message, or for what `isAnswer` accepts. */
  *answerTo(dispatch: Dispatch, time: number, isAnswer?: Filter): Procedure<Answer> {
    const { outgoing, delivery, mark } = dispatch;
    if (delivery.kind === "unacknowledged" || delivery.kind === "unsent") return delivery;
    const isAbort: Filter = ({ name, from, to, frame }) =>
      name === "feature_abort" &&
      from === outgoing.to &&
      to === (outgoing.from ?? this.adapter.identity.logical) &&
      frame[2] === outgoing.body[0];
    const find = (): Message | undefined =>
      this.heard
        .slice(Math.max(0, this.heard.length - (this.heardCount - mark)))
        .find((m) => isAbort(m) || isAnswer?.(m));
    if (!find()) yield { wait: time, until: () => find() !== undefined };
    const message = find();
    if (!message) return delivery.kind === "unknown" ? delivery : { kind: "silent" };
    return isAbort(message)
      ? { kind: "aborted", reason: String(message.fields.reason) }
      : { kind: "answered", message };
  }

  /** Asks for a value, which the roster publishes as it arrives. What the unit will not tell becomes unknown. */
  *read(address: CecAddress): Procedure<Answer> {
    let answer = yield* this.ask(address);
    if (answer.kind === "silent" || answer.kind === "unknown") answer = yield* this.ask(address);
    if (answer.kind === "silent" || answer.kind === "aborted") this.roster.forget(address.logical, address.ask);
    return answer;
  }

  private *ask({ logical, ask = "", reports: [report = ""] = [] }: CecAddress): Procedure<Answer> {
    const dispatch = yield* this.send(outgoingHex(logical, ask));
    this.askedAt.set(`${logical}:${report}`, performance.now());
    return yield* this.answerTo(dispatch, ANSWER_TIME, ({ from, code }) => from === logical && code.startsWith(report));
  }

  private *pacePowerQuestion(to: number): Procedure<void> {
    const left = (): number => Math.ceil(POWER_QUESTION_GAP - since(this.powerAskedAt.get(to)));
    while (left() > 0) yield { wait: left() };
    this.powerAskedAt.set(to, performance.now());
  }
}

export function mayHaveArrived({ delivery }: Dispatch): boolean {
  return delivery.kind === "delivered" || delivery.kind === "unknown";
}

import { booleanOf, hasState, isPowerSwitch, type Json, type Outcome, quote } from "../../model/index.js";
import type { Conversation } from "../link/conversation.js";
import { explainSilence } from "../link/silence.js";
import type { DeviceSettings } from "../settings.js";
import type { Question } from "../state/readings.js";
import type { Batch } from "./command.js";
import type { CommandContext } from "./command-job.js";
import type { LinkSwitch } from "./link-switch.js";
import { type Ending, offline, Rejection, type Result } from "./result.js";
import { MASK, propertyNamed, rejectingInvalid, type Validator } from "./validation.js";

const LONGEST_ECHO = 256;

export type Assignment = readonly [name: string, input: unknown];

export interface Sender {
  /** Echoed in each result. */
  readonly id?: Json | undefined;
  /** Called beside the device's `result` event. */
  readonly onResult?: ((result: Result) => void) | undefined;
  /** Once it aborts, what has not been written yet is `superseded`, and nothing is tried again. */
  readonly signal?: AbortSignal | undefined;
}

export interface MailboxOwner extends Pick<CommandContext, "store" | "volumes" | "commands"> {
  readonly settings: DeviceSettings;
  readonly validator: Validator;
  readonly linkSwitch: LinkSwitch;
  /** Present while the unit is online. */
  conversation(): Conversation | undefined;
  offlineReason(): string;
  repeat(name: string): void;
  accepted(name: string, sender: Sender): void;
  publish(result: Result): void;
}

/** The one way in for commands and queries, from MQTT and the console alike. */
export class Mailbox {
  constructor(private readonly owner: MailboxOwner) {}

  /** Each assignment gets exactly one result. Power-on goes first, and power-off last. */
  set(assignments: readonly Assignment[], sender: Sender = {}): void {
    const link = assignments.find(([name]) => name === this.owner.linkSwitch.name);
    if (link)
      return this.setWithLink(
        link,
        assignments.filter((other) => other !== link),
        sender,
      );
    const batch: Batch = {};
    const ordered = assignments.length > 1 ? assignments.toSorted((a, b) => this.turn(a) - this.turn(b)) : assignments;
    ordered.forEach((assignment, position) => void this.accept(assignment, batch, position, sender));
    if (sender.signal?.aborted) this.withdraw(batch);
    else sender.signal?.addEventListener("abort", () => this.withdraw(batch), { once: true });
    this.wake();
  }

  /** Asks the unit again. The answer is the state; there is a result only if that goes wrong. */
  get(name: string, input?: unknown, sender: Sender = {}): void {
    if (name === this.owner.linkSwitch.name) return this.owner.repeat(name);
    const fail = (ending: Ending): void =>
      this.answer({ id: sender.id, property: name, value: echo(input), request: "get", ...ending }, sender);
    try {
      const { model } = this.owner.settings;
      const asked = propertyNamed(model, name);
      const source = (asked.type === "number" && asked.scaleOf?.volume) || name;
      const property = propertyNamed(model, source);
      if (!hasState(property)) throw new Rejection("not_allowed", `${name} has no value to ask for.`);
      const argument = this.owner.validator.argument(property, input);
      const conversation = this.owner.conversation();
      if (!conversation) return fail(this.offline());
      // A retained value would make the next start announce a bus unit that was never there.
      const repeat = (): void =>
        this.owner.store.isPresent(property)
          ? this.owner.repeat(name)
          : fail(
              offline(
                property.feature
                  ? `The unit has not shown ${name}.`
                  : `${property.group} has not been seen on the bus.`,
              ),
            );
      if (property.address.query === undefined) return repeat();
      const before = this.owner.store.shown.get(name);
      const answer = (outcome: Outcome): void => {
        if (outcome.status === "failed") fail(explainSilence(outcome, model, property, this.owner.store.get));
        else if (this.owner.store.shown.get(name) === before) repeat();
      };
      conversation.readings.ask({ name: source, property, argument, answer });
      this.wake();
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      fail(error.ending);
    }
  }

  /** Asks one query as it stands, and publishes no result. */
  ask(question: Question): void {
    const conversation = this.owner.conversation();
    if (!conversation) return question.answer(this.offline());
    conversation.readings.ask(question);
    this.wake();
  }

  /** A person's request for everything, which has a result only if the unit is offline. */
  getAll(sender: Sender = {}): void {
    if (this.owner.conversation()) return this.refresh();
    this.answer({ id: sender.id, property: null, value: null, request: "get", ...this.offline() }, sender);
  }

  /** Asks the unit for everything again. */
  refresh(): void {
    const conversation = this.owner.conversation();
    conversation?.guard(() => conversation.readings.refresh());
  }

  /** Answers a message that could not be read as a command. */
  reject(property: string | null, error: string, sender: Sender = {}): void {
    this.answer({ id: sender.id, property, value: null, ...new Rejection("invalid_value", error).ending }, sender);
  }

  /** The link is released only once the rest of the same command has its results. */
  private setWithLink([name, input]: Assignment, others: readonly Assignment[], sender: Sender): void {
    const { linkSwitch } = this.owner;
    const answer = (value: Json, ending: Ending): void =>
      this.answer({ id: sender.id, property: name, value, ...ending }, sender);
    try {
      const value = rejectingInvalid(() => linkSwitch.read(input));
      const carryOut = linkSwitch.prepare(value, (ending) => answer(value, ending));
      let owed = value === "ON" ? others.length : 0;
      if (owed === 0) carryOut();
      const onResult = (result: Result): void => {
        sender.onResult?.(result);
        // Not at once, since the result comes from inside the conversation that will be closed.
        if (--owed === 0) setTimeout(carryOut);
      };
      this.set(others, { ...sender, onResult });
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      answer(echo(input), error.ending);
      this.set(others, sender);
    }
  }

  private accept([name, input]: Assignment, batch: Batch, position: number, sender: Sender): void {
    const { validator, volumes, commands, store, settings } = this.owner;
    let value: Json | undefined;
    const answer = (ending: Ending): void => {
      const isEarliest = position < (batch.failure?.position ?? Number.POSITIVE_INFINITY);
      if ("error" in ending && isEarliest) batch.failure = { position, name: quote(name) };
      const isSecret = value === undefined && mayHoldPassword(settings, name);
      this.answer(
        { id: sender.id, property: name, value: value ?? (isSecret ? MASK : echo(input)), ...ending },
        sender,
      );
    };
    try {
      const command = validator.command(name, input);
      value = name === "raw" && mayHoldPassword(settings, name) ? MASK : command.shown;
      const isOnline = this.owner.conversation() !== undefined;
      if (volumes.isLimited && (isOnline || !volumes.stepOf(command)))
        volumes.checkAhead(command, commands.unwritten(), store.get);
      // Field by field, since a spread here was a seventh of the time from message to wire.
      const { target, property, shown } = command;
      if (!isOnline) return answer(this.offline());
      const acceptedAt = performance.now();
      commands.add({
        target,
        property,
        value: command.value,
        shown,
        batch,
        position,
        acceptedAt,
        history: undefined,
        answer,
      });
      this.owner.accepted(target, sender);
    } catch (error) {
      // Table code that chokes on odd input must still leave an answer.
      const message = `The value could not be read: ${(error as Error).message}`;
      answer((error instanceof Rejection ? error : new Rejection("invalid_value", message)).ending);
    }
  }

  private withdraw(batch: Batch): void {
    this.owner.commands.withdraw(batch);
    this.wake();
  }

  /** The whole unit goes on before its zones, and off after them. */
  private turn([name, input]: Assignment): number {
    const property = this.owner.settings.model.exposed.get(name);
    if (!property || !isPowerSwitch(name, property) || typeof input === "object") return 0;
    const isOn = booleanOf(String(input)) ?? this.owner.store.get(name) !== "ON";
    return (isOn ? -1 : 1) * (name === "system_power" ? 2 : 1);
  }

  private offline(): Outcome {
    return offline(`The unit is offline, so nothing was sent. ${this.owner.offlineReason()}`);
  }

  private wake(): void {
    this.owner.conversation()?.guard(() => undefined);
  }

  private answer(result: Result, sender: Sender): void {
    this.owner.publish(result);
    sender.onResult?.(result);
  }
}

/** What was sent, for a result, cut to a size that is worth repeating. */
export function echo(input: unknown): Json {
  if (typeof input === "string") return input.slice(0, LONGEST_ECHO);
  if (typeof input === "number" || typeof input === "boolean") return input;
  return null;
}

/** Where a model takes passwords, a raw command, a misspelt name or faulty JSON may have been meant for one. */
function mayHoldPassword({ model }: DeviceSettings, name: string): boolean {
  const property = model.exposed.get(name);
  if (property && property.type !== "json" && name !== "raw") return property.secret === true;
  return model.driver.takesLogins === true || Object.values(model.properties).some(({ secret }) => secret);
}

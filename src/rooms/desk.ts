import type { Desk } from "../device/appliance.js";
import { MOST_WAITING_COMMANDS } from "../device/commands/command-queue.js";
import { type Assignment, echo, type Sender } from "../device/commands/mailbox.js";
import { type Ending, Rejection, type Result } from "../device/commands/result.js";
import { rejectingInvalid } from "../device/commands/validation.js";
import { hasState, type Json } from "../model/index.js";
import { CHOOSERS, choicesOf, type Order, propertyOf, readValue } from "./orders.js";
import { planOf } from "./planning.js";
import type { Room } from "./room.js";
import { type Member, OFF, type Role } from "./settings.js";
import type { Conclusion, Start } from "./start.js";

/** An order that awaits its one result. */
interface Ticket extends Order {
  readonly withdrawal: AbortController;
  answer(conclusion: Conclusion): void;
}

/** A member's result, as its room's. */
function onBehalfOf({ name }: Member, result: Ending): Ending {
  if (!("error" in result)) return { status: result.status };
  return { status: result.status, code: result.code, error: `${name}: ${result.error}` } as Ending;
}

/** The one way in for a room's commands and queries. */
export class RoomDesk implements Desk {
  private readonly owed = new Set<Ticket>();

  constructor(private readonly room: Room) {}

  get owedCount(): number {
    return this.owed.size;
  }

  /** In one message the activity comes first, and the rest wait for their member; Off comes last. */
  set(assignments: readonly Assignment[], sender: Sender = {}): void {
    const { room } = this;
    const tickets = assignments.flatMap((assignment) => this.accept(assignment, sender) ?? []);
    const others = tickets.filter(({ name }) => !CHOOSERS.includes(name));
    const usual = room.tracker.last ?? room.config.activities[0]?.name ?? OFF;
    const choosers = tickets.filter(({ name }) => CHOOSERS.includes(name));
    const choices = choicesOf(choosers, room.heading, usual);
    const winner = choices.findLast(([, choice]) => choice !== undefined)?.[1];
    const before = winner === undefined || winner === OFF ? others.splice(0).map((ticket) => this.pass(ticket)) : [];
    const chosen = winner === undefined ? undefined : room.choose(winner);
    for (const [ticket, choice] of choices) {
      const isOn = ticket.name === "power" && ticket.value === "ON" && winner !== OFF;
      if (room.start && (isOn || (choice !== undefined && choice === winner))) room.start.listeners.push(ticket.answer);
      else ticket.answer({ status: choice === undefined ? "confirmed" : "superseded" });
    }
    const level = others.some(({ name }) => name === "volume_level") ? room.memberFor("volume_level") : undefined;
    // The activity's own volume would be heard in between.
    if (level?.properties.volume) chosen?.start.leaveOut(level.device, level.properties.volume);
    chosen?.run(before.length > 0 ? Promise.all(before) : undefined);
    for (const ticket of others) void this.pass(ticket, chosen?.start);
  }

  /** The answer is the state, as on a device. Only `plan`, which is no property, is answered with a result. */
  get(name: string, input?: unknown, sender: Sender = {}): void {
    const { room } = this;
    const answer = (ending: Ending, value: Json = echo(input)): void =>
      this.publish({ id: sender.id, property: name, value, request: "get", ...ending }, sender);
    try {
      if (name === "plan") return answer({ status: "confirmed" }, this.plan(input));
      if (!hasState(propertyOf(room.settings.model, name)))
        throw new Rejection("not_allowed", `${name} has no value to ask for.`);
      void this.readAgain([name]);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      answer(error.ending);
    }
  }

  getAll(): void {
    void this.readAgain([...this.room.state.keys()]);
  }

  reject(property: string | null, error: string, sender: Sender = {}): void {
    this.publish({ id: sender.id, property, value: null, ...new Rejection("invalid_value", error).ending }, sender);
  }

  /** Answers all that is owed, so that none of it is sent later. */
  close(ending: Ending): void {
    for (const ticket of this.owed) {
      ticket.answer(ending);
      ticket.withdrawal.abort();
    }
  }

  private accept([name, input]: Assignment, sender: Sender): Ticket | undefined {
    const { settings, heading } = this.room;
    try {
      let value = rejectingInvalid(() => readValue(settings.model, name, input));
      if (name === "power" && value === "TOGGLE") {
        if (heading === null)
          throw new Rejection("invalid_value", "power is unknown, so it cannot be toggled; send ON or OFF.");
        value = heading === OFF ? "ON" : "OFF";
      }
      // A choice makes room for itself, since it supersedes the one before.
      if (this.owed.size >= MOST_WAITING_COMMANDS && name !== "activity" && value !== "OFF")
        throw new Rejection("queue_full", `${MOST_WAITING_COMMANDS} commands are waiting already; send fewer at once.`);
      const answer = (conclusion: Conclusion): void => {
        if (this.owed.delete(ticket))
          this.publish({ id: sender.id, property: name, value: echo(value), ...conclusion }, sender);
      };
      const ticket: Ticket = { name, value, withdrawal: new AbortController(), answer };
      this.owed.add(ticket);
      return ticket;
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.publish({ id: sender.id, property: name, value: echo(input), ...error.ending }, sender);
      return undefined;
    }
  }

  /** Hands a command on to the member that stands for it, once `start` has set that member. */
  private async pass({ name, value, withdrawal, answer }: Ticket, start?: Start): Promise<void> {
    const { room } = this;
    const refuse = (error: string): void => answer(new Rejection("not_allowed", error).ending);
    const member = room.memberFor(name as Role);
    const property = member?.properties[name as Role];
    if (room.heading === OFF || room.heading === null)
      return refuse(`The room is ${room.heading ? "Off" : "not read yet"}; choose an activity first.`);
    if (!member) return refuse(`${room.heading} has no member for ${name}.`);
    if (!property) return refuse(`${member.name} has no ${name}.`);
    if (start) await start.whenSet(member);
    const isValue = name === "volume_level" || (name === "mute" && value !== "TOGGLE");
    const target = (name === "volume_level" && member.properties.volume) || property;
    if (isValue && (start?.isWithdrawn || start?.isOverruled(member.device, target)))
      return answer({ status: "superseded" });
    if (start?.isWithdrawn) return refuse("Another activity was chosen while this waited.");
    answer(onBehalfOf(member, await room.surroundings.units.send(member, { property, value }, withdrawal.signal)));
  }

  private plan(input: unknown): Json {
    const { room } = this;
    const { units, isNeededElsewhere } = room.surroundings;
    const name = String(rejectingInvalid(() => readValue(room.settings.model, "activity", input ?? "")));
    return planOf(room.config, name, room.isRepair(name), isNeededElsewhere, units.certain);
  }

  /** Asks the members for what these rest on, and then publishes them again. */
  private async readAgain(names: readonly string[]): Promise<void> {
    const { room } = this;
    const { units } = room.surroundings;
    const read = (member: Member | undefined, property: string | undefined): unknown =>
      member && property && units.isReadable(member, property) && units.read(member, property);
    const readMember = async (member: Member): Promise<void> => {
      await read(member, member.properties.power);
      if (units.value(member, member.properties.power) !== "OFF") await read(member, member.properties.source);
    };
    const roles = names.map((name) => {
      const member = room.memberFor(name as Role);
      return (
        !CHOOSERS.includes(name) &&
        read(member, member?.properties[name === "volume_level" ? "volume" : (name as Role)])
      );
    });
    const members = names.some((name) => CHOOSERS.includes(name)) ? room.config.members.map(readMember) : [];
    await Promise.all([...roles, ...members]);
    for (const name of names) room.emit("state", name, room.state.get(name) ?? null);
  }

  private publish(result: Result, sender: Sender): void {
    this.room.publishResult(result);
    sender.onResult?.(result);
  }
}

import { EventEmitter } from "node:events";
import type { Appliance, Table } from "../device/appliance.js";
import type { Sender } from "../device/commands/mailbox.js";
import { longestWait } from "../device/commands/patience.js";
import { offline, type Result } from "../device/commands/result.js";
import type { DeviceDescription } from "../device/description/description.js";
import type { Availability, DeviceEvent, DeviceEvents } from "../device/device.js";
import type { Log } from "../log/log.js";
import { SummarisingLog } from "../log/summarising-log.js";
import { quote, sameValue, type Value } from "../model/index.js";
import { RoomDesk } from "./desk.js";
import type { Claim } from "./matching.js";
import {
  ACTION_ROLES,
  activityNamed,
  hasMember,
  type Member,
  memberFor,
  OFF,
  type Role,
  type RoomConfig,
} from "./settings.js";
import { type Conclusion, Start } from "./start.js";
import { describeRoom, rolesOf, tableOf } from "./table.js";
import { Tracker } from "./tracker.js";
import { hasTransport } from "./transport.js";
import type { Units } from "./units.js";

/** A member takes its steps in turn, so each that follows its waking adds this many seconds to the longest wait. */
const LONGEST_STEP = 15;
/** The source, and the volume before and after it. */
const USUAL_STEPS = 3;

export interface Surroundings {
  readonly units: Units;
  readonly log: Log;
  /** Another room is in an activity with this member, or is on its way into or out of one. */
  readonly isUsedElsewhere: Claim;
  /** The same, less the rooms that are on their way out. */
  readonly isNeededElsewhere: Claim;
  /** Has it, and the rooms that share its members, brought up to date before the next event. */
  stir(): void;
}

/** A room: its state, which is worked out from its members, and the request that is under way. */
export class Room extends EventEmitter<DeviceEvents> implements Appliance {
  /** A member that is offline shows in the results, which say why. */
  availability: Availability = { online: true };
  readonly state = new Map<string, Value>();
  readonly groups = [];
  readonly counters = { connections: 0, frames_sent: 0, frames_received: 0, timeouts: 0, commands: 0, failures: 0 };
  readonly settings: { readonly model: Table };
  readonly mailbox: RoomDesk;
  readonly tracker: Tracker;
  /** The request that is under way. */
  start: Start | undefined;
  /** The event `activity_failed`, until another activity starts. A phone that was asleep has missed it. */
  failure: DeviceEvent | undefined;
  /** The newest request, whose inputs may still be defended. */
  private newest: Start | undefined;
  private readonly mirrored: readonly Role[];
  private readonly notices: SummarisingLog;
  /** What the members show first was so before we looked, and has not just started. */
  private isFirstLook = true;

  constructor(
    readonly config: RoomConfig,
    readonly surroundings: Surroundings,
  ) {
    super();
    const model = tableOf(config);
    this.settings = { model };
    this.mirrored = rolesOf(config).filter((role) => !ACTION_ROLES.includes(role) && role !== "key");
    this.notices = new SummarisingLog(surroundings.log);
    this.tracker = new Tracker(config, surroundings.units, surroundings.isUsedElsewhere);
    this.mailbox = new RoomDesk(this);
    this.publishAll();
    this.on("event", (event) => {
      this.failure = event.event_type === "activity_failed" ? event : undefined;
    });
  }

  get id(): string {
    return this.config.id;
  }

  /** The activity that it is in, or will be in once the request under way has ended. */
  get heading(): string | null {
    return this.start?.name ?? this.tracker.shown;
  }

  get waitingCommands(): number {
    return this.mailbox.owedCount;
  }

  get owesResults(): boolean {
    return this.waitingCommands > 0;
  }

  has(): boolean {
    return true;
  }

  get longestWait(): number {
    const models = this.config.members.flatMap(
      (member) => this.surroundings.units.deviceOf(member)?.settings.model ?? [],
    );
    const parts = this.config.activities.flatMap((activity) => activity.parts);
    const steps = Math.max(...parts.map(({ settings }) => settings.length)) + USUAL_STEPS;
    return Math.max(0, ...models.map(longestWait)) + steps * LONGEST_STEP;
  }

  describe(): DeviceDescription {
    const playing = this.config.activities.filter((activity) => hasTransport(activity, this.surroundings.units));
    return describeRoom(this.config, this.longestWait, playing);
  }

  needs(member: Member): boolean {
    return this.start ? hasMember(activityNamed(this.config, this.start.name), member) : this.tracker.uses(member);
  }

  /** The member whose property stands for `role` now. */
  memberFor(role: Role): Member | undefined {
    const { config, heading } = this;
    if (heading === OFF || heading === null) return undefined;
    const activity =
      activityNamed(config, heading) ?? (config.volume ? undefined : activityNamed(config, this.tracker.last));
    return memberFor(role, config, activity);
  }

  /** Choosing the activity that it is in repairs it, unless another has been started since. */
  isRepair(name: string): boolean {
    return name === this.tracker.shown && (!this.start || (this.start.name === name && this.start.isRepair));
  }

  /** Supersedes the request under way. The new one sends nothing until `run` is called. */
  choose(name: string): { readonly start: Start; run(after?: Promise<unknown>): void } {
    const { config, surroundings, start: older } = this;
    const start = new Start(name, this.isRepair(name), { config, ...surroundings, onProgress: surroundings.stir });
    this.newest?.withdraw();
    this.start = this.newest = start;
    older?.tell({ status: "superseded" });
    this.publishAll();
    this.emit("event", { event_type: "activity_starting", activity: name, previous: this.tracker.shown });
    surroundings.stir();
    return { start, run: (after) => void start.run(after).then((conclusion) => this.conclude(start, conclusion)) };
  }

  /** A member's device has taken a command. */
  noteCommand(device: string, property: string, { signal }: Sender): void {
    if (this.newest?.isSender(signal)) return;
    this.start?.overrule(device, property);
    if (this.newest?.defence?.isBusy) this.surroundings.stir();
    this.newest?.defence?.end();
  }

  /** The first half of an update; see `Tracker`. */
  match(): void {
    if (!this.start) void this.newest?.defence?.check();
    if (!this.holdsStill) this.tracker.match();
  }

  show(): void {
    const { tracker } = this;
    const previous = tracker.shown;
    const hasStarted = !this.holdsStill && tracker.show() && !this.isFirstLook;
    this.isFirstLook = this.awaitsMembers;
    this.publishAll();
    if (hasStarted) this.emit("event", { event_type: "activity_started", activity: tracker.shown, previous });
  }

  publishResult(result: Result): void {
    this.counters.commands++;
    this.emit("result", result);
    if (!("error" in result)) return;
    this.counters.failures++;
    this.notices.write("warn", `${result.request ?? "set"} ${quote(result.property)}: ${result.error}`);
  }

  stop(reason = "The bridge is stopping."): void {
    const { newest } = this;
    this.start = this.newest = undefined;
    this.availability = { online: false, reason };
    this.mailbox.close(offline(`The room was stopped before this had ended. ${reason}`));
    newest?.withdraw();
    this.emit("availability", this.availability);
    this.notices.summarise();
  }

  private get awaitsMembers(): boolean {
    return this.config.members.some((member) => this.surroundings.units.isAwaited(member));
  }

  private get holdsStill(): boolean {
    return this.start !== undefined || this.newest?.defence?.isBusy === true || this.awaitsMembers;
  }

  private conclude(start: Start, conclusion: Conclusion): void {
    if (this.start !== start) return;
    const previous = this.tracker.shown;
    const { failures } = conclusion;
    this.start = undefined;
    this.tracker.conclude(start.name, !failures);
    this.publishAll();
    start.defence?.begin();
    const about = { activity: start.name, previous };
    if ("error" in conclusion && failures)
      this.emit("event", { event_type: "activity_failed", ...about, error: conclusion.error, failures });
    else this.emit("event", { event_type: "activity_started", ...about });
    start.tell(conclusion);
    this.surroundings.stir();
  }

  private publishAll(): void {
    const { shown } = this.tracker;
    const { units } = this.surroundings;
    this.publish("activity", shown);
    this.publish("starting", this.start?.name ?? null);
    this.publish("waiting_for", this.start?.waitingFor ?? null);
    this.publish("power", shown && (shown === OFF ? "OFF" : "ON"));
    for (const role of this.mirrored) {
      const member = this.memberFor(role);
      const [device, name] = [member && units.deviceOf(member), member?.properties[role]];
      this.publish(role, (name && device?.availability.online ? device.state.get(name) : null) ?? null);
    }
  }

  private publish(name: string, value: Value): void {
    const last = this.state.get(name);
    if (last !== undefined && sameValue(last, value)) return;
    this.state.set(name, value);
    this.emit("state", name, value);
  }
}

import { bestFit, type Claim, fits, isOff, type Knowledge, type Snapshot, snapshotOf, unchanged } from "./matching.js";
import { activityNamed, hasMember, type Member, OFF, OTHER, type RoomConfig } from "./settings.js";

/** An activity that shows late after its result, or is back after a broken link, within this time has not started anew. */
const SAME_START = 60_000;

/** Follows which activity a room is in. The units decide; it remembers only what they leave open. */
export class Tracker {
  /** An activity's name, Off or Other; null until a member has been read. */
  shown: string | null = null;
  /** The last activity that it was in. */
  last: string | undefined;
  /** The activity that fits, or an Off that was chosen. */
  private current: string | undefined;
  /** The members as they were when `current` was chosen, until one changes. */
  private choice: Snapshot | undefined;
  private started: string | undefined;
  private sameStartUntil = 0;

  constructor(
    private readonly room: RoomConfig,
    private readonly known: Knowledge,
    private readonly isUsedElsewhere: Claim,
  ) {}

  uses(member: Member): boolean {
    return hasMember(activityNamed(this.room, this.current), member);
  }

  /** A request has ended. `hasStarted` is whether its event says so. */
  conclude(name: string, hasStarted: boolean): void {
    const { room, known } = this;
    const activity = activityNamed(room, name);
    const isTrue = activity ? fits(activity, known) : isOff(room, known, this.isUsedElsewhere);
    this.choice = isTrue ? snapshotOf(room, known) : undefined;
    if (isTrue) this.current = name;
    if (activity && hasStarted) this.last = name;
    this.match();
    this.show();
    this.started = hasStarted ? name : undefined;
    this.sameStartUntil = isTrue ? 0 : performance.now() + SAME_START;
  }

  /** The first half of an update. Whether a room is Off depends on other rooms, so all match before any shows. */
  match(): void {
    const { room, known, current, last } = this;
    this.choice &&= unchanged(this.choice, snapshotOf(room, known));
    const running = activityNamed(room, current);
    if (this.choice && (!running || fits(running, known))) return;
    this.choice = undefined;
    this.current = bestFit(room, known, { current, last })?.name;
    const hasLostLink = !this.current && running?.parts.some(({ member }) => !known.isThere(member));
    if (hasLostLink) this.sameStartUntil = performance.now() + SAME_START;
  }

  /** The second half. Returns whether an activity, or Off, has started. */
  show(): boolean {
    const { room, known, shown: before } = this;
    if (before === null && !room.members.some((member) => known.isThere(member))) return false;
    const now = this.current ?? (isOff(room, known, this.isUsedElsewhere) ? OFF : OTHER);
    this.shown = now;
    if (now === before || now === OTHER) return false;
    if (now !== OFF) this.last = now;
    const isSameStart = now === this.started && performance.now() < this.sameStartUntil;
    [this.started, this.sameStartUntil] = [now, 0];
    return !isSameStart && !(before === null && now === OFF);
  }
}

import { setMaxListeners } from "node:events";
import type { Ending, Result } from "../device/commands/result.js";
import { Defence } from "./defence.js";
import { Errand, type Failure } from "./errand.js";
import { type Claim, holds } from "./matching.js";
import { coursesOf } from "./planning.js";
import { activityNamed, type Member, type RoomConfig } from "./settings.js";
import type { Units } from "./units.js";

export type Conclusion = Ending & Pick<Result, "failures">;

export interface StartContext {
  readonly config: RoomConfig;
  readonly units: Units;
  readonly isNeededElsewhere: Claim;
  onProgress(): void;
}

function failureOf(failures: readonly Failure[]): Conclusion {
  const code = failures[0]?.code;
  const error = failures.map(({ member, error }) => `${member} failed. ${error}`).join(" ");
  return { status: "failed", code: code === "offline" || code === "timeout" ? code : "refused", error, failures };
}

/** One request for an activity, or for Off: its members side by side, and then the defence of their inputs. */
export class Start {
  /** Those who wait for its result. */
  readonly listeners: ((conclusion: Conclusion) => void)[] = [];
  defence: Defence | undefined;
  private readonly withdrawal = new AbortController();
  private readonly errands: readonly Errand[];
  private readonly commanded = new Set<string>();
  private readonly runs = new Map<string, Promise<void>>();

  constructor(
    readonly name: string,
    readonly isRepair: boolean,
    private readonly context: StartContext,
  ) {
    const { config, units, isNeededElsewhere, onProgress } = context;
    const { signal } = this.withdrawal;
    // Each command listens to it.
    setMaxListeners(0, signal);
    const courses = coursesOf(config, activityNamed(config, name), isRepair, isNeededElsewhere);
    this.errands = courses.map((course) => new Errand(course, units, signal, onProgress));
  }

  get isWithdrawn(): boolean {
    return this.withdrawal.signal.aborted;
  }

  /** Such as "projector is warming up". */
  get waitingFor(): string | null {
    const [first] = this.errands.filter(({ isDone }) => !isDone).sort((a, b) => a.doing[1] - b.doing[1]);
    return first ? `${first.course.member.name} ${first.doing[0]}` : null;
  }

  /** Nothing is sent until `after`. */
  async run(after?: Promise<unknown>): Promise<Conclusion> {
    const { units, isNeededElsewhere, onProgress } = this.context;
    if (after) await after;
    for (const errand of this.errands) {
      const { member } = errand.course;
      this.runs.set(
        member.name,
        errand.run(() => isNeededElsewhere(member)),
      );
    }
    await Promise.all(this.runs.values());
    if (this.isWithdrawn) return { status: "superseded" };
    const posts = this.errands.flatMap(({ course: { member }, source, isConfirmed }) =>
      source ? [{ member, source, wasRight: isConfirmed || holds(member, source, units) === true }] : [],
    );
    this.defence = new Defence(posts, units, onProgress);
    // An input may have been taken while a slower member was still waking.
    await this.defence.check();
    const failures = this.errands.flatMap(({ failure }) => failure ?? []);
    if (failures.length > 0) return failureOf(failures);
    return { status: this.errands.every(({ isConfirmed }) => isConfirmed) ? "confirmed" : "sent" };
  }

  /** Resolves when this member has had all that it gets. */
  async whenSet({ name }: Member): Promise<void> {
    await this.runs.get(name);
  }

  isSender(signal: AbortSignal | undefined): boolean {
    return signal !== undefined && (signal === this.withdrawal.signal || signal === this.defence?.signal);
  }

  /** Somebody else has sent this device a command for `property`. */
  overrule(device: string, property: string): void {
    const target = property.replace(/(?<=volume)_(up|down)$/, "");
    this.commanded.add(`${device} ${target}`);
    this.leaveOut(device, target);
  }

  isOverruled(device: string, property: string): boolean {
    return this.commanded.has(`${device} ${property}`);
  }

  leaveOut(device: string, property: string): void {
    for (const errand of this.errands) if (errand.course.member.device === device) errand.overrule(property);
  }

  /** Nothing more is sent. */
  withdraw(): void {
    this.withdrawal.abort();
    this.defence?.end();
  }

  tell(conclusion: Conclusion): void {
    for (const listener of this.listeners.splice(0)) listener(conclusion);
  }
}

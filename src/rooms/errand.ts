import type { Ending } from "../device/commands/result.js";
import { holds } from "./matching.js";
import { type Course, changesSource, isDue, type Step } from "./planning.js";
import type { Units } from "./units.js";

export type Failure = { readonly member: string; readonly code: string; readonly error: string };

const SUPERSEDED: Ending = { status: "superseded" };
/** The lines of a model's page that tell how to keep it reachable. */
const ABOUT_STANDBY = /standby/i;

/** Takes one member through its course. It neither waits nor tries again: the device does both. */
export class Errand {
  /** The first thing that went wrong. */
  failure: Failure | undefined;
  isDone = false;
  private takenSource: Step | undefined;
  private readonly unconfirmed: Step[] = [];
  private readonly sent: Step[] = [];
  /** The properties that somebody else has set meanwhile. Theirs is the newer wish. */
  private readonly overruled = new Set<string>();
  /** Whether each property has been read since the last command, and with success. */
  private readonly read = new Map<string, boolean>();

  constructor(
    readonly course: Course,
    private readonly units: Units,
    private readonly signal: AbortSignal,
    private readonly onProgress: () => void,
  ) {}

  /** What it is doing, as the end of a sentence, with the most telling ranked lowest. */
  get doing(): readonly [words: string, rank: number] {
    const phase = this.units.phaseOf(this.course.member);
    if (phase) return [phase === "warming" ? "is warming up" : "is cooling down", 0];
    if (this.hasWoken) return ["is waking up", 1];
    return this.course.isLeaving ? ["is switching off", 3] : ["is being set", 2];
  }

  /** A step that had no confirmation of its own is judged by the state that it has left. */
  get isConfirmed(): boolean {
    return this.unconfirmed.every((step) => holds(this.course.member, step, this.units));
  }

  /** The source that the unit has taken, unless somebody has chosen another since. */
  get source(): Step | undefined {
    return this.takenSource && !this.overruled.has(this.takenSource.property) ? this.takenSource : undefined;
  }

  private get hasWoken(): boolean {
    return this.sent[0]?.kind === "on";
  }

  overrule(property: string): void {
    this.overruled.add(property);
  }

  /** `isNeededElsewhere` is asked again just before a member is switched off. */
  async run(isNeededElsewhere: () => boolean): Promise<void> {
    const { course, units, signal } = this;
    for (const step of course.steps) {
      if (!this.canGoOn()) break;
      for (const property of this.toRead(step)) {
        if (!signal.aborted) this.read.set(property, await units.read(course.member, property));
      }
      if (!this.canGoOn() || (course.isLeaving && isNeededElsewhere())) break;
      const ending = this.overruled.has(step.property) ? SUPERSEDED : await this.carryOut(step);
      this.note(step, ending);
      if (step.kind === "on" && "error" in ending) break;
    }
    if (course.steps.length === 0) this.canGoOn();
    this.isDone = true;
    this.onProgress();
  }

  /** Notes the failure, where the member is out of reach. An input sent after power-off wakes some units again. */
  private canGoOn(): boolean {
    const { member, isLeaving } = this.course;
    const { power } = member.properties;
    const device = this.units.deviceOf(member);
    if (this.signal.aborted || !device) return false;
    if (!device.availability.online) return this.fail("offline", `It is offline. ${device.availability.reason}`);
    if (isLeaving || !power) return true;
    if (this.overruled.has(power) && device.expected(power) !== "ON")
      return this.fail("refused", "It was switched off meanwhile.");
    const isStuck = !member.isSwitchable && this.units.value(member, power) === "OFF";
    return !isStuck || this.fail("refused", "It is off, and cannot be switched on from here.");
  }

  /** The values that decide this step, where the unit may have changed them without saying so. */
  private toRead(step: Step): string[] {
    const { course, units } = this;
    // A projector answers nothing else while it warms or cools.
    if (step.kind !== "on" && step.kind !== "off" && units.phaseOf(course.member)) return [];
    const source = step.kind === "quieten" ? course.steps.filter(({ kind }) => kind === "source") : [];
    return [...source, step].filter((one) => this.isStale(one)).map(({ property }) => property);
  }

  private isStale(step: Step): boolean {
    const { course, units } = this;
    const { member } = course;
    if (this.read.has(step.property) || !units.isReadable(member, step.property)) return false;
    // A unit that wakes, or changes its input, may take on other settings. One that differs is sent in any case.
    const mayBeSkipped =
      step.kind === "quieten" ? changesSource(course, units.certain) : !isDue(step, course, units.certain, this.sent);
    if (this.sent.length > 0 && mayBeSkipped) return true;
    const isUnpushed = units.propertyOf(member, step.property)?.poll !== undefined;
    return !this.hasWoken && (isUnpushed || units.value(member, step.property) === null);
  }

  private async carryOut(step: Step): Promise<Ending> {
    const { course, units } = this;
    const isSetting = step.kind === "source" || step.kind === "setting" || step.kind === "volume";
    const isUnsure =
      isSetting && (this.read.get(step.property) === false || units.phaseOf(course.member) !== undefined);
    // A unit that will not tell its volume may have woken at any.
    const mayBeLoud =
      step.kind === "quieten" && this.read.get(step.property) === false && changesSource(course, units.certain);
    if (!isUnsure && !mayBeLoud && !isDue(step, course, units.certain, this.sent)) return { status: "confirmed" };
    this.sent.push(step);
    this.read.clear();
    this.onProgress();
    return units.send(course.member, step, this.signal);
  }

  private note(step: Step, ending: Ending): void {
    const isVolume = step.kind === "volume" || step.kind === "quieten";
    if (ending.status === "sent" || (ending.status === "superseded" && !isVolume)) this.unconfirmed.push(step);
    if (step.kind === "source" && (ending.status === "confirmed" || ending.status === "sent")) this.takenSource = step;
    // The volume has a second turn, which is the one that counts.
    if ("error" in ending && step.kind !== "quieten") this.fail(ending.code, `${step.property}: ${ending.error}`);
  }

  private fail(code: string, error: string): false {
    const { member, isLeaving } = this.course;
    const device = this.units.deviceOf(member);
    // Some units leave the network before they have acknowledged their power-off.
    if (isLeaving && (code === "offline" || !device?.availability.online)) return false;
    const isAway = code === "offline" && !device?.linkSwitch.isReleased;
    const advice = (isAway && device?.settings.model.notes?.setup?.filter((line) => ABOUT_STANDBY.test(line))) || [];
    this.failure ??= { member: member.name, code, error: [error, ...advice].join(" ") };
    return false;
  }
}

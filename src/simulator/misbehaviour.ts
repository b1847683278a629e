import { baseName, isPowerSwitch, type Model, type SimulatorHost, sameValue, type Value } from "../model/index.js";
import { type Habit, type Habits, timeOf } from "./habits.js";
import { type Random, seeded } from "./seeded.js";

/** A unit that has been switched on still answers that command, which takes the slowest simulator this long. */
const LAST_WORD = 20;
/** What a glitch on an idle line is usually read as. */
const NOISE = [0x00, 0x80, 0xf8, 0xfe, 0xff];
const LONGEST_NOISE = 3;

/** The well-behaved unit behind the habits. */
export interface Subject extends Pick<SimulatorHost, "now" | "after" | "hangUp"> {
  state(): Readonly<Record<string, Value>>;
  /** Gives the function that writes to the controllers that are there now, and to no later one. */
  audience(): (bytes: Buffer) => void;
}

/** Stands between any simulator and its line, and gives it bad habits. With none, all passes straight through. */
export class Misbehaviour {
  private habits: Habits = {};
  private random: Random = seeded(1);
  private readonly powers: readonly string[];
  private powersOn: readonly string[] = [];
  /** When each power switch last went on. */
  private readonly wokeAt = new Map<string, number>();
  private linkedAt = 0;
  private leavesAfterAnswer = false;
  private cancelNoise: (() => void) | undefined;

  constructor(
    private readonly model: Model,
    private readonly unit: Subject,
  ) {
    this.powers = Object.entries(model.properties).flatMap((entry) => (isPowerSwitch(...entry) ? [entry[0]] : []));
  }

  adopt(habits: Habits): void {
    this.habits = habits;
    this.random = seeded(habits.seed ?? 1);
    this.leavesAfterAnswer = false;
    this.wokeAt.clear();
    this.powersOn = this.readPowers();
    this.awaitNoise();
  }

  linked(): void {
    this.linkedAt = this.unit.now();
    this.leavesAfterAnswer = false;
  }

  /** Call whenever the unit may have been switched on, by whatever means. */
  watchPower(): void {
    const before = this.powersOn;
    this.powersOn = this.readPowers();
    for (const name of this.powersOn) if (!before.includes(name)) this.wokeAt.set(name, this.unit.now());
  }

  /** Bytes have come from the controller. `obey` hands them to the simulator. */
  hear(obey: () => void): void {
    if (this.isDeaf(0)) return;
    const lifetime = this.time("hangs_up");
    if (lifetime !== undefined && this.unit.now() - this.linkedAt >= lifetime) {
      if (lifetime > 0 && this.random() < 0.5) this.unit.hangUp();
      else this.leavesAfterAnswer = true;
    }
    obey();
  }

  say(bytes: Buffer): void {
    if (this.isDeaf(LAST_WORD)) return;
    const write = this.unit.audience();
    this.delay("answers_late", () => write(bytes));
    if (!this.leavesAfterAnswer) return;
    this.leavesAfterAnswer = false;
    this.unit.after(this.time("answers_late") ?? 0, this.unit.hangUp);
  }

  refuses(name: string, value?: Value): boolean {
    const isSame = (given: Value): boolean => sameValue(this.unit.state()[name] ?? null, given);
    if (value !== undefined && this.habits.refuses_same !== undefined && isSame(value)) return true;
    const time = this.time("wakes_refusing");
    if (time === undefined || this.isAboutPower(name)) return false;
    return [...this.wokeAt].some(([power, at]) => {
      const zone = this.model.properties[power]?.group;
      return this.unit.now() - at < time && (zone === undefined || name.startsWith(`${zone}_`));
    });
  }

  act(work: () => void): void {
    this.delay("acts_late", work);
  }

  private time(habit: Habit): number | undefined {
    return timeOf(this.habits, habit);
  }

  private delay(habit: Habit, work: () => void): void {
    const time = this.time(habit);
    if (time) this.unit.after(time, work);
    else work();
  }

  private readPowers(): string[] {
    const matters = this.powers.length > 0 && (this.time("wakes_deaf") || this.time("wakes_refusing"));
    const state = matters ? this.unit.state() : {};
    return this.powers.filter((name) => state[name] === "ON");
  }

  private isAboutPower(name: string): boolean {
    return this.powers.includes(name) || baseName(name, this.model.properties[name] ?? {}) === "power_state";
  }

  private isDeaf(from: number): boolean {
    const time = this.time("wakes_deaf");
    if (time === undefined) return false;
    const now = this.unit.now();
    return [...this.wokeAt.values()].some((at) => now >= at + from && now < at + time);
  }

  private awaitNoise(): void {
    this.cancelNoise?.();
    const gap = this.time("stray_bytes");
    if (!gap) return;
    const { random } = this;
    this.cancelNoise = this.unit.after(Math.ceil(gap * (0.5 + random())), () => {
      const noise = Array.from({ length: 1 + random.below(LONGEST_NOISE) }, () => random.among(NOISE));
      this.unit.audience()(Buffer.from(noise));
      this.awaitNoise();
    });
  }
}

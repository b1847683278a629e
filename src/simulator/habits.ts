import { InvalidValue, numberOf, quote } from "../model/index.js";

/** What real units have been seen to do, each with its usual time in milliseconds. */
export const USUAL_TIMES = {
  /** For this long after a power-on, the unit or zone refuses all but its power. */
  wakes_refusing: 7000,
  /** For this long after any power-on, the line loses all bytes but the answer to that command. */
  wakes_deaf: 6000,
  /** It acknowledges a command at once, and carries it out this much later. */
  acts_late: 500,
  /** All that it says comes this much later, in order. */
  answers_late: 400,
  /** It refuses the value that a setting already has. This one has no time. */
  refuses_same: 0,
  /** It closes a link of this age at the next request, which it obeys and may not answer. With 0, after each answer. */
  hangs_up: 10_000,
  /** About this often, noise puts a few bytes on the line. */
  stray_bytes: 2000,
} as const;

export type Habit = keyof typeof USUAL_TIMES;

export const HABITS = Object.keys(USUAL_TIMES) as readonly Habit[];

/** Each habit has its time in milliseconds, or `true` for the usual one. */
export type Habits = { readonly [habit in Habit]?: number | true } & { readonly seed?: number };

const LONGEST_SECONDS = 3600;
/** Any more often, and the line would carry nothing else. */
const SHORTEST_NOISE_GAP = 0.01;

export function timeOf(habits: Habits, habit: Habit): number | undefined {
  const time = habits[habit];
  return time === true ? USUAL_TIMES[habit] : time;
}

function parseHabit(text: string): [Habit, number | true] {
  const [, name = "", typed] = /^([^=]*)(?:=(.*))?$/s.exec(text) ?? [];
  const habit = HABITS.find((known) => known === name.trim().toLowerCase().replaceAll("-", "_"));
  if (!habit) throw new InvalidValue(`There is no habit ${quote(name)}. The habits are ${HABITS.join(", ")}.`);
  if (typed === undefined) return [habit, true];
  if (habit === "refuses_same") throw new InvalidValue(`${habit} takes no time.`);
  const seconds = numberOf(typed, "s");
  const least = habit === "stray_bytes" ? SHORTEST_NOISE_GAP : 0;
  if (seconds >= least && seconds <= LONGEST_SECONDS) return [habit, Math.round(seconds * 1000)];
  throw new InvalidValue(`${habit} takes ${least} to ${LONGEST_SECONDS} seconds, not ${quote(typed)}.`);
}

/** Reads habits as people write them: "wakes_deaf", or "wakes_deaf=9" in seconds. Throws `InvalidValue`. */
export function parseHabits(texts: readonly string[]): Habits {
  return Object.fromEntries(texts.map(parseHabit));
}

import type { Property } from "../../model/index.js";
import type { Entry } from "./reading-plan.js";

/** Seconds before each further try. They end, since queries keep some units awake. */
const PAUSES = [1, 2, 4, 8, 15, 30, 60];
/** For a value that the unit has never given, and may not have. */
const FEW_PAUSES = [3, 15, 60];
const LONGEST_PAUSE = 3600;
/** A unit that is only busy does not refuse for this long. */
const REFUSING_TIME = 10_000;
const MOST_SITUATIONS = 100;
const NEVER = Number.POSITIVE_INFINITY;

interface Miss {
  readonly entry: Entry;
  readonly count: number;
  /** The unit has the value, and only could not give it. */
  readonly isExpected: boolean;
  readonly missedAt: number;
  /** How many situations had been seen by then. */
  readonly situation: number;
  refusedSince: number | undefined;
  dueAt: number;
}

/** The queries that the unit refused or left unanswered, and when to ask them again. */
export class MissedReadings {
  /** When `takeDue` next has something to do. */
  nextAt = NEVER;
  private readonly misses = new Map<string, Miss>();
  /** Those that are past their tries, and wait for a sign that the unit is in use anyway. */
  private parked: Miss[] = [];
  private readonly situations = new Set<string>();
  private readonly everAnswered = new Set<string>();

  missed(query: string, entry: Entry, isKnown: boolean): void {
    const before = this.misses.get(query);
    const count = (before?.count ?? 0) + 1;
    const isExpected = isKnown || before?.isExpected === true;
    const [situation, refusedSince] = [this.situations.size, before?.refusedSince];
    const miss = { entry, count, isExpected, missedAt: performance.now(), situation, refusedSince, dueAt: NEVER };
    this.forget(query);
    this.misses.set(query, miss);
    const pause = (isExpected ? PAUSES : FEW_PAUSES)[count - 1];
    if (pause !== undefined) this.schedule(miss, pause);
    else if (isExpected) this.parked.push(miss);
  }

  /** Notes a refusal, and returns whether the unit keeps refusing. */
  refusedAgain(query: string): boolean {
    const miss = this.misses.get(query);
    if (!miss) return false;
    miss.refusedSince ??= performance.now();
    return performance.now() - miss.refusedSince >= REFUSING_TIME;
  }

  /** The unit has never answered this, through all its tries and in every input and mode that it has been in. */
  isInVain({ address, poll }: Property): boolean {
    const miss = this.misses.get(address.query ?? "");
    if (!miss || miss.isExpected || poll !== undefined) return false;
    return miss.count > FEW_PAUSES.length && miss.situation === this.situations.size;
  }

  /** The unit has never answered this, and has not been in a new input or mode since it was asked. */
  isUnanswered({ address: { query = "" } }: Property): boolean {
    const miss = this.misses.get(query);
    return miss?.isExpected === false && miss.situation === this.situations.size && !this.everAnswered.has(query);
  }

  answered(query: string): void {
    this.everAnswered.add(query);
    this.forget(query);
  }

  noteSituation(situation: string): void {
    if (this.situations.size < MOST_SITUATIONS) this.situations.add(situation);
  }

  forget(query: string): void {
    const miss = this.misses.get(query);
    if (miss && this.misses.delete(query)) this.parked = this.parked.filter((other) => other !== miss);
  }

  /** Something has changed on the unit, so it is awake, and a menu may have been closed. */
  noteActivity(): void {
    if (this.parked.length === 0) return;
    for (const miss of this.parked.splice(0)) {
      this.schedule(miss, Math.min(LONGEST_PAUSE, 30 * 2 ** (miss.count - PAUSES.length)));
    }
  }

  takeDue(now: number): Entry[] {
    if (now < this.nextAt) return [];
    const due: Entry[] = [];
    this.nextAt = NEVER;
    for (const miss of this.misses.values()) {
      if (miss.dueAt > now) this.nextAt = Math.min(this.nextAt, miss.dueAt);
      else {
        miss.dueAt = NEVER;
        due.push(miss.entry);
      }
    }
    return due;
  }

  clear(): void {
    this.misses.clear();
    this.parked = [];
    this.nextAt = NEVER;
  }

  private schedule(miss: Miss, seconds: number): void {
    miss.dueAt = miss.missedAt + seconds * 1000;
    this.nextAt = Math.min(this.nextAt, miss.dueAt);
  }
}

import { hasState, type Outcome, type Property, type Reports, type Session, type Value } from "../../model/index.js";
import { MOST_WAITING_COMMANDS } from "../commands/command-queue.js";
import { Rejection } from "../commands/result.js";
import type { Waking } from "../commands/waking.js";
import type { Job } from "../link/request-scheduler.js";
import { SHORT_PATIENCE } from "../link/wake-watch.js";
import type { DeviceSettings } from "../settings.js";
import { Lull } from "./lull.js";
import { MissedReadings } from "./missed-readings.js";
import { type Entry, enqueue, type ReadingPlan, readingPlan } from "./reading-plan.js";
import type { StateStore } from "./state-store.js";

const NEVER = Number.POSITIVE_INFINITY;
const SHORTEST_REREAD_PAUSE = 1000;
const LONGEST_REREAD_PAUSE = 120_000;
/** A value that is polled within this many seconds needs no reading of its own after a fresh link. */
const FREQUENT_POLL = 10;
/** Some units chatter in standby. */
const BETWEEN_POWER_CHECKS = 5000;
/** A unit has other settings in each of these. */
const SITUATIONS = ["sound_mode", "source", "playback"];

/** A person's `get`. */
export interface Question {
  readonly name: string;
  readonly property: Property;
  readonly argument: Value | undefined;
  answer(outcome: Outcome): void;
}

export interface ReadingsOwner {
  report(name: string, value: Value): void;
  guard(work: () => void): void;
}

/** Decides what to ask the unit while it is online, and when: full readings, polls, follow-ups and second tries. */
export class Readings {
  private readonly plan: ReadingPlan;
  private readonly lull: Lull;
  private readonly questions: Question[] = [];
  /** Both by query, so that properties which share one are read once. */
  private readonly prompt = new Map<string, readonly Entry[]>();
  private readonly routine = new Map<string, readonly Entry[]>();
  private readonly askedAt = new Map<string, number>();
  private readonly holding = new Set<string>();
  private readonly sought = new Set<Property>();
  private readonly missed = new MissedReadings();
  private rereadAt = NEVER;
  private rereadPause = SHORTEST_REREAD_PAUSE;
  private rereadBeganAt = Number.NEGATIVE_INFINITY;
  private powerCheckedAt = Number.NEGATIVE_INFINITY;
  private wasAwake = true;
  private isSettled = true;
  private underWay = 0;
  private isReviewDue = false;
  private timer: NodeJS.Timeout | undefined;
  private wakeTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: DeviceSettings,
    private readonly store: StateStore,
    private readonly waking: Waking,
    private readonly wake: number,
    private readonly owner: ReadingsOwner,
  ) {
    this.plan = readingPlan(settings.model);
    this.lull = new Lull(store.get);
  }

  get hasJobs(): boolean {
    return this.questions.length + this.prompt.size + this.routine.size > 0 || (!this.isSettled && !this.underWay);
  }

  /** The unit should be sent nothing that nobody asked for. */
  get isResting(): boolean {
    return !this.settings.poll_interval && this.settings.model.resting?.(this.store.get) === true;
  }

  start(): void {
    this.wasAwake = this.settings.model.awake(this.store.get);
    this.refresh();
    this.review();
  }

  ask(question: Question): void {
    if (this.questions.length >= MOST_WAITING_COMMANDS) {
      throw new Rejection("queue_full", `${MOST_WAITING_COMMANDS} queries are waiting already; send fewer at once.`);
    }
    this.questions.push(question);
  }

  refresh(names?: readonly string[]): void {
    if (!names) {
      for (const entries of this.plan.routine.values()) enqueue(this.routine, entries);
      this.isSettled = false;
    }
    for (const name of names ?? []) {
      const property = this.settings.model.exposed.get(name);
      if (property && !property.argument && !this.missed.isInVain(property)) enqueue(this.prompt, [[name, property]]);
    }
  }

  /** A command may or may not have changed this value. */
  doubt(name: string): void {
    const property = this.settings.model.exposed.get(name);
    if (property && hasState(property) && !property.address.unlisted) this.miss([name, property], true);
  }

  seek(name: string): void {
    const property = this.settings.model.exposed.get(name);
    if (property) this.sought.add(property);
    this.doubt(name);
  }

  /** Some report has been lost. On a line that keeps losing them, the full readings grow further apart. */
  reread(): void {
    if (this.rereadAt !== NEVER) return;
    const now = performance.now();
    const isRecurring = now - this.rereadBeganAt < LONGEST_REREAD_PAUSE;
    this.rereadPause = isRecurring ? Math.min(LONGEST_REREAD_PAUSE, this.rereadPause * 2) : SHORTEST_REREAD_PAUSE;
    this.rereadAt = now + this.rereadPause;
    this.reviewSoon();
  }

  /** A fresh link has taken over, and what the unit pushed between the two is lost. */
  missedReports(isUrgent: boolean): void {
    for (const entries of isUrgent ? this.plan.routine.values() : []) {
      const isDue = ([, { read, poll }]: Entry): boolean => read === "first" && !(Number(poll) <= FREQUENT_POLL);
      if (entries.some(isDue)) enqueue(this.prompt, entries);
    }
    this.reread();
  }

  /** These came unasked. One that cannot come from standby shows a power-on that the unit has not announced. */
  pushed(reports: Reports): void {
    const { exposed } = this.settings.model;
    for (const [name, value] of reports) {
      const property = exposed.get(name);
      if (!property || value === null || this.canAsk(property)) continue;
      const power = this.waking.powerOf(property);
      const now = performance.now();
      if (this.store.get(power) !== "OFF" || reports.has(power) || now - this.powerCheckedAt < BETWEEN_POWER_CHECKS)
        continue;
      this.powerCheckedAt = now;
      this.refresh(["system_power", power]);
    }
  }

  /** A value has changed. The consequences are worked out later, off the path from report to broker. */
  changed(name: string): void {
    const { query = "" } = this.settings.model.exposed.get(name)?.address ?? {};
    if (this.plan.routine.get(query)?.length === 1 && this.store.get(name) !== null) this.missed.forget(query);
    if (SITUATIONS.includes(name)) this.missed.noteSituation(`${name} ${this.store.get(name)}`);
    const followers = this.plan.followers.get(name);
    if (followers) this.refresh(followers);
    this.lull.noteChange();
    if (!this.isResting) this.missed.noteActivity();
    this.reviewSoon();
  }

  /** A known value has given way to another, so what described the old one is no longer true. */
  replaced(name: string): void {
    for (const belonging of this.plan.belongings.get(name) ?? []) {
      if (this.store.get(belonging) !== null) this.owner.report(belonging, null);
    }
  }

  nextJob(session: Session): Job | undefined {
    const question = this.questions.shift();
    if (question) return this.jobFor(session, [question.name, question.property], question);
    for (const queue of [this.prompt, this.routine]) {
      for (const [query, entries] of queue) {
        queue.delete(query);
        const entry = entries.find(([, property]) => this.canAsk(property));
        if (entry) return this.jobFor(session, entry);
      }
    }
    if (!this.isSettled && !this.underWay) this.settle();
    return undefined;
  }

  close(outcome: Outcome): void {
    clearTimeout(this.timer);
    clearTimeout(this.wakeTimer);
    this.isReviewDue = true;
    for (const question of this.questions.splice(0)) question.answer(outcome);
  }

  /** A full reading has ended. A value that could not be asked for, because it does not exist now, is a stray. */
  private settle(): void {
    this.isSettled = true;
    const { get } = this.store;
    for (const [name, property] of this.plan.conditional) {
      if (get(name) !== null && !property.while?.(get)) this.owner.report(name, null);
    }
    this.store.settle();
  }

  private canAsk(property: Property): boolean {
    const { get } = this.store;
    const listens = property.inStandby || (this.wasAwake && !this.wakeTimer && this.settings.model.awake(get));
    const mayExist = this.store.isPresent({ group: property.group }) || this.sought.has(property);
    const isRisky = this.settings.model.isFragile && !this.waking.isWaking && this.missed.isUnanswered(property);
    return listens && mayExist && !isRisky && property.while?.(get) !== false;
  }

  private jobFor(session: Session, [name, property]: Entry, question?: Question): Job {
    const query = property.address.query ?? "";
    this.routine.delete(query);
    this.prompt.delete(query);
    const isPolled = this.plan.polledQueries.has(query);
    if (isPolled) this.askedAt.set(query, performance.now());
    this.underWay++;
    const wasKnown = property.read === "first" || (this.store.shown.get(name) ?? null) !== null;
    return {
      purpose: `ask ${name}`,
      procedure: session.query(name, property, question?.argument),
      repeatable: true,
      onlyAsks: true,
      patience: !question && this.waking.hearing !== "proven" && this.waking.isWaking ? SHORT_PATIENCE : undefined,
      finish: (outcome) => {
        this.underWay--;
        question?.answer(outcome);
        if (outcome.status !== "failed") this.missed.answered(query);
        else if (outcome.code === "timeout") this.miss([name, property], wasKnown);
        else if (outcome.code === "refused") this.refused([name, property]);
        this.waking.answered(name, property, outcome);
        // At once, since a timer for it would be one more wake-up for each poll.
        if (isPolled && !this.isReviewDue) this.reviewTimes();
      },
    };
  }

  /** The last value does not stand for ever. A unit that is waking only needs time. */
  private refused(entry: Entry): void {
    const { query = "", unlisted } = entry[1].address;
    if (!unlisted) this.miss(entry, true);
    if (this.waking.isWaking || !(this.missed.refusedAgain(query) || unlisted)) return;
    for (const [name] of this.plan.routine.get(query) ?? [entry]) {
      if ((this.store.shown.get(name) ?? null) !== null) this.owner.report(name, null);
    }
  }

  private miss(entry: Entry, isKnown: boolean): void {
    const { address, argument, secret, read } = entry[1];
    if (address.query === undefined || argument || secret || read === "on_request") return;
    this.missed.missed(address.query, entry, isKnown);
    this.reviewSoon();
  }

  private reviewSoon(): void {
    if (this.isReviewDue) return;
    this.isReviewDue = true;
    this.reviewAfter(0);
  }

  private reviewAfter(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.owner.guard(() => this.review()), delay);
  }

  private review(): void {
    this.isReviewDue = false;
    this.reviewWaking();
    for (const [name, property] of this.plan.conditional) {
      if (property.while?.(this.store.get)) {
        const isRoutine = property.read !== "on_request" && !property.argument;
        if (!this.holding.has(name) && isRoutine) enqueue(this.routine, [[name, property]]);
        this.holding.add(name);
      } else if (this.holding.delete(name)) this.owner.report(name, null);
    }
    this.reviewTimes();
  }

  /** Queues what is due, and waits for the next. */
  private reviewTimes(): void {
    const now = performance.now();
    for (const entry of this.missed.takeDue(now)) enqueue(this.routine, [entry]);
    if (this.rereadAt <= now) {
      [this.rereadAt, this.rereadBeganAt] = [NEVER, now];
      this.refresh();
    }
    const soonest = Math.min(this.reviewPolls(now), this.missed.nextAt, this.rereadAt);
    if (soonest !== NEVER && !this.isReviewDue) this.reviewAfter(Math.ceil(soonest - now));
  }

  private reviewWaking(): void {
    const isAwake = this.settings.model.awake(this.store.get);
    if (isAwake && !this.wasAwake) {
      clearTimeout(this.wakeTimer);
      const readAfresh = (): void => {
        this.wakeTimer = undefined;
        this.missed.clear();
        this.refresh();
        this.review();
      };
      this.wakeTimer = setTimeout(() => this.owner.guard(readAfresh), this.wake);
    }
    this.wasAwake = isAwake;
  }

  /** Returns when the next poll is due. */
  private reviewPolls(now: number): number {
    if (this.settings.poll_interval === 0 || this.isResting) return NEVER;
    let soonest = NEVER;
    for (const entry of this.plan.polled) {
      const { poll, address, group } = entry[1];
      const usual = typeof poll === "function" ? poll(this.store.get) : poll;
      if (usual === undefined || !this.canAsk(entry[1]) || !this.store.isPresent({ group })) continue;
      const askedAt = this.askedAt.get(address.query ?? "") ?? Number.NEGATIVE_INFINITY;
      const due = askedAt + (this.settings.poll_interval ?? usual * this.lull.slowdownOf(entry[1], now)) * 1000;
      if (due <= now) enqueue(this.routine, [entry]);
      else soonest = Math.min(soonest, due);
    }
    return soonest;
  }
}

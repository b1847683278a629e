import { hasState, type Model, type Outcome, type Session } from "../../model/index.js";
import type { CommandQueue } from "../commands/command-queue.js";
import { showsListening, type Waking } from "../commands/waking.js";
import { type Entry, readingPlan } from "../state/reading-plan.js";
import type { StateStore } from "../state/state-store.js";
import type { Job } from "./request-scheduler.js";

/** How long a request waits for a unit that may be deaf. It is soon enough for one that would doze off again. */
export const SHORT_PATIENCE = 500;
const BETWEEN_QUESTIONS = 400;
/** How often the commands that are held are looked at again. */
const TICK = 100;
const MOST_SIGNS = 6;

export interface WakeWatchOwner {
  guard(work: () => void): void;
  /** The unit was deaf, so its reports may have been lost too. */
  heardAgain(): void;
  /** Its time is over, and it has still not answered. */
  stayedDeaf(): void;
}

interface Parts {
  readonly settings: { readonly model: Model };
  readonly store: StateStore;
  readonly commands: CommandQueue;
  readonly waking: Waking;
}

/** Asks a waking unit what the waiting commands need to know: whether it hears, has warmed up, or listens. */
export class WakeWatch {
  private isAsking = false;
  private hasBeenSilent = false;
  private askedAt = Number.NEGATIVE_INFINITY;
  private questions = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly owner: WakeWatchOwner,
  ) {}

  get hasJob(): boolean {
    const { waking } = this.parts;
    return !this.isAsking && waking.isInEffect && this.dueQuestion() !== undefined;
  }

  /** Other queries would only be in the way. */
  get needsWire(): boolean {
    const { waking, commands } = this.parts;
    return waking.isWaking && (waking.isDeaf || commands.waitingCount > 0);
  }

  /** Makes sure that commands which wait for nothing but time get their turn. */
  keepTime(): void {
    const { waking, commands } = this.parts;
    if (this.timer || commands.waitingCount === 0 || !waking.isInEffect) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.owner.guard(() => undefined);
    }, TICK);
  }

  nextJob(session: Session): Job | undefined {
    const { waking } = this.parts;
    const question = this.hasJob ? this.dueQuestion() : undefined;
    if (!question) return undefined;
    const entry = question === "probe" ? undefined : question;
    this.isAsking = true;
    this.questions++;
    return {
      purpose: entry ? `ask ${entry[0]}` : "wait for it to wake",
      procedure: entry ? session.query(...entry) : session.probe(),
      repeatable: true,
      onlyAsks: true,
      patience: !entry || waking.hearing !== "proven" ? SHORT_PATIENCE : undefined,
      finish: (outcome) => {
        this.isAsking = false;
        this.askedAt = performance.now();
        if (entry) waking.answered(...entry, outcome);
        else this.probed(outcome);
      },
    };
  }

  close(): void {
    clearTimeout(this.timer);
  }

  private probed(outcome: Outcome): void {
    const { waking } = this.parts;
    if (outcome.status === "failed" && outcome.code !== "refused") {
      this.hasBeenSilent = true;
      waking.lostProbes++;
      if (!waking.isWaking) this.owner.stayedDeaf();
      return;
    }
    // Where silence proves nothing, only the commands themselves can find out.
    waking.hearing = outcome.status === "sent" ? "unproven" : "proven";
    if (this.hasBeenSilent) this.owner.heardAgain();
    this.hasBeenSilent = false;
  }

  private dueQuestion(): Entry | "probe" | undefined {
    const { waking, commands, settings } = this.parts;
    if (waking.isDeaf) return "probe";
    if (commands.waitingCount === 0 || performance.now() - this.askedAt < BETWEEN_QUESTIONS) return undefined;
    for (const command of commands.waitingCommands) {
      const hold = waking.holdOf(command);
      const phase = hold === "warming or cooling" && settings.model.exposed.get("power_state");
      if (phase && phase.address.query !== undefined) return ["power_state", phase];
      if (hold === "perhaps deaf") return "probe";
      if (hold === "not listening") return this.signOfListening(command.property.group);
    }
    return undefined;
  }

  /** Takes turns among a zone's chief values, since the unit may never give some of them. */
  private signOfListening(zone: string | undefined): Entry | undefined {
    const { settings, store, waking } = this.parts;
    const signs = [...readingPlan(settings.model).routine.values()]
      .flat()
      .filter(([name, property]) => property.group === zone && hasState(property) && showsListening(name, property))
      .filter(([, property]) => store.isPresent(property) && property.while?.(store.get) !== false)
      .slice(0, MOST_SIGNS);
    if (signs.length === 0) waking.takeAsListening(zone);
    return signs[this.questions % signs.length];
  }
}

import { afterStep, type Value, type Volume, type VolumeMove, type VolumeStep } from "../../model/index.js";

export type Motion = { readonly to: number } | VolumeStep;

/** A command for a volume, from its write until a report shows it. */
export interface LedgerEntry extends VolumeMove {
  readonly motion: Motion;
  isShown: boolean;
  hasFailed: boolean;
  /** A report after this time includes the command, if anything ever does. */
  dueBy: number;
}

export function levelAfter(volume: Volume, motion: Motion, level: number): number {
  return "to" in motion ? motion.to : afterStep(volume, motion, level);
}

/**
 * One volume's commands that have been written and have not shown. Units acknowledge before they act, and links are
 * slow, so the last report alone does not say how loud a unit is about to be.
 */
export class VolumeLedger {
  /** The volume may have moved unreported, so it must be read before a step is judged. */
  private isStale = false;
  private open: LedgerEntry[] = [];

  constructor(
    private readonly name: string,
    private readonly volume: Volume,
  ) {}

  get hasUnshown(): boolean {
    return this.current().length > 0;
  }

  get hasUnshownSteps(): boolean {
    return this.current().some(({ motion }) => !("to" in motion));
  }

  get needsReading(): boolean {
    this.current();
    return this.isStale;
  }

  add(motion: Motion): LedgerEntry {
    const entry = { volume: this.name, motion, isShown: false, hasFailed: false, dueBy: Number.POSITIVE_INFINITY };
    this.current().push(entry);
    return entry;
  }

  /** The entry's command has ended. */
  close(entry: LedgerEntry, ending: "taken" | "failed" | "replaced", lag: number): void {
    entry.hasFailed = ending === "failed";
    entry.dueBy = performance.now() + lag;
    // Steering by readings may stop short of the value, and ends with a reading.
    if (ending === "taken" && this.volume.gradual && "to" in entry.motion)
      this.open = this.open.filter((one) => one !== entry);
  }

  /** Reports may have been missed. */
  doubt(): void {
    this.isStale = true;
  }

  /** The loudest that the unit can become from this level: if every step up arrives, and no lower value does. */
  highest(level: number): number {
    return this.current().reduce((sofar, { motion }) => Math.max(sofar, levelAfter(this.volume, motion, sofar)), level);
  }

  /** Where the next command starts from if all goes well. A volume that is reached by keys may be anywhere on its way. */
  likely(level: number): number {
    if (this.volume.gradual) return this.highest(level);
    const hopeful = this.current().filter(({ hasFailed }) => !hasFailed);
    return hopeful.reduce((sofar, { motion }) => levelAfter(this.volume, motion, sofar), level);
  }

  hear(before: Value, level: Value): void {
    if (typeof level !== "number") return;
    const open = this.current();
    this.isStale = false;
    const count = this.explainedBy(typeof before === "number" ? before : undefined, level);
    for (const entry of open.splice(0, count)) entry.isShown = true;
  }

  /** How many of the oldest entries a report has dealt with. Were one report to settle them all, it would hide steps. */
  private explainedBy(before: number | undefined, level: number): number {
    const way = before === undefined ? 0 : Math.sign(level - before);
    for (const [at, { motion }] of this.open.entries()) {
      if ("to" in motion) {
        if (motion.to === level) return at + this.repeatsOf(at, level);
        // A unit that ramps is on its way.
        if (before !== undefined && Math.sign(motion.to - level) === way) return at;
      } else if (motion.direction === way) return at + (way > 0 ? this.stepsUpWithin(at, before ?? level, level) : 1);
      else if (way === 0 && level === (motion.direction > 0 ? this.volume.max : this.volume.min)) return at + 1;
      // Only a change shows that the unit has passed over a command.
      if (way === 0) return 0;
    }
    return 0;
  }

  /** A value that was sent again has shown for each of its tries. */
  private repeatsOf(first: number, level: number): number {
    const rest = this.open.slice(first);
    const other = rest.findIndex(({ motion }) => !("to" in motion) || motion.to !== level);
    return other === -1 ? rest.length : other;
  }

  /** One report may cover several steps. Only those up are counted so, since only their greatest size is known. */
  private stepsUpWithin(first: number, before: number, level: number): number {
    let [count, reached] = [0, before];
    for (const { motion } of this.open.slice(first)) {
      if ("to" in motion || motion.direction < 0) break;
      reached = afterStep(this.volume, motion, reached);
      if (reached > level) break;
      count++;
    }
    return Math.max(1, count);
  }

  /** The entries that may still show. Any other has shown unreported or never will, which only a reading can tell. */
  private current(): LedgerEntry[] {
    if (this.open.length === 0) return this.open;
    const now = performance.now();
    if (this.open.every(({ dueBy }) => dueBy > now)) return this.open;
    this.isStale = true;
    this.open = this.open.filter(({ dueBy }) => dueBy > now);
    return this.open;
  }
}

import type { SimulatorHost } from "../../../model/index.js";
import { readCommandList } from "../command-list.js";
import { readWhen, type When } from "../tables/schedule-times.js";

const MINUTE = 60_000;
const SLOT = "(0[1-9]|[12]\\d|30)";
const COMMAND = new RegExp(`^PXSd(?:${SLOT}(EN0[01]|D[WT].+)|DL${SLOT}|AD)$`);

export interface SchedulerOwner {
  clock(): Date;
  run(body: string): void;
}

function isDue(when: When, now: Date): boolean {
  const fits = (pattern: string, text: string): boolean =>
    new RegExp(`^${pattern.replaceAll("*", "\\d+")}$`).test(text);
  const stamp = now.toISOString();
  const today = now.toUTCString().slice(0, 3).toLowerCase();
  const isDay = "days" in when ? when.days.includes(today) : fits(when.date, stamp.slice(0, 10));
  return isDay && fits(when.time, stamp.slice(11, 16));
}

/** A simulated mixer's schedules, which run by its clock. */
export class Scheduler {
  /** What follows the number in each schedule's packet. */
  private readonly slots = new Map<string, string>();
  private readonly disabled = new Set<string>();
  private cancelTimer: (() => void) | undefined;

  constructor(
    private readonly host: SimulatorHost,
    private readonly owner: SchedulerOwner,
  ) {}

  /** An empty slot is refused. */
  answer(query: string): string | undefined {
    const code = this.slots.get(query.slice("?PXSd".length));
    return code && query.slice(1) + code;
  }

  prepare(body: string): (() => void) | undefined {
    const match = COMMAND.exec(body);
    if (!match) return undefined;
    const [, slot = "", code, deleted] = match;
    if (code === undefined) return () => this.delete(deleted ? [deleted] : [...this.slots.keys()]);
    if (code === "EN00") return () => this.disabled.delete(slot);
    if (code === "EN01") return () => this.disabled.add(slot);
    return readWhen(code)?.[1].startsWith("0") ? () => this.slots.set(slot, code) : undefined;
  }

  /** Waits for the next minute. Call it whenever the clock is set. */
  followClock(): void {
    this.cancelTimer?.();
    const now = this.owner.clock().getTime();
    const next = now - (now % MINUTE) + MINUTE;
    // A timer can fire a moment early, and would then see the same minute coming again.
    this.cancelTimer = this.host.after(next - now + 10, () => {
      this.followClock();
      this.runDue(new Date(next));
    });
  }

  private runDue(now: Date): void {
    for (const [slot, code] of this.slots) {
      const [when, list = ""] = readWhen(code) ?? [];
      if (!when || this.disabled.has(slot) || !isDue(when, now)) continue;
      for (const packet of readCommandList(list)) this.owner.run(packet.slice("@0".length));
    }
  }

  private delete(slots: readonly string[]): void {
    for (const slot of slots) {
      this.slots.delete(slot);
      this.disabled.delete(slot);
    }
  }
}

import type { Log } from "./log.js";

type Level = "error" | "warn" | "info";

const WINDOW = 10 * 60_000;
const MOST_DISTINCT_MESSAGES = 20;
const MOST_RECOVERIES = 5;

/** Logs each message once in ten minutes, and then how often it came again. */
export class SummarisingLog {
  private readonly seen = new Map<string, { readonly level: Level; repeats: number }>();
  private withheld = 0;
  private recoveries = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly log: Log) {}

  write(level: Level, message: string): void {
    const entry = this.seen.get(message);
    if (entry) entry.repeats++;
    else if (this.seen.size >= MOST_DISTINCT_MESSAGES) this.withheld++;
    else {
      this.seen.set(message, { level, repeats: 0 });
      this.log[level](message);
      this.timer ??= setTimeout(() => this.summarise(), WINDOW).unref();
    }
  }

  /** A link is up. Its next fault counts as news, so that the log's last word is true, unless it flaps. */
  recover(message: string): void {
    if (++this.recoveries > MOST_RECOVERIES) {
      return this.write("warn", "The link keeps coming and going; further changes are only counted.");
    }
    this.logCounts();
    this.write("info", message);
  }

  /** Logs the counts so far and starts afresh. */
  summarise(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.recoveries = 0;
    this.logCounts();
  }

  private logCounts(): void {
    for (const [message, { level, repeats }] of this.seen) {
      if (repeats > 0) this.log[level](`${message} (repeated ${repeats} ${repeats === 1 ? "time" : "times"})`);
    }
    if (this.withheld > 0) this.log.warn(`${this.withheld} further messages were left out of the log.`);
    this.seen.clear();
    this.withheld = 0;
  }
}

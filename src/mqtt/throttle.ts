/** Runs work soon after it is asked for, once for a burst of requests, and never twice within `spacing` ms. */
export class Throttle {
  private timer: NodeJS.Timeout | undefined;
  private ranAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly delay: number,
    public spacing: number,
    private readonly work: () => void,
  ) {}

  request(): void {
    this.timer ??= setTimeout(() => this.runNow(), Math.max(this.delay, this.ranAt + this.spacing - performance.now()));
  }

  /** Runs at once where the spacing allows it. */
  requestNow(): void {
    if (performance.now() - this.ranAt >= this.spacing) this.runNow();
    else this.request();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** Runs at once, whatever the spacing. */
  runNow(): void {
    this.cancel();
    this.ranAt = performance.now();
    this.work();
  }
}

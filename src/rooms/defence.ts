import { holds, powerOf } from "./matching.js";
import type { Member, Setting } from "./settings.js";
import type { Units } from "./units.js";

/** HDMI-CEC takes an input 5 to 10 s after power-on. Any longer, and it is more likely to be a person or AirPlay. */
const DURATION = 15_000;
const MOST_RETURNS = 2;

export interface Post {
  readonly member: Member;
  readonly source: Setting;
  /** The unit has had this source since it was last sent. Until then, another is no change. */
  wasRight: boolean;
}

/** Puts back, for a short while, the inputs that change by themselves. */
export class Defence {
  private readonly ending = new AbortController();
  private readonly returns = new Map<Post, number>();
  private timer: NodeJS.Timeout | undefined;
  private underWay = 0;

  constructor(
    private readonly posts: readonly Post[],
    private readonly units: Units,
    private readonly onReturned: () => void,
  ) {}

  get signal(): AbortSignal {
    return this.ending.signal;
  }

  get isBusy(): boolean {
    return this.underWay > 0 && !this.signal.aborted;
  }

  /** The result has been given, and the time runs from now. */
  begin(): void {
    this.returns.clear();
    if (!this.signal.aborted) this.timer = setTimeout(() => this.end(), DURATION);
  }

  end(): void {
    clearTimeout(this.timer);
    this.ending.abort();
  }

  /** Resolves when all that it has sent has its result. */
  check(): Promise<unknown> {
    return Promise.all(this.signal.aborted ? [] : this.posts.map((post) => this.defend(post)));
  }

  private async defend(post: Post): Promise<void> {
    const { member, source } = post;
    const isRight = holds(member, source, this.units);
    const returns = this.returns.get(post) ?? 0;
    if (isRight) post.wasRight = true;
    if (isRight !== false || !post.wasRight || returns >= MOST_RETURNS || powerOf(member, this.units) === "OFF") return;
    post.wasRight = false;
    this.returns.set(post, returns + 1);
    this.underWay++;
    const { status } = await this.units.send(member, source, this.signal);
    if (status === "confirmed") post.wasRight = true;
    this.underWay--;
    this.onReturned();
  }
}

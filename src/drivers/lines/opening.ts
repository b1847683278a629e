import {
  ANSWERED,
  CONFIRMED,
  latin1,
  type Procedure,
  refusal,
  TIMED_OUT,
  type Unit,
  type Verdict,
} from "../../model/index.js";
import type { LineAddress, Port, Step } from "./dialect.js";
import { NAMED_LOGINS, needsOption, type Opener } from "./logins.js";
import type { LineRequests } from "./requests.js";
import { Template, type Texts } from "./template.js";

const PAUSE_AFTER_SENDING = 100;
const MOST_KEPT_FRAMES = 32;

export function holding(text: string, options: Texts = {}): Template {
  return new Template(`{any}${text}{any}`, options, true);
}

/** What the unit may say with no terminator while a link to this port opens. */
export function greetingsOf({ login = [], opening }: Port): Template[] {
  const [named, steps] = typeof login === "string" ? [NAMED_LOGINS[login].unterminated, []] : [[], login];
  const expected = [...steps, ...opening].flatMap((step) => (step.kind === "expect" ? step.texts : []));
  return [...named, ...expected].map((text) => holding(text));
}

/** What a unit says when it has forgotten the login: the words with which it first asked for it. */
export function loginPromptsOf({ login = [] }: Port, hasPassword: boolean): Template[] {
  if (typeof login === "string") return NAMED_LOGINS[login].greetings.map((text) => holding(text));
  const [first] = hasPassword ? login : [];
  return first?.kind === "expect" ? first.texts.map((text) => holding(text)) : [];
}

/** Takes a link through its login and its first steps. */
export class Opening implements Opener {
  /** The unit may speak before it is listened for. */
  private frames: string[] = [];

  constructor(
    private readonly requests: LineRequests,
    private readonly unit: Unit<LineAddress>,
  ) {}

  hear(frame: Buffer): void {
    this.frames = [...this.frames.slice(1 - MOST_KEPT_FRAMES), frame.toString("latin1")];
  }

  *run({ login = [], opening }: Port): Procedure {
    const { password } = this.requests.spelling.options;
    if (typeof login !== "string") return yield* this.take([...(password === undefined ? [] : login), ...opening]);
    const outcome = yield* NAMED_LOGINS[login].run(this, password, this.unit.memory);
    return outcome.status === "failed" ? outcome : yield* this.take(opening);
  }

  *exchange(bytes: string, expected: readonly string[], secret = false): Procedure<string | undefined> {
    const templates = expected.map((text) => holding(text, this.requests.spelling.options));
    const find = (): number => this.frames.findIndex((frame) => templates.some((template) => template.match(frame)));
    if (bytes !== "") this.frames = [];
    if (find() === -1) {
      const answer = (): Verdict | undefined => (find() === -1 ? undefined : ANSWERED);
      // Bytes that expect nothing are listened to for a moment, so that a password's echo is masked.
      const unheeded = expected.length === 0 && { timeout: PAUSE_AFTER_SENDING, mayBeSilent: true };
      yield { bytes: latin1(bytes), answer, secret, retries: 0, mayBeRepeated: true, ...unheeded };
    }
    return this.frames.splice(0, find() + 1).at(-1);
  }

  private *take(steps: readonly Step[]): Procedure {
    const { requests, unit } = this;
    for (const [at, step] of steps.entries()) {
      const [before, next] = [steps[at - 1], steps[at + 1]];
      if (step.kind === "expect" && before?.kind === "send") continue;
      const source = step.kind === "expect" ? "" : step.text;
      const template = requests.spelling.template(source);
      const [missing] = template.slots;
      if (missing) return needsOption(missing.name);
      const secret = new Template(source).slots.some(({ name }) => unit.model.options?.[name]?.secret);
      if (step.kind === "command") {
        yield* requests.tell(template.fill(), secret);
        continue;
      }
      const expected = step.kind === "expect" ? step.texts : next?.kind === "expect" ? next.texts : [];
      const frame = yield* this.exchange(template.fill(), expected, secret);
      if (frame !== undefined || expected.length === 0) continue;
      return secret ? refusal("it did not take the password") : TIMED_OUT;
    }
    return CONFIRMED;
  }
}

import { ANSWERED, latin1, type Procedure, type Reply, type Request } from "../../model/index.js";
import { portOn } from "./dialect.js";
import { Wrapper } from "./envelope.js";
import { Hints } from "./hints.js";
import { NAMED_LOGINS } from "./logins.js";
import { holding } from "./opening.js";
import type { Spelling } from "./spelling.js";

/** What another protocol left in the unit's buffer spoils the first query, and a sleeping unit loses it. */
const TIMEOUTS = [150, 700];
const GREETING_TIMEOUT = 1000;
const HINT_TIMEOUT = 2000;

/** A harmless query, and the answers that only this model gives. */
export interface Sign {
  readonly query: string;
  readonly answers: readonly string[];
}

function awaiting(bytes: Buffer, timeout: number, isAnswer: (frame: Buffer) => boolean): Request {
  return { bytes, timeout, retries: 0, answer: (frame) => (isAnswer(frame) ? ANSWERED : undefined) };
}

/** The first words of a port that has any, and what draws them. */
function greetingOn(spelling: Spelling, link: string): [bytes: string, texts: readonly string[]] | undefined {
  const { login, opening } = portOn(spelling.dialect, link);
  if (typeof login === "string") return [NAMED_LOGINS[login].hello ?? "", NAMED_LOGINS[login].greetings];
  const [first, second] = opening;
  if (first?.kind === "expect") return ["", first.texts];
  return first?.kind === "send" && second?.kind === "expect" ? [spelling.line(first.text), second.texts] : undefined;
}

function wrappersOn({ dialect, options }: Spelling, link: string): [commands: Wrapper, replies: Wrapper] {
  const { commands, replies } = portOn(dialect, link);
  return [new Wrapper(commands, dialect, options), new Wrapper(replies, dialect, options)];
}

/** Whether the unit greets or answers as this model does. An echo does not count. */
export function* isThere(spelling: Spelling, sign: Sign, link: string): Procedure<boolean> {
  const greeting = greetingOn(spelling, link);
  if (greeting) {
    const [bytes, texts] = greeting;
    const greets = (frame: Buffer): boolean => texts.some((text) => holding(text).match(frame.toString("latin1")));
    return (yield awaiting(latin1(bytes), GREETING_TIMEOUT, greets)).kind === "answered";
  }
  const [commands, replies] = wrappersOn(spelling, link);
  const query = spelling.line(sign.query);
  const isAnswer = (frame: Buffer): boolean => {
    const line = replies.unwrap(frame) ?? query;
    return !line.endsWith(query) && sign.answers.some((answer) => spelling.pattern(answer).match(line));
  };
  for (const timeout of TIMEOUTS) {
    if ((yield awaiting(commands.wrap(query), timeout, isAnswer)).kind === "answered") return true;
  }
  return false;
}

/** The choices that the unit speaks for. A model with a network port is asked there alone, since answers can be long. */
export function* choicesOf(spelling: Spelling, link: string): Procedure<Record<string, string>> {
  const { network, refused } = spelling.dialect;
  const [commands, replies] = wrappersOn(spelling, link);
  const hints = new Hints(spelling);
  const choices: Record<string, string> = {};
  function* ask(query: string, take: (answer: string) => boolean): Procedure<Reply> {
    return yield awaiting(commands.wrap(query), HINT_TIMEOUT, (frame) => {
      const line = replies.unwrap(frame) ?? "";
      Object.assign(choices, Object.fromEntries(hints.read(line)));
      return take(line) || refused.some((refusal) => spelling.pattern(refusal).match(line));
    });
  }
  if (!network || link === "tcp") yield* hints.askAll(ask);
  return choices;
}

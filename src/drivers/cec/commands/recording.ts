import { CONFIRMED, type Procedure, refusal, type Value } from "../../../model/index.js";
import { type Bus, type Dispatch, mayHaveArrived, outcomeOfQuestion, words } from "../bus.js";
import { codeNamed, type Fields, nameOf, type Writing, writeFields } from "../protocol/fields.js";
import { type Outgoing, writeBody } from "../protocol/frames.js";
import type { MessageName } from "../protocol/messages.js";
import { RECORD_SOURCES } from "../protocol/names.js";

/** Section 13.4.2: a recorder may need several seconds to know. */
const RECORDER_TIME = 10_000;

const { own: _own, ...TIMER_SOURCES } = RECORD_SOURCES;

type TimerVerb = "set" | "clear";

function timerBody(verb: TimerVerb, from: Writing): Buffer {
  const source = nameOf(
    TIMER_SOURCES,
    from.take("source", (input) => codeNamed(TIMER_SOURCES, input)),
  );
  return writeBody(`${verb}_${source === "digital" || source === "analogue" ? source : "external"}_timer`, from);
}

/** The timer's message, and then its title's if it has one. Throws `InvalidValue`. */
export function timerBodies(verb: TimerVerb, input: unknown): Buffer[] {
  return writeFields(input, (from) => {
    const bodies = [timerBody(verb, from)];
    // Clearing takes the same JSON as setting, and has no use for the title.
    if (from.has("title") && verb === "set") bodies.push(writeBody("set_timer_program_title", from));
    return bodies;
  });
}

function* verdict(bus: Bus, dispatch: Dispatch, reply: MessageName, faultIn: (fields: Fields) => unknown): Procedure {
  const { to } = dispatch.outgoing;
  const answer = yield* bus.answerTo(dispatch, RECORDER_TIME, ({ from, name }) => from === to && name === reply);
  if (answer.kind !== "answered") return outcomeOfQuestion(answer, to);
  const fault = faultIn(answer.message.fields);
  return fault ? refusal(words(fault)) : CONFIRMED;
}

export function* record(bus: Bus, outgoing: Outgoing): Procedure {
  const dispatch = yield* bus.send(outgoing);
  return yield* verdict(
    bus,
    dispatch,
    "record_status",
    ({ status }) => !String(status).startsWith("recording_") && status,
  );
}

export function* changeTimer(bus: Bus, to: number, verb: TimerVerb, timer: Value): Procedure {
  const [body, title] = timerBodies(verb, timer) as [Buffer, Buffer?];
  const dispatch = yield* bus.send({ to, body });
  // A title counts only as the very next message.
  if (title && mayHaveArrived(dispatch)) yield* bus.send({ to, body: title });
  if (verb === "set")
    return yield* verdict(bus, dispatch, "timer_status", ({ programmed, info }) => !programmed && info);
  return yield* verdict(
    bus,
    dispatch,
    "timer_cleared_status",
    ({ status }) => status !== "cleared" && `not cleared, ${status}`,
  );
}

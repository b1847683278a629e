import {
  CONFIRMED,
  type Look,
  type Outcome,
  type Procedure,
  refusal,
  SENT,
  type Sending,
} from "../../../model/index.js";
import { powerStatusAt } from "../address.js";
import { type Bus, mayHaveArrived, outcomeOfAnswer } from "../bus.js";
import { TV } from "../protocol/addresses.js";
import { compose, type Outgoing } from "../protocol/frames.js";

/** The pauses between questions while a unit changes its state: 20 s in all to wake, and 10 s to go to standby. */
const WAKING = [300, 700, 1000, 1000, 2000, 2000, 3000, 5000, 5000];
const FALLING_ASLEEP = [300, 1200, 2500, 3000, 3000];

/** The plain Power key may toggle, and many units ignore the Power Off key. */
function powerMessage(logical: number, isOn: boolean): Outgoing {
  if (!isOn) return compose(logical, "standby");
  return logical === TV
    ? compose(TV, "image_view_on")
    : compose(logical, "user_control_pressed", { key: "power_on_function" });
}

function advised(outcome: Outcome, advice: string | undefined): Outcome {
  if (outcome.status !== "failed" || !advice) return outcome;
  return { ...outcome, error: `${outcome.error.replace(/\.$/, "")}; ${advice}.` };
}

export function* setPower(bus: Bus, name: string, logical: number, isOn: boolean): Sending {
  const { wakeAgainAfter, drowsyFor, standbyAdvice } = bus.roster.quirks(logical);
  const wasOn = bus.roster.member(logical).power === "on";
  const message = powerMessage(logical, isOn);
  const dispatch = yield* bus.command(message, true);
  if (!mayHaveArrived(dispatch)) return outcomeOfAnswer(yield* bus.answerTo(dispatch, 0), logical);
  let status: unknown;
  let repeatAt = isOn && logical === TV && wakeAgainAfter ? performance.now() + wakeAgainAfter : Infinity;

  function* look(): Procedure<Look> {
    const reaction = yield* bus.answerTo(dispatch, 0);
    const answer = yield* bus.read(powerStatusAt(logical));
    status = answer.kind === "answered" ? answer.message.fields.status : undefined;
    if (isOn ? status === "on" : status === "standby" || status === "on_to_standby") {
      if (isOn && !wasOn && drowsyFor) yield { wait: drowsyFor };
      return CONFIRMED;
    }
    if (reaction.kind === "aborted")
      return advised(outcomeOfAnswer(reaction, logical), isOn ? undefined : standbyAdvice);
    // It cannot say, or has left the bus, as some do in standby.
    if (answer.kind === "aborted" || (!isOn && status === undefined)) return outcomeOfAnswer(reaction, logical);
    if (performance.now() < repeatAt) return "read";
    repeatAt = Infinity;
    yield* bus.command(message);
    return "read";
  }

  function otherwise(): Outcome {
    if (status === undefined)
      return dispatch.delivery.kind === "unknown" ? outcomeOfAnswer(dispatch.delivery, logical) : SENT;
    if (!isOn) return advised(refusal("it is still on"), standbyAdvice);
    return status === "standby_to_on" ? CONFIRMED : refusal("it is still in standby");
  }

  // The switch reads ON while the unit is only on its way, so it is each answer's status that counts.
  const pauses = isOn ? WAKING : FALLING_ASLEEP;
  return { status: "unconfirmed", name, pauses, acknowledged: "message", isShown: () => false, look, otherwise };
}

import { CONFIRMED, type Procedure, refusal, SENT } from "../../../model/index.js";
import { ANSWER_TIME, type Answer, type Bus, type Filter, mayHaveArrived, outcomeOfAnswer } from "../bus.js";
import { BROADCAST, BUS_UNITS } from "../protocol/addresses.js";
import { compose } from "../protocol/frames.js";

/** A source may have to wake before it takes the screen. */
const SOURCE_TIME = 3000;

function* requestActiveSource(bus: Bus): Procedure<Answer> {
  const dispatch = yield* bus.send(compose(BROADCAST, "request_active_source"), true);
  return yield* bus.answerTo(dispatch, ANSWER_TIME, ({ name }) => name === "active_source");
}

/** Silence changes nothing: an input without a CEC unit has nobody to answer for it. */
export function* askActiveSource(bus: Bus): Procedure {
  return outcomeOfAnswer(yield* requestActiveSource(bus), BROADCAST);
}

function hasSourceAt({ roster }: Bus, place: string): boolean {
  return BUS_UNITS.some(({ logical, type }) => {
    const member = roster.member(logical);
    return type !== "tv" && type !== "audio" && member.isPresent && member.place === place;
  });
}

/**
 * A source that is on the bus is asked to take the screen itself. For any other input the bridge says Active Source
 * in its stead, which the specification does not provide for, but which most TVs follow.
 */
export function* setActiveSource(bus: Bus, place: string): Procedure {
  const operands = { physical_address: place };
  const isThere: Filter = ({ to, name }) =>
    to === BROADCAST && isRouting(name) && bus.unit.state("active_source") === place;

  if (hasSourceAt(bus, place)) {
    const request = yield* bus.send(compose(BROADCAST, "set_stream_path", operands), true);
    const answer = yield* bus.answerTo(request, SOURCE_TIME, isThere);
    if (answer.kind !== "silent") return outcomeOfAnswer(answer, BROADCAST);
  }

  const dispatch = yield* bus.send(compose(BROADCAST, "active_source", operands), true);
  const menu = place === bus.ownPlace && mayHaveArrived(dispatch) ? bus.menuNotice : undefined;
  if (menu) yield* bus.send(menu, true);
  const echo = yield* bus.answerTo(dispatch, ANSWER_TIME, isThere);
  if (echo.kind !== "silent" && echo.kind !== "answered") return outcomeOfAnswer(echo, BROADCAST);
  if (place === bus.ownPlace) {
    bus.showSource(place, true);
    return outcomeOfAnswer(echo, BROADCAST);
  }
  if (echo.kind === "answered") return CONFIRMED;

  const claim = yield* requestActiveSource(bus);
  const shown = bus.unit.state("active_source");
  if (claim.kind === "answered") return shown === place ? CONFIRMED : refusal(`the active source is still ${shown}`);
  // The old source has let go, and nothing says whether the TV has followed.
  if (shown !== place) bus.showSource(null);
  return SENT;
}

export function isRouting(name: string | undefined): boolean {
  return ["active_source", "routing_change", "routing_information", "set_stream_path"].includes(name ?? "");
}

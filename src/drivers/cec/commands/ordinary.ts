import {
  asReported,
  CONFIRMED,
  hasState,
  InvalidValue,
  type Look,
  type Procedure,
  type Sending,
  sameValue,
  type Value,
} from "../../../model/index.js";
import type { CecAddress, CecProperty } from "../address.js";
import { ABORT_TIME, type Bus, type Dispatch, type Filter, outcomeOfAnswer, outgoingHex } from "../bus.js";
import { LONGEST_FRAME, type Outgoing } from "../protocol/frames.js";
import { KEYS } from "../protocol/keys.js";
import { OPCODES } from "../protocol/messages.js";
import { readAfterVolumeKey } from "./audio-system.js";

/** The pauses before each reading of a value that was set. An amplifier may have to wake first. */
const SETTLING = [0, 700, 2000, 3000];

const VOLUME_KEYS = [KEYS.volume_up, KEYS.volume_down, KEYS.mute, KEYS.mute_function, KEYS.restore_volume_function];

export function messageFor({ address, codec }: CecProperty, value: Value): Outgoing {
  const outgoing = outgoingHex(address.logical, (address.set ?? "") + codec.encode(value));
  if (outgoing.body.length >= LONGEST_FRAME)
    throw new InvalidValue(`The value does not fit into a frame of ${LONGEST_FRAME} bytes.`);
  return outgoing;
}

/** Sends a message that names a state. The unit may report that state, abort the message, or have to be asked. */
export function* setAndConfirm(
  bus: Bus,
  outgoing: Outgoing,
  name: string,
  address: CecAddress,
  expected: Value,
): Sending {
  const { logical, ask, reports = [] } = address;
  const isShown = (): boolean => sameValue(bus.unit.state(name), expected);
  const isReport: Filter = ({ from, code }) => from === logical && reports.some((opening) => code.startsWith(opening));
  const dispatch = yield* bus.command(outgoing, true);
  const reaction = yield* bus.answerTo(dispatch, ABORT_TIME, (message) => isReport(message) && isShown());
  if ((reaction.kind !== "silent" && reaction.kind !== "unknown") || !ask) return outcomeOfAnswer(reaction, logical);
  function* look(): Procedure<Look> {
    const late = yield* bus.answerTo(dispatch, 0);
    const isRead = late.kind !== "aborted" && (yield* bus.read(address)).kind === "answered";
    return isRead ? "read" : outcomeOfAnswer(late, logical);
  }
  return { status: "unconfirmed", name, pauses: SETTLING, isShown, look };
}

/** An action, a key or any other command without a state of its own. */
function* perform(bus: Bus, outgoing: Outgoing, { logical, fallback, effect }: CecAddress): Procedure {
  let dispatch: Dispatch = yield* bus.command(outgoing);
  let reaction = yield* bus.answerTo(dispatch, ABORT_TIME);
  if (fallback && reaction.kind === "aborted" && reaction.reason === "unrecognized_opcode") {
    dispatch = yield* bus.command(outgoingHex(logical, fallback));
    reaction = yield* bus.answerTo(dispatch, ABORT_TIME);
  }
  if (reaction.kind !== "silent" && reaction.kind !== "unknown") return outcomeOfAnswer(reaction, logical);

  const [opcode, key] = outgoing.body;
  if (opcode === OPCODES.user_control_pressed && VOLUME_KEYS.includes(key)) yield* readAfterVolumeKey(bus);
  const shownBy = effect && bus.unit.model.properties[effect[0]];
  if (effect && shownBy?.address.ask) {
    const answer = yield* bus.read(shownBy.address);
    if (answer.kind === "answered" && bus.unit.state(effect[0]) === effect[1]) return CONFIRMED;
  }
  // A disc may still be spinning up, so another state is no refusal; a late Feature Abort is.
  return outcomeOfAnswer(yield* bus.answerTo(dispatch, 0), logical);
}

export function setOrdinary(bus: Bus, name: string, property: CecProperty, value: Value): Sending {
  const { address } = property;
  const outgoing = messageFor(property, value);
  if (!hasState(property)) return perform(bus, outgoing, address);
  return setAndConfirm(bus, outgoing, name, address, asReported(property, value));
}

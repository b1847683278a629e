import { type Procedure, refusal } from "../../../model/index.js";
import { ABORT_TIME, type Answer, type Bus, outcomeOfAnswer, outcomeOfQuestion } from "../bus.js";
import { AUDIO_SYSTEM } from "../protocol/addresses.js";
import { AUDIO_STATUS, pressAudioKey } from "./audio-system.js";

const MUTES_BY_TOGGLE = "mutes_by_toggle";

/** Presses a key, and reads until the unit is muted as wanted. Gives the last answer. */
function* pressForMute(bus: Bus, key: string, isMuted: boolean): Procedure<Answer> {
  const dispatch = yield* pressAudioKey(bus, key);
  let answer: Answer = { kind: "silent" };
  for (const pause of [ABORT_TIME, 700]) {
    const reaction = yield* bus.answerTo(dispatch, pause);
    if (reaction.kind === "unacknowledged" || reaction.kind === "unsent") return reaction;
    answer = yield* bus.read(AUDIO_STATUS);
    if (answer.kind !== "answered") return reaction;
    if (answer.message.fields.mute === isMuted) break;
  }
  return answer;
}

/** The keys that name a state come first. Many amplifiers know only the one that toggles. */
export function* setMute(bus: Bus, isMuted: boolean): Procedure {
  const { memory } = bus.unit;
  const isWrong = (answer: Answer): boolean => answer.kind === "answered" && answer.message.fields.mute !== isMuted;
  let answer = memory.get(MUTES_BY_TOGGLE)
    ? yield* bus.read(AUDIO_STATUS)
    : yield* pressForMute(bus, isMuted ? "mute_function" : "restore_volume_function", isMuted);
  if (memory.get(MUTES_BY_TOGGLE) && answer.kind !== "answered") return outcomeOfQuestion(answer, AUDIO_SYSTEM);
  if (!isWrong(answer)) return outcomeOfAnswer(answer, AUDIO_SYSTEM);
  answer = yield* pressForMute(bus, "mute", isMuted);
  if (isWrong(answer)) return refusal(`it is still ${isMuted ? "not muted" : "muted"}`);
  if (answer.kind === "answered") memory.set(MUTES_BY_TOGGLE, true);
  return outcomeOfAnswer(answer, AUDIO_SYSTEM);
}

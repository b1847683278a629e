import { type Procedure, refusal } from "../../../model/index.js";
import { audioStatusAt } from "../address.js";
import { ABORT_TIME, type Answer, type Bus, type Dispatch, outcomeOfAnswer, outcomeOfQuestion } from "../bus.js";
import { AUDIO_SYSTEM } from "../protocol/addresses.js";
import { compose } from "../protocol/frames.js";

const AUDIO_STATUS = audioStatusAt(AUDIO_SYSTEM);
const MUTES_BY_TOGGLE = "mutes_by_toggle";

export function pressAudioKey(bus: Bus, key: string): Procedure<Dispatch> {
  return bus.command(compose(AUDIO_SYSTEM, "user_control_pressed", { key }));
}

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

/** Whichever unit got a volume key, it is the audio system that shows it. */
export function* readAfterVolumeKey(bus: Bus): Procedure<void> {
  const { isPresent, power } = bus.roster.member(AUDIO_SYSTEM);
  if (isPresent && power !== "standby") yield* bus.read(AUDIO_STATUS);
}

import { CONFIRMED, type Outcome, type Procedure, refusal, SENT } from "../../../model/index.js";
import { audioStatusAt } from "../address.js";
import { ABORT_TIME, type Answer, type Bus, type Dispatch, outcomeOfAnswer, outcomeOfQuestion } from "../bus.js";
import { AUDIO_SYSTEM } from "../protocol/addresses.js";
import { compose } from "../protocol/frames.js";

const AUDIO_STATUS = audioStatusAt(AUDIO_SYSTEM);
/** How long an amplifier's report may trail its volume. */
const LAG = 250;
/** Half-decibel amplifiers need two steps for one percent, so a few steps may show nothing. */
const MOST_IDLE_STEPS = 3;
const MOST_STEPS_PER_PERCENT = 3;
const STEP_SIZE = "volume_step";
const MUTES_BY_TOGGLE = "mutes_by_toggle";

function press(bus: Bus, key: string): Procedure<Dispatch> {
  return bus.command(compose(AUDIO_SYSTEM, "user_control_pressed", { key }));
}

function volumeIn(answer: Answer): number | undefined {
  const volume = answer.kind === "answered" ? answer.message.fields.volume : undefined;
  return typeof volume === "number" ? volume : undefined;
}

function noVolume(answer: Answer): Outcome {
  if (answer.kind !== "answered" && answer.kind !== "aborted") return outcomeOfQuestion(answer, AUDIO_SYSTEM);
  return refusal("it does not tell its volume, so only audio_volume_up and audio_volume_down can change it");
}

/** One step, and the volume after it. */
function* step(bus: Bus, isUp: boolean, before: number): Procedure<number | Outcome> {
  const dispatch = yield* press(bus, isUp ? "volume_up" : "volume_down");
  const reaction = yield* bus.answerTo(dispatch, 0);
  if (reaction.kind !== "silent" && reaction.kind !== "unknown") return outcomeOfAnswer(reaction, AUDIO_SYSTEM);
  let answer = yield* bus.read(AUDIO_STATUS);
  if (volumeIn(answer) === before) {
    const lateReaction = yield* bus.answerTo(dispatch, LAG);
    if (lateReaction.kind === "aborted") return outcomeOfAnswer(lateReaction, AUDIO_SYSTEM);
    answer = yield* bus.read(AUDIO_STATUS);
  }
  return volumeIn(answer) ?? noVolume(answer);
}

/**
 * CEC has only volume keys, so this steps and reads until it is there. It never ends above the target, which may
 * be `max_volume`: it leaves out a step that it knows to be too large, and takes back one that turns out to be.
 */
export function* setVolume(bus: Bus, target: number): Procedure {
  const { memory } = bus.unit;
  const first = yield* bus.read(AUDIO_STATUS);
  let volume = volumeIn(first);
  if (volume === undefined) return noVolume(first);
  let isUp = volume < target;
  let stepsLeft = Math.abs(target - volume) * MOST_STEPS_PER_PERCENT + MOST_IDLE_STEPS;
  let idleSteps = 0;

  while (volume !== target) {
    if (volume > target) isUp = false;
    else if (!isUp || volume + Number(memory.get(STEP_SIZE) ?? 1) > target) return SENT;
    if (stepsLeft-- === 0 || idleSteps > MOST_IDLE_STEPS) return refusal(`its volume stays at ${volume}`);
    const after: number | Outcome = yield* step(bus, isUp, volume);
    if (typeof after !== "number") return after;
    const moved: number = isUp ? after - volume : volume - after;
    if (moved < 0) return refusal(`something else has moved its volume, to ${after}`);
    if (moved > 0) memory.set(STEP_SIZE, moved);
    idleSteps = moved > 0 ? 0 : idleSteps + 1;
    volume = after;
  }
  return CONFIRMED;
}

/** Presses a key, and reads until the unit is muted as wanted. Gives the last answer. */
function* pressForMute(bus: Bus, key: string, isMuted: boolean): Procedure<Answer> {
  const dispatch = yield* press(bus, key);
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

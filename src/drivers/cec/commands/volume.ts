import { CONFIRMED, type Outcome, type Procedure, refusal, SENT } from "../../../model/index.js";
import { type Answer, type Bus, outcomeOfAnswer, outcomeOfQuestion } from "../bus.js";
import { AUDIO_SYSTEM } from "../protocol/addresses.js";
import { AUDIO_STATUS, pressAudioKey } from "./audio-system.js";

/** How long an amplifier's report usually trails its volume, and how long it may. */
const USUAL_LAG = 250;
const LONGEST_LAG = 1000;
/** Half-decibel amplifiers need two steps for one percent, so a few steps may show nothing. */
const MOST_IDLE_STEPS = 3;
const MOST_STEPS_PER_PERCENT = 3;
/** Rounding to percent makes equal steps differ, so their size is the largest of this many. */
const REMEMBERED_MOVES = 6;

/** CEC does not say how large a step is. A sound bar with 20 of them takes this many percent. */
export const USUAL_LARGEST_STEP = 5;

export function largestStep({ volume_step }: Bus["unit"]["options"]): number {
  return Math.max(1, Math.ceil(Number(volume_step ?? USUAL_LARGEST_STEP)));
}

function volumeIn(answer: Answer): number | undefined {
  const volume = answer.kind === "answered" ? answer.message.fields.volume : undefined;
  return typeof volume === "number" ? volume : undefined;
}

function noVolume(answer: Answer): Outcome {
  if (answer.kind !== "answered" && answer.kind !== "aborted") return outcomeOfQuestion(answer, AUDIO_SYSTEM);
  return refusal("it does not tell its volume, so only audio_volume_up and audio_volume_down can change it");
}

/** CEC has only volume keys, and a percentage to read. This learns what a key does to it. */
export class VolumeKeys {
  private moves: number[] = [];
  /** Presses that have shown nothing, and may yet. */
  private unshown = 0;
  private pressedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly bus: Bus) {}

  /** Steps and reads until it is there. The target may be `max_volume`, so no step is taken that could pass it. */
  *set(target: number): Procedure {
    const assumed = largestStep(this.bus.unit.options);
    let volume = yield* this.read();
    if (typeof volume !== "number") return volume;
    let stepsLeft = (Math.abs(target - volume) + 1) * MOST_STEPS_PER_PERCENT;
    let idleSteps = 0;
    let wasAbove = false;
    // A move that large may have been a hand on the knob.
    if (this.size(0) > assumed && volume < target && volume + this.size(0) > target) this.moves = [];

    while (typeof volume === "number") {
      const size = this.size(assumed);
      if (this.unshown > 0 && Math.abs(target - volume) < (this.unshown + 1) * size) {
        const settled: number | Outcome = yield* this.settle(volume);
        if (settled !== volume) idleSteps = 0;
        volume = settled;
        continue;
      }
      if (volume === target) return CONFIRMED;
      wasAbove ||= volume > target;
      const fits = volume + size <= target;
      if (volume < target && (wasAbove || (!fits && this.moves.length > 0))) return SENT;
      if (stepsLeft-- === 0 || idleSteps > MOST_IDLE_STEPS) return refusal(`its volume stays at ${volume}`);
      // Close below the target, a step down is the safe way to learn the size of a step.
      const after: number | Outcome = yield* this.step(fits || volume === 0, volume, size);
      idleSteps = after === volume ? idleSteps + 1 : 0;
      volume = after;
    }
    return volume;
  }

  private size(whileUnknown: number): number {
    return this.moves.length > 0 ? Math.max(...this.moves) : whileUnknown;
  }

  private *read(): Procedure<number | Outcome> {
    const answer = yield* this.bus.read(AUDIO_STATUS);
    return volumeIn(answer) ?? noVolume(answer);
  }

  private *settle(before: number): Procedure<number | Outcome> {
    const isTelling = this.unshown === 1 || this.moves.length === 0;
    yield { wait: Math.ceil(Math.max(0, this.pressedAt + LONGEST_LAG - performance.now())) };
    this.unshown = 0;
    const after = yield* this.read();
    if (typeof after === "number" && isTelling) this.learn(before, after);
    return after;
  }

  /** One step, and the volume after it. */
  private *step(isUp: boolean, before: number, size: number): Procedure<number | Outcome> {
    const { bus, unshown } = this;
    this.unshown = Math.min(unshown + 1, MOST_IDLE_STEPS + 1);
    this.pressedAt = performance.now();
    const dispatch = yield* pressAudioKey(bus, isUp ? "volume_up" : "volume_down");
    let after: number | Outcome = before;
    for (const lag of [0, USUAL_LAG]) {
      const reaction = yield* bus.answerTo(dispatch, lag);
      if (reaction.kind !== "silent" && reaction.kind !== "unknown") return outcomeOfAnswer(reaction, AUDIO_SYSTEM);
      after = yield* this.read();
      if (after !== before) break;
    }
    if (typeof after !== "number") return after;
    const moved = isUp ? after - before : before - after;
    if (moved < -unshown * size) return refusal(`something else has moved its volume, to ${after}`);
    if (moved > 0) this.unshown = unshown;
    this.learn(before, after);
    return after;
  }

  private learn(before: number, after: number): void {
    const { unit } = this.bus;
    const move = Math.abs(after - before);
    // A step into either end of the range may have been cut short.
    if (move === 0 || after === 0 || after === 100) return;
    if (move > largestStep(unit.options) && this.moves.includes(move)) {
      unit.warn(`One volume key moves the audio system by ${move} %. max_volume needs "volume_step: ${move}" to hold.`);
    }
    this.moves = [...this.moves.slice(1 - REMEMBERED_MOVES), move];
  }
}

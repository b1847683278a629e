import type { Procedure } from "../../../model/index.js";
import { audioStatusAt } from "../address.js";
import type { Bus, Dispatch } from "../bus.js";
import { AUDIO_SYSTEM } from "../protocol/addresses.js";
import { compose } from "../protocol/frames.js";

export const AUDIO_STATUS = audioStatusAt(AUDIO_SYSTEM);

export function pressAudioKey(bus: Bus, key: string): Procedure<Dispatch> {
  return bus.command(compose(AUDIO_SYSTEM, "user_control_pressed", { key }));
}

/** Whichever unit got a volume key, it is the audio system that shows it. */
export function* readAfterVolumeKey(bus: Bus): Procedure<void> {
  const { isPresent, power } = bus.roster.member(AUDIO_SYSTEM);
  if (isPresent && power !== "standby") yield* bus.read(AUDIO_STATUS);
}

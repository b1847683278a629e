import { integer, lookup, toggle, volume } from "../../../model/index.js";
import { at, audioStatusAt } from "../address.js";
import { USUAL_LARGEST_STEP } from "../commands/volume.js";
import { audioStatus } from "../protocol/operands.js";
import { fieldsOf } from "./codecs.js";
import { type Block, inputKeys, volumeKeys, whileAwake } from "./common.js";

function stepUpBy(step: number): (level: number) => number {
  return (level) => Math.min(100, level + step);
}

/** The table for an audio system whose volume key moves by at most this many percent. */
export function withLargestStep(table: Block, step: number): Block {
  const { audio_volume } = table;
  if (step === USUAL_LARGEST_STEP || audio_volume?.type !== "number") return table;
  return { ...table, audio_volume: { ...audio_volume, stepUp: stepUpBy(step) } };
}

export function audio(logical: number): Block {
  const address = audioStatusAt(logical);
  // An amplifier that knows its mute and not its volume is still worth polling.
  const live = whileAwake(logical, "mute", 10);
  const onOff = lookup([
    ["ON", 0x80],
    ["OFF", 0x00],
  ]);
  return {
    volume: volume(
      { ...address, method: "volume" },
      {
        min: 0,
        max: 100,
        unit: "%",
        gradual: true,
        stepUp: stepUpBy(USUAL_LARGEST_STEP),
        codec: { ...fieldsOf(audioStatus, (status) => status.volume), encode: integer().encode },
        ...live,
      },
    ),
    mute: toggle(
      { ...address, method: "mute" },
      { codec: { ...fieldsOf(audioStatus, ({ mute }) => (mute ? "ON" : "OFF")), encode: onOff.encode }, ...live },
    ),
    ...volumeKeys(logical),
    system_audio: toggle(at(logical, { ask: "7D", reports: ["7E", "72"], method: "system_audio" }), {
      on: 0x01,
      off: 0x00,
      ...whileAwake(logical, "system_audio", 60),
      icon: "mdi:speaker",
      description: "Whether the sound comes from the audio system instead of the TV's speakers.",
    }),
    ...inputKeys(logical),
  };
}

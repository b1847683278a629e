import type { JSX } from "preact";
import type { Group } from "../../../device/description/players.js";
import { playerPart } from "../data/layout.js";
import { Icon } from "../parts/icon.js";
import { Lamp, Press } from "./inputs.js";
import { Readout, Slider } from "./slider.js";
import { useDormant } from "./use-control.js";

interface VolumeProps {
  group: Group;
  /** With steps, which on a phone get a row of their own. */
  isLarge?: boolean;
  /** For a room, which has only a level: its member's number. */
  readout?: JSX.Element;
}

export function Volume({ group, isLarge, readout }: VolumeProps): JSX.Element | null {
  const [volume, mute, down, up] = (
    [readout ? "volume_level" : "volume", "mute", "volume_down", "volume_up"] as const
  ).map((name) => playerPart(group, name));
  const isDormant = useDormant(volume ?? mute ?? up);
  const isStepped = (isLarge || !volume) && (down ?? up) !== undefined;
  if (!volume && !mute && !isStepped) return null;
  const kinds = [
    "volume",
    isLarge && "large",
    isStepped && (volume ? "with-steps" : "stepped"),
    isDormant && "dormant",
  ];
  return (
    <div class={kinds.filter(Boolean).join(" ")}>
      {volume && isLarge && <span class="caption">Volume</span>}
      {mute ? <Lamp property={mute} icons={["speaker", "muted"]} /> : volume && <Icon name="speaker" />}
      {isStepped && down && <Press property={down} icon="minus" />}
      {volume ? <Slider property={volume} /> : <span class="caption">{isStepped ? "Volume" : "Mute"}</span>}
      {isStepped && up && <Press property={up} icon="plus" />}
      {volume && (readout ?? <Readout property={volume} />)}
    </div>
  );
}

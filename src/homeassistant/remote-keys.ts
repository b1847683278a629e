import type { Group } from "../device/description/players.js";
import type { Command } from "./players.js";

/** For each key of the iPhone's remote, by HomeKit's name, the actions or keys that stand for it, the best first. */
const CANDIDATES: Readonly<Record<string, readonly string[]>> = {
  arrow_up: ["up"],
  arrow_down: ["down"],
  arrow_left: ["left"],
  arrow_right: ["right"],
  select: ["ok"],
  back: ["back", "exit", "cancel"],
  exit: ["exit", "home", "back"],
  information: ["info", "menu"],
  rewind: ["rewind"],
  fast_forward: ["fast_forward"],
  next_track: ["next"],
  previous_track: ["previous"],
  play_pause: ["play_pause"],
  // For the integration to choose between, where the unit has no one key for both.
  play: ["play"],
  pause: ["pause"],
};

function pressOf({ properties, keypads }: Group, name: string): Command | undefined {
  const action = properties.get(name);
  if (action?.type === "action" && !action.needs) return { property: action.name, value: "PRESS" };
  const keypad = keypads.find(({ options }) => options?.includes(name));
  return keypad && { property: keypad.name, value: name };
}

export function remoteKeysOf(group: Group): Record<string, Command> {
  const entries = Object.entries(CANDIDATES).flatMap(([key, names]): [string, Command][] => {
    const [command] = names.flatMap((name) => pressOf(group, name) ?? []);
    return command ? [[key, command]] : [];
  });
  return Object.fromEntries(entries);
}

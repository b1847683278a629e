import type { State } from "../../model/index.js";
import { type Command, isAbsolute, isPowerCommand, isRetriable, silences } from "./command.js";
import type { VolumeRules } from "./volume.js";
import type { Waking } from "./waking.js";

// While a unit wakes, commands keep their order behind one that is held or tried again: an input chosen or a mute ended
// before a lower volume has been taken would be loud. Only what makes the unit quieter may pass.

export interface Overtaking {
  readonly underWay: readonly Command[];
  readonly waitingCommands: readonly Command[];
  readonly waking: Waking;
  readonly volumes: VolumeRules;
  readonly state: State;
}

function shareZone(a: Command, b: Command): boolean {
  return a.property.group === b.property.group || a.target === "system_power" || b.target === "system_power";
}

function holdsUp(earlier: Command, later: Command): boolean {
  return earlier.batch === later.batch || shareZone(earlier, later);
}

function switchesOff(command: Command, state: State): boolean {
  return isPowerCommand(command) && silences(command, state);
}

function mayPass(command: Command, ahead: readonly Command[], { volumes, state }: Overtaking): boolean {
  if (switchesOff(command, state)) return true;
  if (command.isRepeat || ahead.some(isPowerCommand)) return false;
  if (silences(command, state)) return true;
  if (!volumes.mayLower(command, state)) return false;
  // A step is counted from the value before it.
  return isAbsolute(command) || !ahead.some(({ target }) => target === volumes.movedBy(command));
}

/** Those that are under way and may come back for another try. */
function retrying({ underWay, waking }: Overtaking): Command[] {
  return underWay.filter((command) => isRetriable(command) && waking.excuses(command));
}

/** The first waiting command that is neither held nor behind one that is. */
export function nextFree(queue: Overtaking): Command | undefined {
  const held = retrying(queue);
  for (const command of queue.waitingCommands) {
    const ahead = held.filter((earlier) => holdsUp(earlier, command));
    const isReplacement = ahead.every(({ target }) => target === command.target) && isAbsolute(command);
    const isFree =
      ahead.length === 0 ||
      mayPass(command, ahead, queue) ||
      (isReplacement && ahead.every((one) => queue.underWay.includes(one)));
    if (isFree && !queue.waking.holdOf(command)) return command;
    held.push(command);
  }
  return undefined;
}

/** The commands that lose their point when this one passes them, and whether the others may undo it. */
export function overtaken(command: Command, queue: Overtaking): { pointless: Command[]; mayUndo: boolean } {
  const { waitingCommands, volumes, state } = queue;
  const ahead = [...retrying(queue), ...waitingCommands.slice(0, waitingCommands.indexOf(command))];
  const passed = ahead.filter((earlier) => shareZone(earlier, command));
  // An input that came after the power-off would wake some units again.
  if (switchesOff(command, state)) {
    const isSwitchedOff = ({ property }: Command): boolean =>
      command.target === "system_power" || property.group === command.property.group;
    return { pointless: passed.filter(isSwitchedOff), mayUndo: false };
  }
  const pointless = passed.filter(
    (earlier) => [earlier.target, volumes.movedBy(earlier)].includes(command.target) && isAbsolute(command),
  );
  // A volume ends the mute on many units, and an input may bring a volume of its own.
  return { pointless, mayUndo: isAbsolute(command) && passed.length > pointless.length };
}

import { formatValue } from "../model/index.js";
import type { MemberPlan } from "../rooms/planning.js";
import { withDevice } from "./remote.js";
import { formatTable } from "./table.js";
import { type ConfigFlags, type JsonFlags, UsageError } from "./usage.js";

function rowsOf({ member, online, commands }: MemberPlan): string[][] {
  if (!online) return [[member, "is offline, and would fail"]];
  if (commands.length === 0) return [[member, "needs nothing"]];
  return commands.map(({ property, value }) => [member, `${property} ${formatValue(value)}`]);
}

/** The running daemon makes the plan, from what the units have last said. */
export function plan(room: string, activity: string, flags: ConfigFlags & JsonFlags): Promise<void> {
  return withDevice(room, flags, async (bridge) => {
    const answer = await bridge.get(room, "plan", activity);
    if (typeof answer === "string" || ("code" in answer && answer.code === "unknown_property"))
      throw new UsageError(`${room} is a device, not a room.`);
    if ("error" in answer) throw new UsageError(answer.error);
    const members = answer.value as readonly MemberPlan[];
    if (flags.json) console.log(JSON.stringify(members, undefined, 2));
    else console.log(members.length > 0 ? formatTable(members.flatMap(rowsOf)) : "Nothing would be sent.");
  });
}

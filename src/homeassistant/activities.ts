// What a description's activities add to discovery and to the players.
import type { ActivityDescription, DeviceDescription } from "../device/description/description.js";
import type { Topics } from "../mqtt/topics.js";
import type { Entity } from "./entity.js";
import { literal } from "./jinja.js";
import type { Player, Players, Remote } from "./players.js";

/** The rest are there too, but disabled, so that the page stays tidy. */
const MOST_ENABLED_SWITCHES = 10;

/** Stands for the activity in its switch's ids. No property's name holds a hyphen. */
function keyOf({ name }: ActivityDescription): string {
  const words = name.toLowerCase().replace(/[\s_/-]/g, "_");
  return `activity-${words.replace(/[^a-z0-9_]/gu, (sign) => `-${sign.codePointAt(0)?.toString(16)}-`)}`;
}

/** Switching one off ends that activity alone, and not another that is running. */
export function activitySwitches(
  { id, activities = [] }: DeviceDescription,
  topics: Topics,
): [key: string, name: string, entity: Entity][] {
  return activities.map((activity, at) => [
    keyOf(activity),
    activity.name,
    {
      platform: "switch",
      icon: "mdi:play-box-outline",
      state_topic: topics.of(id, "activity"),
      value_template: `{{ 'ON' if value == ${literal(activity.name)} else 'None' if value in ['None', ''] else 'OFF' }}`,
      state_on: "ON",
      state_off: "OFF",
      command_topic: topics.request(id, "set"),
      payload_on: JSON.stringify({ activity: activity.name }),
      payload_off: JSON.stringify({ end_activity: activity.name }),
      enabled_by_default: at < MOST_ENABLED_SWITCHES ? undefined : false,
    },
  ]);
}

/** A room's one player takes its activities for sources, and its one remote has them as activities. */
export function withActivities(
  activities: readonly ActivityDescription[],
  player: Player,
  remote: Remote,
): Pick<Players, "players" | "remotes"> {
  const options = activities.map(({ name }) => name);
  const reading = { property: "activity", values: Object.fromEntries(options.map((name) => [name, name])) };
  const command = { property: "activity", options };
  return {
    players: [
      {
        ...player,
        readings: { ...player.readings, source: reading },
        commands: { ...player.commands, select_source: command },
      },
    ],
    remotes: [
      {
        ...remote,
        readings: { ...remote.readings, current_activity: reading },
        commands: { ...remote.commands, select_activity: command },
      },
    ],
  };
}

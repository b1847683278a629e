// A room's properties, in the two forms that the faces take.
import type { Table } from "../device/appliance.js";
import type { DeviceDescription, PropertyDescription } from "../device/description/description.js";
import {
  action,
  choice,
  hasState,
  info,
  keys,
  labelOf,
  PLAYBACK_STATES,
  type Property,
  range,
  status,
  toggle,
  usualDetails,
} from "../model/index.js";
import {
  CONTROL_ROLES,
  type Member,
  memberFor,
  OFF,
  OTHER,
  ROOM_MODEL,
  type Role,
  type RoomConfig,
  VOLUME_ROLES,
} from "./settings.js";

function optionsOf(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(names.map((name) => [name, name]));
}

/** The members that stand for `role` at one time or another. */
function holdersOf(role: Role, room: RoomConfig): Member[] {
  const members = [...room.activities, undefined].flatMap((activity) => memberFor(role, room, activity) ?? []);
  return members.filter(({ properties }) => properties[role] !== undefined);
}

export function rolesOf(room: RoomConfig): Role[] {
  return [...VOLUME_ROLES, ...CONTROL_ROLES].filter((role) => holdersOf(role, room).length > 0);
}

function propertyFor(role: Role, room: RoomConfig): Property {
  switch (role) {
    case "volume_level":
      return range({}, { min: 0, max: 1, step: 0.001, featured: true });
    case "mute":
      return toggle({});
    case "key":
      return keys({}, optionsOf(holdersOf(role, room).flatMap((member) => member.keys)));
    case "playback":
      return status({}, { options: optionsOf(PLAYBACK_STATES) });
    case "title":
    case "artist":
    case "album":
    case "station":
    case "image_url":
      return info({});
    default:
      return action({});
  }
}

export function tableOf(room: RoomConfig): Table {
  const names = room.activities.map(({ name }) => name);
  const properties: [string, Property][] = Object.entries({
    activity: choice(
      {},
      { options: optionsOf([OFF, ...names, OTHER]), reportOnly: [OTHER], icon: "mdi:theater", featured: true },
    ),
    starting: status({}, { options: optionsOf([OFF, ...names]), icon: "mdi:progress-clock", featured: true }),
    waiting_for: info({}, { icon: "mdi:timer-sand", featured: true }),
    power: toggle({}),
    end_activity: choice(
      {},
      {
        options: optionsOf(names),
        stateless: true,
        featured: false,
        description: "Chooses Off, but only if this activity is running or starting.",
      },
    ),
  });
  for (const role of rolesOf(room)) properties.push([role, propertyFor(role, room)]);
  const exposed = properties.map(
    ([name, property]) => [name, { ...usualDetails(name, property), ...property }] as const,
  );
  return { id: ROOM_MODEL, exposed: new Map(exposed) };
}

function describeProperty([name, property]: readonly [string, Property]): PropertyDescription {
  const { type, writable, description } = property;
  const common = { name, label: labelOf(name), type, state: hasState(property), settable: writable, description };
  return {
    ...common,
    gettable: common.state,
    ...(property.type === "number" && { min: property.min, max: property.max, step: property.step }),
    ...("codes" in property && { options: Object.keys(property.codes), report_only: property.reportOnly }),
  };
}

/** `longestWait` is in seconds. `playing` are the activities in which its transport works. */
export function describeRoom(room: RoomConfig, longestWait: number, playing = room.activities): DeviceDescription {
  const { id, name, area, activities } = room;
  const inputs = playing.length < activities.length ? playing.map((activity) => activity.name) : undefined;
  return {
    id,
    name,
    area,
    model: ROOM_MODEL,
    vendor: "av2mqtt",
    model_name: "Room",
    longest_wait: longestWait,
    events: ["activity_starting", "activity_started", "activity_failed"],
    groups: [],
    activities: activities.map(({ name, parts, volume, controls }) => ({
      name,
      members: parts.map(({ member }) => member.name),
      volume: volume?.name,
      controls: controls?.name,
    })),
    properties: Array.from(tableOf(room).exposed, describeProperty).map((property) =>
      property.name === "play" ? { ...property, inputs } : property,
    ),
  };
}

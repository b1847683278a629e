import type { Value } from "../model/index.js";

/** The two values of `activity` that are no activity's name. */
export const OFF = "Off";
export const OTHER = "Other";

/** What a room gives as its model. */
export const ROOM_MODEL = "room";

export const VOLUME_ROLES = ["volume_level", "volume_up", "volume_down", "mute"] as const;
const TRANSPORT_ROLES = ["play", "pause", "play_pause", "stop", "next", "previous", "rewind", "fast_forward"] as const;
export const CONTROL_ROLES = [
  "key",
  ...TRANSPORT_ROLES,
  "playback",
  "title",
  "artist",
  "album",
  "station",
  "image_url",
] as const;

export const ACTION_ROLES: readonly string[] = ["volume_up", "volume_down", ...TRANSPORT_ROLES];

/** A property of a room that stands for a member's. */
export type Role = (typeof VOLUME_ROLES)[number] | (typeof CONTROL_ROLES)[number];

/** A device, or one of its zones or bus units. */
export interface Member {
  /** As the configuration has it: "receiver", or "receiver.zone2". */
  readonly name: string;
  readonly device: string;
  readonly group: string | undefined;
  /** The device's name for each of these that the member has. */
  readonly properties: Readonly<Partial<Record<Role | "power" | "power_state" | "source" | "volume", string>>>;
  /** Its power can be set. */
  readonly isSwitchable: boolean;
  readonly keys: readonly string[];
}

/** A wanted value. An option stands as it was typed, since it may be a name that only the unit knows. */
export interface Setting {
  readonly property: string;
  readonly value: Value;
}

/** What an activity wants of one member, beside its being on. */
export interface Part {
  readonly member: Member;
  readonly source?: Setting | undefined;
  readonly settings: readonly Setting[];
  readonly volume?: Setting | undefined;
}

export interface Activity {
  readonly name: string;
  readonly parts: readonly Part[];
  readonly volume?: Member | undefined;
  readonly controls?: Member | undefined;
}

/** Plain data, so that a reload can tell whether it has changed. */
export interface RoomConfig {
  readonly id: string;
  readonly name: string;
  readonly area?: string | undefined;
  readonly volume?: Member | undefined;
  /** The members that it never switches off, by name. */
  readonly keep_on: readonly string[];
  /** All that it names, once each. */
  readonly members: readonly Member[];
  readonly activities: readonly Activity[];
}

export function activityNamed({ activities }: RoomConfig, name: Value | undefined): Activity | undefined {
  return activities.find((activity) => activity.name === name);
}

export function hasMember(activity: Activity | undefined, { name }: Member): boolean {
  return activity?.parts.some(({ member }) => member.name === name) === true;
}

/** The member whose property stands for `role` during this activity, or while none fits. */
export function memberFor(role: Role, room: RoomConfig, activity: Activity | undefined): Member | undefined {
  if (!activity) return room.volume;
  return (VOLUME_ROLES as readonly Role[]).includes(role) ? activity.volume : activity.controls;
}

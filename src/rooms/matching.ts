// Which activity a room is in, as pure functions of what its members have said.
import { sameValue, type Value } from "../model/index.js";
import type { Activity, Member, Part, RoomConfig, Setting } from "./settings.js";

/** What is known of the members. */
export interface Knowledge {
  /** False while it is offline. */
  isThere(member: Member): boolean;
  /** By the table's names. Null where it is unknown or only assumed. */
  value(member: Member, property: string | undefined): Value;
  /** The table's name for a wanted value; undefined for an option that the unit does not have. */
  meaning(member: Member, setting: Setting): Value | undefined;
}

/** Whether another room has a use for this member. */
export type Claim = (member: Member) => boolean;

/** What a room has been in, where the units leave a choice. */
export interface History {
  /** The activity that it is in now. */
  readonly current?: string | undefined;
  /** The last one that it was in. */
  readonly last?: string | undefined;
}

/** Each member's power and source. */
export type Snapshot = readonly (readonly [power: Value, source: Value])[];

/** Null where a member that is there cannot say. One that is offline is not on. */
export function powerOf(member: Member, known: Knowledge): Value {
  return known.isThere(member) ? known.value(member, member.properties.power) : "OFF";
}

/** Undefined while the value is unknown. */
export function holds(member: Member, setting: Setting | undefined, known: Knowledge): boolean | undefined {
  const value = known.value(member, setting?.property);
  return !setting || value === null ? undefined : sameValue(value, known.meaning(member, setting) ?? null);
}

export function fits({ parts }: Activity, known: Knowledge): boolean {
  return parts.every(
    ({ member, source }) => powerOf(member, known) !== "OFF" && holds(member, source, known) !== false,
  );
}

/** Members that can say nothing would fit for ever, so they alone do not start an activity. */
function vouches({ member, source }: Part, known: Knowledge): boolean {
  return powerOf(member, known) === "ON" || holds(member, source, known) === true;
}

/** Of those that fit: the one with most members, then with most inputs right, then the last, then the first. */
export function bestFit(room: RoomConfig, known: Knowledge, { current, last }: History = {}): Activity | undefined {
  const isShown = ({ name, parts }: Activity): boolean =>
    name === current || parts.some((part) => vouches(part, known));
  const inputs = ({ parts }: Activity): number =>
    parts.filter(({ member, source }) => holds(member, source, known)).length;
  return room.activities
    .filter((activity) => fits(activity, known) && isShown(activity))
    .sort(
      (a, b) =>
        b.parts.length - a.parts.length || inputs(b) - inputs(a) || Number(b.name === last) - Number(a.name === last),
    )[0];
}

export function maySwitchOff(room: RoomConfig, member: Member, isClaimed: Claim): boolean {
  return member.isSwitchable && !room.keep_on.includes(member.name) && !isClaimed(member);
}

/** Nothing is known to be on that choosing Off would switch off. */
export function isOff(room: RoomConfig, known: Knowledge, isClaimed: Claim): boolean {
  return !room.members.some((member) => powerOf(member, known) === "ON" && maySwitchOff(room, member, isClaimed));
}

export function snapshotOf({ members }: RoomConfig, known: Knowledge): Snapshot {
  return members.map((member) => [powerOf(member, known), known.value(member, member.properties.source)]);
}

/** The newer snapshot, with the older's values for those that are unknown now; undefined if a known one has changed. */
export function unchanged(older: Snapshot, newer: Snapshot): Snapshot | undefined {
  const isSame = older.every((values, at) =>
    values.every((value, place) => value === null || value === (newer[at]?.[place] ?? value)),
  );
  return isSame
    ? older.map(([power, source], at) => [power ?? newer[at]?.[0] ?? null, source ?? newer[at]?.[1] ?? null])
    : undefined;
}

// Keeps the rooms loadable when something that they name goes, or is renamed.
import type { DeviceConfig } from "../../device/settings.js";
import { foldName, quote } from "../../model/index.js";
import type { Activity, Member, Part, RoomConfig } from "../../rooms/settings.js";
import { anySpelling, type Path, type Step } from "../../yaml/splice.js";
import { inline, Markup } from "../../yaml/writing.js";
import { inputNamed } from "../sources.js";
import type { Draft } from "./draft.js";
import { EditRefused } from "./refusal.js";

/** A room in the main file, which is being changed. */
export interface RoomDraft {
  readonly draft: Draft;
  readonly file: string;
  readonly room: RoomConfig;
}

export function roomPath(id: string, ...steps: Step[]): Path {
  return [anySpelling("rooms"), id, ...steps];
}

export function activityPath(room: string, name: string, ...steps: Step[]): Path {
  const key: Step = { name, matches: (typed) => typed.normalize() === name };
  return roomPath(room, anySpelling("activities"), key, ...steps);
}

function partPath(room: RoomConfig, activity: Activity, { name, device, group = "" }: Member, ...steps: Step[]): Path {
  const matches = (typed: string): boolean => {
    const [id, prefix = ""] = typed.toLowerCase().split(/\.(.*)/s);
    return id === device && foldName(prefix) === foldName(group);
  };
  return activityPath(room.id, activity.name, anySpelling("members"), { name, matches }, ...steps);
}

/**
 * Removes each `volume` and `controls` that names a member which the room will no longer have. `left` are the activities
 * that stay, and `present` the members that they, or a new one, will hold.
 */
export function dropLostRoles(
  { draft, file, room }: RoomDraft,
  left: readonly Activity[],
  present: readonly string[],
  goneDevice?: string,
): void {
  const isLost = (member: Member | undefined): boolean =>
    member !== undefined &&
    (member.device === goneDevice || (member.isSwitchable && ![...present, ...room.keep_on].includes(member.name)));
  if (isLost(room.volume)) draft.set(file, roomPath(room.id, anySpelling("volume")), undefined);
  for (const activity of left) {
    for (const role of ["volume", "controls"] as const)
      if (isLost(activity[role])) draft.set(file, activityPath(room.id, activity.name, anySpelling(role)), undefined);
  }
}

export function membersOf(activities: readonly Activity[]): string[] {
  return activities.flatMap(({ parts }) => parts.map(({ member }) => member.name));
}

/** An activity that has no other member goes too, and so does a room that has no other activity. */
export function dropDevice(edit: RoomDraft, id: string): void {
  const { draft, file, room } = edit;
  const own = room.members.filter(({ device }) => device === id);
  if (own.length === 0) return;
  const goes = ({ member }: Part): boolean => member.device === id;
  const left = room.activities.filter(({ parts }) => !parts.every(goes));
  if (left.length === 0) return draft.set(file, roomPath(room.id), undefined);
  for (const activity of room.activities) {
    if (!left.includes(activity)) draft.set(file, activityPath(room.id, activity.name), undefined);
    else
      for (const { member } of activity.parts.filter(goes))
        draft.set(file, partPath(room, activity, member), undefined);
  }
  dropLostRoles(edit, left, membersOf(left), id);
  const kept = room.keep_on.filter((name) => !own.some((member) => member.name === name));
  if (kept.length === room.keep_on.length) return;
  const list = kept.length > 0 ? new Markup(`[${kept.map(inline).join(", ")}]`) : undefined;
  draft.set(file, roomPath(room.id, anySpelling("keep_on")), list);
}

/** An input whose name changes: the table's name for it, the one that it is shown by now, and its new one. */
export interface Renaming {
  readonly input: string;
  readonly old: string;
  /** False hides it. */
  readonly name: string | false;
}

/** Has each activity go on choosing the same input. Throws `EditRefused` where that would be hidden. */
export function followInputs(
  { draft, file, room }: RoomDraft,
  device: DeviceConfig,
  renamings: readonly Renaming[],
): void {
  const key: Step = { name: "source", matches: (typed) => /^(active)?source$/.test(foldName(typed)) };
  for (const activity of room.activities) {
    for (const { member, source } of activity.parts) {
      if (member.device !== device.id || !source) continue;
      const used = String(source.value);
      const renaming =
        renamings.find(({ old }) => foldName(old) === foldName(used)) ??
        renamings.find(
          ({ input }) => input === inputNamed(device.model, used) && !Object.values(device.sources).includes(used),
        );
      if (renaming?.name === false)
        throw new EditRefused(
          "invalid",
          `${quote(used)} cannot be hidden, since ${activity.name} in ${room.name} uses it.`,
        );
      if (renaming) draft.set(file, partPath(room, activity, member, key), renaming.name);
    }
  }
}

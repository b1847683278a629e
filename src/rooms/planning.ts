// What choosing an activity sends, as pure functions of what the members have said.
import type { Value } from "../model/index.js";
import { type Claim, holds, type Knowledge, maySwitchOff } from "./matching.js";
import {
  type Activity,
  activityNamed,
  hasMember,
  type Member,
  type Part,
  type RoomConfig,
  type Setting,
} from "./settings.js";

export interface Step extends Setting {
  /** `quieten` is the volume, ahead of the source. */
  readonly kind: "on" | "quieten" | "source" | "setting" | "volume" | "off";
}

/** All that one member may be sent, in order. Each step is sent only if it is due when its turn comes. */
export interface Course {
  readonly member: Member;
  /** It is only to be switched off. */
  readonly isLeaving: boolean;
  readonly steps: readonly Step[];
}

function step(kind: Step["kind"], setting: Setting | undefined): Step[] {
  return setting ? [{ kind, ...setting }] : [];
}

function switching({ isSwitchable, properties: { power } }: Member, value: "ON" | "OFF"): Setting | undefined {
  return isSwitchable && power ? { property: power, value } : undefined;
}

function joining({ member, source, settings, volume }: Part): Course {
  const steps = [
    ...step("on", switching(member, "ON")),
    ...step("quieten", source && volume),
    ...step("source", source),
    ...settings.flatMap((setting) => step("setting", setting)),
    ...step("volume", volume),
  ];
  return { member, isLeaving: false, steps };
}

/** One course for each member that is concerned. Without an activity, they lead to Off. */
export function coursesOf(
  room: RoomConfig,
  activity: Activity | undefined,
  isRepair: boolean,
  isClaimed: Claim,
): Course[] {
  const parts = (activity?.parts ?? []).map((part) => (isRepair ? { ...part, volume: undefined } : part));
  const leavers = room.members.filter(
    (member) => !hasMember(activity, member) && maySwitchOff(room, member, isClaimed),
  );
  return [
    ...parts.map(joining),
    ...leavers.map((member) => ({ member, isLeaving: true, steps: step("off", switching(member, "OFF")) })),
  ];
}

/** Whether the course changes the input, as far as is known. */
export function changesSource({ member, steps }: Course, known: Knowledge): boolean {
  return steps.some((source) => source.kind === "source" && !holds(member, source, known));
}

/** `sent` is what has gone to this member already. */
export function isDue(next: Step, course: Course, known: Knowledge, sent: readonly Step[]): boolean {
  const { member } = course;
  if (next.kind === "quieten") {
    const now = known.value(member, next.property);
    return typeof now === "number" && now > Number(next.value) && changesSource(course, known);
  }
  // Some units keep a volume for each input, and report it only later.
  if (next.kind === "volume" && sent.some(({ kind }) => kind === "quieten")) return true;
  return !holds(member, next, known);
}

/** The steps that are due if nothing changes meanwhile. */
function dueSteps(course: Course, known: Knowledge): Step[] {
  const due: Step[] = [];
  if (!known.isThere(course.member)) return due;
  for (const next of course.steps) if (isDue(next, course, known, due)) due.push(next);
  return due;
}

/** What one member would be sent. */
export type MemberPlan = {
  readonly member: string;
  readonly online: boolean;
  readonly commands: readonly { readonly property: string; readonly value: Value }[];
};

/** What choosing `name` would send now. A member that is only to be switched off is listed if it would be. */
export function planOf(
  room: RoomConfig,
  name: string,
  isRepair: boolean,
  isClaimed: Claim,
  known: Knowledge,
): MemberPlan[] {
  return coursesOf(room, activityNamed(room, name), isRepair, isClaimed).flatMap((course) => {
    const commands = dueSteps(course, known).map(({ property, value }) => ({ property, value }));
    const { member, isLeaving } = course;
    return isLeaving && commands.length === 0 ? [] : [{ member: member.name, online: known.isThere(member), commands }];
  });
}

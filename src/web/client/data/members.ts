// A room's members, as the devices' own descriptions show them.
import { type Group, groupsOf, isPlayer } from "../../../device/description/players.js";
import type { Device } from "./rack.js";

export interface Member {
  /** As the configuration has it: "receiver", or "receiver.zone2". */
  readonly name: string;
  readonly label: string;
  readonly device: Device;
  readonly group: Group;
}

function membersOfDevice(device: Device): Member[] {
  return groupsOf(device).map((group) => ({
    name: group.name ? `${device.id}.${group.name}` : device.id,
    label: group.name ? `${device.name}, ${group.label}` : device.name,
    device,
    group,
  }));
}

/** Every unit, zone and bus unit that an activity could hold. */
export function possibleMembers(all: readonly Device[]): Member[] {
  return all
    .filter(({ activities }) => !activities)
    .flatMap(membersOfDevice)
    .filter(({ group }) => isPlayer(group));
}

export function memberNamed(all: readonly Device[], name: string | undefined): Member | undefined {
  const device = all.find(({ id }) => id === name?.split(".")[0]);
  return device && membersOfDevice(device).find((member) => member.name === name);
}

export function memberLabel(all: readonly Device[], name: string): string {
  return memberNamed(all, name)?.label ?? name;
}

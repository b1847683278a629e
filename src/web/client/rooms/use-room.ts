import { useMemo } from "preact/hooks";
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { type Group, groupsOf } from "../../../device/description/players.js";
import { OFF, OTHER } from "../../../rooms/settings.js";
import { useDevice } from "../controls/use-control.js";
import { useCell, useCells } from "../data/cell.js";
import { type Member, memberLabel, memberNamed } from "../data/members.js";
import { type Device, devices, valueCell } from "../data/rack.js";

/** A room's own step is too fine for an arrow key. */
const LEVEL_STEP = 0.01;

export interface RoomState {
  /** The activity that it is in. */
  readonly shown: string | null;
  readonly starting: string | null;
  /** What it waits for, with the member's name in place of its id. */
  readonly waiting: string | null;
  /** It takes no volume and no keys. */
  readonly isIdle: boolean;
  /** Its controls, less those that the present activity's members lack. */
  readonly group: Group;
  readonly volume: Member | undefined;
  readonly controls: Member | undefined;
}

function narrowed(room: Device, holderOf: (role: string) => Group | undefined): Group {
  const properties = room.properties.flatMap((property): Property[] => {
    const { name, type, options } = property;
    const holder = holderOf(name);
    const own = holder?.properties.get(name);
    if (holder && !own?.settable && property.settable) return [];
    if (type === "key") return [{ ...property, options: own?.options ?? options }];
    return [name === "volume_level" ? { ...property, step: LEVEL_STEP } : property];
  });
  return groupsOf({ groups: [], properties })[0] as Group;
}

const NOBODY = groupsOf({ groups: [], properties: [] })[0];
const OWN: readonly string[] = ["activity", "power"];

export function useRoom(): RoomState {
  const room = useDevice();
  const all = useCell(devices) ?? [];
  const [shown = null, starting = null, waiting = null] = useCells(
    ["activity", "starting", "waiting_for"].map((name) => valueCell(room.id, name)),
  ).map((value) => (typeof value === "string" ? value : null));
  const heading = starting ?? shown;
  const parts = useMemo(() => {
    const activity = room.activities?.find(({ name }) => name === heading);
    // While no activity fits, the volume's member is known only if they all have the same.
    const [usual, another] = new Set(room.activities?.map(({ volume }) => volume));
    const volumeName = activity ? activity.volume : heading === OTHER && another === undefined ? usual : undefined;
    const [volume, controls] = [memberNamed(all, volumeName), memberNamed(all, activity?.controls)];
    const holderOf = (role: string): Group | undefined =>
      activity && !OWN.includes(role)
        ? ((/^(volume|mute)/.test(role) ? volume : controls)?.group ?? NOBODY)
        : undefined;
    return { volume, controls, group: narrowed(room, holderOf) };
  }, [all, room, heading]);
  return {
    shown,
    starting,
    waiting: waiting?.replace(/^\S+/, (member) => memberLabel(all, member)) ?? null,
    isIdle: heading === null || heading === OFF,
    ...parts,
  };
}

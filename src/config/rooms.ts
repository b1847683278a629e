import { type DeviceConfig, ownDevicesOf } from "../device/settings.js";
import { foldName } from "../model/index.js";
import { type Activity, type Member, OFF, OTHER, type Part, type RoomConfig } from "../rooms/settings.js";
import type { ConfigFolder } from "../yaml/config-folder.js";
import { type Field, readScalars } from "../yaml/field.js";
import { checkId, nameFrom } from "./device.js";
import { deviceEntries } from "./devices.js";
import { ACTIVITY_KEYS, MOST_ACTIVITIES, MOST_MEMBERS, MOST_ROOMS, ROOM_KEYS } from "./room-keys.js";
import { type Devices, readMember, readPart } from "./room-member.js";

const LONGEST_NAME = 64;

type Entry = [key: string, field: Field];

/** Less the keys that only hold anchors, and with a fault for the first that is past the limit. */
function atMost(most: number, what: string, field: Field | undefined): Entry[] {
  const entries = (field?.entries() ?? []).filter(([key]) => !key.startsWith("."));
  entries[most]?.[1].fault(`There are ${entries.length} ${what}; the limit is ${most}.`);
  return entries.slice(0, most);
}

function whyBadName(name: string, earlier: readonly Activity[]): string | undefined {
  const folded = foldName(name);
  if ([OFF, OTHER, "None"].some((word) => foldName(word) === folded))
    return `"${OFF}", "${OTHER}" and "None" are a room's own words; choose another name.`;
  if (folded === "" || name.length > LONGEST_NAME || /[\p{Cc}\u2028\u2029]/u.test(name))
    return `An activity's name is one line of at most ${LONGEST_NAME} characters, with a letter or a digit.`;
  const twin = earlier.find((other) => foldName(other.name) === folded);
  return twin && `This cannot be told from "${twin.name}", since case, spaces, "_", "-" and "/" do not count.`;
}

function hasVolume({ properties }: Member): boolean {
  return (properties.volume_level ?? properties.volume_up ?? properties.mute) !== undefined;
}

/** Reads one room. Its members are read first, since `volume` and `controls` must each name one. */
class RoomReader {
  private readonly members = new Map<string, Member>();
  private readonly fields: ReadonlyMap<string, Field>;
  /** Some member has a fault, so that a name which is missing may be its. */
  private isIncomplete = false;

  constructor(
    private readonly field: Field,
    private readonly devices: Devices,
  ) {
    this.fields = field.section(Object.keys(ROOM_KEYS));
  }

  read(id: string): RoomConfig {
    const { fields } = this;
    const drafts = atMost(MOST_ACTIVITIES, "activities", fields.get("activities")).map(([typed, field]) => {
      const keys = field.section(Object.keys(ACTIVITY_KEYS));
      return { name: typed.trim().normalize(), field, keys, parts: this.readParts(keys.get("members"), field) };
    });
    if (drafts.length === 0) (fields.get("activities") ?? this.field).fault('A room needs "activities", at least one.');
    const keep_on = this.readKeepOn();
    const volume = this.readVolume(fields.get("volume"));
    const activities: Activity[] = [];
    for (const { name, field, keys, parts } of drafts) {
      const fault = whyBadName(name, activities);
      if (fault) field.fault(fault);
      const members = parts.map(({ member }) => member);
      const [only, second] = members.filter(hasVolume);
      const own = this.readVolume(keys.get("volume")) ?? volume ?? (second ? undefined : only);
      const controls = this.readRole(keys.get("controls")) ?? own;
      for (const member of new Set([own, controls])) {
        if (member?.isSwitchable && !members.includes(member) && !keep_on.includes(member.name) && !this.isIncomplete)
          field.warn(`Its volume or keys go to ${member.name}, which it does not switch on.`);
      }
      activities.push({ name, parts, volume: own, controls });
    }
    if (this.members.size > MOST_MEMBERS)
      this.field.fault(`This room has ${this.members.size} members; the limit is ${MOST_MEMBERS}.`);
    const { name = nameFrom(id), area } = readScalars(fields, ROOM_KEYS) as Partial<RoomConfig>;
    return { id, name, area, volume, keep_on, members: [...this.members.values()], activities };
  }

  private enrol(typed: string, field: Field): Member | undefined {
    const member = readMember(typed, field, this.devices);
    if (!member) this.isIncomplete = true;
    else if (!this.members.has(member.name)) this.members.set(member.name, member);
    return member && this.members.get(member.name);
  }

  private readParts(field: Field | undefined, activity: Field): Part[] {
    const entries = atMost(MOST_MEMBERS, "members", field);
    if (entries.length === 0)
      (field ?? activity).fault('An activity needs "members", such as "receiver: { source: CD }".');
    const parts: Part[] = [];
    for (const [typed, entry] of entries) {
      const member = this.enrol(typed, entry);
      const device = member && this.devices.get(member.device);
      if (parts.some((part) => part.member === member)) entry.fault("This member is listed twice.");
      else if (member && device) parts.push(readPart(member, entry, device));
    }
    return parts;
  }

  /** A device that has no power of its own, as a bus has not, stands for all its zones or units. */
  private readKeepOn(): string[] {
    const names = (this.fields.get("keep_on")?.items() ?? []).flatMap((item) => {
      const kept = this.enrol(item.text() ?? "", item);
      if (!kept || kept.group || kept.properties.power) return kept?.name ?? [];
      return [...this.members.values()].filter(({ device }) => device === kept.device).map(({ name }) => name);
    });
    return [...new Set(names)];
  }

  private readRole(field: Field | undefined): Member | undefined {
    const typed = field?.text();
    const named = field && typed !== undefined ? readMember(typed, field, this.devices) : undefined;
    if (!named || this.members.has(named.name)) return named && this.members.get(named.name);
    // What the room cannot switch need be in no activity.
    if (!named.isSwitchable) return this.enrol(named.name, field as Field);
    if (this.isIncomplete) return undefined;
    return field?.fault(
      `${named.name} is not a member of this room, which has: ${[...this.members.keys()].join(", ")}.`,
    );
  }

  private readVolume(field: Field | undefined): Member | undefined {
    const member = this.readRole(field);
    return !member || hasVolume(member) ? member : field?.fault(`${member.name} has no volume.`);
  }
}

/** Why no room can have this id. A zone that is a Home Assistant device of its own has an id there too. */
function takenIds(devices: Devices): Map<string, string> {
  const taken = new Map<string, string>();
  for (const [id, device] of devices) {
    taken.set(id, "A device has this id, and the two would share their topics; choose another.");
    for (const group of device ? ownDevicesOf(device) : []) {
      taken.set(`${id}_${group}`, `This id is taken by the ${group} of "${id}" in Home Assistant.`);
    }
  }
  return taken;
}

/** `sections` are those of the main file, and `valid` the devices that could be read. */
export function readRooms(
  sections: ReadonlyMap<string, Field>,
  folder: ConfigFolder,
  valid: readonly DeviceConfig[],
): RoomConfig[] {
  const devices = new Map<string, DeviceConfig | undefined>();
  for (const [id] of deviceEntries(sections.get("devices"), folder)) devices.set(id, undefined);
  for (const device of valid) devices.set(device.id, device);
  const taken = takenIds(devices);
  return atMost(MOST_ROOMS, "rooms", sections.get("rooms")).map(([id, field]) => {
    const clash = taken.get(id);
    if (clash) field.fault(clash);
    checkId(id, field, "room");
    return new RoomReader(field, devices).read(id);
  });
}

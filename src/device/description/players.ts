// Finds a device's players by the vocabulary alone. The console's page imports this too, so it imports only types.
import type { DeviceDescription, PropertyDescription as Property } from "./description.js";

/** The kind of property that the vocabulary promises under each name. A user's own model may differ. */
const ROLES = {
  power: "switch",
  volume: "number",
  volume_level: "number",
  volume_db: "number",
  volume_up: "action",
  volume_down: "action",
  mute: "switch",
  source: "select",
  active_source: "select",
  sound_mode: "select",
  playback: "select",
  play: "action",
  pause: "action",
  play_pause: "action",
  stop: "action",
  next: "action",
  previous: "action",
  rewind: "action",
  fast_forward: "action",
  record: "action",
  repeat: "select",
  shuffle: "switch",
  title: "text",
  artist: "text",
  album: "text",
  station: "text",
  image_url: "text",
  favorite: "select",
  track: "number",
  elapsed: "number",
  duration: "number",
} as const satisfies Record<string, Property["type"]>;

export type Role = keyof typeof ROLES;

/** A zone, channel or bus unit; the main one has no `name`. */
export interface Group {
  readonly name: string | undefined;
  readonly label: string;
  /** By their names without the group's prefix. */
  readonly properties: ReadonlyMap<string, Property>;
  /** The parts of a player that it reports. */
  readonly readings: Readonly<Partial<Record<Role, Property>>>;
  /** The parts of a player that can be set. */
  readonly controls: Readonly<Partial<Record<Role, Property>>>;
  /** Its lists of remote keys, the general one first. */
  readonly keypads: readonly Property[];
}

type Described = Pick<DeviceDescription, "groups" | "properties">;

export function baseName({ name, group }: Property): string {
  return group ? name.slice(group.length + 1) : name;
}

function groupOf(name: string | undefined, label: string, members: readonly Property[]): Group {
  const properties = new Map(members.map((property) => [baseName(property), property]));
  const parts = [...properties].filter(([role, { type, needs }]) => ROLES[role as Role] === type && !needs);
  const keypads = members.filter(({ type, settable }) => type === "key" && settable);
  return {
    name,
    label,
    properties,
    readings: Object.fromEntries(parts.filter(([, { state }]) => state)),
    controls: Object.fromEntries(parts.filter(([, { settable }]) => settable)),
    keypads: keypads.toSorted((a, b) => Number(baseName(b) === "key") - Number(baseName(a) === "key")),
  };
}

/** It is something that people switch on, turn up or play, as an input channel is not. */
export function isPlayer({ controls, readings }: Group): boolean {
  const { power, volume, volume_up, play, source } = controls;
  return (power ?? volume ?? volume_up ?? play ?? source ?? readings.playback) !== undefined;
}

/** The main group, then the players, then the rest. */
export function groupsOf({ groups, properties }: Described): Group[] {
  const all = [{ name: undefined, label: "Main" }, ...groups].map(({ name, label }) => {
    const members = properties.filter(({ group }) => group === name);
    return groupOf(name, label, members);
  });
  return all.toSorted((a, b) => Number(!!a.name && !isPlayer(a)) - Number(!!b.name && !isPlayer(b)));
}

// Puts a device's players in Home Assistant's words. The companion integration and `universal` players only follow it.
import type { DeviceDescription, PropertyDescription } from "../device/description/description.js";
import { type Group, groupsOf, isPlayer, type Role } from "../device/description/players.js";
import { withActivities } from "./activities.js";
import { type Facts, labelsOf, prefixOf } from "./facts.js";
import { deviceIdentifier, objectId, uniqueId } from "./ids.js";

export interface Reading {
  readonly property: string;
  /** What each of the property's values stands for, where that differs. Any other is unknown. */
  readonly values?: Readonly<Record<string, string | boolean>> | undefined;
}

export interface Command {
  readonly property: string;
  /** What to send. Without it, the action's own argument is sent. */
  readonly value?: string | undefined;
  /** The arguments to offer. */
  readonly options?: readonly string[] | undefined;
  /** What to send for each argument, where that differs. */
  readonly values?: Readonly<Record<string, string>> | undefined;
}

interface Described {
  readonly unique_id: string;
  readonly object_id: string;
  /** The identifier of the device that discovery made. */
  readonly device: string;
  /** Absent where the device's name says it all. */
  readonly name: string | undefined;
  /** By Home Assistant's attributes, and "power" and "playback", of which it makes the state. */
  readonly readings: Readonly<Record<string, Reading>>;
  /** By Home Assistant's actions. */
  readonly commands: Readonly<Record<string, Command>>;
}

export interface Player extends Described {
  readonly group: string | undefined;
  /** With the device's name. */
  readonly full_name: string;
  /** Its step on the scale from 0 to 1, if it has a level but no steps of its own. */
  readonly volume_step: number | undefined;
}

export interface Remote extends Described {
  /** The keys of each property that takes some, the general one first. */
  readonly keypads: Readonly<Record<string, readonly string[]>>;
}

/** The payload of `<device>/meta/players`. */
export interface Players {
  readonly model: string;
  readonly players: readonly Player[];
  readonly remotes: readonly Remote[];
}

const READINGS: Readonly<Record<string, Role>> = {
  power: "power",
  playback: "playback",
  volume_level: "volume_level",
  is_volume_muted: "mute",
  source: "source",
  sound_mode: "sound_mode",
  repeat: "repeat",
  shuffle: "shuffle",
  media_title: "title",
  media_artist: "artist",
  media_album_name: "album",
  media_track: "track",
  media_duration: "duration",
  media_position: "elapsed",
};

const COMMANDS: Readonly<Record<string, Role>> = {
  turn_on: "power",
  turn_off: "power",
  volume_set: "volume_level",
  volume_up: "volume_up",
  volume_down: "volume_down",
  volume_mute: "mute",
  select_source: "source",
  select_sound_mode: "sound_mode",
  media_play: "play",
  media_pause: "pause",
  media_play_pause: "play_pause",
  media_stop: "stop",
  media_next_track: "next",
  media_previous_track: "previous",
  repeat_set: "repeat",
  shuffle_set: "shuffle",
};

const FIXED_VALUES: Readonly<Record<string, string>> = { turn_on: "ON", turn_off: "OFF" };

const MEANINGS: Readonly<Partial<Record<Role, Reading["values"]>>> = {
  playback: {
    playing: "playing",
    fast_forward: "playing",
    rewind: "playing",
    paused: "paused",
    loading: "buffering",
    stopped: "idle",
    no_media: "idle",
  },
  repeat: { off: "off", one: "one", disc: "all", all: "all" },
};

const USUAL_LEVEL_STEP = 0.02;

function readingsOf({ readings }: Group, facts: Facts): Record<string, Reading> {
  const entries = Object.entries(READINGS).flatMap(([attribute, role]): [string, Reading][] => {
    const property = readings[role];
    if (!property) return [];
    const labels = labelsOf(property, facts);
    const meanings = property.type === "switch" ? { ON: true, OFF: false } : MEANINGS[role];
    return [[attribute, { property: property.name, values: labels ? Object.fromEntries(labels) : meanings }]];
  });
  return Object.fromEntries(entries);
}

function choicesOf(property: PropertyDescription, facts: Facts): Pick<Command, "options" | "values"> {
  const options = property.options?.filter((option) => !property.report_only?.includes(option));
  const labels = labelsOf(property, facts);
  if (!options || !labels) return { options };
  const pairs = options.map((option): [string, string] => [labels.get(option) ?? option, option]);
  return { options: pairs.map(([label]) => label), values: Object.fromEntries(pairs) };
}

function commandsOf({ controls }: Group, facts: Facts): Record<string, Command> {
  const entries = Object.entries(COMMANDS).flatMap(([action, role]): [string, Command][] => {
    const property = controls[role];
    if (!property) return [];
    const value = property.type === "action" ? "PRESS" : FIXED_VALUES[action];
    return [[action, { property: property.name, value, ...choicesOf(property, facts) }]];
  });
  return Object.fromEntries(entries);
}

/** Never less than one of the unit's own steps, which rounding would undo. */
function levelStepOf({ controls: { volume, volume_level, volume_up } }: Group): number | undefined {
  if (!volume || !volume_level || volume_up) return undefined;
  const { min = 0, max = 0, limit = max, step = 1 } = volume;
  return Math.min(1, Math.max(USUAL_LEVEL_STEP, step / (limit - min)));
}

/** A bus's active source is what its television shows. */
function withActiveSource(group: Group, main: Group | undefined): Group {
  if (group.name !== "tv" || !main?.readings.active_source) return group;
  const readings = { source: main.readings.active_source, ...group.readings };
  return { ...group, readings, controls: { source: main.controls.active_source, ...group.controls } };
}

function only<T>(record: Readonly<Record<string, T>>, ...keys: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keys.includes(key)));
}

export function playersOf(device: DeviceDescription, base: string, facts: Facts): Players {
  const groups = groupsOf(device).map((group, _, [main]) => withActiveSource(group, main));
  const describe = (group: Group, kind: string): Described => {
    const isOwnDevice = device.groups.some(({ name, own_device }) => name === group.name && own_device);
    return {
      unique_id: uniqueId(base, device.id, prefixOf(group.name) + kind),
      object_id: objectId(base, device.id, group.name ?? ""),
      device: deviceIdentifier(base, isOwnDevice ? `${device.id}_${group.name}` : device.id),
      name: group.name && !isOwnDevice ? group.label : undefined,
      readings: readingsOf(group, facts),
      commands: commandsOf(group, facts),
    };
  };
  const playerOf = (group: Group): Player => ({
    ...describe(group, "media_player"),
    group: group.name,
    full_name: group.name ? `${device.name} ${group.label}` : device.name,
    volume_step: levelStepOf(group),
  });
  const remoteOf = (group: Group): Remote => {
    const { readings, commands, ...names } = describe(group, "remote");
    const keypads = Object.fromEntries(group.keypads.map(({ name, options = [] }) => [name, options]));
    return { ...names, readings: only(readings, "power"), commands: only(commands, "turn_on", "turn_off"), keypads };
  };
  return {
    model: device.model,
    players: groups.filter(isPlayer).map(playerOf),
    remotes: groups.filter(({ keypads }) => keypads.length > 0).map(remoteOf),
    ...(device.activities && groups[0] && withActivities(device.activities, playerOf(groups[0]), remoteOf(groups[0]))),
  };
}

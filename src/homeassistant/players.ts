// Puts a device's players in Home Assistant's words. The companion integration and `universal` players only follow it.
import type { DeviceDescription, GroupDescription, PropertyDescription } from "../device/description/description.js";
import { type Group, groupsOf, isPlayer, type Role } from "../device/description/players.js";
import { withActivities } from "./activities.js";
import { type Facts, labelsOf, prefixOf } from "./facts.js";
import { deviceIdentifier, fullNameOf, objectId, uniqueId } from "./ids.js";
import { remoteKeysOf } from "./remote-keys.js";
import { type Shelf, shelvesOf } from "./shelves.js";

export interface Reading {
  readonly property: string;
  /** What each of the property's values stands for, where that differs. Any other is unknown. */
  readonly values?: Readonly<Record<string, string | boolean>> | undefined;
  /** On any other input its value is another zone's. */
  readonly inputs?: readonly string[] | undefined;
  /** The unit cannot be asked for it. */
  readonly assumed?: boolean | undefined;
}

export interface Command {
  readonly property: string;
  /** What to send. Without it, the action's own argument is sent. */
  readonly value?: string | undefined;
  /** The arguments to offer. */
  readonly options?: readonly string[] | undefined;
  /** What to send for each argument, where that differs. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /** Arguments that the unit only reports. A scene restores what it saw, and would stop at a refusal. */
  readonly passed_over?: readonly string[] | undefined;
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
  /** By the keys of the iPhone's remote. */
  readonly remote_keys?: Readonly<Record<string, Command>>;
}

export interface Player extends Described {
  readonly group: string | undefined;
  /** With the device's name. */
  readonly full_name: string;
  /** Its step on the scale from 0 to 1, if it has a level but no steps of its own. */
  readonly volume_step: number | undefined;
  readonly device_class?: DeviceDescription["device_class"];
  /** The inputs on which the transport works, if not all. */
  readonly transport_inputs?: readonly string[] | undefined;
  readonly shelves?: Readonly<Record<string, Shelf>>;
  /** Its device is its own only by the configuration, and its unit's summary sensor still covers it. */
  readonly set_apart?: boolean | undefined;
}

export interface Remote extends Described {
  /** The keys of each property that takes some, the general one first. */
  readonly keypads: Readonly<Record<string, readonly string[]>>;
}

/** The payload of `<device>/meta/players`. */
export interface Players {
  readonly model: string;
  /** Seconds that a command may wait for its result. */
  readonly longest_wait?: number;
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
  media_image_url: "image_url",
};

const STATIONS = ["station", "tuner_station_name", "dab_station"];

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

function readingsOf({ readings, properties }: Group, facts: Facts): Record<string, Reading> {
  const entries = Object.entries(READINGS).flatMap(([attribute, role]): [string, Reading][] => {
    const property = readings[role];
    if (!property) return [];
    const labels = labelsOf(property, facts);
    const meanings = property.type === "switch" ? { ON: true, OFF: false } : MEANINGS[role];
    const values = labels ? Object.fromEntries(labels) : meanings;
    const inputs = attribute.startsWith("media_") ? readings.title?.inputs : undefined;
    return [[attribute, { property: property.name, values, inputs, assumed: property.assumed }]];
  });
  const station = STATIONS.map((name) => properties.get(name)).find((one) => one?.type === "text" && one.state);
  if (station) entries.push(["media_channel", { property: station.name, inputs: station.inputs }]);
  return Object.fromEntries(entries);
}

function choicesOf(property: PropertyDescription, facts: Facts): Omit<Command, "property" | "value"> {
  const options = property.options?.filter((option) => !property.report_only?.includes(option));
  const labels = labelsOf(property, facts);
  if (!options || !labels) return { options, passed_over: property.report_only };
  const pairs = options.map((option): [string, string] => [labels.get(option) ?? option, option]);
  const passed_over = property.report_only?.map((option) => labels.get(option) ?? option);
  return { options: pairs.map(([label]) => label), values: Object.fromEntries(pairs), passed_over };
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

/** HomeKit gives its remote only to a television, projector or receiver, so a disc player counts as the last. */
function classOf({ device_class }: DeviceDescription, { name, properties }: Group): Player["device_class"] {
  if (device_class) return device_class;
  if (name === "tv") return "tv";
  return properties.has("lamp_hours") || properties.has("picture_mute") ? "projector" : "receiver";
}

function only<T>(record: Readonly<Record<string, T>>, ...keys: string[]): Record<string, T> {
  return Object.fromEntries(Object.entries(record).filter(([key]) => keys.includes(key)));
}

export function playersOf(device: DeviceDescription, base: string, facts: Facts): Players {
  const groups = groupsOf(device).map((group, _, [main]) => withActiveSource(group, main));
  const zoneOf = (group: Group): GroupDescription | undefined => device.groups.find(({ name }) => name === group.name);
  const describe = (group: Group, kind: string): Described => {
    const isOwnDevice = zoneOf(group)?.own_device;
    return {
      unique_id: uniqueId(base, device.id, prefixOf(group.name) + kind),
      object_id: objectId(base, device.id, group.name ?? ""),
      device: deviceIdentifier(base, isOwnDevice ? `${device.id}_${group.name}` : device.id),
      name: group.name && !isOwnDevice ? group.label : undefined,
      readings: readingsOf(group, facts),
      commands: commandsOf(group, facts),
      remote_keys: remoteKeysOf(group),
    };
  };
  const playerOf = (group: Group): Player => ({
    ...describe(group, "media_player"),
    group: group.name,
    full_name: fullNameOf(device, zoneOf(group)),
    volume_step: levelStepOf(group),
    device_class: classOf(device, group),
    transport_inputs: group.controls.play?.inputs,
    shelves: shelvesOf(group),
    set_apart: zoneOf(group)?.set_apart,
  });
  const remoteOf = (group: Group): Remote => {
    const { readings, commands, ...names } = describe(group, "remote");
    const keypads = Object.fromEntries(group.keypads.map(({ name, options = [] }) => [name, options]));
    return {
      ...names,
      readings: only(readings, "power", "playback"),
      commands: only(commands, "turn_on", "turn_off"),
      keypads,
    };
  };
  return {
    model: device.model,
    longest_wait: device.longest_wait,
    players: groups.filter(isPlayer).map(playerOf),
    remotes: groups.filter(({ keypads }) => keypads.length > 0).map(remoteOf),
    ...(device.activities && groups[0] && withActivities(device.activities, playerOf(groups[0]), remoteOf(groups[0]))),
  };
}

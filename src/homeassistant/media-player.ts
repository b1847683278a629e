import type { DeviceDescription, GroupDescription } from "../device/description.js";
import type { Model } from "../model/index.js";
import type { Topics } from "../mqtt/topics.js";
import { discoveryOf, partsOf } from "./discovery.js";
import type { Entity } from "./entity.js";
import { uniqueId } from "./ids.js";

const PLAYER_STATES =
  "{'playing': 'playing', 'fast_forward': 'playing', 'rewind': 'playing', 'paused': 'paused', 'loading': 'buffering', 'stopped': 'idle', 'no_media': 'idle'}";
const PRESSES = {
  volume_up: "volume_up",
  volume_down: "volume_down",
  media_play: "play",
  media_pause: "pause",
  media_stop: "stop",
  media_next_track: "next",
  media_previous_track: "previous",
};
/** For zones that have a level but no steps. */
const LEVEL_STEP = 0.02;

interface Action {
  readonly action: string;
  readonly target?: { readonly entity_id: string };
  readonly data?: Readonly<Record<string, string>>;
}

/** One entry under Home Assistant's `media_player:`. */
export interface UniversalPlayer {
  readonly platform: "universal";
  readonly name: string;
  readonly unique_id: string;
  readonly state_template: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly commands: Readonly<Record<string, Action>>;
}

/** A zone's entities by their names without its prefix. */
interface Zone {
  /** The id of an entity that is enabled by default and, if asked, on that platform. */
  entity(name: string, platform?: Entity["platform"]): string | undefined;
  /** The command topic of a button. Publishing there works whether or not the button is enabled. */
  button(name: string): string | undefined;
}

function zoneOf(components: Readonly<Record<string, Entity>>, prefix: string): Zone {
  return {
    entity(name: string, platform?: Entity["platform"]): string | undefined {
      const entity = components[prefix + name];
      const fits =
        entity?.state_topic && entity.enabled_by_default !== false && (platform ?? entity.platform) === entity.platform;
      return fits ? String(entity.default_entity_id) : undefined;
    },
    button(name: string): string | undefined {
      const entity = components[prefix + name];
      return entity?.platform === "button" ? String(entity.command_topic) : undefined;
    },
  };
}

function on(entity_id: string, action: string, data?: Action["data"]): Action {
  return { action, target: { entity_id }, data };
}

function press(topic: string): Action {
  return { action: "mqtt.publish", data: { topic, payload: "PRESS" } };
}

function stateTemplate(zone: Zone, anchor: string): string {
  const [power, playback] = [zone.entity("power"), zone.entity("playback")];
  const whileOn = playback ? `${PLAYER_STATES}.get(states('${playback}'), 'on')` : "'on'";
  if (power) return `{{ ${whileOn} if is_state('${power}', 'on') else states('${power}') }}`;
  return `{{ 'unavailable' if is_state('${anchor}', 'unavailable') else ${whileOn} }}`;
}

function controlsOf(zone: Zone): Pick<UniversalPlayer, "attributes" | "commands"> {
  const attributes: Record<string, string> = {};
  const commands: Record<string, Action> = {};
  const [power, level, mute] = [
    zone.entity("power", "switch"),
    zone.entity("volume_level", "number"),
    zone.entity("mute", "switch"),
  ];
  if (power)
    for (const command of ["turn_on", "turn_off", "toggle"]) commands[command] = on(power, `switch.${command}`);
  if (level) {
    const setLevel = (template: string): Action => on(level, "number.set_value", { value: `{{ ${template} }}` });
    attributes.volume_level = level;
    commands.volume_set = setLevel("volume_level");
    commands.volume_up = setLevel(`[states('${level}') | float + ${LEVEL_STEP}, 1] | min`);
    commands.volume_down = setLevel(`[states('${level}') | float - ${LEVEL_STEP}, 0] | max`);
  }
  if (mute) {
    attributes.is_volume_muted = mute;
    commands.volume_mute = on(mute, "switch.turn_{{ 'on' if is_volume_muted else 'off' }}");
  }
  for (const name of ["source", "sound_mode"]) {
    const select = zone.entity(name, "select");
    if (!select) continue;
    Object.assign(attributes, { [name]: select, [`${name}_list`]: `${select}|options` });
    commands[`select_${name}`] = on(select, "select.select_option", { option: `{{ ${name} }}` });
  }
  for (const [command, name] of Object.entries(PRESSES)) {
    const topic = zone.button(name);
    if (topic) commands[command] = press(topic);
  }
  const [play, pause, playback] = [zone.button("play"), zone.button("pause"), zone.entity("playback")];
  const choose =
    play &&
    pause &&
    playback &&
    `${play.slice(0, -"play".length)}{{ 'pause' if is_state('${playback}', 'playing') else 'play' }}`;
  const playPause = zone.button("play_pause") ?? choose ?? play;
  if (playPause) commands.media_play_pause = press(playPause);
  return { attributes, commands };
}

/** A player for the unit and for each zone that has power, a volume or a transport. */
export function mediaPlayersOf(model: Model, device: DeviceDescription, topics: Topics): UniversalPlayer[] {
  const payloads = [...partsOf(device).values()].map((part) => discoveryOf(model, device, part, topics));
  const components = Object.assign({}, ...payloads.map((payload) => payload.components)) as Record<string, Entity>;
  return [undefined, ...device.groups].flatMap((group: GroupDescription | undefined): UniversalPlayer[] => {
    const prefix = group ? `${group.name}_` : "";
    const zone = zoneOf(components, prefix);
    const anchor = zone.entity("volume_level") ?? zone.entity("playback") ?? zone.entity("power");
    if (!anchor) return [];
    const name = group ? `${device.name} ${group.label}` : device.name;
    const unique_id = uniqueId(topics.base, device.id, `${prefix}media_player`);
    return [
      { platform: "universal", name, unique_id, state_template: stateTemplate(zone, anchor), ...controlsOf(zone) },
    ];
  });
}

import type { Topics } from "../mqtt/topics.js";
import { prefixOf } from "./facts.js";
import { objectId } from "./ids.js";
import type { Player } from "./players.js";
import { attributePrefixOf, partOf, SUMMARY } from "./summary.js";

/** The variable in which Home Assistant gives each action's argument, and the attribute that shows it. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  volume_set: "volume_level",
  volume_mute: "is_volume_muted",
  select_source: "source",
  select_sound_mode: "sound_mode",
  repeat_set: "repeat",
  shuffle_set: "shuffle",
};

interface Publication {
  readonly action: "mqtt.publish";
  readonly data: { readonly topic: string; readonly payload: string };
}

/** One entry under Home Assistant's `media_player:`. */
export interface UniversalPlayer {
  readonly platform: "universal";
  readonly name: string;
  readonly unique_id: string;
  readonly device_class: Player["device_class"];
  readonly children: readonly string[] | undefined;
  readonly active_child_template: string | undefined;
  readonly state_template: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly commands: Readonly<Record<string, Publication>>;
}

/** `shown` gives the expression for one of the player's attributes. */
function commandsOf(
  { commands, readings, volume_step }: Player,
  publish: (property: string, payload: string) => Publication,
  shown: (attribute: string) => string,
): Record<string, Publication> {
  const publications: Record<string, Publication> = {};
  for (const [action, { property, value, values }] of Object.entries(commands)) {
    const given = ARGUMENTS[action];
    const argument = values ? `${shown(`${given}_values`)}.get(${given}, ${given})` : given;
    // As JSON, a name such as "1.10" stays text.
    publications[action] = publish(property, value ?? `{{ ${argument} | tojson }}`);
  }
  const { volume_set, media_play, media_pause } = commands;
  if (volume_set && volume_step) {
    const level = shown("volume_level");
    publications.volume_up = publish(volume_set.property, `{{ [${level} + ${volume_step}, 1] | min }}`);
    publications.volume_down = publish(volume_set.property, `{{ [${level} - ${volume_step}, 0] | max }}`);
  }
  if (media_play) {
    const choice = `{{ '${media_pause?.property}' if ${shown("player_state")} == 'playing' else '${media_play.property}' }}`;
    publications.media_play_pause ??= publish(media_pause && readings.playback ? choice : media_play.property, "PRESS");
  }
  return publications;
}

/** It shows what the device's summary sensor holds, and publishes its commands, so it needs no other entity. */
export function universalPlayerOf(player: Player, device: string, topics: Topics): UniversalPlayer {
  const sensor = `sensor.${objectId(topics.base, device, prefixOf(partOf(player)) + SUMMARY)}`;
  const prefix = attributePrefixOf(player);
  const shown = (attribute: string): string => `state_attr('${sensor}', '${prefix}${attribute}')`;
  const publish = (property: string, payload: string): Publication => ({
    action: "mqtt.publish",
    data: { topic: topics.request(device, "set", property), payload },
  });
  const attributes = Object.entries(ARGUMENTS).flatMap(([action, name]) => {
    const command = player.commands[action];
    const hasList = command && action.startsWith("select_");
    return [...(command || player.readings[name] ? [name] : []), ...(hasList ? [`${name}_list`] : [])];
  });
  const hasTitle = prefix === "" && player.readings.media_title !== undefined;
  return {
    platform: "universal",
    name: player.full_name,
    unique_id: player.unique_id,
    // Older releases refuse the class of a projector.
    device_class: player.device_class === "projector" ? "tv" : player.device_class,
    children: hasTitle ? [sensor] : undefined,
    active_child_template: hasTitle ? sensor : undefined,
    state_template: `{{ ${shown("player_state")} or ('unavailable' if is_state('${sensor}', 'unavailable') else 'unknown') }}`,
    attributes: Object.fromEntries(attributes.map((name) => [name, `${sensor}|${prefix}${name}`])),
    commands: commandsOf(player, publish, shown),
  };
}

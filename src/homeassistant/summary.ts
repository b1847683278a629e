// The one sensor of a Home Assistant device that holds all that its `universal` players show.
import type { Entity } from "./entity.js";
import { prefixOf } from "./facts.js";
import { literal, lookup } from "./jinja.js";
import type { Player, Reading } from "./players.js";

/** In place of a property's name, which cannot hold a hyphen. */
export const SUMMARY = "player-summary";

/** The first two make the state, a position would rewrite the sensor each second, and `universal` takes no cover. */
const LEFT_OUT = ["power", "playback", "media_position", "media_image_url"];
/** The topic is empty once its device is gone. */
const PREAMBLE = "{% set s = value_json | default({}) %}";

/** The group whose Home Assistant device has its sensor, if not the unit. */
export function partOf({ name, group, set_apart }: Player): string | undefined {
  return name === undefined && !set_apart ? group : undefined;
}

/** The prefix of a player's attributes. A `universal` player reads a title only under its plain name. */
export function attributePrefixOf(player: Player): string {
  return partOf(player) ? "" : prefixOf(player.group);
}

function expressionOf({ property, values }: Reading): string {
  const value = `s.get(${literal(property)})`;
  return values ? lookup(values, value) : value;
}

function stateOf({ readings: { power, playback } }: Player): string {
  const whileOn = playback ? `${expressionOf(playback)} or 'on'` : "'on'";
  return power ? `{'ON': ${whileOn}, 'OFF': 'off'}.get(s.get(${literal(power.property)}))` : whileOn;
}

function attributesOf(player: Player): string[] {
  const attributes: Record<string, string> = { player_state: stateOf(player) };
  for (const [name, reading] of Object.entries(player.readings)) {
    if (!LEFT_OUT.includes(name)) attributes[name] = expressionOf(reading);
  }
  if (attributes.media_title) attributes.media_content_type = "'music'";
  for (const name of ["source", "sound_mode"]) {
    const { options, values } = player.commands[`select_${name}`] ?? {};
    if (options) attributes[`${name}_list`] = literal(options);
    if (values) attributes[`${name}_values`] = literal(values);
  }
  return Object.entries(attributes).map(([name, value]) => `'${attributePrefixOf(player)}${name}': ${value}`);
}

export function summaryOf(players: readonly Player[], wholeStateTopic: string): Entity | undefined {
  const [first] = players;
  if (!first) return undefined;
  return {
    platform: "sensor",
    icon: "mdi:audio-video",
    entity_category: "diagnostic",
    state_topic: wholeStateTopic,
    value_template: `${PREAMBLE}{{ ${stateOf(first)} }}`,
    json_attributes_topic: wholeStateTopic,
    json_attributes_template: `${PREAMBLE}{{ {${players.flatMap(attributesOf).join(", ")}} | tojson }}`,
  };
}

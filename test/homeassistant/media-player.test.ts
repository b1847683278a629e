import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { mediaPlayer } from "../../src/cli/media-player.js";
import { describeWhole } from "../../src/device/description/model-description.js";
import { discoveryOf, partsOf } from "../../src/homeassistant/discovery.js";
import { NO_FACTS } from "../../src/homeassistant/facts.js";
import { universalPlayerOf } from "../../src/homeassistant/media-player.js";
import { playersOf as describePlayers } from "../../src/homeassistant/players.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { Topics } from "../../src/mqtt/topics.js";
import { settingsFor } from "../support/rig.js";
import { scratchFolder } from "../support/waiting.js";

const topics = new Topics("av2mqtt");
const playersOf = (model) =>
  describePlayers(describeWhole(settingsFor(model)), "av2mqtt", NO_FACTS).players.map((player) =>
    universalPlayerOf(player, "unit", topics),
  );

test("a receiver has a player for each zone", async () => {
  const [main, ...zones] = playersOf(await loadBuiltIn("denon-avr-x4200w"));
  expect(main).toMatchObject({
    platform: "universal",
    unique_id: "av2mqtt/unit/media_player",
    children: ["sensor.unit_player_summary"],
    active_child_template: "sensor.unit_player_summary",
    attributes: {
      volume_level: "sensor.unit_player_summary|volume_level",
      is_volume_muted: "sensor.unit_player_summary|is_volume_muted",
      source: "sensor.unit_player_summary|source",
      source_list: "sensor.unit_player_summary|source_list",
      sound_mode_list: "sensor.unit_player_summary|sound_mode_list",
    },
    commands: {
      turn_on: { action: "mqtt.publish", data: { topic: "av2mqtt/unit/set/power", payload: "ON" } },
      volume_set: { data: { topic: "av2mqtt/unit/set/volume_level", payload: "{{ volume_level | tojson }}" } },
      volume_up: { action: "mqtt.publish", data: { topic: "av2mqtt/unit/set/volume_up", payload: "PRESS" } },
      media_next_track: { data: { topic: "av2mqtt/unit/set/next" } },
    },
  });
  expect(zones.map(({ name, attributes }) => [name, attributes.source])).toEqual([
    ["Unit Zone 2", "sensor.unit_player_summary|zone2_source"],
    ["Unit Zone 3", "sensor.unit_player_summary|zone3_source"],
  ]);
});

test("a disc player's play/pause follows its state", async () => {
  const [{ commands, state_template }] = playersOf(await loadBuiltIn("marantz-cc4001"));
  expect(commands.media_play_pause.data.topic).toBe(
    "av2mqtt/unit/set/{{ 'pause' if state_attr('sensor.unit_player_summary', 'player_state') == 'playing' else 'play' }}",
  );
  expect(state_template).toContain("state_attr('sensor.unit_player_summary', 'player_state')");
});

test.each(await loadAllBuiltIn())("$id uses only entities that are enabled by default", (model) => {
  const device = describeWhole(settingsFor(model));
  const entities = [...partsOf(device).values()].flatMap((part) =>
    Object.values(discoveryOf(model, device, part, topics).components),
  );
  const enabled = entities
    .filter((entity) => entity.enabled_by_default !== false)
    .map((entity) => entity.default_entity_id);
  const used = JSON.stringify(playersOf(model)).match(/\w+\.unit_\w+/g);
  expect(enabled).toEqual(expect.arrayContaining(used));
});

test.each(["On", "1.10", 'a: "b" #c'])("the name %j stays text for Home Assistant's YAML 1.1", async (name) => {
  const folder = scratchFolder({
    "a.yaml": JSON.stringify({ devices: { amp: { model: "arcam-sa30", connection: "simulator", name } } }),
  });
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await mediaPlayer("amp", { config: join(folder, "a.yaml") });
  const [[yaml]] = write.mock.calls;
  write.mockRestore();
  expect(parse(yaml, { version: "1.1" }).media_player[0].name).toBe(name);
});

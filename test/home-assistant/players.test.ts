import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { av2mqtt, daemon, mosquitto } from "../interop/support/processes.js";
import { observe } from "../support/observer.js";
import { eventually, scratchFolder } from "../support/waiting.js";
import { homeAssistant, resultsOn, simulated } from "./support.js";

const RELEASED = "6361ad8";
const RACK = {
  lounge: simulated("denon-avr-x4200w", { name: "Lounge receiver", max_volume: 60, sources: { DVD: "1.10" } }),
  changer: simulated("denon-dcm-390", { name: "CD changer" }),
  mixer: simulated("denon-dn-500mx"),
  hdmi: simulated("hdmi-cec"),
};

async function rack() {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url, {}, "av2mqtt/#");
  const bridge = await daemon({ mqtt: { url: broker.url }, devices: RACK });
  await mqtt.sees("av2mqtt/hdmi/playback1_name", "Player 1");
  return { broker, mqtt, bridge };
}

/** What the integration's players and `universal` ones both do. */
async function operate(hass, mqtt, { lounge, zone2, changer, mixer, tv }) {
  const call = (action, id, data?) => hass.call(`media_player.${action}`, id, data);
  await hass.shows(lounge, "on");
  await call("turn_off", lounge);
  await hass.shows(lounge, "off");
  await call("turn_on", lounge);
  await hass.shows(lounge, "on");
  await call("volume_set", lounge, { volume_level: 0.5 });
  await mqtt.sees("av2mqtt/lounge/volume", "30");
  await call("volume_up", lounge);
  await mqtt.sees("av2mqtt/lounge/volume", "30.5");
  await call("volume_mute", lounge, { is_volume_muted: true });
  await call("select_sound_mode", lounge, { sound_mode: "Direct" });
  await call("select_source", lounge, { source: "1.10" });
  await hass.shows(lounge, "on", { volume_level: 0.508, is_volume_muted: true, source: "1.10" });
  await call("volume_mute", lounge, { is_volume_muted: false });
  await call("select_source", lounge, { source: "Media Server" });
  await call("media_play", lounge);
  const song = { media_title: "Study No. 1", media_artist: "Test Tone Ensemble" };
  await hass.shows(lounge, "on", { ...song, source: "Media Server", is_volume_muted: false });
  const offered = (await hass.state(lounge)).attributes.sound_mode_list;
  const listed = (await hass.state("select.lounge_sound_mode")).attributes.options;
  expect(listed.filter((mode) => !offered.includes(mode))).toContain("Multi Ch In");
  expect(offered).toContain("Direct");

  await call("turn_on", zone2);
  await hass.shows(zone2, "on");

  await call("media_play_pause", changer);
  await hass.shows(changer, "playing", { ...song, media_album_name: "Simulated Sessions, Vol. 1" });
  await call("media_next_track", changer);
  await call("repeat_set", changer, { repeat: "all" });
  await hass.shows(changer, "playing", { media_track: 2, repeat: "all" });
  await call("media_play_pause", changer);
  await hass.shows(changer, "paused");

  // A mixer has no command for a step.
  const before = Number(mqtt.last.get("av2mqtt/mixer/zone1_volume"));
  await call("volume_up", mixer);
  await hass.until(() => expect(Number(mqtt.last.get("av2mqtt/mixer/zone1_volume"))).toBeGreaterThan(before));

  await hass.shows(tv, "on", { source: "Player 1" });
  await call("select_source", tv, { source: "TV" });
  await mqtt.sees("av2mqtt/hdmi/active_source", "0.0.0.0");
}

/** People update the daemon and the integration apart. */
function releasedIntegration() {
  const folder = scratchFolder();
  execFileSync("tar", ["-xC", folder], { input: execFileSync("git", ["archive", RELEASED, "custom_components"]) });
  return join(folder, "custom_components");
}

test.each([
  ["the integration", () => undefined],
  [`the integration of ${RELEASED}`, releasedIntegration],
])("%s finds the bridge, and its players and remotes work the units", async (_, integration) => {
  const { broker, mqtt, bridge } = await rack();
  await mqtt.client.publishAsync("zigbee2mqtt/bridge/info", '{"version":"2.6.0"}', { retain: true });
  const hass = await homeAssistant(broker.port, {}, integration());
  await hass.addFoundBridge();
  expect(await hass.ask("config_entries/flow/progress")).toEqual([]);
  await operate(hass, mqtt, {
    lounge: "media_player.lounge",
    zone2: "media_player.lounge_zone2",
    changer: "media_player.changer",
    mixer: "media_player.mixer_zone1",
    tv: "media_player.hdmi_tv",
  });

  await hass.call("media_player.media_play", "media_player.changer");
  await hass.shows("media_player.changer", "playing", {
    media_duration: expect.any(Number),
    media_position: expect.any(Number),
    media_position_updated_at: expect.any(String),
  });
  await hass.call("media_player.media_stop", "media_player.changer");
  await hass.call("media_player.shuffle_set", "media_player.changer", { shuffle: true });
  await hass.shows("media_player.changer", "idle", { shuffle: true });

  await hass.call("remote.send_command", "remote.lounge", { command: ["down", "next_page"], num_repeats: 2 });
  await hass.call("remote.send_command", "remote.lounge", { command: "OK", device: "player_key" });
  const pressed = () => resultsOn(mqtt, "lounge", /key$/).map(({ property, value }) => `${property} ${value}`);
  const pair = ["key down", "player_key next_page"];
  await hass.until(() => expect(pressed()).toEqual([...pair, ...pair, "player_key ok"]));

  await hass.call("media_player.volume_set", "media_player.lounge", { volume_level: 1 });
  await mqtt.sees("av2mqtt/lounge/volume", "60");
  await expect(hass.call("media_player.volume_up", "media_player.lounge")).rejects.toThrow(/max_volume/);
  await expect(hass.call("remote.send_command", "remote.lounge", { command: "eject" })).rejects.toThrow(/send one of/);
  await hass.call("remote.turn_off", "remote.lounge");
  await hass.shows("remote.lounge", "off");

  await bridge.stop("SIGKILL");
  await hass.shows("media_player.lounge", "unavailable");
  expect(hass.complaints(/max_volume|send one of/)).toEqual([]);
});

test("the players that media-player prints work without the integration, and show the title", async () => {
  const { broker, mqtt, bridge } = await rack();
  await eventually(() => expect(mqtt.last.get("av2mqtt/hdmi/meta/players")).toContain("Player 1"));
  const command = await av2mqtt(["media-player", "--config", bridge.file]);
  expect(await command.exited).toBe(0);
  const printed = parse(command.stdout, { version: "1.1" });
  expect(printed.media_player.filter(({ name }) => name.startsWith("HDMI"))).toHaveLength(3);
  const hass = await homeAssistant(broker.port, printed);
  await operate(hass, mqtt, {
    lounge: "media_player.lounge_receiver",
    zone2: "media_player.lounge_receiver_zone_2",
    changer: "media_player.cd_changer",
    mixer: "media_player.mixer_zone_1",
    tv: "media_player.hdmi_tv",
  });
  await bridge.stop();
  await hass.shows("media_player.lounge_receiver", "unavailable");
  expect(hass.complaints()).toEqual([]);
});

// What people see and press.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { useBrowser } from "../interop/support/browser.js";
import { daemon, mosquitto } from "../interop/support/processes.js";
import { shared } from "../support/lifetime.js";
import { observe } from "../support/observer.js";
import { type Hass, homeAssistant, type Observer, PATIENCE, resultsOn, simulated } from "./support.js";

const open = useBrowser();

/** From Home Assistant's MediaPlayerEntityFeature. */
const PLAY = 16_384;
const DEVICES = {
  lounge: simulated("denon-avr-x4200w", { name: "Lounge receiver", sources: { Tuner: "Radio" } }),
  study: simulated("denon-dra-100"),
  speaker: simulated("denon-dsd500"),
  hdmi: simulated("hdmi-cec"),
  tv: simulated("sony-bravia"),
  projector: simulated("pjlink", { password: "open sesame" }),
  receiver: simulated("jbl-ma710"),
  player: simulated("arcam-udp411"),
  heos: simulated("heos"),
};
const ACTIVITIES = {
  Film: {
    controls: "player",
    members: { projector: { source: "Digital 2" }, receiver: { source: "HDMI 2", volume: 33 }, player: {} },
  },
  Music: { controls: "heos", members: { receiver: { source: "Network" }, heos: {} } },
  Game: { members: { projector: { source: "Digital 1" }, receiver: { source: "HDMI 3" } } },
};

let hass: Hass;
let mqtt: Observer;
const call = (action: string, id: string, data?: object) =>
  hass.call(`media_player.${action}`, `media_player.${id}`, data);
const attributesOf = async (id: string) => (await hass.state(`media_player.${id}`)).attributes;
const browse = (id: string, media_content_type?: string) =>
  hass.ask("media_player/browse_media", {
    entity_id: `media_player.${id}`,
    ...(media_content_type && { media_content_type, media_content_id: "" }),
  });
const pressOnPhone = (entity_id: string, key_name: string) =>
  hass.ask("fire_event", { event_type: "homekit_tv_remote_key_pressed", event_data: { entity_id, key_name } });
const sentTo = (device: string, pattern: RegExp) =>
  resultsOn(mqtt, device, pattern).map(({ property, value }) => `${property} ${value}`);

shared(async () => {
  const broker = await mosquitto();
  mqtt = await observe(broker.url);
  await daemon({
    mqtt: { url: broker.url },
    devices: DEVICES,
    rooms: { cinema: { volume: "receiver", activities: ACTIVITIES } },
  });
  // The front end asks the recorder how it is.
  hass = await homeAssistant(broker.port, { recorder: {}, diagnostics: {} });
  await hass.addFoundBridge();
  for (const id of [...Object.keys(DEVICES), "cinema"])
    await hass.shows(`media_player.${id === "hdmi" ? "hdmi_tv" : id}`, expect.not.stringMatching(/^un/));
}, 2 * PATIENCE);

test.each([
  ["lounge", "receiver"],
  ["lounge_zone2", "receiver"],
  ["speaker", "speaker"],
  ["cinema", "receiver"],
  ["tv", "tv"],
  ["hdmi_tv", "tv"],
  // This release has no class for one.
  ["projector", "tv"],
])("%s is a %s", async (id, device_class) => {
  expect(await attributesOf(id)).toMatchObject({ device_class });
});

test("a card names its input, and has transport and a title only where they apply", async () => {
  await call("select_source", "lounge", { source: "Media Server" });
  await call("media_play", "lounge");
  await hass.shows("media_player.lounge", "on", { media_title: "Study No. 1", media_content_type: "music" });
  expect((await attributesOf("lounge")).supported_features & PLAY).toBe(PLAY);
  expect(await attributesOf("lounge")).not.toHaveProperty("assumed_state");
  for (const _ of [1, 2]) await call("media_play_pause", "lounge");
  await hass.until(() => expect(sentTo("lounge", /^(play|pause)$/).slice(-2)).toEqual(["pause PRESS", "play PRESS"]));

  // The receiver goes on giving the title while another zone plays it.
  await call("turn_on", "lounge_zone2");
  await call("select_source", "lounge_zone2", { source: "Media Server" });
  await call("select_source", "lounge", { source: "Blu-ray" });
  await mqtt.sees("av2mqtt/lounge/title", "Study No. 1");
  // Its result comes after the title.
  await call("volume_set", "lounge", { volume_level: 0.4 });
  const attributes = await attributesOf("lounge");
  expect(attributes).toMatchObject({ media_title: "Blu-ray" });
  expect(attributes).not.toHaveProperty("media_artist");
  expect(attributes.supported_features & PLAY).toBe(0);
});

test("the iPhone's remote works a unit with no automation", async () => {
  const homekit = "opt/hass/lib/python3.13/site-packages/homeassistant/components/homekit/const.py";
  const names = readFileSync(join(process.env.HASS_ROOT, homekit), "utf8");
  for (const key of ["arrow_up", "select", "information", "next_track"]) {
    expect(names).toMatch(new RegExp(`"homekit_tv_remote_key_pressed".*"${key}"`, "s"));
    await pressOnPhone("media_player.player", key);
  }
  await hass.until(() =>
    expect(sentTo("player", /^(key|next)$/)).toEqual(["key up", "key ok", "key info", "next PRESS"]),
  );
  expect(sentTo("lounge", /key$/)).toEqual([]);
});

test("tuner presets and favourites can be browsed, and played from standby or another input", async () => {
  expect((await browse("lounge")).children.map(({ title }) => title)).toEqual(["Tuner presets", "Network presets"]);
  const { children } = await browse("lounge", "tuner_preset");
  expect(children).toHaveLength(56);
  await call("turn_off", "lounge");
  const { media_content_type, media_content_id } = children[2];
  await call("play_media", "lounge", { media_content_type, media_content_id });
  await hass.shows("media_player.lounge", "on", { source: "Radio" });
  await mqtt.sees("av2mqtt/lounge/tuner_preset", "3");

  await call("select_source", "study", { source: "Internet Radio" });
  await mqtt.ask("av2mqtt/study/set/favorite_store", "7");
  const favourite = await hass.until(async () => {
    const found = (await browse("study", "favorite")).children.find(({ media_content_id }) => media_content_id === "7");
    expect(found.title).toMatch(/^7: \w/);
    return found;
  });
  await call("select_source", "study", { source: "Coaxial" });
  await call("play_media", "study", { media_content_type: "favorite", media_content_id: favourite.media_content_id });
  await hass.shows("media_player.study", "on", { source: "Internet Radio" });
  await expect(call("play_media", "study", { media_content_type: "music", media_content_id: "1" })).rejects.toThrow(
    /cannot play "music"; use one of: favorite/,
  );
});

test("choosing Film on the room's player ends with the units on their inputs", async () => {
  await call("turn_off", "cinema");
  for (const id of ["cinema", "projector", "receiver", "player"]) await hass.shows(`media_player.${id}`, "off");
  expect(await attributesOf("cinema")).toMatchObject({ source_list: ["Film", "Music", "Game"] });
  await call("select_source", "cinema", { source: "Film" });
  expect(await attributesOf("cinema")).toMatchObject({ source: "Film", volume_level: expect.closeTo(33 / 99, 2) });
  expect(await attributesOf("projector")).toMatchObject({ source: "Digital 2" });
  expect(await attributesOf("receiver")).toMatchObject({ source: "HDMI 2" });
  expect((await hass.state("media_player.player")).state).not.toBe("off");
  expect((await attributesOf("cinema")).supported_features & PLAY).toBe(PLAY);

  await call("volume_up", "cinema");
  expect((await attributesOf("receiver")).volume_level).toBeCloseTo(34 / 99, 2);
  await pressOnPhone("media_player.cinema", "arrow_left");
  await pressOnPhone("remote.cinema", "arrow_right");
  await hass.until(() => expect(sentTo("player", /^key$/).slice(-2)).toEqual(["key left", "key right"]));
});

test("the room's remote has its activities", async () => {
  await hass.call("remote.turn_on", "remote.cinema", { activity: "Game" });
  expect(await hass.state("remote.cinema")).toMatchObject({
    state: "on",
    attributes: { supported_features: 4, activity_list: ["Film", "Music", "Game"], current_activity: "Game" },
  });
  expect(await attributesOf("receiver")).toMatchObject({ source: "HDMI 3" });
  expect(await attributesOf("cinema")).toMatchObject({ media_title: "Game" });
  expect((await attributesOf("cinema")).supported_features & PLAY).toBe(0);
  await hass.shows("switch.cinema_activity_game", "on");
  await expect(hass.call("remote.turn_on", "remote.cinema", { activity: "Opera" })).rejects.toThrow(/send one of/);
  await hass.call("remote.turn_off", "remote.cinema");
  expect(await hass.state("remote.cinema")).toMatchObject({ state: "off" });
});

test("an activity's switch starts it, and ends no other", async () => {
  await hass.call("switch.turn_on", "switch.cinema_activity_music");
  await hass.shows("media_player.cinema", expect.any(String), { source: "Music" });
  await hass.call("switch.turn_off", "switch.cinema_activity_film");
  await hass.until(() => expect(sentTo("cinema", /end_activity/)).toHaveLength(1));
  expect(mqtt.last.get("av2mqtt/cinema/activity")).toBe("Music");
  await hass.call("switch.turn_off", "switch.cinema_activity_music");
  await hass.shows("media_player.cinema", "off");
});

test("a favourite is played by its name, and its cover comes through Home Assistant", async () => {
  await call("select_source", "cinema", { source: "Music" });
  const [{ title, media_content_type, media_content_id }] = (await browse("heos", "favorite")).children;
  await call("play_media", "heos", { media_content_type, media_content_id });
  await mqtt.sees("av2mqtt/heos/favorite", title);
  for (const id of ["heos", "cinema"]) {
    await hass.shows(`media_player.${id}`, "playing", { entity_picture: expect.stringMatching(/^\/api\//) });
    const cover = await fetch(hass.url + (await attributesOf(id)).entity_picture);
    const original = await fetch(mqtt.last.get("av2mqtt/heos/image_url"));
    expect(cover.headers.get("content-type")).toMatch(/^image\//);
    expect(await cover.text()).toBe(await original.text());
  }
});

test("diagnostics have the units' state, and no password, address or title", async () => {
  await call("media_play", "speaker");
  await hass.shows("media_player.speaker", "on", { media_title: "Study No. 1" });
  const [{ entry_id }] = await hass.ask("config_entries/get", { domain: "av2mqtt" });
  const { data } = await hass.rest(`diagnostics/config_entry/${entry_id}`);
  expect(data.units.speaker).toMatchObject({ online: true, state: { source: "iDevice", title: "**REDACTED**" } });
  expect(JSON.stringify(data)).not.toMatch(/sesame|127\.0\.0\.1|Study No/);
});

test("the players work again after their entry is reloaded", async () => {
  const [{ entry_id }] = await hass.ask("config_entries/get", { domain: "av2mqtt" });
  const states = await hass.watch("media_player.tv");
  expect(await hass.rest(`config/config_entries/entry/${entry_id}/reload`, {})).toEqual({ require_restart: false });
  await hass.until(() => expect([states[0], states.at(-1)]).toEqual(["unavailable", "on"]));
  expect(states).not.toContain("unknown");
  await call("volume_set", "tv", { volume_level: 0.25 });
  expect(await attributesOf("tv")).toMatchObject({ volume_level: 0.25 });
});

/** Home Assistant's own front end. With SCREENSHOT=1 it redraws the picture in the docs. */
test("the front end shows a room's card, and a receiver's with its input", async () => {
  await call("select_source", "lounge", { source: "Blu-ray" });
  await call("select_source", "cinema", { source: "Music" });
  await call("media_play", "cinema");
  await hass.shows("media_player.cinema", "playing", { entity_picture: expect.any(String) });
  const card = (id: string) => ({ type: "media-control", entity: `media_player.${id}` });
  const cards = [
    { type: "vertical-stack", cards: [card("cinema"), card("lounge")] },
    { type: "entities", entities: ["select.cinema_activity", "media_player.cinema", "media_player.lounge"] },
  ];
  await hass.ask("lovelace/dashboards/create", { url_path: "av-rack", title: "Rack" });
  const views = [{ type: "panel", cards: [{ type: "horizontal-stack", cards }] }];
  await hass.ask("lovelace/config/save", { url_path: "av-rack", config: { views } });
  const tokens = { access_token: hass.token, hassUrl: hass.url, expires: Date.now() + 3_600_000 };
  const origins = [{ origin: hass.url, localStorage: [{ name: "hassTokens", value: JSON.stringify(tokens) }] }];
  const options = {
    storageState: { cookies: [], origins },
    serviceWorkers: "block",
    viewport: { width: 860, height: 372 },
  };
  const page = await open(`${hass.url}/av-rack`, { ...options, deviceScaleFactor: 2 });
  const shown = page.locator("hui-horizontal-stack-card");
  for (const text of ["Blu-ray", (await attributesOf("cinema")).media_title])
    await shown.getByText(text).first().waitFor({ timeout: PATIENCE });
  if (process.env.SCREENSHOT)
    await shown.screenshot({ path: join("docs", "home-assistant.png"), animations: "disabled" });
});

test("Home Assistant has logged nothing but the refusals", () => {
  expect(hass.complaints(/cannot play "music"|"Opera" is not/)).toEqual([]);
});

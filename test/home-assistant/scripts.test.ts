// What scenes, scripts and automations rely on.
import { expect, test } from "vitest";
import { av2mqtt, daemon, mosquitto, simulator } from "../interop/support/processes.js";
import { shared } from "../support/lifetime.js";
import { observe } from "../support/observer.js";
import { slowProjector } from "./projector.js";
import { type Hass, homeAssistant, type Observer, PATIENCE, resultsOn, simulated } from "./support.js";

const WARM_UP = 75_000;
const DEVICES = {
  lounge: simulated("denon-avr-x4200w"),
  house: simulated("monoprice-10761", { area: "Cellar" }),
  changer: simulated("denon-dcm-390"),
  speaker: simulated("denon-dsd500"),
};

let hass: Hass;
let mqtt: Observer;
let config: { mqtt: object; devices: object };
let bridge: Awaited<ReturnType<typeof daemon>>;
let projectors: { input: string; connection: string }[];
let slowAction: Promise<object>;
let slowCommand: Awaited<ReturnType<typeof av2mqtt>>;
const call = (action: string, id: string, data?: object) =>
  hass.call(`media_player.${action}`, `media_player.${id}`, data);
const now = (id: string) => hass.state(`media_player.${id}`);

shared(async () => {
  const broker = await mosquitto();
  mqtt = await observe(broker.url);
  // It is online well before its last zone has been read.
  const { port } = await simulator("monoprice-10761", { habits: ["answers_late"] });
  const amp = { model: "monoprice-10761", connection: `tcp://127.0.0.1:${port}` };
  config = { mqtt: { url: broker.url }, devices: { ...DEVICES, amp } };
  bridge = await daemon(config);
  projectors = [await slowProjector(WARM_UP), await slowProjector(WARM_UP)];
  const [left, right] = projectors.map(({ connection }) => ({ model: "pjlink", connection }));
  // They warm up while the other tests run, and so need a daemon that those do not restart.
  const hall = await daemon({ mqtt: { url: broker.url, base_topic: "hall" }, devices: { left, right } });
  const logger = { default: "warning", logs: { "custom_components.av2mqtt": "info" } };
  hass = await homeAssistant(broker.port, { logger, scene: {} });
  await hass.addFoundBridge();
  await hass.addFoundBridge("hall");
  for (const id of ["hall_left", "hall_right"]) {
    await hass.shows(`media_player.${id}`, "off");
    await call("turn_on", id);
  }
  slowAction = call("select_source", "hall_left", { source: "Digital 1" }).then(
    () => now("hall_left"),
    (error) => error,
  );
  slowCommand = await av2mqtt(["set", "right", "source", "Digital 1", "--config", hall.file]);
}, 2 * PATIENCE);

test("a scene that was saved in a mode or on a source that is only reported still restores the volume", async () => {
  await hass.shows("media_player.lounge", "on");
  await call("volume_set", "lounge", { volume_level: 0.9 });
  const saved = { state: "on", source: "Blu-ray", sound_mode: "Multi Ch In", volume_level: 0.3 };
  await hass.call("scene.apply", undefined, { entities: { "media_player.lounge": saved } });
  expect((await now("lounge")).attributes).toMatchObject({ source: "Blu-ray", volume_level: expect.closeTo(0.3, 2) });
  expect(resultsOn(mqtt, "lounge", /sound_mode/)).toEqual([]);

  await hass.shows("media_player.speaker", "on");
  const streaming = { state: "on", source: "AirPlay", volume_level: 0.2 };
  await hass.call("scene.apply", undefined, { entities: { "media_player.speaker": streaming } });
  expect((await now("speaker")).attributes.volume_level).toBeCloseTo(0.2, 1);
  await expect(call("select_sound_mode", "lounge", { sound_mode: "Cathedral" })).rejects.toThrow(/not an option/);
});

test("the state is there when an action returns, and the daemon counts the steps", async () => {
  await hass.until(async () => expect((await now("amp_zone1")).state).toMatch(/on|off/));
  await call("turn_on", "amp_zone1");
  await call("volume_set", "amp_zone1", { volume_level: 0.9 });
  await call("volume_set", "amp_zone1", { volume_level: 0.1 });
  expect((await now("amp_zone1")).attributes.volume_level).toBeCloseTo(4 / 38, 2);
  await call("volume_down", "amp_zone1");
  expect((await now("amp_zone1")).attributes.volume_level).toBeCloseTo(3 / 38, 2);
  await Promise.all([1, 2, 3].map(() => call("volume_up", "amp_zone1")));
  expect((await now("amp_zone1")).attributes.volume_level).toBeCloseTo(6 / 38, 2);

  for (const state of ["off", "on"]) {
    await call("toggle", "amp_zone1");
    expect(await now("amp_zone1")).toMatchObject({ state });
  }
  await Promise.all([1, 2].map(() => call("toggle", "amp_zone1")));
  expect(await now("amp_zone1")).toMatchObject({ state: "on" });

  await hass.shows("media_player.changer", "idle");
  for (const state of ["playing", "paused", "playing"]) {
    await call("media_play_pause", "changer");
    expect(await now("changer")).toMatchObject({ state });
  }
});

test("errors are translated, and a held key is refused", async () => {
  await hass.shows("remote.lounge", "on");
  const refusals = await hass.watch("event.lounge_refused_command");
  await expect(hass.call("remote.send_command", "remote.lounge", { command: "eject" })).rejects.toMatchObject({
    translation_domain: "av2mqtt",
    translation_key: "rejected",
    message: expect.stringMatching(/av2mqtt sent nothing: "eject" is not an option/),
  });
  await expect(
    hass.call("remote.send_command", "remote.lounge", { command: "up", hold_secs: 2 }),
  ).rejects.toMatchObject({ translation_key: "no_hold", message: expect.stringContaining("num_repeats") });
  await hass.call("remote.send_command", "remote.lounge", { command: "down" });
  await hass.until(() => expect(resultsOn(mqtt, "lounge", /^key$/).at(-1)).toMatchObject({ value: "down" }));
  expect(resultsOn(mqtt, "lounge", /^key$/).map(({ value }) => value)).not.toContain("up");
  expect(refusals).toHaveLength(1);
});

test("like zones have like entities", async () => {
  const enabled = (await hass.entities()).filter(({ disabled_by }) => !disabled_by).map(({ entity_id }) => entity_id);
  const mutes = [1, 2, 3, 4, 5, 6].map((zone) => `switch.amp_zone${zone}_mute`);
  const denon = ["select.lounge_dynamic_volume", "number.lounge_quick_select"];
  expect(enabled).toEqual(expect.arrayContaining([...mutes, ...denon]));
});

test("a zone that is given a name or an area moves to a device of its own, and back, with all that was set on it", async () => {
  const reload = (zones: object) => {
    bridge.write({ ...config, devices: { ...config.devices, house: { ...DEVICES.house, zones } } });
    bridge.child.kill("SIGHUP");
  };
  const entities = async () => (await hass.entities()).filter(({ unique_id }) => unique_id.includes("/house/"));
  const kept = async () =>
    (await entities()).map(({ id, entity_id, unique_id, name }) => [id, entity_id, unique_id, name].join()).sort();
  const areOn = (identifier: string, prefix: string) =>
    hass.until(async () => {
      const homes = (await entities()).filter(({ unique_id }) => unique_id.includes(`/${prefix}`));
      expect(new Set(homes.map(({ device_id }) => device_id))).toEqual(new Set([(await hass.device(identifier)).id]));
    });
  const rename = { entity_id: "switch.house_zone1_mute", new_entity_id: "switch.hush", name: "Hush" };
  await hass.ask("config/entity_registry/update", rename);
  await hass.shows("switch.hush", "off");
  const before = await kept();

  reload({ zone1: { name: "Kitchen", area: "Ground floor" }, zone2: { area: "Garden" }, zone3: "Study" });
  for (const zone of ["zone1", "zone2", "zone3"]) await areOn(`av2mqtt/house_${zone}`, `${zone}_`);
  await areOn("av2mqtt/house", "zone4_");
  expect(await hass.device("av2mqtt/house_zone1")).toMatchObject({ name: "Kitchen", area_id: "ground_floor" });
  expect(await hass.device("av2mqtt/house_zone2")).toMatchObject({ name: "House Zone 2", area_id: "garden" });
  expect(await hass.device("av2mqtt/house_zone3")).toMatchObject({ name: "Study", area_id: "cellar" });
  await hass.shows("media_player.house_zone1", expect.stringMatching(/on|off/), { friendly_name: "Kitchen" });
  await hass.shows("switch.hush", "off");
  await hass.call("switch.turn_on", "switch.hush");
  await hass.shows("switch.hush", "on");
  await hass.shows("sensor.house_player_summary", expect.any(String), { zone1_is_volume_muted: true });
  expect(await kept()).toEqual(before);

  reload({ zone4: "Hall" });
  for (const zone of ["zone1", "zone2", "zone3"]) await areOn("av2mqtt/house", `${zone}_`);
  await areOn("av2mqtt/house_zone4", "zone4_");
  await mqtt.sees("homeassistant/device/av2mqtt/house_zone1/config", "");
  await hass.shows("switch.hush", "off");
  await hass.shows("media_player.house_zone1", expect.stringMatching(/on|off/), { friendly_name: "House Zone 1" });
  expect(await kept()).toEqual(before);
});

test("no player passes through unknown when the daemon restarts, and the log has two lines for each time", async () => {
  const ids = ["amp_zone6", "lounge_zone3", "changer", "speaker"].map((id) => `media_player.${id}`);
  const areKnown = async () => {
    for (const id of ids) await hass.shows(id, expect.not.stringMatching(/^un/));
  };
  await areKnown();
  const states = await hass.watch(...ids);
  for (const signal of ["SIGTERM", "SIGKILL"]) {
    await bridge.stop(signal);
    await hass.shows(ids[0], "unavailable");
    const read = mqtt.on("av2mqtt/amp/zone6_power").length;
    bridge = await daemon(config);
    await hass.until(() => expect(mqtt.on("av2mqtt/amp/zone6_power").length).toBeGreaterThan(read));
    await areKnown();
    // Its name has gone with the restart.
    await hass.until(() => expect(mqtt.json("homeassistant/device/av2mqtt/house_zone4/config")).toBeNull());
    await hass.shows("switch.house_zone4_mute", "off");
  }
  expect(states).toContain("unavailable");
  expect(states).not.toContain("unknown");
  expect(hass.log().match(/(?<=The bridge at av2mqtt is )\w+/g)).toEqual([
    "unavailable",
    "back",
    "unavailable",
    "back",
  ]);
});

test("a bridge at any other base topic takes one field, which is checked", async () => {
  await daemon({ mqtt: { ...config.mqtt, base_topic: "house/attic/av" }, devices: { lounge: simulated("jbl-ma710") } });
  const enter = async (base_topic: string) => {
    const { flow_id } = await hass.rest("config/config_entries/flow", { handler: "av2mqtt" });
    return hass.rest(`config/config_entries/flow/${flow_id}`, { base_topic });
  };
  expect(await enter("house/#")).toMatchObject({ errors: { base_topic: "invalid_topic" } });
  expect(await enter("house/cellar")).toMatchObject({ errors: { base_topic: "no_bridge" } });
  expect(await enter(" house/attic/av/ ")).toMatchObject({ type: "create_entry", title: "house/attic/av" });
  expect(await enter("house/attic/av")).toMatchObject({ reason: "already_configured" });
  await hass.shows("media_player.house_attic_av_lounge", "on");
});

test("an action, and the command line, wait for a projector that warms for 75 s", async () => {
  expect(await slowAction).toMatchObject({ state: "on", attributes: { source: "Digital 1" } });
  expect(await slowCommand.exited, slowCommand.output).toBe(0);
  expect(projectors.map(({ input }) => input)).toEqual(["31", "31"]);
});

test("Home Assistant has logged nothing but the refusals", () => {
  expect(hass.complaints(/is not an option|cannot hold a key/)).toEqual([]);
});

import { expect, test } from "vitest";
import { daemon, mosquitto, simulator } from "../interop/support/processes.js";
import { observe } from "../support/observer.js";
import { freePort } from "../support/waiting.js";
import { homeAssistant, resultsOn, simulated } from "./support.js";

async function installation(devices: object) {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const config = { mqtt: { url: broker.url }, web: { port: await freePort() }, devices };
  const bridge = await daemon(config);
  const hass = await homeAssistant(broker.port);
  const reload = (changes: object) => {
    bridge.write({ ...config, devices: { ...devices, ...changes } });
    bridge.child.kill("SIGHUP");
  };
  return { mqtt, config, bridge, hass, reload };
}

test("entities follow a limit, a renamed source and a restart, and show a refusal", async () => {
  const unit = await simulator("denon-avr-x4200w");
  const lounge = { model: "denon-avr-x4200w", connection: `tcp://127.0.0.1:${unit.port}` };
  const { mqtt, config, bridge, hass, reload } = await installation({ lounge, hdmi: simulated("hdmi-cec") });
  await hass.shows("select.lounge_source", "CBL/SAT");
  await hass.call("number.set_value", "number.lounge_volume", { value: 50 });
  await hass.shows("number.lounge_volume", "50");

  reload({ lounge: { ...lounge, max_volume: 40, sources: { "CBL/SAT": "Sky {{ Q }}" } } });
  await hass.shows("number.lounge_volume", "unknown", { max: 40 });
  await hass.shows("select.lounge_source", "Sky {{ Q }}");
  await hass.shows("sensor.lounge_player_summary", "on", { source_list: expect.arrayContaining(["Sky {{ Q }}"]) });
  await mqtt.client.publishAsync("av2mqtt/lounge/set/volume", "45");
  const refusal = {
    event_type: "rejected",
    property: "volume",
    code: "over_limit",
    error: expect.stringMatching(/40/),
  };
  await hass.shows("event.lounge_refused_command", expect.any(String), refusal);
  reload({});
  await hass.shows("number.lounge_volume", "50", { max: 98 });
  await hass.shows("select.lounge_source", "CBL/SAT");

  for (const count of [1, 2]) {
    await hass.call("select.select_option", "select.lounge_key", { option: "down" });
    await hass.until(() => expect(resultsOn(mqtt, "lounge", /^key$/)).toHaveLength(count));
    await hass.shows("select.lounge_key", "unknown");
  }

  const device = { sw_version: "1000-0000-0000", configuration_url: `http://127.0.0.1:${config.web.port}/#/lounge` };
  await hass.until(async () => expect(await hass.device("av2mqtt/lounge")).toMatchObject(device));
  expect((await hass.device("av2mqtt/hdmi_tv")).via_device_id).toBe((await hass.device("av2mqtt/hdmi")).id);

  await hass.call("select.select_option", "select.hdmi_active_source", { option: "TV" });
  await mqtt.sees("av2mqtt/hdmi/active_source", "0.0.0.0");
  await hass.call("select.select_option", "select.hdmi_active_source", { option: "1.1.0.0" });
  await hass.shows("select.hdmi_active_source", "Player 1");
  await hass.call("select.select_option", "select.hdmi_active_source", { option: "TV" });
  await mqtt.sees("av2mqtt/hdmi/active_source", "0.0.0.0");
  await bridge.stop();
  await hass.shows("select.hdmi_active_source", "unavailable");
  await daemon(config);
  await hass.shows("select.hdmi_active_source", "Player 1");
  expect(mqtt.last.get("av2mqtt/hdmi/active_source")).toBe("1.1.0.0");

  await unit.stop();
  await hass.shows("switch.lounge_power", "unavailable");
  await mqtt.client.publishAsync("av2mqtt/lounge/set/power", "ON");
  await hass.shows("event.lounge_refused_command", expect.any(String), { event_type: "failed", code: "offline" });
  expect(hass.complaints()).toEqual([]);
});

test("a deleted entity brings its device back, and a new model leaves nothing of the old one", async () => {
  const { mqtt, hass, reload } = await installation({ amp: simulated("denon-avr-x4200w") });
  const topic = "homeassistant/device/av2mqtt/amp/config";
  const ids = async () => {
    const { id } = await hass.device("av2mqtt/amp");
    const entities = (await hass.entities()).filter(({ unique_id }) => unique_id.startsWith("av2mqtt/amp/"));
    expect(entities.filter(({ device_id }) => device_id !== id)).toEqual([]);
    return entities.map(({ unique_id }) => unique_id.split("/")[2]).sort();
  };
  await hass.addFoundBridge();
  await hass.shows("media_player.amp", "on");
  await hass.until(async () => expect((await hass.device("av2mqtt/amp")).sw_version).not.toBeNull());
  const before = await ids();
  await hass.ask("config/entity_registry/update", { entity_id: "switch.amp_mute", name: "Hush" });

  await hass.ask("config/entity_registry/remove", { entity_id: "number.amp_bass" });
  await hass.until(() => expect(mqtt.on(topic)).toContain(""));
  await hass.shows("number.amp_bass", "0");
  await hass.shows("switch.amp_mute", "off");
  await hass.until(async () => expect(await ids()).toEqual(before));

  reload({ amp: simulated("jbl-ma710") });
  await hass.until(async () => {
    const { device, components } = mqtt.json(topic);
    expect(device.model_id).toBe("jbl-ma710");
    expect(await ids()).toEqual([...Object.keys(components), "media_player", "remote"].sort());
  });
  await hass.shows("media_player.amp", "on");
  await hass.shows("switch.amp_mute", "off", { friendly_name: expect.stringContaining("Hush") });
  expect(hass.complaints()).toEqual([]);
});

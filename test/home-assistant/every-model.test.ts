import { expect, test } from "vitest";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { daemon, mosquitto } from "../interop/support/processes.js";
import { observe } from "../support/observer.js";
import { homeAssistant, resultsOn, simulated } from "./support.js";

const models = (await loadAllBuiltIn()).map(({ id }) => id);
const devices = Object.fromEntries(models.map((model) => [model, simulated(model)]));

/** Each entity that the broker's discovery names, and each player and remote, with its device's identifier. */
function announced(mqtt) {
  const payloads = (pattern: RegExp) =>
    [...mqtt.last].filter(([topic, text]) => text && pattern.test(topic)).map(([, text]) => JSON.parse(text));
  const entities = payloads(/^homeassistant\/device\//).flatMap(({ device, components }) =>
    Object.values(components).map(({ unique_id }) => `${unique_id} on ${device.identifiers[0]}`),
  );
  const players = payloads(/meta\/players$/).flatMap(({ players, remotes }) => [...players, ...remotes]);
  return [...entities, ...players.map(({ unique_id, device }) => `${unique_id} on ${device}`)].sort();
}

async function registered(hass) {
  const devices = await hass.ask("config/device_registry/list");
  const identifiers = new Map(devices.map(({ id, identifiers }) => [id, identifiers[0][1]]));
  return (await hass.entities())
    .map(({ unique_id, device_id }) => `${unique_id} on ${identifiers.get(device_id)}`)
    .sort();
}

/** Counted inside Home Assistant: thousands of states are slow to fetch. */
async function census(hass) {
  const template = `{% set gone = states | selectattr('state', 'eq', 'unavailable') | map(attribute='entity_id') | list %}
    {{ {'all': states | count, 'unavailable': gone | count, 'such_as': gone[:10]} | tojson }}`;
  return hass.rest("template", { template });
}

async function operateEachPlatform(hass, mqtt) {
  const follows = async (action: string, id: string, data: object, topic: string, text: string, state = text) => {
    await hass.call(action, id, data);
    await mqtt.sees(`av2mqtt/${topic}`, text);
    await hass.shows(id, state);
  };
  await follows("switch.turn_on", "switch.arcam_sa30_mute", {}, "arcam-sa30/mute", "ON", "on");
  await follows("number.set_value", "number.arcam_sa30_volume", { value: 21 }, "arcam-sa30/volume", "21");
  await follows("select.select_option", "select.arcam_sa30_source", { option: "PVR" }, "arcam-sa30/source", "PVR");
  const name = "denon_dn_500mx_source1_name";
  await follows("text.set_value", `text.${name}`, { value: "Stage" }, "denon-dn-500mx/source1_name", "Stage");
  await hass.call("button.press", "button.marantz_cc4001_play");
  await hass.shows("sensor.marantz_cc4001_playback", "playing");
  await hass.call("notify.send_message", "notify.hdmi_cec_tv_osd_text", { message: "Doorbell" });
  await hass.until(() =>
    expect(resultsOn(mqtt, "hdmi-cec", /tv_osd_text/)).toMatchObject([
      { value: "Doorbell", status: expect.stringMatching(/sent|confirmed/) },
    ]),
  );
}

test("every model and every entity works, through restarts of each of the three and a reload", async () => {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const config = { mqtt: { url: broker.url }, devices };
  const hass = await homeAssistant(broker.port);
  let bridge = await daemon(config);
  await hass.addFoundBridge();
  for (const model of models) await mqtt.sees(`av2mqtt/${model}/availability`, "online");
  const isRegistered = async () => expect(await registered(hass)).toEqual(announced(mqtt));
  const hasPlayer = (model: string) => mqtt.json(`av2mqtt/${model}/meta/players`)?.players.length > 0;
  await hass.until(() => expect(models.filter((model) => !hasPlayer(model))).toEqual([]));

  const isWhole = () =>
    hass.until(async () => {
      await isRegistered();
      // Only the device that the reload adds has disabled entities.
      const enabled = (await hass.entities()).filter(
        (entity) => !(entity.disabled_by && /study/.test(entity.unique_id)),
      );
      expect(await census(hass)).toEqual({ all: enabled.length, unavailable: 0, such_as: [] });
    });
  let volume = 30;
  const isObeyed = async () => {
    await isWhole();
    await hass.call("number.set_value", "number.jbl_ma710_volume", { value: ++volume });
    await hass.shows("number.jbl_ma710_volume", String(volume));
    await hass.shows("media_player.jbl_ma710", "on", { volume_level: expect.closeTo(volume / 99, 2) });
  };

  // Home Assistant restarts, with every entity enabled.
  await hass.until(isRegistered);
  await hass.stop();
  hass.enableEveryEntity();
  await hass.start();
  await isObeyed();
  await operateEachPlatform(hass, mqtt);

  await bridge.stop("SIGKILL");
  await hass.shows("binary_sensor.av2mqtt_bridge_state", "off");
  await hass.shows("media_player.jbl_ma710", "unavailable");
  bridge = await daemon(config);
  await isObeyed();

  // Home Assistant puts its birth message off until discovery is quiet, and logs an error if the broker has gone by then.
  await mqtt.sees("homeassistant/status", "online", 120_000);
  // The new broker has lost all that was retained.
  await broker.stop();
  await hass.shows("media_player.jbl_ma710", "unavailable");
  await mosquitto({ port: broker.port });
  await isObeyed();

  const { "arcam-sa30": _removed, ...others } = devices;
  bridge.write({ ...config, devices: { ...others, study: simulated("arcam-sa30") } });
  bridge.child.kill("SIGHUP");
  await hass.shows("media_player.study", "on");
  await hass.until(async () => expect(await hass.device("av2mqtt/arcam-sa30")).toBeUndefined());
  await isObeyed();

  expect(hass.complaints(/Disconnected from MQTT server|Error re-connecting|Error returned from MQTT/)).toEqual([]);
});

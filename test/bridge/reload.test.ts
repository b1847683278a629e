import { expect, test } from "vitest";
import { amplifier } from "../support/amplifier.js";
import { configFor, embeddedBroker, simulated, startBridge } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { liveTopics, runOnce } from "./running.js";

const EMBEDDED = { AV2MQTT_MQTT_EMBEDDED: "yes" };

async function queueKeys(mqtt, keys) {
  for (let count = 0; count < keys; count++) mqtt.client.publish("av2mqtt/amp/set/key", "ok");
  // This one is refused at once, so its result shows that the keys have arrived.
  mqtt.client.publish("av2mqtt/amp/set/nope", "1");
  await eventually(() => expect(mqtt.on("av2mqtt/amp/result").join()).toContain("nope"));
}

async function runEmbedded() {
  const url = `mqtt://127.0.0.1:${await freePort()}`;
  const bridge = await startBridge(url, [simulated("amp")], EMBEDDED);
  const mqtt = await observe(url, { reconnectPeriod: 0 });
  await mqtt.sees("av2mqtt/amp/availability", "online");
  await mqtt.client.publishAsync("notes", "cables", { retain: true, qos: 1 });
  return { url, mqtt, bridge };
}

test("a reload adds, changes and removes devices, and leaves the others connected", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp"), simulated("changed"), simulated("old")]);
  const untouched = bridge.rack.device("amp");
  await bridge.reload(configFor(url, [simulated("amp"), simulated("changed", { max_volume: 10 }), simulated("fresh")]));
  await mqtt.sees("av2mqtt/fresh/availability", "online");
  await mqtt.sees("av2mqtt/changed/volume_level", "1");
  await eventually(() => expect(liveTopics(mqtt, "av2mqtt/old/").concat(liveTopics(mqtt, "av2mqtt/old"))).toEqual([]));
  await eventually(() => expect(mqtt.last.has("homeassistant/device/av2mqtt/fresh/config")).toBe(true));
  expect(bridge.rack.device("amp")).toBe(untouched);
  expect(untouched.counters.connections).toBe(1);
});

test("a reload can move to another broker, and switching discovery off removes it", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp")]);
  await bridge.reload(configFor(url, [simulated("amp")], { AV2MQTT_HOMEASSISTANT_ENABLED: "off" }));
  await eventually(() => expect(liveTopics(mqtt, "homeassistant/")).toEqual([]));
  const otherUrl = await embeddedBroker();
  await bridge.reload(configFor(otherUrl, [simulated("amp")]));
  await (await observe(otherUrl)).sees("av2mqtt/amp/volume", "29.5");
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  expect(bridge.rack.device("amp").counters.connections).toBe(1);
});

test("a reload that moves to another broker first answers the commands that came from the old one", async () => {
  const amp = simulated("amp", { model: amplifier() });
  const { mqtt, bridge } = await runOnce([amp]);
  const otherUrl = await embeddedBroker();
  await queueKeys(mqtt, 20);
  await bridge.reload(configFor(otherUrl, [amp]));
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(21);
});

test("a stop cuts a reload short, and answers the commands that it was waiting for", async () => {
  const amp = simulated("amp", { model: amplifier() });
  const { url, mqtt, bridge } = await runOnce([amp]);
  await queueKeys(mqtt, 90);
  const reloaded = bridge.reload(configFor(url, [amp, simulated("late")], { AV2MQTT_MQTT_KEEPALIVE: "9" }));
  await new Promise(setImmediate);
  await Promise.all([bridge.stop(), reloaded]);
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(91);
  expect(mqtt.json("av2mqtt/amp/result")).toMatchObject({ status: "failed", code: "offline" });
  expect(mqtt.last.get("av2mqtt/amp/availability")).toBe("offline");
  expect([bridge.rack.devices, bridge.isBrokerConnected]).toEqual([[], false]);
});

test("reloads of homeassistant alone keep the connection, and answer each command that comes meanwhile", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp")]);
  let sent = 0;
  const sender = setInterval(() => mqtt.client.publish("av2mqtt/amp/set", `{"key":"ok","id":${sent++}}`), 10);
  await Promise.all([
    bridge.reload(configFor(url, [simulated("amp")], { AV2MQTT_HOMEASSISTANT_ENABLED: "off" })),
    bridge.reload(configFor(url, [simulated("amp")], { AV2MQTT_HOMEASSISTANT_DISCOVERY_PREFIX: "ha" })),
  ]).finally(() => clearInterval(sender));
  await eventually(() => expect(liveTopics(mqtt, "ha/device")).toContain("ha/device/av2mqtt/amp/config"));
  await eventually(() => expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(sent));
  expect(liveTopics(mqtt, "homeassistant/")).toEqual([]);
  expect(mqtt.json("av2mqtt/bridge/info").homeassistant.discovery_prefix).toBe("ha");
  expect(mqtt.on("av2mqtt/bridge/state")).not.toContain("offline");
});

test("a reload to an embedded port that is taken changes nothing, and a later one works", async () => {
  const { url, mqtt, bridge } = await runEmbedded();
  await expect(bridge.reload(configFor(await embeddedBroker(), [], EMBEDDED))).rejects.toThrow(
    /cannot listen.*EADDRINUSE/,
  );
  expect(await mqtt.ask("av2mqtt/amp/set/volume", "21")).toMatchObject({ status: "confirmed" });
  await (await observe(url)).sees("av2mqtt/bridge/state", "online");

  const moved = `mqtt://127.0.0.1:${await freePort()}`;
  await bridge.reload(configFor(moved, [simulated("amp")], EMBEDDED));
  const there = await observe(moved);
  await there.sees("notes", "cables");
  await there.sees("av2mqtt/bridge/state", "online");
  await expect(observe(url)).rejects.toThrow("ECONNREFUSED");
});

test("the embedded broker keeps its clients through a reload, unless its password changes", async () => {
  const { url, mqtt, bridge } = await runEmbedded();
  await bridge.reload(configFor(url, [simulated("amp")], { ...EMBEDDED, AV2MQTT_MQTT_KEEPALIVE: "9" }));
  await eventually(() => expect(mqtt.on("av2mqtt/bridge/state").slice(-2)).toEqual(["offline", "online"]));

  await bridge.reload(configFor(url, [simulated("amp")], { ...EMBEDDED, AV2MQTT_MQTT_PASSWORD: "new" }));
  await eventually(() => expect(mqtt.client.connected).toBe(false));
  await expect(observe(url)).rejects.toThrow("Not authorized");
  await (await observe(url, { username: "me", password: "new" })).sees("av2mqtt/bridge/state", "online");
});

import { expect, test } from "vitest";
import { defineModel } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { simulated, startBridge } from "../support/bridge.js";
import { eventually, freePort } from "../support/waiting.js";
import { liveTopics, runOnce } from "./running.js";

const DISCOVERY = "homeassistant/device/av2mqtt/amp/config";

test("a device that is gone after a restart loses its topics and its discovery, and no other daemon does", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp"), simulated("old")]);
  await startBridge(url, [simulated("old")], { AV2MQTT_MQTT_BASE_TOPIC: "av2mqtt/attic" });
  await mqtt.client.publishAsync("av2mqtt/notes/shopping", "cables", { retain: true });
  await mqtt.client.publishAsync("homeassistant/device/av2mqtt/foreign/config", '{"device":{}}', { retain: true });
  await eventually(() => expect(mqtt.json("av2mqtt/attic/old")?.firmware).toBe("Simulated"));
  await bridge.stop();

  await startBridge(url, [simulated("amp")]);
  await eventually(() => expect(liveTopics(mqtt, "av2mqtt/old")).toEqual([]));
  await eventually(() => expect(mqtt.on("av2mqtt/bridge/state")).toEqual(["online", "offline", "online"]));
  const erased = mqtt.seen.filter(({ text }) => text === "").map(({ topic }) => topic);
  expect(erased.filter((topic) => !topic.includes("av2mqtt/old"))).toEqual([]);
});

test("a property that is gone loses its topic, and its entity is removed in two steps", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp")]);
  await bridge.stop();
  const { bass: _bass, ...properties } = amplifier().properties;
  await startBridge(url, [simulated("amp", { model: defineModel({ ...amplifier(), properties }) })]);
  await mqtt.sees("av2mqtt/amp/bass", "");
  await eventually(() => expect(mqtt.json(DISCOVERY).components.bass).toBeUndefined());
  expect(mqtt.on(DISCOVERY).map((text) => JSON.parse(text).components.bass)).toContainEqual({ platform: "number" });
});

test("a bus unit that is asleep at a restart keeps its entities", async () => {
  const groups = { zone2: { label: "Zone 2", appears: true, ownDevice: true } };
  const zone = "homeassistant/device/av2mqtt/amp_zone2/config";
  const { url, mqtt, bridge } = await runOnce([simulated("amp", { model: amplifier({ groups }) })]);
  expect(mqtt.last.has(zone)).toBe(false);
  await mqtt.ask("av2mqtt/amp/set/zone2_power", "ON");
  await eventually(() => expect(mqtt.last.has(zone)).toBe(true));
  await bridge.stop();
  await startBridge(url, [simulated("amp", { model: amplifier({ groups }) })]);
  await eventually(() => expect(mqtt.on(zone)).toHaveLength(2));
  expect(mqtt.json(zone).components.zone2_power.platform).toBe("switch");
  await mqtt.sees("av2mqtt/amp/zone2_power", "OFF");
});

test("Home Assistant's birth message brings discovery and state again", async () => {
  const { mqtt } = await runOnce([simulated("amp")]);
  await eventually(() => expect(mqtt.json(DISCOVERY).device.sw_version).toBe("Simulated"));
  const count = mqtt.on(DISCOVERY).length;
  mqtt.client.publish("homeassistant/status", "online");
  await eventually(() =>
    expect([mqtt.on(DISCOVERY).length, mqtt.on("av2mqtt/amp/bass").length]).toEqual([count + 1, 2]),
  );
});

test("a new option is announced before its state, which is then sent again", async () => {
  const { mqtt, bridge } = await runOnce([simulated("amp")]);
  bridge.rack.device("amp").store.report("source", "DOCK");
  await eventually(() => expect(mqtt.on("av2mqtt/amp/source")).toEqual(["CD", "DOCK", "DOCK"]));
  const topics = mqtt.seen.filter(({ text }) => text.includes("DOCK")).map(({ topic }) => topic);
  expect(topics.slice(0, 3)).toEqual([DISCOVERY, "av2mqtt/amp/meta/players", "av2mqtt/amp/source"]);
  expect(mqtt.json(DISCOVERY).components.source.options).toContain("DOCK");
});

test("a restart announces the same payload, with the firmware that the unit has not yet said again", async () => {
  const { url, mqtt, bridge } = await runOnce([simulated("amp")]);
  await eventually(() => expect(mqtt.json(DISCOVERY).device.sw_version).toBe("Simulated"));
  await bridge.stop();
  const before = mqtt.on(DISCOVERY);
  await startBridge(url, [
    simulated("amp", { connection: { kind: "tcp", host: "127.0.0.1", port: await freePort() } }),
  ]);
  await eventually(() => expect(mqtt.on(DISCOVERY)).toEqual([...before, before.at(-1)]));
});

test("discovery that someone empties is announced again", async () => {
  const { mqtt } = await runOnce([simulated("amp")]);
  const topics = [DISCOVERY, "homeassistant/device/av2mqtt/bridge/config"];
  await eventually(() => expect(mqtt.json(DISCOVERY).device.sw_version).toBe("Simulated"));
  for (const topic of topics) mqtt.client.publish(topic, "", { retain: true });
  await eventually(() => expect(topics.map((topic) => mqtt.on(topic).at(-2))).toEqual(["", ""]));
  expect(mqtt.json(DISCOVERY).components.volume.platform).toBe("number");
});

test("what an earlier release announced, with no rosters, is tidied all the same", async () => {
  const groups = { zone2: { label: "Zone 2", ownDevice: true } };
  const { url, mqtt, bridge } = await runOnce([simulated("amp"), simulated("old", { model: amplifier({ groups }) })]);
  await bridge.stop();
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  const rosters = liveTopics(mqtt, "/meta/entities/");
  expect(rosters.sort()).toEqual(
    ["amp/meta/entities/amp", "old/meta/entities/old", "old/meta/entities/old_zone2"].map((end) => `av2mqtt/${end}`),
  );
  for (const topic of rosters) await mqtt.client.publishAsync(topic, "", { retain: true, qos: 1 });
  const { bass: _bass, ...properties } = amplifier().properties;
  await startBridge(url, [simulated("amp", { model: defineModel({ ...amplifier(), properties }) })]);
  await eventually(() => expect(liveTopics(mqtt, "av2mqtt/old")).toEqual([]));
  await eventually(() =>
    expect(mqtt.on(DISCOVERY).map((text) => JSON.parse(text).components.bass)).toContainEqual({ platform: "number" }),
  );
});

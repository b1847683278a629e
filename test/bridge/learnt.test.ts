import { expect, test } from "vitest";
import { choice, toggle } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { configFor, simulated, startBridge } from "../support/bridge.js";
import { eventually } from "../support/waiting.js";
import { runOnce } from "./running.js";

const DISCOVERY = "homeassistant/device/av2mqtt/amp/config";
const LEARNT = "av2mqtt/bridge/learnt";
// Neither can be asked for, as in a unit that is in standby.
const properties = {
  loudness: toggle({ set: "LOU {value}", report: "LOU={value}" }, { feature: "loudness" }),
  source: choice({ set: "SRC {value}" }, { options: { CD: "CD", Phono: "PHO" }, onceShown: ["Phono"] }),
};
const amp = simulated("amp", { model: amplifier({ properties }) });

async function afterLearning() {
  const running = await runOnce([amp]);
  const { store } = running.bridge.rack.device("amp");
  store.report("loudness", "ON");
  store.offer("source", "Phono");
  store.relabel("source", "Phono", "Vinyl", undefined);
  await eventually(() => expect(running.mqtt.json(LEARNT).amp.features).toEqual(["loudness"]));
  await eventually(() => expect(running.mqtt.json(DISCOVERY).components.loudness).toBeDefined());
  return running;
}

test.each(["restart", "reload"])("what a unit has shown is never taken from Home Assistant by a %s", async (way) => {
  const { url, mqtt, bridge } = await afterLearning();
  const before = mqtt.on(DISCOVERY).length;
  if (way === "reload") await bridge.reload(configFor(url, [{ ...amp, name: "Renamed" }]));
  else await bridge.stop().then(() => startBridge(url, [amp]));
  await eventually(() => expect(mqtt.on(DISCOVERY).length).toBeGreaterThan(before));
  const { loudness, source } = JSON.parse(mqtt.on(DISCOVERY)[before]).components;
  expect([loudness.unique_id, source.options]).toEqual([expect.any(String), ["CD", "Vinyl"]]);
  await mqtt.sees("av2mqtt/amp/loudness", "None");
});

test("without a record that can be read, the next run starts afresh and erases the topics of what is not shown", async () => {
  const { url, mqtt, bridge } = await afterLearning();
  await bridge.stop();
  await mqtt.client.publishAsync(LEARNT, "{", { retain: true, qos: 1 });
  await startBridge(url, [amp]);
  await mqtt.sees("av2mqtt/amp/loudness", "");
  await eventually(() => expect(mqtt.json(LEARNT).amp.features).toEqual([]));
});

test("the record goes with the last device that needs it", async () => {
  const { url, mqtt, bridge } = await afterLearning();
  await bridge.reload(configFor(url, [simulated("other")]));
  await mqtt.sees(LEARNT, "");
});

import { expect, test } from "vitest";
import { configFor, simulated, startBridge } from "../support/bridge.js";
import { eventually } from "../support/waiting.js";
import { runOnce } from "./running.js";

const SWITCH = "av2mqtt/amp/release_link";

async function released() {
  const running = await runOnce([simulated("amp")]);
  expect(await running.mqtt.ask("av2mqtt/amp/set/release_link", "ON")).toMatchObject({ status: "confirmed" });
  await running.mqtt.sees("av2mqtt/amp/availability", "offline");
  return running;
}

test("Home Assistant has the switch, which needs only the bridge to be online", async () => {
  const { mqtt } = await released();
  const entity = mqtt.json("homeassistant/device/av2mqtt/amp/config").components.release_link;
  expect(entity).toMatchObject({ platform: "switch", state_topic: SWITCH, entity_category: "config" });
  expect([entity.availability, entity.enabled_by_default]).toEqual([[{ topic: "av2mqtt/bridge/state" }], undefined]);
  await eventually(() => expect(mqtt.json("av2mqtt/amp").release_link).toBe("ON"));
});

test("a reload that changes the device does not take the link back", async () => {
  const { url, mqtt, bridge } = await released();
  await bridge.reload(configFor(url, [simulated("amp", { name: "Another name" })]));
  expect(await mqtt.ask("av2mqtt/amp/set/volume", "5")).toMatchObject({ error: expect.stringContaining("released") });
  expect(bridge.rack.device("amp").counters.frames_sent).toBe(0);
  expect(mqtt.on(SWITCH)).not.toContain("");
  await mqtt.ask("av2mqtt/amp/set/release_link", "OFF");
  await mqtt.sees("av2mqtt/amp/availability", "online");
});

test.each([
  [undefined, "ON", "offline"],
  ["OFF", "OFF", "online"],
])("after a restart, and a command of %s before the broker is back, it is %s", async (command, state, availability) => {
  const { url, mqtt, bridge } = await released();
  await bridge.stop();
  const from = mqtt.on(SWITCH).length;
  const restarted = await startBridge(url, [simulated("amp")]);
  if (command) restarted.rack.device("amp").mailbox.set([["release_link", command]]);
  await eventually(() => expect(new Set(mqtt.on(SWITCH).slice(from))).toEqual(new Set([state])));
  await mqtt.sees("av2mqtt/amp/availability", availability);
  expect(restarted.rack.device("amp").availability.online).toBe(availability === "online");
});

import { embeddedBroker, startBridge } from "../support/bridge.js";
import { observe } from "../support/observer.js";

export const liveTopics = (mqtt, part) =>
  [...mqtt.last].filter(([topic, text]) => text && topic.includes(part)).map(([topic]) => topic);

export async function runOnce(devices) {
  const url = await embeddedBroker();
  const mqtt = await observe(url);
  const bridge = await startBridge(url, devices);
  for (const { id } of devices) await mqtt.sees(`av2mqtt/${id}/dimmer`, "None");
  return { url, mqtt, bridge };
}

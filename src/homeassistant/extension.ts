import type { HomeAssistantSettings, WebSettings } from "../config/global-keys.js";
import type { Appliance } from "../device/appliance.js";
import type { Rack } from "../device/rack.js";
import type { Gateway } from "../mqtt/gateway.js";
import { Throttle } from "../mqtt/throttle.js";
import { Announcer } from "./announcer.js";
import { consoleUrlOf } from "./console-url.js";

/**
 * Subscribes discovery to the rack and to a gateway that has not started, until that gateway closes.
 * It is needed while discovery is off too, to erase what an earlier run announced.
 */
export function attachHomeAssistant(
  settings: HomeAssistantSettings,
  rack: Rack,
  gateway: Gateway,
  web: () => WebSettings,
): void {
  const announcer = new Announcer(settings, gateway, () => consoleUrlOf(web()));
  const discoveryFilter = announcer.retained.topicOf("+");
  const birthTopics = [...new Set([`${settings.discovery_prefix}/status`, "homeassistant/status"])];
  // Home Assistant needs a moment after its birth message before it listens.
  const rebirth = new Throttle(500 + Math.random() * 1000, 2000, () => gateway.publishEverything());
  const onAdded = (device: Appliance): void => announcer.add(device);
  const onRemoved = (device: Appliance): void => announcer.remove(device);

  for (const device of rack.appliances) onAdded(device);
  rack.on("added", onAdded).on("removed", onRemoved);

  gateway.addSurveyor((survey, ids) => announcer.retained.read(survey, ids));
  if (settings.enabled) gateway.subscribe(...birthTopics, discoveryFilter);
  gateway.on("announce", () => announcer.announceAll());
  gateway.on("settle", () => announcer.settle());
  gateway.on("message", (topic, payload) => {
    if (payload.length === 0) announcer.restore(topic);
    else if (birthTopics.includes(topic) && payload.toString() === "online") rebirth.request();
  });
  gateway.once("closing", () => {
    rack.off("added", onAdded).off("removed", onRemoved);
    rebirth.cancel();
    announcer.close();
  });
}

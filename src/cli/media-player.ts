import { stringify } from "yaml";
import { type Config, configPath, loadConfig } from "../config/config.js";
import type { DeviceDescription } from "../device/description.js";
import { learns } from "../device/learnt.js";
import { describeWhole } from "../device/model-description.js";
import { noSuchDevice } from "../device/near-miss.js";
import type { DeviceConfig } from "../device/settings.js";
import { mediaPlayersOf } from "../homeassistant/media-player.js";
import { RemoteBridge } from "../mqtt/remote-bridge.js";
import { Topics } from "../mqtt/topics.js";
import { type ConfigFlags, UsageError } from "./usage.js";

function isLearnt({ model }: DeviceConfig): boolean {
  return learns(model) || Object.values(model.groups ?? {}).some(({ appears }) => appears);
}

/** Only the running daemon knows which units a bus has, and which zones and inputs a receiver has shown. */
async function runningDevices({ mqtt }: Config): Promise<DeviceDescription[]> {
  try {
    return JSON.parse((await RemoteBridge.with(mqtt, (bridge) => bridge.deviceList())) ?? "[]");
  } catch (error) {
    console.error(
      `${(error as Error).message}\nEvery unit, zone and input that the model can have is listed; delete those that yours lacks.`,
    );
    return [];
  }
}

export async function mediaPlayer(id: string | undefined, flags: ConfigFlags): Promise<void> {
  const config = await loadConfig(configPath(flags.config));
  const devices = config.devices.filter((device) => (id ?? device.id) === device.id);
  if (id !== undefined && devices.length === 0) throw new UsageError(noSuchDevice(id, config.devices));
  const running = devices.some(isLearnt) ? await runningDevices(config) : [];
  const topics = new Topics(config.mqtt.base_topic);
  const media_player = devices.flatMap((device) => {
    const live = isLearnt(device)
      ? running.find((other) => other.id === device.id && other.model === device.model.id)
      : undefined;
    return mediaPlayersOf(device.model, live ?? describeWhole(device), topics);
  });
  // Home Assistant reads YAML 1.1, in which a name such as "On" or "No" needs quotes.
  const yaml = stringify({ media_player }, { version: "1.1", lineWidth: 0, aliasDuplicateObjects: false });
  process.stdout.write(`# For Home Assistant's configuration.yaml.\n${yaml}`);
}

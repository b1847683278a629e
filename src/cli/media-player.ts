import { stringify } from "yaml";
import { type Config, configPath, loadConfig } from "../config/config.js";
import { learns } from "../device/learnt.js";
import { describeWhole } from "../device/model-description.js";
import { noSuchDevice } from "../device/near-miss.js";
import type { DeviceConfig } from "../device/settings.js";
import { NO_FACTS } from "../homeassistant/facts.js";
import { universalPlayerOf } from "../homeassistant/media-player.js";
import { type Players, playersOf } from "../homeassistant/players.js";
import { RemoteBridge } from "../mqtt/remote-bridge.js";
import { Topics } from "../mqtt/topics.js";
import { type ConfigFlags, UsageError } from "./usage.js";

function isLearnt({ model }: DeviceConfig): boolean {
  return learns(model) || Object.values(model.groups ?? {}).some(({ appears }) => appears);
}

/** Only the running daemon knows which units a bus has, and which zones and inputs a receiver has shown. */
async function runningPlayers({ mqtt }: Config, devices: readonly DeviceConfig[]): Promise<Map<string, Players>> {
  const running = new Map<string, Players>();
  if (devices.length === 0) return running;
  try {
    await RemoteBridge.with(mqtt, async (bridge) => {
      for (const { id, model } of devices) {
        const players: Players | null = JSON.parse((await bridge.players(id)) ?? "null");
        if (players?.model === model.id) running.set(id, players);
      }
    });
  } catch (error) {
    console.error(
      `${(error as Error).message}\nEvery unit, zone and input that the model can have is listed; delete those that yours lacks.`,
    );
  }
  return running;
}

export async function mediaPlayer(id: string | undefined, flags: ConfigFlags): Promise<void> {
  const config = await loadConfig(configPath(flags.config));
  const devices = config.devices.filter((device) => (id ?? device.id) === device.id);
  if (id !== undefined && devices.length === 0) throw new UsageError(noSuchDevice(id, config.devices));
  const running = await runningPlayers(config, devices.filter(isLearnt));
  const topics = new Topics(config.mqtt.base_topic);
  const media_player = devices.flatMap((device) => {
    const { players } = running.get(device.id) ?? playersOf(describeWhole(device), topics.base, NO_FACTS);
    return players.map((player) => universalPlayerOf(player, device.id, topics));
  });
  // Home Assistant reads YAML 1.1, in which a name such as "On" or "No" needs quotes.
  const yaml = stringify({ media_player }, { version: "1.1", lineWidth: 0, aliasDuplicateObjects: false });
  process.stdout.write(`# For Home Assistant's configuration.yaml.\n${yaml}`);
}

import { existsSync } from "node:fs";
import { stringify } from "yaml";
import { type Config, configPath, loadConfig } from "../config/config.js";
import { loadGlobals } from "../config/globals-only.js";
import { noSuchDevice } from "../device/commands/near-miss.js";
import { describeWhole } from "../device/description/model-description.js";
import type { DeviceConfig } from "../device/settings.js";
import { learns } from "../device/state/learnt.js";
import { NO_FACTS } from "../homeassistant/facts.js";
import { universalPlayerOf } from "../homeassistant/media-player.js";
import { type Players, playersOf } from "../homeassistant/players.js";
import { NoDaemon, RemoteBridge } from "../mqtt/remote-bridge.js";
import { Topics } from "../mqtt/topics.js";
import { describeRoom } from "../rooms/table.js";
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

function chosen<T extends { readonly id: string }>(id: string | undefined, all: readonly T[]): T[] {
  const devices = all.filter((device) => (id ?? device.id) === device.id);
  if (id !== undefined && devices.length === 0) throw new UsageError(noSuchDevice(id, all));
  return devices;
}

async function fromFile(id: string | undefined, file: string): Promise<object[]> {
  const config = await loadConfig(file);
  const wanted = chosen(id, [...config.devices, ...(config.rooms ?? [])]);
  const devices = wanted.filter((one) => "model" in one);
  const running = await runningPlayers(config, devices.filter(isLearnt));
  const topics = new Topics(config.mqtt.base_topic);
  return wanted.flatMap((device) => {
    const description = "model" in device ? describeWhole(device) : describeRoom(device, 0);
    const { players } = running.get(device.id) ?? playersOf(description, topics.base, NO_FACTS);
    return players.map((player) => universalPlayerOf(player, device.id, topics));
  });
}

/** For a daemon that has no file here, such as the demo. */
function fromDaemon(id: string | undefined, file: string): Promise<object[]> {
  const { mqtt } = loadGlobals(undefined);
  const topics = new Topics(mqtt.base_topic);
  return RemoteBridge.with(mqtt, async (bridge) => {
    const all = Object.keys(await bridge.devices()).map((name) => ({ id: name }));
    const found: object[] = [];
    for (const device of chosen(id, all)) {
      const live: Players | null = JSON.parse((await bridge.players(device.id)) ?? "null");
      if (!live) throw new Error(`The broker holds no players for ${device.id}; name the daemon's file with --config.`);
      found.push(...live.players.map((player) => universalPlayerOf(player, device.id, topics)));
    }
    return found;
  }).catch((error: Error) => {
    throw error instanceof NoDaemon ? new UsageError(`${file}: This file does not exist. ${error.message}`) : error;
  });
}

export async function mediaPlayer(id: string | undefined, flags: ConfigFlags): Promise<void> {
  const file = configPath(flags.config);
  const media_player = await (flags.config || existsSync(file) ? fromFile : fromDaemon)(id, file);
  // Home Assistant reads YAML 1.1, in which a name such as "On" or "No" needs quotes.
  const yaml = stringify({ media_player }, { version: "1.1", lineWidth: 0, aliasDuplicateObjects: false });
  process.stdout.write(`# For Home Assistant's configuration.yaml.\n${yaml}`);
}

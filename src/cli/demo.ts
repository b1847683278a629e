import { fileURLToPath } from "node:url";
import { Bridge } from "../bridge/bridge.js";
import { type Config, loadConfig } from "../config/config.js";
import { createLog } from "../log/logger.js";
import { type EmbeddedBroker, startEmbeddedBroker } from "../mqtt/embedded-broker.js";
import { stopOnSignals } from "./signals.js";

const DEMO_FILE = fileURLToPath(new URL("../../config/demo.yaml", import.meta.url));
const USUAL_PORT = 1883;

function brokerOn(port: number): Promise<EmbeddedBroker> {
  return startEmbeddedBroker({ url: `mqtt://127.0.0.1:${port}`, username: undefined, password: undefined });
}

function thingsToTry({ devices }: Config, port: number): string {
  const at = `-h 127.0.0.1 -p ${port}`;
  return `
av2mqtt is running on its own broker, mqtt://127.0.0.1:${port}, with these simulated units:
${devices.map(({ id, model }) => `  ${id.padEnd(8)} ${model.vendor} ${model.name}`).join("\n")}

Watch them from another terminal:
  mosquitto_sub ${at} -v -t 'av2mqtt/+/+' -T 'av2mqtt/bridge/#'

Send commands; each is answered on av2mqtt/<device>/result:
  mosquitto_pub ${at} -t av2mqtt/lounge/set/volume -m 45
  mosquitto_pub ${at} -t av2mqtt/study/set -m '{"power":"ON","source":"CD","volume":30}'
  mosquitto_pub ${at} -t av2mqtt/lounge/set/volume -m 90    # rejected: max_volume is 70

Ctrl-C stops it.
`;
}

export async function demo(): Promise<void> {
  // A user's own broker settings must not reach the demo.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => /^AV2MQTT_(LOG|WEB)_/.test(name)));
  const file = await loadConfig(DEMO_FILE, env);
  const broker = await brokerOn(USUAL_PORT).catch(() => brokerOn(0));
  const config = { ...file, mqtt: { ...file.mqtt, url: `mqtt://127.0.0.1:${broker.port}` } };
  const bridge = new Bridge(config, createLog(config.log));
  stopOnSignals(async () => {
    await bridge.stop();
    await broker.close();
  });
  await bridge.start();
  console.log(thingsToTry(config, broker.port));
}

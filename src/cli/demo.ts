import { once } from "node:events";
import { createServer } from "node:net";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { Bridge } from "../bridge/bridge.js";
import { type Config, loadConfig } from "../config/config.js";
import type { WebSettings } from "../config/global-keys.js";
import type { Device } from "../device/device.js";
import { createLog } from "../log/logger.js";
import { type EmbeddedBroker, startEmbeddedBroker } from "../mqtt/embedded-broker.js";
import { shellWord } from "../web/shell.js";
import { stopOnSignals } from "./signals.js";

const DEMO_FILE = fileURLToPath(new URL("../../config/demo.yaml", import.meta.url));
const USUAL_PORT = 1883;

function brokerOn(port: number): Promise<EmbeddedBroker> {
  return startEmbeddedBroker({ url: `mqtt://127.0.0.1:${port}`, username: undefined, password: undefined });
}

/** The console's settings, with any free port in place of one that is taken. */
async function onFreePort(web: WebSettings): Promise<WebSettings> {
  if (!web.enabled) return web;
  const trial = createServer();
  try {
    await once(trial.listen(web.port, web.host), "listening");
    await once(trial.close(), "close");
    return web;
  } catch {
    return { ...web, port: 0 };
  }
}

/** Every simulator starts switched on, and a projector that is warm already would show nothing of how a room waits. */
function switchOffOnceOnline(projector: Device): void {
  if (projector.availability.online) projector.mailbox.set([["power", "OFF"]]);
  else projector.once("availability", () => setImmediate(() => switchOffOnceOnline(projector)));
}

/** The user's own configuration and variables may name another broker, so the line overrides both. */
function demoCommand(port: number, words: string): string {
  const variables = Object.keys(process.env).filter((name) => /^AV2MQTT_MQTT_(?!URL$)\w+$/.test(name));
  const settings = [...variables.map((name) => `${name}=`), `AV2MQTT_MQTT_URL=mqtt://127.0.0.1:${port}`];
  return `${settings.join(" ")} npx av2mqtt ${words} --config ${shellWord(relative(".", DEMO_FILE))}`;
}

function thingsToTry({ devices }: Config, port: number, consoleUrl: string | undefined): string {
  const at = `-h 127.0.0.1 -p ${port}`;
  return `${consoleUrl ? `Open the console: ${consoleUrl}\n` : ""}
av2mqtt is running on its own broker, mqtt://127.0.0.1:${port}, with these simulated units:
${devices.map(({ id, model }) => `  ${id.padEnd(9)} ${model.vendor} ${model.name}`).join("\n")}

Watch them from another terminal:
  mosquitto_sub ${at} -v -t 'av2mqtt/+/+' -T 'av2mqtt/bridge/#'

Start a film in the room "cinema". It takes a few seconds, since the projector has to warm up:
  mosquitto_pub ${at} -t av2mqtt/cinema/set/activity -m Film

Send commands; each is answered on av2mqtt/<device>/result:
  mosquitto_pub ${at} -t av2mqtt/lounge/set/volume -m 45
  mosquitto_pub ${at} -t av2mqtt/study/set -m '{"power":"ON","source":"CD","volume":30}'
  mosquitto_pub ${at} -t av2mqtt/lounge/set/volume -m 90    # rejected: max_volume is 70

Or without Mosquitto's clients:
  ${demoCommand(port, "plan cinema Film")}
  ${demoCommand(port, "set cinema activity Film")}
  ${demoCommand(port, "set cd play")}

Ctrl-C stops it.
`;
}

export async function demo(): Promise<void> {
  // A user's own broker settings must not reach the demo.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => /^AV2MQTT_(LOG|WEB)_/.test(name)));
  const file = await loadConfig(DEMO_FILE, env);
  const broker = await brokerOn(USUAL_PORT).catch(() => brokerOn(0));
  const mqtt = { ...file.mqtt, url: `mqtt://127.0.0.1:${broker.port}` };
  const config = { ...file, mqtt, web: await onFreePort(file.web) };
  // News of the start-up would bury the console's address.
  const log = createLog(config.log.level === "info" ? { ...config.log, level: "warn" } : config.log);
  const bridge = new Bridge(config, log);
  stopOnSignals(async () => {
    await bridge.stop();
    await broker.close();
  });
  await bridge.start();
  const projector = bridge.rack.device("projector");
  if (projector) switchOffOnceOnline(projector);
  console.log(thingsToTry(config, broker.port, bridge.consoleUrl));
  log.configure(config.log);
}

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { loadConfig } from "../../config/config.js";
import type { Environment } from "../../config/globals.js";
import type { ConfigSource } from "../../config/source.js";
import { FIRST_CONFIGURATION, INGRESS_PORT, type Options } from "./manifest.js";
import { Supervisor } from "./supervisor.js";

const RETRY_DELAY = 3000;

function readOptions(file: string): Options {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    // A parser's message would quote the file, which may hold a password.
    throw new Error(`${file}: The add-on's options cannot be read.`);
  }
}

/** Waits for as long as it takes: the broker's add-on may start after this one. */
async function supervisorsBroker(supervisor: Supervisor, warn: (message: string) => void): Promise<Options> {
  for (let lastReason = ""; ; await sleep(RETRY_DELAY)) {
    try {
      const { host, port, ssl, username, password } = await supervisor.broker();
      return {
        mqtt_url: `${ssl ? "mqtts" : "mqtt"}://${host}:${port}`,
        mqtt_username: username,
        mqtt_password: password,
      };
    } catch (error) {
      const reason = (error as Error).message;
      const advice = "Start the Mosquitto broker add-on, or name a broker in this add-on's options.";
      if (reason !== lastReason) warn(`Waiting for a broker: the Supervisor gave none (${reason}). ${advice}`);
      lastReason = reason;
    }
  }
}

/** The add-on's configuration: the user's files, with its own broker and console. */
export async function addOnSource(
  file: string,
  env: Environment,
  warn: (message: string) => void,
): Promise<ConfigSource> {
  const supervisor = new Supervisor(env);
  if (!existsSync(file)) writeFileSync(file, FIRST_CONFIGURATION, { flag: "wx" });
  const options = readOptions(env.AV2MQTT_ADD_ON_OPTIONS || "/data/options.json");
  const broker = options.mqtt_url ? options : await supervisorsBroker(supervisor, warn);
  const variables = {
    ...env,
    AV2MQTT_MQTT_URL: broker.mqtt_url,
    AV2MQTT_MQTT_USERNAME: broker.mqtt_username,
    AV2MQTT_MQTT_PASSWORD: broker.mqtt_password,
    AV2MQTT_MQTT_EMBEDDED: "no",
    // The file's console is not used, so it need not be a safe one.
    AV2MQTT_WEB_ENABLED: "no",
    AV2MQTT_LOG_FORMAT: "text",
  };
  const web = {
    enabled: true,
    host: env.AV2MQTT_WEB_HOST || "0.0.0.0",
    port: Number(env.AV2MQTT_WEB_PORT) || INGRESS_PORT,
    token: undefined,
    // An add-on's host name is its slug, with hyphens.
    url: `homeassistant://app/${hostname().replaceAll("-", "_")}`,
    ingress: supervisor.address,
  };
  const load: ConfigSource["load"] = async (drafts) => {
    const config = await loadConfig(file, variables, { drafts });
    return { ...config, web: { ...web, edit: config.web.edit } };
  };
  return { file, env: variables, load };
}

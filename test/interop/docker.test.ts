// No Docker engine is needed: the image's steps are replayed in folders, with packages from npm's cache.
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { accepts, serialCable, simulator, start } from "./support/processes.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (file) => readFileSync(join(ROOT, file), "utf8");
const SECRETS = { MQTT_PASSWORD: "0123 pass", WEB_TOKEN: "a-token-for-the-test" };

function buildContext() {
  const context = scratchFolder();
  for (const [, path] of read(".dockerignore").matchAll(/^!(.+)$/gm))
    cpSync(join(ROOT, path), join(context, path), { recursive: true });
  return context;
}

async function replayDockerfile() {
  const context = buildContext();
  const stages = new Map();
  let stage = null;
  for (const [, instruction, text] of read("Dockerfile").matchAll(/^([A-Z]+) (.+)$/gm)) {
    const words = text.split(" ");
    if (instruction === "FROM") {
      stage = { root: scratchFolder(), skipped: [] };
      stages.set(words[2], stage);
    } else if (instruction === "WORKDIR") {
      stage.folder = join(stage.root, text);
      mkdirSync(stage.folder);
    } else if (instruction === "COPY") {
      const from = words[0].startsWith("--from=") ? stages.get(words.shift().slice(7)).root : context;
      const target = words.pop();
      for (const source of words.map((word) => join(from, word))) {
        const destination = resolve(stage.folder, target, statSync(source).isFile() ? basename(source) : "");
        cpSync(source, destination, { recursive: true, verbatimSymlinks: true });
      }
    } else if (instruction === "RUN" && words[0] === "npm") {
      const step = await start(
        "sh",
        ["-c", text],
        { npm_config_offline: "true", npm_config_audit: "false", NODE_ENV: "" },
        stage.folder,
      );
      expect(await step.exited, step.output).toBe(0);
    } else if (instruction === "RUN") stage.skipped.push(text);
    else if (stage) stage[instruction] = text;
  }
  return stage;
}

/** Compose's Mosquitto, with its own configuration and start script, moved to a folder and a loopback port. */
async function composeBroker() {
  const port = await freePort();
  const data = scratchFolder();
  chmodSync(data, 0o755);
  const moved = (file) => read(`docker/mosquitto/${file}`).replaceAll("/mosquitto/data", data);
  const config = scratchFolder({
    "mosquitto.conf": moved("mosquitto.conf").replace("listener 1883", `listener ${port} 127.0.0.1`),
  });
  await start("sh", ["-c", moved("start.sh").replaceAll("/mosquitto/config", config)], SECRETS);
  await accepts(port);
  return `mqtt://127.0.0.1:${port}`;
}

test("the image's steps give a daemon that runs under Compose's settings", { timeout: 600_000 }, async () => {
  const image = await replayDockerfile();
  expect(image.USER).toBe("node");
  expect(image.skipped).toEqual([expect.stringContaining("--groups dialout,video node")]);
  const installed = (name) => existsSync(join(image.folder, "node_modules", name));
  expect(["mqtt", "serialport", "typescript", "vite", "vitest"].filter(installed)).toEqual(["mqtt", "serialport"]);

  const [url, cable, webPort] = await Promise.all([composeBroker(), serialCable(), freePort()]);
  await expect(observe(url, { reconnectPeriod: 0 })).rejects.toThrow("Not authorized");
  const mqtt = await observe(url, { username: "av2mqtt", password: SECRETS.MQTT_PASSWORD });
  await simulator("arcam-sa30", { serial: cable.far });
  const volume = scratchFolder({
    "av2mqtt.yaml": `devices: { amp: { model: arcam-sa30, connection: ${cable.near} } }`,
  });
  const compose = read("docker-compose.yml").replace(/\$\{(\w+):[^}]*\}/g, (_, name) => SECRETS[name]);
  const { services } = parse(compose, { merge: true });
  const loopback = { AV2MQTT_MQTT_URL: url, AV2MQTT_WEB_HOST: "127.0.0.1", AV2MQTT_WEB_PORT: String(webPort) };
  const moved = (text) => text.replace(/^\/app/, image.folder).replace(/^\/config/, volume);
  const inContainer = (service, [program, ...args]) => {
    const pairs = [...image.ENV.split(" ").map((pair) => pair.split("=")), ...Object.entries(service.environment)];
    const env = Object.fromEntries(pairs.map(([name, value]) => [name, moved(value)]));
    return start(program, args.map(moved), { ...env, ...loopback }, image.folder);
  };
  const healthOf = async (service) =>
    (await inContainer(service, JSON.parse(image.HEALTHCHECK.split("CMD ")[1]))).exited;

  for (const [service, device] of [
    [services.av2mqtt, "av2mqtt/amp"],
    [services.demo, "av2mqtt-demo/lounge"],
  ]) {
    const container = await inContainer(service, [...JSON.parse(image.ENTRYPOINT), ...JSON.parse(image.CMD)]);
    await mqtt.sees(`${device}/availability`, "online");
    expect(await (await fetch(`http://127.0.0.1:${webPort}/`)).text()).toContain("<script");
    expect(await healthOf(service)).toBe(0);
    expect(await container.stop()).toBe(0);
    expect(await healthOf(service)).toBe(1);
  }
});

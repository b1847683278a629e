// The network is the tests' own, so the usual ports are free.
import { chmodSync, existsSync, realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { mosquitto, serialCable, simulator } from "../interop/support/processes.js";
import { observe } from "../support/observer.js";
import { composeBroker, containerOf, read, SECRETS, volumeWith } from "./support.js";

const container = containerOf("av2mqtt");
const GUIDE = read("docs/docker.md");
const { services } = parse(
  read("docker-compose.yml").replace(/\$\{(\w+):[^}]*\}/g, (_, name) => SECRETS[name]),
  { merge: true },
);

async function underCompose({ environment }, volumes = []) {
  const url = await composeBroker();
  await expect(observe(url, { reconnectPeriod: 0 })).rejects.toThrow("Not authorized");
  const mqtt = await observe(url, { username: "av2mqtt", password: SECRETS.MQTT_PASSWORD });
  return { mqtt, ...container({ env: { ...environment, AV2MQTT_MQTT_URL: url }, volumes }) };
}

test("it runs as a user who may open adapters, and holds no build tools", async () => {
  const { exec } = container();
  expect((await exec("id")).output).toMatch(/^uid=1000\(node\).*20\(dialout\),44\(video\)/);
  const installed = (await exec("ls", "/app/node_modules")).output.split("\n");
  expect(["mqtt", "serialport", "typescript", "vite"].filter((name) => installed.includes(name))).toEqual([
    "mqtt",
    "serialport",
  ]);
});

test("under Compose's settings it drives a serial port, serves the console, reloads and stops", async () => {
  const cable = await serialCable();
  await simulator("arcam-sa30", { serial: cable.far });
  const port = realpathSync(cable.near);
  chmodSync(port, 0o666);
  const amp = "amp: { model: arcam-sa30, connection: /adapter }";
  const folder = volumeWith({ "av2mqtt.yaml": `devices: { ${amp} }` });
  const volumes = [services.av2mqtt.volumes[0].replace("./config", folder), `${port}:/adapter:dev`];
  const { mqtt, launch, exec, health } = await underCompose(services.av2mqtt, volumes);
  const daemon = await launch();
  await mqtt.sees("av2mqtt/amp/availability", "online");
  expect(await (await fetch("http://127.0.0.1:8090/")).text()).toContain("<script");
  expect(await health()).toBe(0);
  expect(await exec("av2mqtt", "set", "amp", "volume", "41")).toMatchObject({ status: 0 });
  await mqtt.sees("av2mqtt/amp/volume", "41");

  writeFileSync(join(folder, "av2mqtt.yaml"), `devices: { ${amp}, tv: { model: lg-tv, connection: simulator } }`);
  const [, reload] = /`docker compose exec av2mqtt sh -c '(kill -HUP) 1'`/.exec(GUIDE);
  expect(await exec("sh", "-c", `${reload} ${daemon.pid}`)).toMatchObject({ status: 0 });
  await mqtt.sees("av2mqtt/tv/availability", "online");

  expect(await daemon.stop()).toBe(0);
  expect(await health()).toBe(1);
});

test("with variables alone it is healthy, and has a folder to be set up in", async () => {
  const { mqtt, launch, exec, health } = await underCompose(services.av2mqtt);
  await launch();
  await mqtt.sees("av2mqtt/bridge/state", "online");
  expect([await health(), (await exec("test", "-w", "/config")).status]).toEqual([0, 0]);
});

test("Compose's demo service is healthy", async () => {
  const { mqtt, launch, health } = await underCompose(services.demo);
  await launch();
  await mqtt.sees("av2mqtt-demo/lounge/availability", "online");
  expect(await health()).toBe(0);
});

test("the demo command is healthy with no file and no variables", async () => {
  const { launch, exec, health } = container();
  expect(await health()).toBe(1);
  await (await launch(["demo"])).prints("Ctrl-C");
  await (await observe("mqtt://127.0.0.1:1883")).sees("av2mqtt/cd/playback", "stopped");
  expect(await health()).toBe(0);
  expect(await exec("av2mqtt", "set", "cd", "play")).toMatchObject({ status: 0 });
});

test.each([
  [
    "every kind of file",
    {
      "secrets.yaml": "word: x",
      "devices/tv.yaml": "tv: { model: example-projector, connection: simulator }",
      "models/example-projector.yaml": read("config/models/example-projector.yaml"),
    },
    "example-projector",
  ],
  ["the main file alone", {}, "devices"],
])("the systemd steps give the service's user %s", async (_, files, expected) => {
  const main = "secrets.yaml" in files ? "mqtt: { username: me, password: !secret word }" : "devices: {}";
  const config = volumeWith({ "av2mqtt.yaml": main, ...files });
  // Set-up leaves it readable by its owner alone.
  if ("secrets.yaml" in files) chmodSync(join(config, "secrets.yaml"), 0o600);
  const steps = /## systemd\n+```sh\n(.*?)```/s.exec(GUIDE)[1].split("\n");
  const script = steps
    .filter((step) => !/npm|systemctl|systemd/.test(step))
    .join("\n")
    .replaceAll("sudo ", "");
  const asRoot = container({ user: "root", volumes: [`${config}:/checkout/config`] });
  const afresh = "userdel av2mqtt || true; rm -rf /etc/av2mqtt; cd /checkout";
  expect(await asRoot.exec("sh", "-ec", `${afresh}\n${script}`)).toMatchObject({ status: 0 });

  const unit = read("config/av2mqtt.service");
  const check = /^ExecStart=(.*)/m.exec(unit)[1].replace(" run ", " check ").split(" ");
  const asService = container({ user: /^User=(.*)/m.exec(unit)[1] });
  expect(await asService.exec(...check)).toEqual({ status: 0, output: expect.stringContaining(expected) });
  expect((await container().exec("ls", "/etc/av2mqtt")).status).not.toBe(0);
});

test("the add-on's image starts from its options, and is healthy", async () => {
  const { url } = await mosquitto();
  const [config, data] = [volumeWith({}), volumeWith({ "options.json": JSON.stringify({ mqtt_url: url }) })];
  const { launch, health } = containerOf("av2mqtt-add-on")({
    env: { SUPERVISOR_TOKEN: "unused", SUPERVISOR_API: "http://127.0.0.1" },
    volumes: [`${config}:/config`, `${data}:/data`],
  });
  const [addOn, mqtt] = [await launch(), await observe(url)];
  await mqtt.sees("av2mqtt/bridge/state", "online");
  expect([existsSync(join(config, "av2mqtt.yaml")), await health()]).toEqual([true, 0]);
  expect([await addOn.stop(), await health()]).toEqual([0, 1]);
});

import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";
import { tapOn, tcpServer } from "./support/faults.js";
import { daemon, mosquitto, serialCable, simulator } from "./support/processes.js";

const amp = { model: "arcam-sa30", connection: "simulator" };
const endsInTime = (bridge) => Promise.race([bridge.stop("SIGTERM"), sleep(2000, "still running")]);

test("SIGTERM ends the daemon within 2 seconds, offline, with every command answered", async () => {
  const [broker, cable, mute] = await Promise.all([mosquitto(), serialCable(), tcpServer((socket) => socket.resume())]);
  await simulator("denon-avr-x4200w", { serial: cable.far });
  const mqtt = await observe(broker.url);
  const devices = {
    lounge: { model: "denon-avr-x4200w", connection: cable.near },
    mute: { ...amp, connection: `127.0.0.1:${mute.port}` },
  };
  const bridge = await daemon({ mqtt: { url: broker.url }, devices });
  await mqtt.sees("av2mqtt/lounge/availability", "online");
  for (let count = 0; count < 50; count++) mqtt.client.publish("av2mqtt/lounge/set/key", "up");
  await mqtt.ask("av2mqtt/mute/set/volume", "1");

  expect(await endsInTime(bridge)).toBe(0);
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  expect(mqtt.last.get("av2mqtt/lounge/availability")).toBe("offline");
  expect(mqtt.on("av2mqtt/lounge/result")).toHaveLength(50);
});

test.each(["SIGSTOP", "SIGKILL"])("SIGTERM ends it in time after the broker has had %s", async (signal) => {
  const broker = await mosquitto();
  const bridge = await daemon({ mqtt: { url: broker.url }, devices: { amp } });
  await bridge.prints("Connected to the broker");
  broker.child.kill(signal);
  expect(await endsInTime(bridge)).toBe(0);
});

test("SIGHUP reloads the configuration, leaves unchanged devices connected, and survives a bad file", async () => {
  const broker = await mosquitto();
  const tap = await tapOn((await simulator("arcam-sa30")).port);
  const mqtt = await observe(broker.url);
  const steady = { ...amp, connection: `127.0.0.1:${tap.port}` };
  const bridge = await daemon({ mqtt: { url: broker.url }, devices: { steady, old: amp } });
  for (const id of ["steady", "old"]) await mqtt.sees(`av2mqtt/${id}/power`, "ON");

  bridge.write({ mqtt: { url: broker.url }, devices: { steady, fresh: { ...amp, max_volume: 50 } } });
  bridge.child.kill("SIGHUP");
  await mqtt.sees("av2mqtt/fresh/availability", "online");
  await eventually(() => expect([...mqtt.last].filter(([topic, text]) => /\/old\b/.test(topic) && text)).toEqual([]));

  writeFileSync(bridge.file, "devices:\n\tfresh: {}");
  bridge.child.kill("SIGHUP");
  await bridge.prints(/the old one stays in force.*tab/);
  expect(await mqtt.ask("av2mqtt/fresh/set/volume", "51")).toMatchObject({ code: "over_limit" });
  expect(await mqtt.ask("av2mqtt/steady/set/volume", "51")).toMatchObject({ status: "confirmed" });
  expect(tap.sockets).toHaveLength(1);
});

test("SIGHUP while the daemon's code is loading does not end it", async () => {
  const broker = await mosquitto();
  const hook = `export function load(url, context, next) {
    if (url.endsWith("bridge/bridge.js")) process.kill(process.pid, "SIGHUP");
    return next(url, context); }`;
  const asUrl = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const register = `import { register } from "node:module"; register(${JSON.stringify(asUrl(hook))});`;
  const bridge = await daemon({ mqtt: { url: broker.url } }, { NODE_OPTIONS: `--import ${asUrl(register)}` });
  await bridge.prints("Connected to the broker");
  expect(await bridge.stop()).toBe(0);
});

test("a driver that throws takes down its own device alone", async () => {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const model = new URL("../../dist/drivers/jbl/models/jbl-ma710.js", import.meta.url).href;
  const sabotage = `import model from "${model}"; const { open } = model.driver;
    model.driver.open = (unit) => Object.assign(open(unit), { *set() { throw new Error("a bug"); } });`;
  const env = { NODE_OPTIONS: `--import data:text/javascript,${encodeURIComponent(sabotage)}` };
  const bridge = await daemon(
    { mqtt: { url: broker.url }, devices: { amp, faulty: { ...amp, model: "jbl-ma710" } } },
    env,
  );
  for (const id of ["amp", "faulty"]) await mqtt.sees(`av2mqtt/${id}/availability`, "online");

  expect(await mqtt.ask("av2mqtt/faulty/set/volume", "5")).toMatchObject({ status: "failed", code: "offline" });
  await bridge.prints("The driver failed: a bug");
  expect(await mqtt.ask("av2mqtt/amp/set/volume", "5")).toMatchObject({ status: "confirmed" });
  await eventually(() =>
    expect(mqtt.on("av2mqtt/faulty/availability").slice(-3)).toEqual(["online", "offline", "online"]),
  );
});

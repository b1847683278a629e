import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { nodeRedArguments, nodeRedFiles } from "./support/node-red.mjs";
import { daemon, mosquitto, start } from "./support/processes.js";

const FLOW = JSON.parse(readFileSync(new URL("../../config/node-red-film-night.json", import.meta.url), "utf8"));
const DEMO = parse(readFileSync(new URL("../../config/demo.yaml", import.meta.url), "utf8"));
const LAMP = "zigbee2mqtt/cinema_lights/set";

/** On the demo's cinema, with its receiver in standby. */
async function runScene(changes = {}) {
  const broker = await mosquitto({ settings: ["allow_anonymous true", "log_type subscribe"] });
  const mqtt = await observe(broker.url);
  const { lounge, cd, projector, player } = DEMO.devices;
  await daemon({
    mqtt: { url: broker.url },
    devices: { lounge, cd, projector, player, ...changes },
    rooms: DEMO.rooms,
  });
  const flow = FLOW.map((node) => (node.type === "mqtt-broker" ? { ...node, port: broker.port } : node));
  const red = await start(process.execPath, nodeRedArguments(scratchFolder(nodeRedFiles(flow))));
  await red.prints("Node-RED version: v4.", 60_000);
  for (const topic of ["scenes/film_night", "av2mqtt/cinema/result", "av2mqtt/cinema/event"])
    await broker.prints(topic, 60_000);
  await mqtt.sees("av2mqtt/cinema/power", "ON");
  await mqtt.ask("av2mqtt/lounge/set/power", "OFF");

  mqtt.client.publish("scenes/film_night", "go");
  await eventually(() => expect(mqtt.last.has("scenes/film_night/outcome")).toBe(true));
  return mqtt;
}

test("the film-night flow starts Film with one command, and the lights follow", async () => {
  const mqtt = await runScene();
  expect(mqtt.on("av2mqtt/cinema/set")).toEqual(['{"activity":"Film","id":"film_night"}']);
  expect(mqtt.json("scenes/film_night/outcome")).toEqual({ ok: true });
  await eventually(() =>
    expect(mqtt.json("av2mqtt/lounge")).toMatchObject({ power: "ON", source: "Blu-ray", volume: 45 }),
  );
  await mqtt.sees(LAMP, '{"brightness":10}');
  await mqtt.ask("av2mqtt/cinema/set/power", "OFF");
  await mqtt.sees(LAMP, '{"brightness":254}');
});

test("the flow reports a member that failed, and leaves the lights", async () => {
  const mqtt = await runScene({ projector: { model: "pjlink", connection: `tcp://127.0.0.1:${await freePort()}` } });
  const error = expect.stringMatching(/^projector failed/);
  expect(mqtt.json("scenes/film_night/outcome")).toEqual({ ok: false, error });
  expect(mqtt.on(LAMP)).not.toContain('{"brightness":10}');
});

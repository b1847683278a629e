import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, scratchFolder } from "../support/waiting.js";
import { nodeRedArguments, nodeRedFiles } from "./support/node-red.mjs";
import { daemon, mosquitto, start } from "./support/processes.js";

const FLOW = JSON.parse(readFileSync(new URL("../../config/node-red-film-night.json", import.meta.url), "utf8"));

async function runScene(max_volume) {
  const broker = await mosquitto({ settings: ["allow_anonymous true", "log_type subscribe"] });
  const mqtt = await observe(broker.url);
  const devices = {
    study: { model: "arcam-sa30", connection: "simulator" },
    lounge: { model: "denon-avr-x4200w", connection: "simulator", max_volume },
  };
  await daemon({ mqtt: { url: broker.url }, devices });
  const flow = FLOW.map((node) => (node.type === "mqtt-broker" ? { ...node, port: broker.port } : node));
  const red = await start(process.execPath, nodeRedArguments(scratchFolder(nodeRedFiles(flow))));
  await red.prints("Node-RED version: v4.", 60_000);
  for (const topic of ["scenes/film_night", "av2mqtt/+/result"]) await broker.prints(topic, 60_000);
  for (const id of Object.keys(devices)) await mqtt.sees(`av2mqtt/${id}/availability`, "online");
  await mqtt.ask("av2mqtt/lounge/set/power", "OFF");

  mqtt.client.publish("scenes/film_night", "go");
  await eventually(() => expect(mqtt.last.has("scenes/film_night/outcome")).toBe(true));
  return mqtt;
}

test("the film-night flow sends each step only after the last one's results", async () => {
  const mqtt = await runScene(70);
  const steps = mqtt.seen.map(({ topic }) => topic).filter((topic) => /\/(set|result|outcome)$/.test(topic));
  expect(steps.slice(1)).toEqual([
    "av2mqtt/study/set",
    "av2mqtt/study/result",
    "av2mqtt/lounge/set",
    ...Array(4).fill("av2mqtt/lounge/result"),
    "scenes/film_night/outcome",
  ]);
  expect(mqtt.json("scenes/film_night/outcome")).toEqual({ ok: true });
  await eventually(() =>
    expect(mqtt.json("av2mqtt/lounge")).toMatchObject({ power: "ON", source: "Blu-ray", volume: 45 }),
  );
  await mqtt.sees("av2mqtt/study/power", "OFF");
});

test("the flow reports a command that was rejected", async () => {
  const mqtt = await runScene(40);
  const error = expect.stringContaining("max_volume");
  expect(mqtt.json("scenes/film_night/outcome")).toEqual({ ok: false, device: "lounge", property: "volume", error });
});

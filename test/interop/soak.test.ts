// One model of each protocol in one built daemon, on Mosquitto, behind bad cables made of real sockets.
import net from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { serveOnTcp } from "../../src/simulator/serve.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { badLines, commandsFor, seeded, stepOf } from "../soak/mischief.js";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";
import { tcpServer } from "./support/faults.js";
import { daemon, mosquitto } from "./support/processes.js";

const MODELS = [
  "denon-avr-x4200w",
  "arcam-sa30",
  "jbl-ma710",
  "denon-dn-501c",
  "denon-dcm-390",
  "marantz-cc4001",
  "tascam-hs-8",
  "tascam-hd-r1",
  "hdmi-cec",
  "onkyo-iscp",
  "pjlink",
];
const COMMANDS = 60;
const PATIENCE = 240_000;

async function behindBadCable(id, seed) {
  const model = await loadBuiltIn(id);
  const unit = await SimulatedUnit.create(model);
  const served = await serveOnTcp(unit, 0);
  onTestFinished(() => {
    served.close();
    unit.stop();
  });
  const lines = badLines(seeded(seed), 1500);
  const { port } = await tcpServer((near) => {
    const far = net.connect({ port: served.port, host: "127.0.0.1", noDelay: true }).on("error", () => undefined);
    near.on("data", (chunk) => lines.toUnit.carry(chunk, (bytes) => far.write(bytes))).on("close", () => far.destroy());
    far
      .on("data", (chunk) => lines.fromUnit.carry(chunk, (bytes) => near.write(bytes)))
      .on("close", () => near.destroy());
  });
  return { id, seed, model, unit, lines, port };
}

async function soak({ id, seed, model, unit, lines }, mqtt) {
  const topic = `av2mqtt/${id}`;
  const send = ([name, value], commandId) =>
    mqtt.client.publish(`${topic}/set`, JSON.stringify({ [name]: value, id: commandId }));
  const results = () =>
    mqtt
      .on(`${topic}/result`)
      .map((text) => JSON.parse(text))
      .filter((result) => "id" in result);
  const agrees = () => expect(mqtt.json(topic), id).toMatchObject(unit.simulator.state());
  await mqtt.sees(`${topic}/availability`, "online");
  await eventually(agrees, PATIENCE);

  const step = stepOf(model);
  await mqtt.ask(`${topic}/set/${step[0]}`, step[1]);
  await eventually(() => expect(unit.performed, id).toHaveLength(1));
  const [stepRecord] = unit.performed.splice(0);

  const random = seeded(seed + 100);
  const present = Object.keys(mqtt.json(topic));
  const nextCommand = commandsFor(
    model,
    random,
    ({ group }) => !group || present.some((name) => name.startsWith(`${group}_`)),
  );
  lines.toUnit.faultRate = lines.fromUnit.faultRate = 0.1;
  for (let commandId = 0; commandId < COMMANDS; commandId++) {
    send(nextCommand(), commandId);
    await sleep(random.among([0, 20, 300, 1000]));
  }
  lines.toUnit.faultRate = lines.fromUnit.faultRate = 0;
  await eventually(() => expect(results().length, id).toBeGreaterThanOrEqual(COMMANDS), PATIENCE);

  await mqtt.sees(`${topic}/availability`, "online", PATIENCE);
  if (model.exposed.has("stop")) await mqtt.ask(`${topic}/set/stop`, "PRESS");
  // A report that was lost whole leaves no trace, so only asking can mend it.
  mqtt.client.publish(`${topic}/get`, "");
  await eventually(agrees, PATIENCE);

  const ids = results().map((result) => result.id);
  expect(
    ids.sort((a, b) => a - b),
    id,
  ).toEqual([...Array(COMMANDS).keys()]);
  expect(lines.toUnit.faults + lines.fromUnit.faults, id).toBeGreaterThan(0);
  const steps = results().filter(({ property, status }) => property === step[0] && status !== "rejected");
  expect(unit.performed.filter((what) => what === stepRecord).length, id).toBeLessThanOrEqual(steps.length);
}

test("after dropped, split, delayed and corrupted bytes, all nine protocols end in the right state", {
  timeout: 600_000,
}, async () => {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url, {}, "av2mqtt/#");
  const units = await Promise.all(MODELS.map((id, index) => behindBadCable(id, index + 1)));
  const devices = units.map(({ id, model, port }) => [
    id,
    { model: id, connection: `127.0.0.1:${port}`, ...model.simulatorOptions },
  ]);
  const bridge = await daemon({ mqtt: { url: broker.url }, devices: Object.fromEntries(devices) });
  await Promise.all(units.map((unit) => soak(unit, mqtt)));
  expect(bridge.output).not.toContain("The driver failed");
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { av2mqtt, daemon, mosquitto, serialCable, simulator } from "./support/processes.js";

async function doctor(...args: string[]) {
  const run = await av2mqtt(["doctor", ...args]);
  return Object.assign(run, { status: await run.exited });
}

async function configOf(devices: object) {
  const mqtt = { url: `mqtt://127.0.0.1:${await freePort()}` };
  return join(scratchFolder({ "av2mqtt.yaml": stringify({ mqtt, devices }) }), "av2mqtt.yaml");
}

test("the daemon that holds a serial port does the asking, even on a broker with small packets", async () => {
  const [broker, cable] = await Promise.all([
    mosquitto({ settings: ["allow_anonymous true", "max_packet_size 16000"] }),
    serialCable(),
  ]);
  await simulator("denon-avr-x1200w", { serial: cable.far });
  const devices = { den: { model: "denon-avr-x1200w", connection: cable.near } };
  const bridge = await daemon({ mqtt: { url: broker.url }, homeassistant: { enabled: false }, devices });
  const mqtt = await observe(broker.url);
  await mqtt.sees("av2mqtt/den/availability", "online");

  const file = join(scratchFolder(), "report.log");
  const run = await doctor("den", "-c", bridge.file, "-o", file);
  expect([run.status, run.stdout]).toEqual([0, expect.stringMatching(/Of \d+ queries: .*\d\d answered/)]);
  const report = readFileSync(file, "utf8");
  expect(report.length).toBeGreaterThan(16_000);
  expect(report).toMatch(/connection serial\n[\s\S]*-> MV\?\\r +ask volume/);
  expect(report).not.toContain(cable.near);
  expect(mqtt.on("av2mqtt/den/availability").slice(mqtt.on("av2mqtt/den/availability").indexOf("online"))).toEqual([
    "online",
  ]);
  expect(mqtt.on("av2mqtt/den/result")).toEqual([]);
  expect((await doctor("attic", "-c", bridge.file)).status).toBe(2);
});

test("without a daemon it opens the link itself, and prints a report that it cannot save", async () => {
  const { port } = await simulator("arcam-sa30");
  const config = await configOf({ amp: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${port}` } });
  const run = await doctor("amp", "-c", config, "-o", "-");
  expect([run.status, run.output]).toEqual([0, expect.stringContaining("directly")]);
  expect(run.stdout).toMatch(/^# av2mqtt .*model arcam-sa30, connection tcp\n[\s\S]*# answered +\d+ ms +volume +30\n/);

  const unsaved = await doctor("amp", "-c", config, "-o", join(config, "report.log"));
  expect([unsaved.status, unsaved.stdout]).toEqual([1, expect.stringContaining("ask volume")]);
});

test("says why a unit cannot be reached, without its address", async () => {
  const config = await configOf({ amp: { model: "arcam-sa30", connection: `tcp://127.0.0.1:${await freePort()}` } });
  const run = await doctor("amp", "-c", config, "-o", "-");
  expect([run.status, run.stdout]).toEqual([1, expect.stringMatching(/The unit is offline\. .*refused/)]);
  expect(run.stdout).not.toContain("127.0.0.1");
});

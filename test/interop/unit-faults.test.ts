import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { census, linesWith, tapOn, tcpServer, WITH_CENSUS } from "./support/faults.js";
import { daemon, mosquitto, serialCable, simulator } from "./support/processes.js";

const MODEL = "denon-avr-x4200w";

/** A daemon with the unit under test, and a sound one that must not notice. */
async function bridgeTo(connection, model = MODEL) {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const devices = { unit: { model, connection }, sound: { model: "arcam-sa30", connection: "simulator" } };
  const bridge = await daemon({ mqtt: { url: broker.url }, devices }, WITH_CENSUS);
  await mqtt.sees("av2mqtt/sound/availability", "online");
  return {
    mqtt,
    bridge,
    becomes: (availability, timeout) => mqtt.sees("av2mqtt/unit/availability", availability, timeout),
    async expectUndisturbed() {
      expect(await mqtt.ask("av2mqtt/sound/set/volume", "5")).toMatchObject({ status: "confirmed" });
      expect(mqtt.on("av2mqtt/sound/availability").at(-1)).toBe("online");
      expect(bridge.output).not.toContain("MaxListenersExceededWarning");
    },
  };
}

test.concurrent("a unit that refuses the connection is offline with the likely reason, and is found when it listens", async () => {
  const port = await freePort();
  const { mqtt, bridge, becomes } = await bridgeTo(`127.0.0.1:${port}`);
  await bridge.prints("Another controller may hold the port");
  expect(await mqtt.ask("av2mqtt/unit/set/volume", "90")).toMatchObject({ status: "failed", code: "offline" });
  await eventually(() => expect(mqtt.json("av2mqtt/bridge/health").devices.unit.reason).toContain("refused"));
  await simulator(MODEL, { port });
  await becomes("online");
  await mqtt.ask("av2mqtt/unit/set/mute", "ON");
  expect(mqtt.on("av2mqtt/unit/volume")).not.toContain("90");
});

test.concurrent.each([
  ["accepts and stays mute", (socket) => socket.resume(), "does not answer"],
  ["closes at once", (socket) => socket.end().resume(), "closed the connection"],
])("a unit that %s never counts as online, and leaks nothing", async (_, behave, reason) => {
  const { port, sockets } = await tcpServer(behave);
  const { mqtt, bridge, expectUndisturbed } = await bridgeTo(`127.0.0.1:${port}`);
  await bridge.prints(reason);
  const before = await census(bridge);
  await eventually(() => expect(sockets.length).toBeGreaterThanOrEqual(5), 60_000);
  // One socket and a few timers come and go with each attempt, and with the other unit's polls. A leak would stay.
  await eventually(async () => {
    const after = await census(bridge);
    expect(after.descriptors - before.descriptors).toBeLessThanOrEqual(1);
    expect(after.timers - before.timers).toBeLessThanOrEqual(3);
  });
  expect(sockets.length).toBeLessThan(10);
  expect(mqtt.on("av2mqtt/unit/availability")).toEqual(["offline"]);
  expect(linesWith(bridge, reason)).toHaveLength(1);
  await expectUndisturbed();
});

test.concurrent("a unit that dies silently goes offline within 60 seconds, and comes back", async () => {
  const tap = await tapOn((await simulator("jbl-ma710")).port);
  const { mqtt, becomes } = await bridgeTo(`127.0.0.1:${tap.port}`, "jbl-ma710");
  await eventually(() => expect(mqtt.json("av2mqtt/unit").firmware).toEqual(expect.any(String)));
  tap.isSilent = true;
  await becomes("offline", 60_000);
  tap.isSilent = false;
  await becomes("online");
});

test.concurrent("a unit that loses mains twice running is read afresh each time", async () => {
  let unit = await simulator(MODEL, { port: await freePort() });
  const { mqtt, becomes } = await bridgeTo(`127.0.0.1:${unit.port}`);
  for (let round = 0; round < 2; round++) {
    await becomes("online");
    await mqtt.sees("av2mqtt/unit/mute", "OFF");
    expect(await mqtt.ask("av2mqtt/unit/set/mute", "ON")).toMatchObject({ status: "confirmed" });
    await unit.stop("SIGKILL");
    await becomes("offline");
    unit = await simulator(MODEL, { port: unit.port });
  }
  await mqtt.sees("av2mqtt/unit/mute", "OFF");
});

function readCalls({ child }) {
  return Number(/syscr: (\d+)/.exec(readFileSync(`/proc/${child.pid}/io`, "utf8"))[1]);
}

test.concurrent("an adapter that is unplugged during traffic does not spin a core, and returns under the same path", async () => {
  let cable = await serialCable();
  const { mqtt, bridge, becomes, expectUndisturbed } = await bridgeTo(cable.near);
  const held = [];
  for (let round = 0; round < 4; round++) {
    await simulator(MODEL, { serial: cable.far });
    await becomes("online");
    held.push((await census(bridge)).descriptors);
    for (let count = 0; count < 20; count++) mqtt.client.publish("av2mqtt/unit/set/volume_down", "PRESS");
    await sleep(100 + round * 17);
    await cable.stop();
    await becomes("offline");
    const before = readCalls(bridge);
    await sleep(500);
    // A loop on a hung-up port reads many thousands of times a second.
    expect(readCalls(bridge) - before).toBeLessThan(500);
    await eventually(() => expect(mqtt.on("av2mqtt/unit/result")).toHaveLength(20 * (round + 1)));
    cable = await serialCable(cable.folder);
  }
  expect(held.at(-1)).toBeLessThanOrEqual(held[1]);
  await expectUndisturbed();
});

test.concurrent("noise and a flood neither crash the daemon, fill its log or memory, nor spoil the next frame", async () => {
  const tap = await tapOn((await simulator(MODEL)).port);
  const { mqtt, bridge, becomes, expectUndisturbed } = await bridgeTo(`127.0.0.1:${tap.port}`);
  await becomes("online");
  const before = await census(bridge);
  const noise = Buffer.concat(fc.sample(fc.uint8Array({ minLength: 4096, maxLength: 4096 }), { seed: 1, numRuns: 50 }));
  for (let round = 0; round < 20; round++) await tap.say(noise);
  await tap.say(Buffer.alloc(20_000_000, "A"));
  await tap.say(`\r${"OPSTS 1\rMV10\rMV11\r".repeat(20_000)}MV33\r`);
  await mqtt.sees("av2mqtt/unit/volume", "33");
  expect((await census(bridge)).megabytes - before.megabytes).toBeLessThan(10);
  expect(bridge.output.split("\n").length).toBeLessThan(40);
  await expectUndisturbed();
});

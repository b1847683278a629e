import { writeFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { esphomeConnector } from "../../src/transport/esphome/link.js";
import { KEY, proxyAt } from "../support/esphome.js";
import { observe } from "../support/observer.js";
import { eventually } from "../support/waiting.js";
import { aioesphomeapi, changerAt, firmware } from "./support/esphome.js";
import { daemon, mosquitto, simulator, start } from "./support/processes.js";

function open(address: string) {
  const heard: Buffer[] = [];
  const events = { onOpen: vi.fn(), onClose: vi.fn(), onData: (bytes) => heard.push(bytes) };
  const link = esphomeConnector(proxyAt(address)).open(events);
  onTestFinished(() => link.close());
  return {
    link,
    heard: () => Buffer.concat(heard),
    opens: () => eventually(() => expect(events.onOpen).toHaveBeenCalled()),
    reason: () => eventually(() => events.onClose.mock.calls[0][0]),
  };
}

test("a DCM-390 plays through the firmware, is left to another program on release_link, and returns after a restart", async () => {
  const [broker, device] = [await mosquitto(), await firmware()];
  await simulator("denon-dcm-390", { serial: device.cable.far });
  const cd = { model: "denon-dcm-390", connection: changerAt(device.port) };
  await daemon({ mqtt: { url: broker.url }, devices: { cd } });
  const mqtt = await observe(broker.url);
  await mqtt.sees("av2mqtt/cd/playback", "stopped");
  await device.running.prints("Configuring serial proxy [1]: baud=9600, flow_ctrl=NO, parity=1, stop=1, data=8");
  expect(await mqtt.ask("av2mqtt/cd/set/play", "PRESS")).toMatchObject({ status: "confirmed" });
  await mqtt.sees("av2mqtt/cd/playback", "playing");
  await eventually(() => expect(Number(mqtt.last.get("av2mqtt/cd/elapsed"))).toBeGreaterThan(0));

  expect(await aioesphomeapi(device.port)).toMatchObject({ status: "PORT_IN_USE" });
  await mqtt.ask("av2mqtt/cd/set/release_link", "ON");
  expect(await aioesphomeapi(device.port)).toEqual({ status: "OK", answer: expect.stringMatching(/^02/) });
  await mqtt.ask("av2mqtt/cd/set/release_link", "OFF");
  await mqtt.sees("av2mqtt/cd/availability", "online");

  const before = mqtt.on("av2mqtt/cd/availability").length;
  await device.restart();
  await eventually(() => expect(mqtt.on("av2mqtt/cd/availability").slice(before)).toEqual(["offline", "online"]));
  expect(await mqtt.ask("av2mqtt/cd/set/stop", "PRESS")).toMatchObject({ status: "confirmed" });
  expect(mqtt.on("av2mqtt/cd/power")).not.toContain("OFF");
});

test("what the unit said before the subscription is dropped, and every byte passes after it", async () => {
  const { port, cable, passed } = await firmware();
  writeFileSync(cable.far, "stale ".repeat(500));
  const { link, opens, heard } = open(changerAt(port));
  await opens();
  expect(passed.down.toString().match(/stale/g).length).toBeGreaterThan(480);

  await start("socat", [`${cable.far},raw,echo=0`, "PIPE"]);
  const everyByte = Buffer.from(Array.from({ length: 1024 }, (_, at) => at % 256));
  link.write(everyByte);
  await eventually(() => expect(heard()).toEqual(everyByte));
});

test("each of the firmware's refusals gets its own advice", async () => {
  const { port } = await firmware();
  const holder = open(changerAt(port));
  await holder.opens();
  expect(await open(changerAt(port)).reason()).toContain("is in use. Stop the Home Assistant integration");
  expect(await open(`${changerAt(port)}s`).reason()).toContain("Use port_name=Spare or port_name=CD%20changer");
  expect(await open(`${changerAt(port)}&key=${KEY}`).reason()).toContain("has no encryption, but a key is given");
  await open(`esphome://127.0.0.1:${port}/0`).opens();

  holder.link.abort();
  await open(changerAt(port)).opens();
});

import { afterEach, expect, test, vi } from "vitest";
import { DevicePublisher } from "../../src/mqtt/device-publisher.js";
import { Outbox } from "../../src/mqtt/outbox.js";
import { Topics } from "../../src/mqtt/topics.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

afterEach(() => vi.useRealTimers());

test("the whole state goes out at most four times a second, and ends on the last value", async () => {
  const rig = await startRig(amplifier());
  const wholes = [];
  const retain = (topic, payload) =>
    topic === "av2mqtt/unit" && wholes.push([performance.now(), JSON.parse(payload())]);
  new DevicePublisher(rig.device, { retain, trail: () => undefined }, new Topics("av2mqtt"), () => true);
  for (let volume = 0; volume <= 98; volume++) {
    rig.hear(`VOL=${volume}\r`);
    rig.advance(20);
  }
  rig.advance(300);
  expect(wholes.length).toBeGreaterThan(5);
  expect(wholes.slice(1).every(([at], index) => at - wholes[index][0] >= 250)).toBe(true);
  expect(wholes.at(-1)[1].volume).toBe(98);
});

test("a device's values wait for a slow broker as one, and go out as they then are, before its availability", async () => {
  const rig = await startRig(amplifier());
  let isFree = false;
  const sent = [];
  const outbox = new Outbox({ canTake: () => isFree, send: (topic, payload) => sent.push(`${topic} ${payload}`) });
  new DevicePublisher(rig.device, outbox, new Topics("av2mqtt"), () => true).publishAll();
  outbox.retain("av2mqtt/unit/volume", "");
  rig.hear("VOL=20\r");
  expect(outbox.holds("av2mqtt/unit/volume_level")).toBe(false);
  isFree = true;
  outbox.flush();
  rig.hear("VOL=22\r");
  expect(sent.filter((line) => /\/(volume|availability) /.test(line))).toEqual([
    "av2mqtt/unit/volume 20",
    "av2mqtt/unit/availability online",
    "av2mqtt/unit/volume 22",
  ]);
});

test.each(["flush", "goodbye"])("values that change behind a backlog wait as one too, until a %s", async (end) => {
  const rig = await startRig(amplifier());
  let isFree = false;
  const sent = [];
  const outbox = new Outbox({ canTake: () => isFree, send: (topic, payload) => sent.push(`${topic} ${payload}`) });
  const publisher = new DevicePublisher(rig.device, outbox, new Topics("av2mqtt"), () => true);
  rig.hear("VOL=20\r", "VOL=22\r");
  expect(outbox.holds("av2mqtt/unit/volume")).toBe(false);
  if (end === "goodbye") {
    publisher.sayGoodbye();
    outbox.flushAtOnce();
  } else {
    isFree = true;
    outbox.flush();
  }
  expect(sent.map((line) => line.split(" ")[0])).toEqual(
    ["volume", "volume_level", "volume_db"].map((name) => `av2mqtt/unit/${name}`),
  );
  expect(sent[0]).toBe("av2mqtt/unit/volume 22");
});

test("a slow broker gets each topic's newest value, then the newest results", () => {
  let isFree = false;
  const sent = [];
  const outbox = new Outbox({ canTake: () => isFree, send: (topic, payload) => sent.push(`${topic} ${payload}`) });
  for (let count = 1; count <= 5000; count++) {
    outbox.notify("result", String(count));
    outbox.retain("volume", String(count));
  }
  isFree = true;
  outbox.flush();
  expect([sent.length, outbox.dropped]).toEqual([2001, 3000]);
  expect([sent[0], sent[1], sent.at(-1)]).toEqual(["volume 5000", "result 3001", "result 5000"]);
});

test("of the values that trail in one turn the last is sent, at its end or ahead of a result", async () => {
  const sent = [];
  const outbox = new Outbox({ canTake: () => true, send: (topic, payload) => sent.push(`${topic} ${payload}`) });
  for (const volume of ["10", "20"]) {
    outbox.retain("volume", volume);
    outbox.trail("level", `0.${volume}`);
  }
  outbox.notify("result", "confirmed");
  outbox.trail("level", "0.30");
  outbox.trail("gone", "0.30");
  outbox.retain("gone", "");
  await new Promise(setImmediate);
  expect(sent).toEqual(["volume 10", "volume 20", "level 0.20", "result confirmed", "gone ", "level 0.30"]);
});

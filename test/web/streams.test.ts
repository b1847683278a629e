import { expect, test } from "vitest";
import { MOST_LISTENERS } from "../../src/web/event-stream.js";
import { configFor, simulated } from "../support/bridge.js";
import { eventually } from "../support/waiting.js";
import { startWithConsole, webSettings } from "./support.js";

const SET = "/api/devices/amp/set";
const FRAMES = "/api/devices/amp/frames";

test("the feed starts with the whole rack, and a value comes before the result that confirms it", async () => {
  const { web } = await startWithConsole();
  const feed = await web.stream("/api/events");
  await web.post(SET, { volume: 41 });
  await web.post(SET, { volume: 42 });
  await feed.shows("result", { device: "amp", value: 42, status: "confirmed" });
  const events = feed.all();
  expect(events.slice(0, 2)).toMatchObject([
    { name: "bridge", data: { mqtt: { connected: true, base_topic: "av2mqtt" } } },
    { name: "devices", data: [{ id: "amp" }] },
  ]);
  const valueAt = events.findIndex(({ data }) => data.values?.volume === 42);
  expect(valueAt).toBeGreaterThan(1);
  expect(valueAt).toBeLessThan(events.findIndex(({ data }) => data.value === 42));
});

test("the monitor shows each frame with its time, direction, bytes and meaning", async () => {
  const { web } = await startWithConsole();
  const monitor = await web.stream(FRAMES);
  await web.post(SET, { volume: 45 });
  await monitor.shows("frame", { direction: "out", bytes: "VOL 45\\r", time: expect.any(Number) });
  await monitor.shows("frame", { direction: "in", bytes: expect.stringContaining("VOL=45"), meaning: "volume = 45" });
});

test("no password reaches a browser", async () => {
  const secrets = { AV2MQTT_MQTT_USERNAME: "me", AV2MQTT_MQTT_PASSWORD: "hunter1" };
  const { web } = await startWithConsole([simulated("amp", { allow_dangerous: true })], secrets);
  const [feed, monitor] = [await web.stream("/api/events"), await web.stream(FRAMES)];
  const answer = await web.post(SET, { admin_password: "hunter2" });
  await feed.shows("result", { property: "admin_password" });
  await monitor.shows("frame", { direction: "out", meaning: expect.stringContaining("admin_password") });
  expect(JSON.stringify([answer.text, feed.all(), monitor.all()])).not.toContain("hunter");
});

test("both streams follow a reload", async () => {
  const { web, bridge, url, port } = await startWithConsole();
  const [feed, monitor] = [await web.stream("/api/events"), await web.stream(FRAMES)];
  await bridge.reload(configFor(url, [simulated("new"), simulated("amp", { max_volume: 50 })], webSettings(port)));
  await eventually(() => expect(feed.of("devices").at(-1)).toMatchObject([{ id: "new" }, { max_volume: 50 }]));
  await monitor.shows("frame", { direction: "out", bytes: "PWR?\\r" });
});

test("a closed stream leaves no listener on the device", async () => {
  const { web, bridge } = await startWithConsole();
  const listeners = () =>
    [bridge.rack, ...bridge.rack.devices].flatMap((source) =>
      source.eventNames().map((name) => `${String(name)} ${source.listenerCount(name)}`),
    );
  const before = listeners();
  const streams = [await web.stream("/api/events"), await web.stream(FRAMES), await web.stream(FRAMES)];
  expect(listeners()).not.toEqual(before);
  for (const { response } of streams) response.destroy();
  await eventually(() => expect(listeners().sort()).toEqual(before.sort()));
});

test("a stream takes only so many listeners", async () => {
  const { web } = await startWithConsole();
  for (let count = 0; count < MOST_LISTENERS; count++) await web.stream(FRAMES);
  expect((await web.get(FRAMES)).status).toBe(503);
});

test("a listener that reads nothing is cut off, so that it cannot fill the memory", async () => {
  const { web, bridge } = await startWithConsole();
  const [device] = bridge.rack.devices;
  const idle = device.listenerCount("frame");
  (await web.stream(FRAMES)).response.pause();
  expect(device.listenerCount("frame")).toBe(idle + 1);
  const frame = { time: 0, direction: "in", bytes: "x".repeat(1000), meaning: "" } as const;
  await eventually(() => {
    for (let count = 0; count < 1000; count++) device.emit("frame", frame);
    expect(device.listenerCount("frame")).toBe(idle);
  });
});

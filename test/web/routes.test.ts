import { expect, onTestFinished, test, vi } from "vitest";
import { simulated, startBridge } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { client, startWithConsole, webSettings } from "./support.js";

const SET = "/api/devices/amp/set";

test("lists the devices with their properties and state", async () => {
  const { web } = await startWithConsole([simulated("amp"), simulated("attic")]);
  const devices = (await web.get("/api/devices")).json();
  expect(devices.map(({ id }) => id)).toEqual(["amp", "attic"]);
  expect((await web.get("/api/devices/amp")).json()).toMatchObject({
    id: "amp",
    model: "test-amplifier",
    connection: "simulator",
    availability: { online: true },
    state: { power: "ON" },
    properties: expect.arrayContaining([expect.objectContaining({ name: "bass", min: -6, max: 6 })]),
  });
});

test("a command's results come back in the response, and on MQTT too", async () => {
  const { web, url } = await startWithConsole();
  const mqtt = await observe(url);
  const results = [
    { id: "x1", property: "source", value: "Blu-ray", status: "confirmed" },
    { id: "x1", property: "volume", value: 45, status: "confirmed" },
  ];
  expect((await web.post(SET, { source: "bluray", volume: 45, id: "x1" })).json()).toEqual(results);
  await mqtt.sees("av2mqtt/amp/volume", "45");
  await eventually(() => expect(mqtt.on("av2mqtt/amp/result").map((text) => JSON.parse(text))).toEqual(results));
});

test("a result that takes minutes keeps its connection busy, and is still JSON", async () => {
  const { bridge, port } = await startWithConsole();
  const set = vi.spyOn(bridge.rack.device("amp").mailbox, "set").mockImplementation(() => undefined);
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: '{"power":"ON"}' };
  const response = await fetch(`http://127.0.0.1:${port}${SET}`, request);
  vi.advanceTimersByTime(400_000);
  set.mock.calls[0][1].onResult({ status: "confirmed" });
  expect(await response.text()).toBe(`${" ".repeat(26)}[{"status":"confirmed"}]\n`);
  expect(vi.getTimerCount()).toBe(0);
});

test.each([
  [{ volume: 61 }, "over_limit"],
  [{ zone2_volume: 61 }, "over_limit"],
  [{ factory_reset: "PRESS" }, "not_allowed"],
  [{ raw: "VOL 98" }, "not_allowed"],
  [{ label: "a\rVOL 98" }, "invalid_value"],
  [{ firmware: "2" }, "read_only"],
  [{ volum: 1 }, "unknown_property"],
  ["{broken", "invalid_value"],
  [{}, "invalid_value"],
])("rejects %j as MQTT does", async (body, code) => {
  const { web } = await startWithConsole([simulated("amp", { max_volume: 60 })]);
  expect((await web.post(SET, body)).json()).toMatchObject([{ status: "rejected", code }]);
});

test("a get asks the unit again", async () => {
  const { web } = await startWithConsole();
  await web.post(SET, { bass: 2 });
  const monitor = await web.stream("/api/devices/amp/frames");
  expect((await web.post("/api/devices/amp/get", { volume: "" })).status).toBe(202);
  await monitor.shows("frame", { direction: "out", bytes: "VOL?\\r" });
});

test.each([
  ["GET", "/api/devices/ampp", 404, 'There is no device "ampp". Did you mean "amp"?'],
  ["GET", "/api/nothing", 404, "There is no such route."],
  ["GET", "/assets/../../server.js", 404, "There is no such route."],
  ["GET", "/assets/missing.js", 404, "There is no such file."],
  ["GET", SET, 405, "This route takes POST."],
  ["POST", "/api/devices", 405, "This route takes GET."],
  ["POST", SET, 415, "Send the body with Content-Type: application/json."],
])("%s %s gets %i and a reason", async (method, path, status, error) => {
  const { web } = await startWithConsole();
  const answer = await web.ask(method, path);
  expect([answer.status, answer.json()]).toEqual([status, { error }]);
});

test("refuses a body over 64 KB, and goes on serving", async () => {
  const { web } = await startWithConsole();
  expect((await web.post(SET, { label: "x".repeat(66_000) })).status).toBe(413);
  expect((await web.post(SET, { bass: 1 })).json()).toMatchObject([{ status: "confirmed" }]);
});

test("/healthz follows the broker", async () => {
  const { web } = await startWithConsole();
  expect(await web.get("/healthz")).toMatchObject({ status: 200, text: "ok\n" });

  const port = await freePort();
  await startBridge(`mqtt://127.0.0.1:${await freePort()}`, [], webSettings(port));
  expect(await client(port).get("/healthz")).toMatchObject({ status: 503, text: "unavailable\n" });
});

test("/metrics counts commands and failures for each device", async () => {
  const { web } = await startWithConsole();
  await web.post(SET, { bass: 1, treble: 1 });
  await web.get("/metrics");
  const { text, headers } = await web.get("/metrics");
  expect(headers["content-type"]).toMatch(/^text\/plain; version=0\.0\.4/);
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      "av2mqtt_mqtt_connected 1",
      'av2mqtt_device_info{device="amp",model="test-amplifier"} 1',
      'av2mqtt_device_online{device="amp"} 1',
      "# TYPE av2mqtt_device_commands_total counter",
      'av2mqtt_device_commands_total{device="amp"} 2',
      'av2mqtt_device_failures_total{device="amp"} 1',
    ]),
  );
});

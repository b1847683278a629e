import { describe, expect, test } from "vitest";
import { embeddedBroker, simulated, startBridge } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";

async function start() {
  const url = await embeddedBroker();
  const mqtt = await observe(url);
  const bridge = await startBridge(url, [simulated("amp", { max_volume: 70 })]);
  await mqtt.sees("av2mqtt/amp/dimmer", "None");
  await mqtt.sees("av2mqtt/amp/availability", "online");
  return { url, mqtt, bridge };
}

describe("state", () => {
  test("a late subscriber finds everything retained, and no result", async () => {
    const { url, mqtt } = await start();
    await mqtt.ask("av2mqtt/amp/set/volume", "35");
    await eventually(() => expect(mqtt.json("av2mqtt/amp").volume).toBe(35));
    const late = await observe(url);
    await eventually(() => {
      expect(Object.fromEntries(late.last)).toMatchObject({
        "av2mqtt/bridge/state": "online",
        "av2mqtt/amp/availability": "online",
        "av2mqtt/amp/volume": "35",
        "av2mqtt/amp/volume_level": "0.5",
        "av2mqtt/amp/title": "None",
      });
      expect(late.json("av2mqtt/amp")).toMatchObject({ power: "ON", volume: 35, title: null, source: "CD" });
      expect(late.json("av2mqtt/bridge/info").version).toMatch(/^\d+\.\d+\.\d+/);
      expect(late.json("av2mqtt/bridge/health").mqtt.connected).toBe(true);
      expect(late.json("av2mqtt/bridge/devices")[0].properties).toContainEqual(
        expect.objectContaining({ name: "volume", type: "number", min: 0, max: 98, limit: 70, settable: true }),
      );
    });
    expect(late.last.has("av2mqtt/amp/result")).toBe(false);
  });

  test("a value is published only on change", async () => {
    const { mqtt } = await start();
    for (const value of ["2", "2", "3"]) await mqtt.ask("av2mqtt/amp/set/bass", value);
    await mqtt.sees("av2mqtt/amp/bass", "3");
    expect(mqtt.on("av2mqtt/amp/bass")).toEqual(["0", "2", "3"]);
  });

  test("get publishes a value again", async () => {
    const { mqtt } = await start();
    mqtt.client.publish("av2mqtt/amp/get/bass", "");
    await eventually(() => expect(mqtt.on("av2mqtt/amp/bass")).toEqual(["0", "0"]));
    mqtt.client.publish("av2mqtt/amp/get", '{"bass":""}');
    await eventually(() => expect(mqtt.on("av2mqtt/amp/bass")).toEqual(["0", "0", "0"]));
  });

  test("a get for everything is answered with the whole state, even when nothing has changed", async () => {
    const { mqtt } = await start();
    await eventually(() => expect(mqtt.json("av2mqtt/amp").firmware).toBe("Simulated"));
    const count = mqtt.on("av2mqtt/amp").length;
    mqtt.client.publish("av2mqtt/amp/get", "");
    await eventually(() => expect(mqtt.on("av2mqtt/amp").length).toBeGreaterThan(count));
  });

  test("stopping takes the bridge and its devices offline", async () => {
    const { mqtt, bridge } = await start();
    await bridge.stop();
    await mqtt.sees("av2mqtt/bridge/state", "offline");
    await mqtt.sees("av2mqtt/amp/availability", "offline");
  });
});

describe("commands", () => {
  test("a JSON command gets one result for each property, with its id", async () => {
    const { mqtt } = await start();
    await mqtt.ask("av2mqtt/amp/set", '{"Source":"blu-ray","volume":40,"nope":1,"id":"x1"}\n');
    await eventually(() => expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(3));
    expect(mqtt.on("av2mqtt/amp/result").map((text) => JSON.parse(text))).toEqual([
      {
        id: "x1",
        property: "nope",
        value: "********",
        status: "rejected",
        code: "unknown_property",
        error: expect.any(String),
      },
      { id: "x1", property: "source", value: "Blu-ray", status: "confirmed" },
      { id: "x1", property: "volume", value: 40, status: "confirmed" },
    ]);
  });

  test.each([
    ["volume", '"45"', 45],
    ["volume", "45\r\n", 45],
    ["volume", "\ufeff45,5", 45.5],
    ["mute", '"on"\n', "ON"],
    ["label", "0123", "0123"],
    ["label", '"Den', '"Den'],
  ])("set/%s reads %j", async (name, payload, value) => {
    const { mqtt } = await start();
    expect(await mqtt.ask(`av2mqtt/amp/set/${name}`, payload)).toEqual({ property: name, value, status: "confirmed" });
  });

  test.each([
    ["amp/set", '{"volume":', "invalid_value", "not valid JSON"],
    ["amp/set", "[1]", "invalid_value", "not a JSON object"],
    ["amp/set", "{}", "invalid_value", "names no property"],
    ["amp/set", '{"volume":null}', "invalid_value", "not a single value"],
    ["amp/set/label", "x".repeat(65_537), "invalid_value", "64 KB"],
    ["amp/set/label", Buffer.from([0x43, 0xe9]), "invalid_value", "character that the unit lacks"],
    ["amp/set/volume/up", "1", "unknown_property", "volume_up"],
    ["anp/set/volume", "1", "unknown_property", 'Did you mean "amp"?'],
  ])("case %#: %s is answered", async (topic, payload, code, words) => {
    const { mqtt } = await start();
    const error = expect.stringContaining(words);
    expect(await mqtt.ask(`av2mqtt/${topic}`, payload)).toMatchObject({ status: "rejected", code, error });
  });

  test("a JSON command for a device that does not exist gets its results too, with its id", async () => {
    const { mqtt } = await start();
    mqtt.client.publish("av2mqtt/anp/set", '{"power":"ON","volume":40,"id":"x1"}');
    await eventually(() =>
      expect(mqtt.on("av2mqtt/anp/result").map((text) => JSON.parse(text))).toMatchObject([
        { id: "x1", property: "power", status: "rejected" },
        { id: "x1", property: "volume", status: "rejected" },
      ]),
    );
  });

  test("a get for everything fails while the unit is offline", async () => {
    const { mqtt, bridge } = await start();
    bridge.rack.device("amp").stop();
    expect(await mqtt.ask("av2mqtt/amp/get", '{"id":7}')).toMatchObject({ id: 7, request: "get", code: "offline" });
  });

  test("a retained command is dropped with a warning", async () => {
    const url = await embeddedBroker();
    const mqtt = await observe(url);
    await mqtt.client.publishAsync("av2mqtt/amp/set/volume", "90", { retain: true, qos: 1 });
    const bridge = await startBridge(url, [simulated("amp")]);
    await mqtt.sees("av2mqtt/amp/availability", "online");
    await eventually(() => expect(bridge.lines.join()).toContain("Dropped a retained command"));
    await mqtt.ask("av2mqtt/amp/set/bass", "1");
    expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(1);
    expect(mqtt.on("av2mqtt/amp/volume")).toEqual(["29.5"]);
  });
});

test("the embedded broker asks for the configured password", async () => {
  const url = `mqtt://127.0.0.1:${await freePort()}`;
  await startBridge(url, [simulated("amp")], { AV2MQTT_MQTT_EMBEDDED: "on", AV2MQTT_MQTT_PASSWORD: "0123" });
  await expect(observe(url, { username: "me", password: "123", reconnectPeriod: 0 })).rejects.toThrow("Not authorized");
  const mqtt = await observe(url, { username: "me", password: "0123" });
  await mqtt.sees("av2mqtt/amp/availability", "online");
});

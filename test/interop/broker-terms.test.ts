import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { certificates } from "./support/certificates.js";
import { linesWith } from "./support/faults.js";
import { av2mqtt, daemon, mosquitto, start } from "./support/processes.js";

const OPEN = "allow_anonymous true";
const amp = { model: "arcam-sa30", connection: "simulator" };
const receiver = { model: "denon-avr-x4200w", connection: "simulator" };

async function runOn(settings: string[], version = "auto", devices: object = { amp }, keys = {}) {
  const broker = await mosquitto({ settings: [OPEN, ...settings] });
  const mqtt = await observe(broker.url, { protocolVersion: 5 });
  return { broker, mqtt, bridge: await daemon({ mqtt: { url: broker.url, version, ...keys }, devices }) };
}

async function expectWorking(mqtt, device = "amp") {
  await mqtt.sees(`av2mqtt/${device}/availability`, "online");
  expect(await mqtt.ask(`av2mqtt/${device}/set/volume`, "21")).toMatchObject({ status: "confirmed" });
}

const accessList = (...rules: string[]) => `acl_file ${join(scratchFolder({ acl: `${rules.join("\n")}\n` }), "acl")}`;

describe.each([
  ["auto", "p5"],
  ["3.1.1", "p2"],
])("with mqtt.version %s", (version, inMosquittosLog) => {
  /** In 3.1.1 a broker cannot name its limit. */
  const told = (max_packet_size: number) => (version === "auto" ? {} : { max_packet_size });

  test("commands, the command line and the will work", async () => {
    const { broker, mqtt, bridge } = await runOn([], version);
    await expectWorking(mqtt);
    await broker.prints(`as av2mqtt_av2mqtt (${inMosquittosLog},`);
    await (await av2mqtt(["set", "amp", "volume", "22", "--config", bridge.file])).prints('"confirmed"');
    await bridge.stop("SIGKILL");
    await (await observe(broker.url)).sees("av2mqtt/bridge/state", "offline");
    expect(bridge.output).not.toMatch(/"level":"(warn|error)"/);
  });

  test("a retained command from before the start never runs, and a new one runs", async () => {
    const broker = await mosquitto();
    const mqtt = await observe(broker.url);
    await mqtt.client.publishAsync("av2mqtt/amp/set/volume", "75", { retain: true, qos: 1 });
    const bridge = await daemon({ mqtt: { url: broker.url, version }, devices: { amp } });
    await bridge.prints("Dropped a retained command");
    await mqtt.sees("av2mqtt/amp/availability", "online");
    mqtt.client.publish("av2mqtt/amp/set/volume", "33", { retain: true });
    await mqtt.sees("av2mqtt/amp/volume", "33");
    await eventually(() => expect(mqtt.on("av2mqtt/amp/result").map((text) => JSON.parse(text).value)).toEqual([33]));
  });

  test("a device list that is too large is left out with one line, and an older one erased", async () => {
    const { broker, mqtt, bridge } = await runOn(["max_packet_size 200000"], version, { a: receiver }, told(200_000));
    await eventually(() => expect(mqtt.json("av2mqtt/bridge/devices")).toHaveLength(1));
    const devices = Object.fromEntries([..."abcdef"].map((id) => [id, receiver]));
    bridge.write({ mqtt: { url: broker.url, version, ...told(200_000) }, devices });
    bridge.child.kill("SIGHUP");
    await mqtt.sees("av2mqtt/bridge/devices", "");
    await expectWorking(mqtt, "f");
    await eventually(() => expect(mqtt.last.has("homeassistant/device/av2mqtt/f/config")).toBe(true));
    expect(linesWith(bridge, "is left out")).toEqual([expect.stringContaining("av2mqtt/bridge/devices")]);
    expect(mqtt.on("av2mqtt/bridge/state")).toEqual(["online"]);
    expect(bridge.output).not.toContain("client id");
  });

  test("discovery that is too large is left out too, and the command line needs neither", async () => {
    const { mqtt, bridge } = await runOn(["max_packet_size 30000"], version, { amp: receiver }, told(30_000));
    await bridge.prints("homeassistant/device/av2mqtt/amp/config is left out");
    await mqtt.sees("av2mqtt/bridge/devices", "");
    await expectWorking(mqtt);
    await (await av2mqtt(["set", "amp", "volume_down", "--config", bridge.file])).prints('"confirmed"');
  });

  test("a broker without retained messages works, and is named", async () => {
    const { mqtt, bridge } = await runOn(["retain_available false"], version);
    await expectWorking(mqtt);
    await bridge.prints("takes no retained messages");
  });

  test("a broker with QoS 0 alone works, and retains", async () => {
    const { broker, mqtt } = await runOn(["max_qos 0"], version);
    await expectWorking(mqtt);
    await (await observe(broker.url)).sees("av2mqtt/amp/volume", "21");
  });

  // With no bound on its queues, Mosquitto 2.0.11 hangs up on a forbidden publication, as many brokers do.
  test.each([
    ["read", []],
    ["read", ["max_queued_messages 0"]],
    ["write", []],
  ])("an access list that lets it only %s is named, with %j", async (right, settings) => {
    const { bridge } = await runOn([accessList(`topic ${right} #`), ...settings], version);
    await bridge.prints("access list lets this user read and write av2mqtt/#");
    expect(bridge.output).not.toContain("client id");
  });
});

test("a limit that a broker does not name is guessed as a last resort, and the log names the key", async () => {
  const { mqtt, bridge } = await runOn(["max_packet_size 30000"], "3.1.1", { amp: receiver });
  await bridge.prints(/keeps dropping.*set mqtt\.max_packet_size: one had \d+ KB/);
  await bridge.prints("homeassistant/device/av2mqtt/amp/config is left out");
  await expectWorking(mqtt);
  expect(bridge.output).not.toContain("client id");
});

test("an access list without the discovery prefix is named", async () => {
  const { mqtt, bridge } = await runOn([accessList("topic readwrite av2mqtt/#")]);
  await expectWorking(mqtt);
  await bridge.prints(/refused a publication to homeassistant\/device\/.*access list/);
  expect(linesWith(bridge, "refused")).toHaveLength(1);
});

test("mosquitto_rr gets its answer on its response topic, with its correlation data", async () => {
  const { broker, mqtt } = await runOn([]);
  await mqtt.sees("av2mqtt/amp/availability", "online");
  const request = ["-t", "av2mqtt/amp/set/volume", "-m", "45", "-D", "publish", "correlation-data", "c7"];
  const asker = await start("mosquitto_rr", [
    "-h",
    "127.0.0.1",
    "-p",
    String(broker.port),
    ...request,
    "-e",
    "mine",
    "-F",
    "%D %p",
  ]);
  await asker.prints('c7 {"property":"volume","value":45,"status":"confirmed"}');
  await eventually(() => expect(mqtt.on("av2mqtt/amp/result")).toHaveLength(1));
});

test("each result goes to the response topic, unless that would be a command or cost the connection", async () => {
  const { mqtt, bridge } = await runOn([]);
  await mqtt.sees("av2mqtt/amp/availability", "online");
  const send = (topic, payload, responseTopic) =>
    mqtt.client.publish(topic, payload, { properties: { responseTopic } });
  for (const topic of ["av2mqtt/amp/set/volume_up", "a/#", "a/".repeat(300)]) send("av2mqtt/amp/set/nope", "1", topic);
  send("av2mqtt/nobody/set/volume", "1", "mine");
  send("av2mqtt/amp/get/nope", "", "mine");
  send("av2mqtt/amp/set", '{"volume":20,"mute":"ON"}', "mine");
  const statuses = () => mqtt.on("mine").map((text) => JSON.parse(text).status);
  await eventually(() => expect(statuses()).toEqual(["rejected", "rejected", "confirmed", "confirmed"]));
  await eventually(() => expect(linesWith(bridge, "not answered on its response topic")).toHaveLength(3));
  expect(mqtt.on("av2mqtt/amp/set/volume_up")).toEqual([]);
  expect(mqtt.on("av2mqtt/bridge/state")).toEqual(["online"]);
});

test("a retained command does not run again when two bridged brokers meet again", async () => {
  const far = await mosquitto();
  const link = [
    "connection far",
    `address 127.0.0.1:${far.port}`,
    "remote_clientid link",
    "restart_timeout 1",
    "topic # both 1",
  ];
  const { bridge } = await runOn(link);
  const mqtt = await observe(far.url);
  await mqtt.sees("av2mqtt/amp/availability", "online");
  mqtt.client.publish("av2mqtt/amp/set/volume", "75", { retain: true, qos: 1 });
  await mqtt.sees("av2mqtt/amp/volume", "75");
  await expectWorking(mqtt);
  // To take the link's client id makes the far broker drop it once.
  await (await observe(far.url, { clientId: "link", reconnectPeriod: 0 }, "nothing")).client.endAsync();
  await bridge.prints("Dropped a retained command");
  expect(mqtt.on("av2mqtt/amp/result").filter((text) => text.includes("75"))).toHaveLength(1);
});

test("with run_retained off, a command that a bridged broker has held since before the start never runs", async () => {
  const [far, port] = [await mosquitto(), await freePort()];
  const mqtt = await observe(far.url);
  await mqtt.client.publishAsync("av2mqtt/amp/set/volume", "75", { retain: true, qos: 1 });
  const near = await mosquitto({
    settings: [OPEN, "connection far", `address 127.0.0.1:${port}`, "restart_timeout 1", "topic # both 1"],
  });
  const bridge = await daemon({ mqtt: { url: near.url, run_retained: false }, devices: { amp } });
  await (await observe(near.url)).sees("av2mqtt/amp/availability", "online");
  await start("socat", [`tcp-listen:${port},bind=127.0.0.1,fork`, `tcp:127.0.0.1:${far.port}`]);
  await bridge.prints("Dropped a retained command");
  await expectWorking(mqtt);
  expect(mqtt.on("av2mqtt/amp/volume")).not.toContain("75");
});

test("a restart fetches no large payload, keeps released links, and cleans up", async () => {
  const ids = [..."abcdef"];
  const unit = { model: "denon-avr-x4200w", connection: `tcp://127.0.0.1:${await freePort()}` };
  const rackOf = (some: string[]) => Object.fromEntries(some.map((id) => [id, unit]));
  const { broker, mqtt, bridge } = await runOn(["log_type all"], "auto", rackOf([...ids, "old"]));
  await mqtt.sees("av2mqtt/old/availability", "offline");
  for (const id of ids) await mqtt.ask(`av2mqtt/${id}/set/release_link`, "ON");
  await bridge.stop();
  await mqtt.sees("av2mqtt/bridge/state", "offline");
  mqtt.last.clear();
  await daemon({ mqtt: { url: broker.url }, devices: rackOf(ids) });
  for (const id of ids) await mqtt.sees(`av2mqtt/${id}/release_link`, "ON");
  for (const topic of ["av2mqtt/old/availability", "homeassistant/device/av2mqtt/old/config"])
    await mqtt.sees(topic, "");
  const sizes = Array.from(broker.output.matchAll(/Sending PUBLISH to av2mqtt_av2mqtt .*\((\d+) bytes/g), ([, size]) =>
    Number(size),
  );
  expect(sizes.length).toBeGreaterThan(1000);
  expect(Math.max(...sizes)).toBeLessThan(20_000);
});

test("the daemon is not sent its own discovery, and still hears Home Assistant", async () => {
  const { broker, mqtt } = await runOn(["log_type all"]);
  await expectWorking(mqtt);
  mqtt.client.publish("homeassistant/status", "online");
  await broker.prints(/Sending PUBLISH to av2mqtt_av2mqtt .*homeassistant\/status/);
  expect(broker.output).not.toMatch(/Sending PUBLISH to av2mqtt_av2mqtt .*\/config/);
});

test("wss:// reads renewed TLS files", async () => {
  const [before, after, port] = [await certificates(), await certificates(), await freePort()];
  const brokerWith = (path) => {
    const tls = [`certfile ${path("broker.crt")}`, `keyfile ${path("broker.key")}`];
    return mosquitto({
      settings: [OPEN, `listener ${port} 127.0.0.1`, "protocol websockets", "socket_domain ipv4", ...tls],
    });
  };
  const first = await brokerWith(before);
  await daemon({ mqtt: { url: `wss://127.0.0.1:${port}`, ca: before("ca.crt") } });
  await (await observe(first.url, { reconnectPeriod: 0 })).sees("av2mqtt/bridge/state", "online");
  await first.stop();
  copyFileSync(after("ca.crt"), before("ca.crt"));
  await (await observe((await brokerWith(after)).url)).sees("av2mqtt/bridge/state", "online");
});

test("ws:// takes an IPv6 address", async () => {
  const port = await freePort();
  const broker = await mosquitto({
    settings: [OPEN, `listener ${port} 127.0.0.1`, "protocol websockets", "socket_domain ipv4"],
  });
  // This form of address needs no IPv6 on the machine's loopback.
  await daemon({ mqtt: { url: `ws://[::ffff:127.0.0.1]:${port}` } });
  await (await observe(broker.url)).sees("av2mqtt/bridge/state", "online");
});

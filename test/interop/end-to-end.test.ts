import { copyFileSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { certificates } from "./support/certificates.js";
import { daemon, mosquitto, serialCable, simulator, start } from "./support/processes.js";

test("mosquitto_pub sets a receiver's volume over a serial port, and mosquitto_sub sees state and result", async () => {
  const [broker, cable] = await Promise.all([mosquitto(), serialCable()]);
  const at = ["-h", "127.0.0.1", "-p", String(broker.port)];
  await simulator("denon-avr-x4200w", { serial: cable.far });
  const subscriber = await start("mosquitto_sub", [...at, "-v", "-t", "av2mqtt/lounge/#"]);
  const devices = { lounge: { model: "denon-avr-x4200w", connection: cable.near } };
  const bridge = await daemon({ mqtt: { url: broker.url }, log: { level: "debug" }, devices });
  await subscriber.prints("av2mqtt/lounge/availability online");

  await start("mosquitto_pub", [...at, "-t", "av2mqtt/lounge/set/volume", "-m", "45"]);
  await subscriber.prints('av2mqtt/lounge/result {"property":"volume","value":45,"status":"confirmed"}');
  expect(subscriber.stdout.split("av2mqtt/lounge/result")[0]).toContain("av2mqtt/lounge/volume 45\n");
  await bridge.prints("-> MV45");
  const lines = bridge.stdout.trim().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ level: "debug", device: "lounge", msg: "-> MV45\\r  (set volume 45)" }),
  );
});

test("an Arcam amplifier works the same over a serial port and over TCP", async () => {
  const [broker, cable, networked] = await Promise.all([mosquitto(), serialCable(), simulator("arcam-sa30")]);
  await simulator("arcam-sa30", { serial: cable.far });
  const mqtt = await observe(broker.url);
  const devices = {
    wired: { model: "arcam-sa30", connection: cable.near },
    networked: { model: "arcam-sa30", connection: `127.0.0.1:${networked.port}` },
  };
  await daemon({ mqtt: { url: broker.url }, devices });
  for (const id of Object.keys(devices)) {
    await mqtt.sees(`av2mqtt/${id}/availability`, "online");
    // 13 is the byte that also ends a frame, and that a terminal in cooked mode would rewrite.
    expect(await mqtt.ask(`av2mqtt/${id}/set/volume`, "13")).toMatchObject({ status: "confirmed" });
    await mqtt.sees(`av2mqtt/${id}/volume`, "13");
    expect(mqtt.json(`homeassistant/device/av2mqtt/${id}/config`).components.volume.platform).toBe("number");
  }
});

test("a killed daemon's will takes the bridge offline", async () => {
  const broker = await mosquitto();
  const mqtt = await observe(broker.url);
  const bridge = await daemon({ mqtt: { url: broker.url } });
  await mqtt.sees("av2mqtt/bridge/state", "online");
  await bridge.stop("SIGKILL");
  await mqtt.sees("av2mqtt/bridge/state", "offline");
});

test("the broker can be reached over WebSocket", async () => {
  const port = await freePort();
  const broker = await mosquitto({
    settings: ["allow_anonymous true", `listener ${port} 127.0.0.1`, "protocol websockets", "socket_domain ipv4"],
  });
  const mqtt = await observe(broker.url);
  await daemon({
    mqtt: { url: `ws://127.0.0.1:${port}` },
    devices: { amp: { model: "arcam-sa30", connection: "simulator" } },
  });
  await mqtt.sees("av2mqtt/amp/availability", "online");
  expect(await mqtt.ask("av2mqtt/amp/set/mute", "ON")).toMatchObject({ status: "confirmed" });
});

function strictBroker(path: (file: string) => string) {
  const tls = [`cafile ${path("ca.crt")}`, `certfile ${path("broker.crt")}`, `keyfile ${path("broker.key")}`];
  return mosquitto({ settings: ["allow_anonymous true", ...tls, "require_certificate true"] });
}

test("TLS checks the broker against the CA, and presents a client certificate", async () => {
  const path = await certificates();
  const { port } = await strictBroker(path);
  const url = `mqtts://127.0.0.1:${port}`;
  const files = { ca: path("ca.crt"), cert: path("client.crt"), key: path("client.key") };
  const mqtt = await observe(
    url,
    Object.fromEntries(Object.entries(files).map(([name, file]) => [name, readFileSync(file)])),
  );

  const distrustful = await daemon({ mqtt: { url, ...files, ca: undefined, base_topic: "other" } });
  await daemon({ mqtt: { url, ...files } });
  await mqtt.sees("av2mqtt/bridge/state", "online");
  await eventually(() => expect(distrustful.output).toMatch(/No connection to the broker.*certificate/));
  expect(mqtt.last.has("other/bridge/state")).toBe(false);
});

test("a certificate that is replaced while the daemon runs serves the next connection", async () => {
  const path = await certificates();
  const { port } = await strictBroker(path);
  const files = { ca: path("ca.crt"), cert: path("stranger.crt"), key: path("stranger.key") };
  const bridge = await daemon({ mqtt: { url: `mqtts://127.0.0.1:${port}`, ...files } });
  await bridge.prints("No connection to the broker");
  copyFileSync(path("client.crt"), files.cert);
  await bridge.prints("is not the key of mqtt.cert. The earlier files stay in use");
  copyFileSync(path("client.key"), files.key);
  await bridge.prints("Connected to the broker");
});

test.each([
  ["stranger.key", "is not the key of mqtt.cert"],
  ["client.crt", "holds no private key"],
])("%s as the client's key is a fault in the configuration", async (key, words) => {
  const path = await certificates();
  const url = `mqtts://127.0.0.1:${await freePort()}`;
  const bridge = await daemon({ mqtt: { url, cert: path("client.crt"), key: path(key) } });
  expect(await bridge.exited).toBe(2);
  expect(bridge.output).toContain(`mqtt.key: The file that it names ${words}`);
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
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

async function certificates() {
  const folder = scratchFolder();
  const create = async (name, ...more) => {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", `${name}.key`];
    const openssl = await start(
      "openssl",
      ["req", "-x509", ...key, "-subj", `/CN=${name}`, "-out", `${name}.crt`, ...more],
      {},
      folder,
    );
    expect(await openssl.exited, openssl.output).toBe(0);
  };
  await create("ca");
  for (const name of ["broker", "client"])
    await create(name, "-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "subjectAltName=IP:127.0.0.1");
  return (file) => join(folder, file);
}

test("TLS checks the broker against the CA, and presents a client certificate", async () => {
  const path = await certificates();
  const tls = [`cafile ${path("ca.crt")}`, `certfile ${path("broker.crt")}`, `keyfile ${path("broker.key")}`];
  const { port } = await mosquitto({ settings: ["allow_anonymous true", ...tls, "require_certificate true"] });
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

import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import net from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { Service } from "../../src/bridge/service.js";
import { createLog } from "../../src/log/logger.js";
import { startEmbeddedBroker } from "../../src/mqtt/embedded-broker.js";
import { AMP, editable } from "../config/editing.js";
import { embeddedBroker } from "../support/bridge.js";
import { observe } from "../support/observer.js";
import { eventually, freePort } from "../support/waiting.js";
import { client, startWithConsole } from "./support.js";

async function serving(content: Parameters<typeof editable>[0] = {}, env = {}) {
  const port = await freePort();
  const files = editable(content, { AV2MQTT_WEB_PORT: String(port), ...env });
  const config = await files.source.load();
  const service = new Service(files.source, config, createLog(config.log, { write: () => undefined }));
  onTestFinished(() => service.bridge.stop());
  await service.start();
  return { files, port, bridge: service.bridge, web: client(port) };
}

async function editing(devices = `amp: { ${AMP} }`) {
  const url = await embeddedBroker();
  const served = await serving(`mqtt: { url: "${url}" }\nweb: { edit: true }\ndevices:\n  ${devices}\n`);
  const revision = async (id: string) => (await served.web.get(`/api/devices/${id}/settings`)).json().revision;
  return { ...served, url, revision };
}

/** A port that takes connections and says nothing. */
async function silentUnit() {
  const sockets: net.Socket[] = [];
  const server = net.createServer((socket) => sockets.push(socket.on("error", () => undefined).resume()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return { sockets, connection: `tcp://127.0.0.1:${server.address().port}` };
}

const ROUTES = [
  ...[
    "setup/environment",
    "setup/ports",
    "setup/models",
    "setup/broker/settings",
    "setup/phone/settings",
    "devices/amp/settings",
  ].map((path) => ["GET", path]),
  ...[
    "reload",
    "setup/broker",
    "setup/broker/test",
    "setup/scan",
    "setup/probe",
    "setup/add",
    "setup/phone",
    "setup/volume",
  ].map((path) => ["POST", path]),
  ...["devices/amp/change", "devices/amp/remove", "setup/activity", "rooms/den/rename", "rooms/den/remove"].map(
    (path) => ["POST", path],
  ),
];
/** Should a guard fail, a scan still stays on loopback. */
const NO_MULTICAST = async () => ({ AV2MQTT_SCAN_SSDP: `127.0.0.1:${await freePort()}` });

async function statuses(web: ReturnType<typeof client>, routes: string[][], headers = {}) {
  const asked = routes.map(([method, path]) =>
    method === "GET" ? web.get(`/api/${path}`, headers) : web.post(`/api/${path}`, {}, headers),
  );
  return [...new Set((await Promise.all(asked)).map(({ status }) => status))];
}

describe("guards", () => {
  test("without web.edit only the log can be read", async () => {
    const env = { AV2MQTT_MQTT_URL: await embeddedBroker(), ...(await NO_MULTICAST()) };
    const { web } = await serving(`devices: { amp: { ${AMP} } }`, env);
    expect(await statuses(web, ROUTES)).toEqual([403]);
    expect((await web.get("/api/log")).json()[0].msg).toContain("is starting with 1 device(s)");
  });

  test("set-up mode needs the token where there is one, and refuses other sites", async () => {
    const { web } = await serving({}, { AV2MQTT_WEB_TOKEN: "hush", ...(await NO_MULTICAST()) });
    const all = [...ROUTES, ["GET", "log"]];
    expect(await statuses(web, all)).toEqual([401]);
    expect(await statuses(web, all, { Authorization: "Bearer hush", Origin: "http://example.com" })).toEqual([403]);
  });

  test("set-up mode does not start off loopback without a token", async () => {
    await expect(editable({}, { AV2MQTT_WEB_HOST: "192.0.2.1" }).source.load()).rejects.toThrow("needs web.token");
  });

  test("the demo has no files", async () => {
    const { web } = await startWithConsole([]);
    expect(
      await statuses(web, [
        ["POST", "setup/add"],
        ["GET", "log"],
      ]),
    ).toEqual([404]);
  });

  test.each([
    ["setup/add", { model: "arcam-sa30", connection: "simulator", allow_raw: true }, '"allow_raw" cannot be set here'],
    ["setup/add", { model: "arcam-sa30", connection: 5 }, '"connection" is missing, or has the wrong type'],
    ["setup/add", { model: "arcam-sa3O", connection: "simulator" }, "is not a known model"],
    ["setup/add", "[", "not a JSON object"],
    ["setup/probe", { connection: "ttyUSB0" }, "whole path"],
    ["setup/probe", { connection: "COM3", baud: 0.5 }, "A line speed is"],
    ["devices/amp/change", { revision: "", allow_dangerous: true }, '"allow_dangerous" cannot be set here'],
    ["devices/amp/change", { name: "No revision" }, '"revision" is missing'],
  ])("%s refuses %j", async (path, body, error) => {
    const { web, files } = await editing();
    const before = files.text();
    const answer = await web.post(`/api/${path}`, body);
    expect([answer.status, answer.json().error]).toEqual([400, expect.stringContaining(error)]);
    expect(files.text()).toBe(before);
  });
});

describe("set-up mode", () => {
  test("saves a broker only once it has taken the login, and then connects", async () => {
    const broker = await startEmbeddedBroker({ url: "mqtt://127.0.0.1:0", username: "me", password: "a #b" });
    onTestFinished(() => broker.close());
    const login = { url: `127.0.0.1:${broker.port}`, username: "me", password: "a #b" };
    const { web, files, bridge } = await serving();
    const events = await web.stream("/api/events");

    expect((await web.post("/api/setup/broker", { ...login, password: "x" })).json().error).toContain(
      "refused the user",
    );
    expect((await web.post("/api/setup/broker/test", login)).status).toBe(200);
    expect([files.listing(), bridge.brokerTrouble]).toEqual([[], undefined]);

    const tabs = await Promise.all([1, 2].map(() => web.post("/api/setup/broker", login)));
    expect(tabs.map(({ status }) => status).sort()).toEqual([200, 409]);
    await eventually(() => expect(events.of("bridge").at(-1).mqtt.connected).toBe(true));
    expect(events.of("bridge").at(-1).files).toEqual({ main: files.path(), edit: true });
    expect((await web.get("/api/log")).text).not.toContain("a #b");
  });

  test("can be the broker itself, at a port that is free", async () => {
    const { web } = await serving();
    const taken = await web.post("/api/setup/broker", { url: await embeddedBroker(), embedded: true });
    expect(taken.json().error).toContain("cannot listen");
    const url = `mqtt://127.0.0.1:${await freePort()}`;
    await web.post("/api/setup/broker", { url, embedded: true });
    await (await observe(url)).sees("av2mqtt/bridge/state", "online");
  });

  test("names the variables that override the form, and not their values", async () => {
    const { web } = await serving({}, { AV2MQTT_MQTT_PASSWORD: "hush" });
    expect((await web.get("/api/setup/environment")).json()).toEqual({ password: "AV2MQTT_MQTT_PASSWORD" });
  });

  test("with the environment's broker it goes online, and erases nothing until there is a file", async () => {
    const url = await embeddedBroker();
    const mqtt = await observe(url);
    await mqtt.client.publishAsync("av2mqtt/old/availability", "offline", { retain: true, qos: 1 });
    const { web } = await serving({}, { AV2MQTT_MQTT_URL: url });
    await mqtt.sees("av2mqtt/bridge/state", "online");
    expect(mqtt.on("av2mqtt/old/availability")).toEqual(["offline"]);

    await web.post("/api/setup/add", { model: "Arcam SA30", connection: "simulator", name: "Study" });
    await mqtt.sees("av2mqtt/study/availability", "online");
    await mqtt.sees("av2mqtt/old/availability", "");
  });
});

describe("editing", () => {
  test("a change is in force when it is answered, and leaves the other devices connected", async () => {
    const { web, url, bridge, revision } = await editing(`amp: { ${AMP} }\n  other: { ${AMP} }`);
    const other = bridge.rack.device("other");
    const change = { revision: await revision("amp"), name: "Study", max_volume: 40, sources: { CD: "Rega" } };
    expect((await web.post("/api/devices/amp/change", change)).status).toBe(200);
    const { name, max_volume, properties } = (await web.get("/api/devices/amp")).json();
    expect([name, max_volume]).toEqual(["Study", 40]);
    expect(properties.find((property) => property.name === "source").options).toContain("Rega");

    const mqtt = await observe(url);
    await mqtt.sees("av2mqtt/amp/availability", "online");
    await web.post("/api/devices/amp/remove", { revision: await revision("amp") });
    await mqtt.sees("av2mqtt/amp/availability", "");
    expect(bridge.rack.devices).toEqual([other]);
  });

  test("the broker is changed once the new one has taken the login", async () => {
    const { web, files } = await editing();
    const { revision } = (await web.get("/api/setup/broker/settings")).json();
    const before = files.text();
    const closed = await web.post("/api/setup/broker", { revision, url: `127.0.0.1:${await freePort()}` });
    expect([closed.status, files.text()]).toEqual([400, before]);
    const url = await embeddedBroker();
    expect((await web.post("/api/setup/broker", { revision, url })).status).toBe(200);
    await (await observe(url)).sees("av2mqtt/amp/availability", "online");
  });

  test("a device's settings tell which inputs the unit offers, and no password", async () => {
    const { web, bridge } = await editing(
      "avr: { model: denon-avr, connection: simulator, sources: { CD: Rega } }\n" +
        "  beamer: { model: pjlink, connection: simulator, password: sesame }",
    );
    await eventually(() => expect(bridge.rack.device("avr").state.get("source")).toBeTypeOf("string"));
    const { inputs, offered } = (await web.get("/api/devices/avr/settings")).json();
    const { options } = (await web.get("/api/devices/avr")).json().properties.find(({ name }) => name === "source");
    expect(offered.CD).toBe("Rega");
    expect(Object.values(offered)).toEqual(expect.arrayContaining(options));
    expect(Object.keys(offered).length).toBeLessThan(inputs.length - 10);
    const beamer = await web.get("/api/devices/beamer/settings");
    expect([beamer.json().secrets, beamer.text.includes("sesame")]).toEqual([{ password: true }, false]);
  });

  test("a unit's volume is read before it is added, and nothing is saved", async () => {
    const { web, files, bridge } = await editing();
    const before = files.text();
    const { volume } = (await web.post("/api/setup/volume", { model: "arcam-sa30", connection: "simulator" })).json();
    await eventually(() => expect(bridge.rack.device("amp").state.get("volume")).toBe(volume));
    expect([typeof volume, files.text()]).toEqual(["number", before]);
  });

  test("an activity is saved from what the units show, within the limit", async () => {
    const { web, files, bridge } = await editing(`amp: { ${AMP}, max_volume: 20, sources: { CD: Rega } }`);
    const { state } = bridge.rack.device("amp");
    await eventually(() => expect([state.get("source"), state.get("volume") > 20]).toEqual(["Rega", true]));
    const wanted = { room: "den", new_room: "Den", name: "Jazz" };
    const stranger = await web.post("/api/setup/activity", { ...wanted, members: ["amp.zone9"] });
    expect([stranger.status, stranger.json().error]).toEqual([400, '"amp.zone9" is no device, zone or bus unit.']);
    await web.post("/api/setup/activity", { ...wanted, members: ["amp"] });
    expect(files.text()).toMatch(/ {10}amp:\n {12}source: Rega\n {12}volume: 20\n$/);
    await eventually(async () => expect((await web.get("/api/devices/den")).json().state.activity).toBe("Jazz"));
  });

  test("two tabs both add, and only one changes the same device", async () => {
    const { web, bridge, revision } = await editing();
    const seen = await revision("amp");
    const answers = await Promise.all([
      ...[1, 2].map(() => web.post("/api/setup/add", { model: "arcam-sa30", connection: "simulator", name: "Den" })),
      ...[30, 90].map((max_volume) => web.post("/api/devices/amp/change", { revision: seen, max_volume })),
    ]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 200, 200, 409]);
    expect(bridge.config.devices.map(({ id }) => id)).toEqual(["amp", "den", "den_2"]);
  });

  test("files with a fault are neither loaded nor edited", async () => {
    const { web, files, bridge } = await editing();
    const faulty = `${files.text()}  broken: { model: arcam-sa30 }\n`;
    writeFileSync(files.path(), faulty);
    for (const answer of [
      await web.post("/api/reload", {}),
      await web.post("/api/setup/add", { model: "arcam-sa30", connection: "simulator" }),
    ])
      expect([answer.status, answer.json().error]).toEqual([
        409,
        expect.stringMatching(/av2mqtt.yaml:5: devices.broken/),
      ]);
    expect([files.text(), bridge.rack.devices.length]).toEqual([faulty, 1]);
    expect((await web.get("/api/log")).json()).toContainEqual(expect.objectContaining({ level: "error" }));
  });

  test("a reload can switch editing off, and still be answered", async () => {
    const { web, files } = await editing();
    writeFileSync(files.path(), readFileSync(files.path(), "utf8").replace("edit: true", "edit: false"));
    expect((await web.post("/api/reload", {})).status).toBe(200);
    expect((await web.post("/api/reload", {})).status).toBe(403);
  });
});

describe("a probe", () => {
  test("leaves alone a port that a device holds", async () => {
    const { connection, sockets } = await silentUnit();
    const { web } = await editing(`amp: { model: arcam-sa30, connection: "${connection}" }`);
    await eventually(() => expect(sockets).toHaveLength(1));
    const { status, json } = await web.post("/api/setup/probe", { connection });
    expect([status, json().error]).toEqual([409, `The device "amp" is on ${connection} already.`]);
  });

  test("runs alone, and ends when its page goes", async () => {
    const { connection, sockets } = await silentUnit();
    const { web, port } = await editing();
    const page = new AbortController();
    await fetch(`http://127.0.0.1:${port}/api/setup/probe`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ connection }),
      signal: page.signal,
    });
    const closed = { connection: `127.0.0.1:${await freePort()}` };
    expect((await web.post("/api/setup/probe", closed)).json().error).toContain("Another probe is running");
    page.abort();
    await eventually(async () =>
      expect((await web.post("/api/setup/probe", closed)).text).toMatch(/finding\n.*refused/),
    );
    expect(sockets.length).toBeLessThan(10);
  });
});

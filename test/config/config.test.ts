import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { maskedConfig } from "../../src/config/masked.js";
import { scratchFolder } from "../support/waiting.js";
import { load, problemsOf } from "./loading.js";

const device = (lines: string, model = "denon-avr-x4200w") =>
  `devices:\n  a:\n    model: ${model}\n    ${lines.replaceAll("\n", "\n    ")}\n`;

describe("global settings", () => {
  test("an empty file gives the defaults", async () => {
    expect(await load("")).toMatchObject({
      mqtt: { url: "mqtt://127.0.0.1:1883", base_topic: "av2mqtt", embedded: false },
      homeassistant: { enabled: true, discovery_prefix: "homeassistant" },
      web: { enabled: true, host: "127.0.0.1", port: 8090 },
      log: { level: "info" },
      devices: [],
    });
  });

  test("the environment overrides the file, unless it is empty", async () => {
    const env = {
      AV2MQTT_MQTT_URL: "192.0.2.1:1884",
      AV2MQTT_WEB_ENABLED: "off",
      AV2MQTT_WEB_PORT: "81",
      AV2MQTT_LOG_LEVEL: "",
    };
    expect(await load("mqtt: { url: mqtt://192.0.2.2 }\nlog: { level: debug }", env)).toMatchObject({
      mqtt: { url: "mqtt://192.0.2.1:1884" },
      web: { enabled: false, port: 81 },
      log: { level: "debug" },
    });
  });

  test("secrets come from secrets.yaml, a file named in the environment, or the URL", async () => {
    const AV2MQTT_WEB_TOKEN_FILE = join(scratchFolder({ token: " t0ken \r\n" }), "token");
    const files = { "av2mqtt.yaml": "mqtt: { password: !secret broker }", "secrets.yaml": "broker: 1e3" };
    expect(await load(files, { AV2MQTT_WEB_TOKEN_FILE })).toMatchObject({
      mqtt: { password: "1e3" },
      web: { token: " t0ken " },
    });
    const { mqtt } = await load("mqtt: { url: 'mqtt://me:p%40ss@192.0.2.1' }");
    expect(mqtt).toMatchObject({ url: "mqtt://192.0.2.1", username: "me", password: "p@ss" });
  });

  test("what check prints holds no secret", async () => {
    const config = await load(`mqtt: { url: "wss://me:hunter1@192.0.2.1/?t=hunter2" }\nweb: { token: hunter3 }`);
    expect(JSON.stringify(maskedConfig(config))).not.toContain("hunter");
  });
});

describe("devices", () => {
  test.each([
    ["tcp://192.0.2.10", { kind: "tcp", host: "192.0.2.10", port: 23 }],
    ["192.0.2.10:4001", { kind: "tcp", host: "192.0.2.10", port: 4001 }],
    ["TCP://Receiver.example/", { kind: "tcp", host: "receiver.example", port: 23 }],
    ["tcp://[2001:db8::1]:24", { kind: "tcp", host: "2001:db8::1", port: 24 }],
    [
      "/dev/ttyUSB0",
      { kind: "serial", path: "/dev/ttyUSB0", settings: { baud: 9600, data_bits: 8, parity: "none", stop_bits: 1 } },
    ],
    ["com3", { kind: "serial", path: "COM3" }],
    ["Simulator", { kind: "simulator" }],
  ])("connection %s", async (text, connection) => {
    expect((await load(device(`connection: ${text}`))).devices[0].connection).toMatchObject(connection);
  });

  test("every key of a device", async () => {
    const keys =
      "name: Den\narea: Cellar\nmax_volume: '70,5'\npoll_interval: 5 s\nallow_raw: yes\nserial: { baud: 19200, parity: Even }";
    const { devices } = await load(device(`connection: COM1\n${keys}\nsources: { cd: Rega, BD: false }`));
    expect(devices[0]).toMatchObject({
      name: "Den",
      area: "Cellar",
      max_volume: 70.5,
      poll_interval: 5,
      allow_raw: true,
      allow_dangerous: false,
      connection: { settings: { baud: 19200, data_bits: 8, parity: "even" } },
      sources: { CD: "Rega", "Blu-ray": false },
    });
  });

  test("files in devices/ add devices, in each of three forms", async () => {
    const body = "{ model: arcam-sa30, connection: simulator }";
    const { devices } = await load({
      "av2mqtt.yaml": `devices: { a: ${body} }`,
      "devices/1.yaml": `b: ${body}`,
      "devices/2.yml": `devices: { c: ${body} }`,
      "devices/dining_room.yaml": body,
      "devices/.backup.yaml": "junk",
      "devices/notes.txt": "junk",
    });
    expect(devices.map(({ id, name }) => `${id} ${name}`)).toEqual(["a A", "b B", "c C", "dining_room Dining room"]);
  });
});

describe("errors", () => {
  test("all come at once, each with file, line, key and the near miss", async () => {
    const main =
      "mqtt:\n  base_topc: x\nweb:\n  port: eighty\ndevices:\n  Living Room:\n    model: arcan-sa30\n    conection: simulator\n";
    expect(
      await problemsOf(
        { "av2mqtt.yaml": main, "devices/b.yaml": "b:\n  connection: simulator" },
        { AV2MQTT_LOG_LEVEL: "debg" },
      ),
    ).toEqual([
      'av2mqtt.yaml:2: mqtt.base_topc: Unknown key. Did you mean "base_topic"?',
      'av2mqtt.yaml:4: web.port: "eighty" is not a number.',
      expect.stringMatching(/^av2mqtt.yaml:6: devices.Living Room: .* Did you mean "living_room"\?$/),
      expect.stringMatching(/^av2mqtt.yaml:6: devices.Living Room: This device needs a "connection"/),
      'av2mqtt.yaml:7: devices.Living Room.model: "arcan-sa30" is not a known model. Did you mean "arcam-sa30"?',
      'av2mqtt.yaml:8: devices.Living Room.conection: Unknown key. Did you mean "connection"?',
      '$AV2MQTT_LOG_LEVEL: log.level: "debg" is not one of: debug, info, warn, error. Did you mean "debug"?',
      expect.stringMatching(/^devices\/b.yaml:1: b: This device needs a "model"/),
    ]);
  });

  test.each([
    ["mqtt:\n\turl: x", /^av2mqtt.yaml:2: .*tab/],
    ["log:\n  level: info\n  level: warn", /:3: log.level: .*duplicate of the key on line 2/],
    ["log:\n  level: info\n  LEVEL: warn", /:3: log.LEVEL: .*duplicate/],
    ["mqtt.url: x", /mqtt.url: Unknown key. Did you mean "mqtt"/],
    ["mqtt: { base_topic: a/+ }", /mqtt.base_topic: /],
    ["mqtt: { url: http://192.0.2.1 }", /must start with mqtt:/],
    ["mqtt: { url: mqtt://0.0.0.0, embedded: true }", /needs mqtt.password/],
    ["mqtt: { embedded: true, version: 5 }", /mqtt.version: .*only MQTT 3.1.1/],
    ["mqtt: { version: 4 }", /mqtt.version: "4" is not one of: auto, 5, 3.1.1/],
    ["mqtt: { url: mqtts://192.0.2.1, ca: missing.pem }", /mqtt.ca: .*does not exist/],
    ["mqtt:\n  password: #abc", /mqtt.password: .*comment/],
    ["web: { host: 0.0.0.0 }", /web.host: .*needs web.token/],
    ["web: { host: 127.0.0.1:8090 }", /web.host: .*the port goes in web.port/],
    ["mqtt: { port: 1883 }", /mqtt.port: Unknown key. The whole address, with any port, goes in "url"/],
    ["mqtt: { password: '!secret broker' }", /mqtt.password: .*write !secret NAME without them/],
    ["mqtt: { username: '!secrets.yaml user' }", /mqtt.username: .*write !secret NAME without them/],
    ["mqtt:\n  username: !secrets.yaml user", /mqtt.username: .*write !secret NAME/],
    ["mqtt:\n  password: !env_var PW", /no "!env_var"; use !secret NAME, or set a variable [^.]*\.$/],
    ["mqtt:\n  password: '!env_var PW'", /no "!env_var"/],
    [`mqtt:\n  password: $${"{PASSWORD}"}`, /mqtt.password: Variables are not expanded/],
    ["mqtt:\n  password: “abc”", /mqtt.password: .*typographic quotes/],
    ["devices: !include devices.yaml", /the files in devices\/ are read/],
    [device("connection: 192.0.2.300"), /not an IP address/],
    [device("connection: 192.0.2"), /not an IP address/],
    [device("connection: simulator\nmax_volume:"), /max_volume: This sets no limit/],
    ["devices: [a]", /devices: Expected keys with values/],
    ["devices:\n  bridge: { model: arcam-sa30, connection: simulator }", /daemon's own topic/],
    [device("connection: tcp://192.0.2.1:99999"), /:4: devices.a.connection: The port is out of range/],
    [device("connection: /dev/cec0"), /not a CEC bus/],
    [device("connection: simulator\nmax_volume: -20"), /runs from 0 to 98/],
    [device("connection: simulator\nmax_volume: 10 dB"), /not in dB/],
    [device("connection: simulator\nsources: { Tunr: Radio }"), /Did you mean "Tuner"/],
    [device("connection: simulator\nsources: { CD: Rega, Phono: rega }"), /goes by this name too/],
    [device("connection: simulator\nsources: { CD: None }"), /cannot be a name/],
  ])("%j", async (text, message) => {
    expect(await problemsOf(text)).toEqual([expect.stringMatching(message)]);
  });

  test("two devices on one serial port are found, under two names too", async () => {
    const folder = scratchFolder({ ttyUSB0: "" });
    symlinkSync(join(folder, "ttyUSB0"), join(folder, "by-id"));
    const text = `devices:\n  a: { model: arcam-sa30, connection: ${folder}/ttyUSB0 }\n  b: { model: arcam-sa30, connection: ${folder}/by-id }`;
    expect(await problemsOf(text)).toEqual([
      expect.stringMatching(/:3: devices.b.connection: The device "a" uses .*ttyUSB0 too/),
    ]);
  });

  test("two devices on one TCP connection are allowed, with a warning", async () => {
    const at = (id, address) => `\n  ${id}: { model: arcam-sa30, connection: "${address}" }`;
    const config = await load(
      `devices:${at("a", "192.0.2.1")}${at("b", "tcp://192.0.2.1:50000")}${at("c", "192.0.2.1:1")}`,
    );
    expect(config.devices).toHaveLength(3);
    expect(config.warnings).toEqual([
      expect.stringMatching(/:3: devices.b.connection: The device "a" uses tcp:..192.0.2.1:50000 too/),
    ]);
  });

  test.each([
    ["a fault of syntax", { "models/file.yaml": "id: mine\n\textends: arcam-sa30" }],
    ["a folder in its place", { "models/file.yaml/inside": "" }],
  ])("a model file with %s is the only problem, though its id is then unknown", async (_, files) => {
    const users = {
      "av2mqtt.yaml": "devices: { a: { model: mine, connection: simulator } }",
      "models/heir.yaml": "extends: mine",
    };
    expect(await problemsOf({ ...users, ...files })).toEqual([expect.stringMatching(/^models\/file.yaml/)]);
  });

  test('an input can be called "Off" in quotes', async () => {
    const sources = `{ DVD: "Off", CD: 'On', Phono: "Hidden", Tuner: off, Game: "false", Blu-ray: yes }`;
    const { devices } = await load(device(`connection: simulator\nsources: ${sources}`));
    expect(Object.values(devices[0].sources)).toEqual(["Off", "On", "Hidden", false, false, "Blu-ray"]);
  });

  test("a file for one device that lacks its model is told so", async () => {
    expect(await problemsOf({ "av2mqtt.yaml": "", "devices/amp.yaml": "connection: simulator" })).toEqual([
      expect.stringMatching(/^devices\/amp.yaml:1: This device needs a "model"/),
    ]);
  });

  test("the near miss for a secret is cut short of its value", async () => {
    const files = { "av2mqtt.yaml": "mqtt: { password: !secret broker }", "secrets.yaml": "{broker:hunter2}" };
    expect(await problemsOf(files)).toEqual([expect.stringMatching(/Did you mean "broker:…"\?$/)]);
  });

  test("a missing secret is named, with the near miss", async () => {
    const files = { "av2mqtt.yaml": "mqtt:\n  password: !secret mqtt_pasword", "secrets.yaml": "mqtt_password: x" };
    expect(await problemsOf(files)).toEqual([
      'av2mqtt.yaml:2: mqtt.password: secrets.yaml has no secret "mqtt_pasword". Did you mean "mqtt_password"?',
    ]);
  });

  test.each([
    ...[
      "*hunter2",
      "!hunter2",
      "&hunter2",
      "@hunter2",
      '"hunter2',
      '"\\hunter2"',
      "[hunter2]",
      "|hunter2",
      "hunter2: x",
    ].map((typed) => `mqtt:\n  password: ${typed}`),
    "mqtt: {password:hunter2}",
    "mqtt: {password hunter2}",
    "mqtt:\n  password:hunter2",
    "mqtt:\n  pasword: hunter2",
    "mqtt:\n  url: mqtt://me:hunter2/x@192.0.2.1",
    "web:\n  port: !secret word",
    device("connection: tcp://me:hunter2@192.0.2.1"),
  ])("%j is refused without showing the password", async (text) => {
    const problems = (await problemsOf({ "av2mqtt.yaml": text, "secrets.yaml": "word: hunter2" })).join();
    expect(problems).toMatch(/^av2mqtt.yaml:\d+: /);
    expect(problems).not.toContain("hunter");
  });
});

describe("limits", () => {
  test("5 MB is the most for all files together", async () => {
    const half = `#${"x".repeat(3_000_000)}`;
    expect(await problemsOf({ "av2mqtt.yaml": half, "devices/a.yaml": half })).toEqual([
      expect.stringMatching(/^devices\/a.yaml: .*5 MB/),
    ]);
  });

  test("aliases cannot expand without bound", async () => {
    const levels = Array.from({ length: 12 }, (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
    expect(await problemsOf(["x-0: &a0 lol", ...levels].join("\n"))).toEqual([
      expect.stringContaining("Aliases expand"),
    ]);
  });

  test("nesting is bounded", async () => {
    expect((await problemsOf(`x-a: ${"[".repeat(20_000)}${"]".repeat(20_000)}`)).join()).toContain("nested too deeply");
  });
});

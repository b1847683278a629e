import { readdirSync, readFileSync } from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { configSchema } from "../../src/config/schema.js";
import { catalogue } from "../../src/model-files/catalogue.js";
import { modelFileSchema } from "../../src/model-files/schema.js";
import { faultsOf, lines, PROJECTOR, relative } from "../model-files/files.js";
import { load } from "./loading.js";

const models = await catalogue.loadAll();
const schemas = { config: configSchema(models), model: modelFileSchema(models) };
const ajv = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true, strictTypes: false });
const validators = { config: ajv.compile(schemas.config), model: ajv.compile(schemas.model) };

/** As an editor reads it, and as a YAML 1.1 tool does, for which `yes` is true and `010` is 8. */
function fits(kind: keyof typeof schemas, text: string) {
  const readings = (["1.2", "1.1"] as const).map((version) => parse(text, { version, logLevel: "error" }));
  return readings.map((data) => validators[kind](data));
}

test.each(["config", "model"] as const)("config/schema/%s.schema.json is up to date", (kind) => {
  const file = `config/schema/${kind}.schema.json`;
  const remedy = "Run: npm run docs";
  expect(JSON.parse(readFileSync(file, "utf8")), remedy).toEqual(JSON.parse(JSON.stringify(schemas[kind])));
});

test.each([
  ["config", "config"],
  ["model", "config/models"],
] as const)("the shipped files fit the %s schema", (kind, folder) => {
  const files = readdirSync(folder).filter((name) => /^(demo|.*example.*)\.yaml$/.test(name) && !/secret/.test(name));
  expect(files).not.toEqual([]);
  for (const name of files) expect(fits(kind, readFileSync(`${folder}/${name}`, "utf8")), name).toEqual([true, true]);
});

describe("the configuration schema agrees with validation", () => {
  const device = (keys: string, model = "arcam-sa30") =>
    `devices: { a: { model: ${model}, connection: simulator, ${keys} } }`;
  const room = (keys: string) => `${device("")}\nrooms: { den: { ${keys} } }`;

  test.each([
    "",
    "mqtt:\nweb:\ndevices:",
    "mqtt: { password: 0123, username: 1e3, embedded: yes, keepalive: 30 s }",
    'web: { enabled: Off, port: "8091" }\nlog: { level: DEBUG }',
    "homeassistant: { enabled: 0 }",
    "rooms:",
    room("volume: a, keep_on: a, activities: { 2001: { controls: a, members: { a: { source: CD, mute: no } } } }"),
    room("name: Den, keep_on: [a], activities: { CD: { members: { a: } } }"),
    device("name: 101, max_volume: 70.5, allow_raw: no, sources: { CD: Player, AUX: false, STB: }"),
    device("serial: { baud: 9600, parity: None }, poll_interval: 0"),
    device("password: 1234", "tascam-hd-r1"),
    device("old_firmware: yes", "denon-dsd500"),
    "x-usual: &usual { model: arcam-d33, connection: simulator }\ndevices: { a: { <<: *usual, name: A } }",
  ])("both take %j", async (text) => {
    await load(text);
    expect(fits("config", text)).toEqual([true, true]);
  });

  test.each([
    "mqt: {}",
    room(""),
    room("activities: { CD: {} }"),
    room("activities: { CD: { members: { a: { source: [CD] } } } }"),
    room("activities: { CD: { delay: 5, members: { a: } } }"),
    "mqtt: { keepalive: 0 }",
    "mqtt: { embedded: perhaps }",
    "web: { port: 80.5 }",
    "log: { level: loud }",
    "devices: { Lounge Amp: { model: arcam-sa30, connection: simulator } }",
    "devices: { bridge: { model: arcam-sa30, connection: simulator } }",
    "devices: { a: { model: arcam-sa30 } }",
    device("max_volume: loud"),
    device("maxvol: 5"),
    device("password: abc"),
    device("serial: { data_bits: 9 }"),
    device("old_firmware: 7", "denon-dsd500"),
  ])("neither takes %j", async (text) => {
    await expect(load(text)).rejects.toThrow();
    expect(fits("config", text)).toEqual([false, false]);
  });

  test("it offers each model id, and takes the user's own with any model's options", () => {
    expect(schemas.config.definitions.device.properties.model.anyOf[0].enum).toEqual(models.map(({ id }) => id));
    expect(fits("config", device("password: abc", "my-recorder"))).toEqual([true, true]);
  });
});

describe("the model file schema agrees with validation", () => {
  const GO = "go: { type: action, set: 01 }";

  test.each([
    PROJECTOR,
    lines('x: { type: switch, set: "X{value}", values: { ON: 01, OFF: [00, 2] }, dangerous: yes }', "accepted: 0"),
    lines(GO, "gap_ms: 100 ms\nexamples: { property: go, sends: 01\\r }"),
    relative("arcam-sa30", "x: { type: switch, command: 70, zone: 2 }", "remove: balance"),
    relative("tascam-hd-r1", "x: { type: text, parameter: Name, stopped_only: true }"),
    "extends: denon-avr-x4200w",
  ])("both take %j", async (text) => {
    expect(await faultsOf(text)).toEqual([]);
    expect(fits("model", text)).toEqual([true, true]);
  });

  test.each([
    "vendor: Acme",
    `protocol: lines\nproperties: { ${GO} }`,
    lines(GO, "extends: arcam-sa30"),
    lines(GO, "remove: go"),
    lines(GO, "port: 0"),
    lines(GO, "examples: [{ property: go, send: x }]"),
    lines("get: { type: action, set: G }"),
    lines("Go: { type: action, set: G }"),
    lines("go: { type: button, set: G }"),
    lines("go: { type: action, parameter: G }"),
    relative("arcam-sa30", "x: { type: switch, parameter: X }"),
    "extends: arcam-sa30\nterminator: x",
  ])("neither takes %j", async (text) => {
    expect(await faultsOf(text)).not.toEqual([]);
    expect(fits("model", text)).toEqual([false, false]);
  });
});

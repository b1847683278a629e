import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DEVICE_KEYS } from "../../../src/config/device-keys.js";
import { Template } from "../../../src/drivers/lines/template.js";
import { DEVICE_KEY_NAMES } from "../../../src/model-files/options.js";
import { faultsOf, lines, PROJECTOR, rigOf } from "../../model-files/files.js";

const NAME = 'name: { type: text, query: "N?", set: "N {value}", report: "N=<{value}>" }';
const GO = "go: { type: action, set: G }";

describe("context, with no more than the first keys", () => {
  test.each(['"*SA{value}0000000000000000"', '"*SA{value}"'])("accepted: %s is not the volume 0", async (accepted) => {
    const volume = 'set: "*SCVOLU00000000{value}", query: "*SEVOLU", report: "*SAVOLU00000000{value}"';
    const rig = await rigOf(
      lines(`volume: { type: number, min: 0, max: 99, digits: 8, ${volume} }`, `accepted: ${accepted}`),
    );
    const published = [];
    rig.device.on("state", (name, value) => name === "volume" && published.push(value));
    rig.script("*SCVOLU0000000000000029\r", "*SAVOLU0000000000000000\r");
    rig.script("*SEVOLU\r", "*SAVOLU0000000000000029\r", "*SAVOLU0000000000000000\r");
    expect([rig.set("volume", 29).status, ...published]).toEqual(["confirmed", 29]);
    expect(rig.get("volume").value).toBe(0);
  });

  test("neither OK nor an error becomes an input, however little of the line their forms fix", async () => {
    const source =
      'source: { type: select, set: "%1INPT {value}", query: "%1INPT ?", report: "%1INPT={value}", values: { A: 31, B: 32 } }';
    const rig = await rigOf(lines(source, 'accepted: "{value}=OK"\nrefused: "{value}=ERR3"'));
    rig.script("%1INPT 32\r", "%1INPT=OK\r", "%1INPT=ERR3\r");
    expect([rig.set("source", "B").status, rig.set("source", "B").code]).toEqual(["confirmed", "refused"]);
    expect(rig.hear("%1INPT=OK\r%1INPT=ERR3\r").source).toBe("A");
    expect(rig.device.describe().properties[0].options).toEqual(["A", "B"]);
  });
});

describe("replies that cannot be read are shown", () => {
  test.each([
    ["POWER IS 01\r", '"POWER IS 01\\r"'],
    ["PWR=01\n", '"PWR=01\\n"'],
  ])("%j at the handshake", async (reply, shown) => {
    const rig = await rigOf(PROJECTOR, { waitFor: "nothing" });
    rig.always("PWR?\r", reply);
    rig.advance(2200);
    expect(rig.device.availability.reason).toContain(`The unit sent ${shown}, which acme-projector cannot read`);
  });

  test("in the result of a query", async () => {
    const rig = await rigOf(PROJECTOR);
    rig.always("VOL?\r", "VOLUME 18\r");
    expect(rig.get("volume").failure).toMatchObject({
      code: "timeout",
      error: 'The unit sent "VOLUME 18", which the model cannot read.',
    });
  });
});

test.each([1025, 4000, 100_000])("a text of %d characters is cut, not dropped", async (length) => {
  const rig = await rigOf(lines(NAME));
  const pieces = `N=<${"a".repeat(length)}>\r`.match(/.{1,999}/gs);
  expect(rig.hear(...pieces).name).toBe("a".repeat(1024));
});

test("UTF-8 goes both ways", async () => {
  const name = NAME.replace("type: text", "type: text, charset: utf8");
  const rig = await rigOf(lines([name, 'mode: { type: select, set: "Ω{value}", values: { A: é } }'], "encoding: utf8"));
  expect(rig.set("name", "Küche €")).toMatchObject({ status: "confirmed", wire: ["N K\xc3\xbcche \xe2\x82\xac\r"] });
  expect([rig.set("mode", "A").wire[0], rig.hear("N=<caf\xe9>\r").name]).toEqual(["\xce\xa9\xc3\xa9\r", "café"]);
});

test.each([
  ["{ method: xor, as: hex }", "\x02G45\x03"],
  ["{ method: sum, skip: 1 }", "\x02GG\x03"],
  ["{ method: negative_sum }", "\x02G\xb7\x03"],
])("the checksum %s gives %j", async (checksum, bytes) => {
  const rig = await rigOf(lines(GO, `prefix: "\\x02"\nterminator: "\\x03"\nchecksum: ${checksum}`));
  expect([rig.set("go").wire, rig.unit.performed]).toEqual([[bytes], ["go"]]);
});

test("a report may write a number in another way than the command does", async () => {
  const report = '{ line: "DB{value}", offset: 0, decimals: 1 }';
  const rig = await rigOf(
    lines(`volume: { type: number, min: -90, max: 10, offset: -90, set: "P{value}", report: ${report} }`),
  );
  expect(rig.set("volume", -65)).toMatchObject({ status: "confirmed", wire: ["P25\r"], answers: ["DB-65.0\r"] });
});

test("braces that name nothing are text, as is an option's value", async () => {
  const set = `'{"to":"{room}",{{}id},{ON}}'`;
  const file = lines(`go: { type: action, set: ${set} }`, "options: { room: { description: A., default: a } }");
  const rig = await rigOf(file, { options: { room: "{value}" } });
  expect(rig.set("go").wire).toEqual(['{"to":"{value}",{id},{ON}}\r']);
});

test("a template reads what it has written", () => {
  const template = new Template("A{any},{value};{any:2}");
  const text = fc.stringMatching(/^[a-z;]{0,6}$/);
  const holds = (any: string, value: string) => template.read(`A${any},${value};xy`) === value;
  fc.assert(fc.property(text, text, holds), { seed: 1 });
  expect(["A,1;x", "A1;xy", "B,1;xy"].map((line) => template.read(line))).toEqual([undefined, undefined, undefined]);
});

test.each([
  ['x: { type: sensor, report: "A{any}{value}" }', "", "properties.x.report", "give a width"],
  ['x: { type: sensor, report: "A{value:0}" }', "", "properties.x.report", "A width is"],
  ['x: { type: sensor, report: "A{value}{length:2}" }', "", "properties.x.report", "its own length"],
  ['x: { type: sensor, report: "A{value}\\r" }', "", "properties.x.report", "holds the terminator"],
  [
    'x: { type: sensor, report: { line: "A{value}", ends_with: B } }',
    "",
    "properties.x.report.ends_with",
    "usual terminator",
  ],
  ['x: { type: sensor, report: { line: "A{value}", scale: 2 } }', "", "properties.x.report.scale", "type number"],
  [
    'x: { type: select, values: { A: 1 }, report: { line: "A{value}", values: { B: 2 } } }',
    "",
    "properties.x.report.values.B",
    "no such option",
  ],
  ["x: { type: action, set: G, command: G }", "", "properties.x.command", '"forms"'],
  ['x: { type: number, min: 0, max: 9, signs: L, set: "{value}" }', "", "properties.x.signs", "two different"],
  ["x: { type: action, set: G, only_while: { y: 1 } }", "", "properties.x.only_while.y", "no such property"],
  ['x: { type: switch, set: "{value}", only_while: { x: maybe } }', "", "properties.x.only_while.x", "never"],
  ["x: { like: y, set: G }", "", "properties.x.like", "no earlier or inherited"],
  ['x: { type: action, set: "{pin}" }', "options: { pin: { description: A. } }", "properties.x.set", 'no "default"'],
  ["x: { type: action, set: GO }", "encoding: hex", "properties.x.set", "hex bytes"],
  [GO, "options: { name: { description: A. } }", "options.name", "neither a device's key"],
  [GO, "options: { id: { description: A., min: 0 } }", "options.id", 'both "min" and "max"'],
  [GO, "options: { id: { description: A., min: 0, max: 9, default: 10 } }", "options.id.default", "out of range"],
  [GO, "options: { id: { description: A., min: 0, max: 256, format: hex } }", "options.id.max", "does not fit"],
  [
    GO,
    "options: { a: { description: A., choices: { b: { remove: c } } } }",
    "options.a.choices.b.remove",
    "no inherited",
  ],
  [GO, "header: ISCP", "header", "holds {length}"],
  [GO, "checksum: { skip: 1 }", "checksum", 'needs a "method"'],
  [GO, "network: { login: telnet }", "network.login", "not one of: pjlink, jvc"],
  [GO, "on_connect: [{ send: A, expect: B }]", "on_connect[0]", "A step is one of"],
  [GO, 'on_connect: [{ send: "{password}" }]', "on_connect[0].send", "{password} means nothing"],
  [GO, "zones: { Zone 2: B }", "zones.Zone 2", "prefix of its properties"],
  [GO, "zone_properties: { a: { type: action, set: G } }", "zone_properties", 'needs "zones"'],
  [GO, "zones: { a: A, b: B }\nzone_properties: { c: { type: action } }", "zone_properties.c", 'needs a "set"'],
  [GO, "optional_zones: zone2", "optional_zones", '"zone2_power"'],
  [GO, "inputs: [{ query: A, report: B }]", "inputs[0]", "with {name}"],
])("%s with %j is a fault at %s", async (entry, rest, key, words) => {
  const faults = await faultsOf(lines(entry, rest));
  expect(faults).toEqual([expect.stringContaining(`: ${key}: `)]);
  expect(faults[0]).toContain(words);
});

test("no option can take the name of a device's own key", () => {
  // A model file that has an option named esphome_key or zones keeps it.
  expect([...DEVICE_KEY_NAMES, "esphome_key", "zones"].sort()).toEqual(Object.keys(DEVICE_KEYS).sort());
});

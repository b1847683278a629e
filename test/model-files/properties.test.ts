import { describe, expect, test } from "vitest";
import { describeModel } from "../../src/device/description/model-description.js";
import { lines, modelOf, PROJECTOR, rigOf } from "./files.js";

const AT = 'set: "X{value}", query: "X?", report: "x{value}"';

test("a file gives the model its identity and link", async () => {
  expect(await modelOf(`${PROJECTOR}port: 4352`)).toMatchObject({
    id: "acme-projector",
    vendor: "Acme",
    name: "Projector",
    port: 4352,
    serial: { baud: 19200, data_bits: 8, parity: "none", stop_bits: 1 },
  });
});

test.each([
  ["type: switch", "ON", "ON"],
  ["type: switch, values: { on: 01, off: 00 }", "ON", "01"],
  ["type: switch, values: { true: null, false: [~, 0] }", "ON", "null"],
  ["type: select, values: { A: 007, B: 1e3 }", "B", "1e3"],
  ['type: select, values: { A: "1", B: " 1 " }', "B", " 1 "],
  ['type: select, values: { A: "1", B: "" }', "B", ""],
  ["type: select, values: { A: 1, Küche: é }", "Küche", "\xe9"],
  ["type: number, min: -9, max: 9, digits: 3", -5, "-005"],
  ["type: number, min: -9, max: 9, digits: 2, signed: yes", 5, "+05"],
  ["type: number, min: -80, max: 0, step: 0.5, decimals: 1", -20, "-20.0"],
  ["type: number, min: -80, max: 10, scale: 0.5, offset: -80", -20.5, "119"],
  ["type: number, min: -80, max: 0, scale: -1", -20, "20"],
  ["type: number, min: 0, max: 100, format: hex", 26, "1A"],
  ["type: number, min: -9, max: 9, format: hex, digits: 4, signed: true", -2, "FFFE"],
  ['type: number, min: 0, max: 90, values: { 0: "OFF" }', 0, "OFF"],
  ["type: number, values: { 0: N, 30: S, 120: L }", 120, "L"],
  ["type: text, charset: latin1", "Café", "Caf\xe9"],
])("{ %s } writes %j as %j, and reads it back", async (keys, value, code) => {
  const rig = await rigOf(lines(`x: { ${keys}, ${AT} }`));
  expect(rig.set("x", value)).toMatchObject({ status: "confirmed", wire: [`X${code}\r`] });
  expect(rig.state.x).toBe(value);
});

test.each([
  ["", "x007", "007"],
  ["unit: h,", "x007", 7],
  ["scale: 0.1,", "x215", 21.5],
  ["format: hex,", "x1a", 26],
  ["values: { ON: 1, OFF: 0 },", "x1", "ON"],
  ["values: { Off: 0, Warm: 1 },", "x1", "Warm"],
])("a sensor with %j reads %j as %j", async (keys, line, value) => {
  const rig = await rigOf(lines(`x: { type: sensor, ${keys} report: "x{value}" }`));
  expect(rig.hear(`${line}\r`).x).toBe(value);
  expect(rig.set("x", value).code).toBe("read_only");
});

test.each([
  ['"\\r\\n"', "\r\n"],
  ["'\\r'", "\r"],
  ["\\r\\n", "\r\n"],
  ["'\\x03'", "\x03"],
  ["CR", "\r"],
  ["CRLF", "\r\n"],
  ["<CR><LF>", "\r\n"],
  ["0x0D", "\r"],
  ['" ;"', " ;"],
])("the terminator %s is %j", async (typed, end) => {
  const rig = await rigOf(lines('go: { type: action, set: "\\x02 G  O " }', `terminator: ${typed}`));
  expect(rig.set("go").wire).toEqual([`\x02 G  O ${end}`]);
});

test("details reach the description", async () => {
  const details = "label: Ex, description: An ex., category: config, report_only: B";
  const model = await modelOf(lines(`zone2_x: { type: select, values: { A: 1, B: 2 }, ${details}, set: "X{value}" }`));
  expect(describeModel(model).properties[0]).toMatchObject({
    label: "Ex",
    description: "An ex.",
    category: "config",
    group: "zone2",
    report_only: ["B"],
    assumed: true,
  });
});

test.each(["wipe: { type: action, set: W, dangerous: true }", "factory_reset: { type: action, set: W }"])(
  "%s needs allow_dangerous",
  async (entry) => {
    const [name] = entry.split(":");
    expect((await rigOf(lines(entry))).set(name)).toMatchObject({ code: "not_allowed", wire: [] });
    expect((await rigOf(lines(entry), { allow_dangerous: true })).set(name).wire).toEqual(["W\r"]);
  },
);

describe.each(["", "zone2_"])("max_volume binds %svolume", (zone) => {
  const file = lines([
    `${zone}volume: { type: number, min: 0, max: 60, db_offset: -60, ${AT} }`,
    `${zone}volume_up: { type: action, set: UP }`,
    `${zone}key: { type: key, set: "K{value}", values: { Volume Up: 1, ok: 2 } }`,
    'headphones: { type: number, min: 0, max: 60, limited: true, set: "H{value}" }',
  ]);

  test.each([
    [`${zone}volume`, 31],
    [`${zone}volume_db`, -29],
    [`${zone}volume_up`, "PRESS"],
    [`${zone}key`, "volume up"],
    ["headphones", 31],
  ])("against %s %s", async (name, value) => {
    const rig = await rigOf(file, { max_volume: 30 });
    expect(rig.set(`${zone}volume_level`, 1).wire).toEqual(["X30\r"]);
    expect(rig.set(name, value)).toMatchObject({ code: "over_limit", wire: [] });
  });

  test("and lets a step below it pass, after a fresh reading", async () => {
    const rig = await rigOf(file, { max_volume: 30 });
    expect(rig.set(`${zone}key`, "volume_up").wire.slice(0, 2)).toEqual(["X?\r", "K1\r"]);
    expect(rig.state[`${zone}volume`]).toBe(19);
  });
});

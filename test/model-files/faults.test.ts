import { expect, test } from "vitest";
import { faultsOf, lines, PROJECTOR, relative } from "./files.js";

const GO = "go: { type: action, set: G }";
const SET = 'set: "X{value}"';
const one = (start: string, words: string) => [expect.stringMatching(`^${start}: .*${words}`)];

test.each([
  [`x: { ${SET} }`, "x", 'needs a "type"'],
  [`x: { type: swich, ${SET} }`, "x.type", 'Did you mean "switch"'],
  [`x: { type: switch, ${SET}, qeury: "X?" }`, "x.qeury", 'Unknown key. Did you mean "query"'],
  [`x: { type: switch, ${SET}, min: 1 }`, "x.min", "for the type number, not switch"],
  ["x: false", "x", "described by keys"],
  [`get: { type: switch, ${SET} }`, "get", "reserved"],
  [`raw: { type: text, ${SET} }`, "raw", "reserved"],
  [`lampHours: { type: switch, ${SET} }`, "lampHours", 'Did you mean "lamp_hours"'],
  [`__proto__: { type: switch, ${SET} }`, "__proto__", "starting with a letter"],
  [`zone2_volume_level: { type: number, min: 0, max: 1, ${SET} }`, "zone2_volume_level", "comes by itself"],
  [`volume_db: { type: number, min: -9, max: 0, ${SET} }`, "volume_db", "db_offset"],
  [`volume: { type: text, ${SET} }`, "volume.type", "has the type number"],
  [`volume_up: { type: switch, ${SET} }`, "volume_up.type", "has the type action"],
  ["vol_up: { type: action, set: U }", "vol_up", "max_volume"],
  [`key: { type: key, ${SET}, values: { VOL+: 1 } }`, "key.values.VOL\\+", "max_volume"],
  [`x: { type: select, ${SET}, values: { volume_up: 1 } }`, "x.values.volume_up", "action or a key"],
  [`volume: { type: number, min: 0, max: 9, limited: no, ${SET} }`, "volume.limited", "always binds"],
  [`volume: { type: number, min: 0, max: 9, stateless: yes, ${SET} }`, "volume", "always has a state"],
  [`volume: { type: number, values: { 1: A }, ${SET} }`, "volume", "needs a range"],
  [`x: { type: number, ${SET} }`, "x", 'needs a range; give "min" and "max"'],
  [`x: { type: number, min: 0, max: lots, ${SET} }`, "x.max", "not a number"],
  [`x: { type: number, min: 5, max: 5, ${SET} }`, "x.max", "must be above"],
  [`x: { type: number, min: 0, max: 9, scale: 0, ${SET} }`, "x.scale", "cannot be 0"],
  [`x: { type: number, min: 0, max: 256, format: hex, ${SET} }`, "x.max", "256 cannot be written"],
  [`x: { type: number, min: 0, max: 9, step: 0.5, format: hex, ${SET} }`, "x.step", "0.5 cannot be written"],
  [`x: { type: number, min: 0, max: 9, values: { 0: "5" }, ${SET} }`, "x.values.0", "the code of 5"],
  [`x: { type: select, ${SET} }`, "x", 'needs "values"'],
  [`x: { type: select, ${SET}, values: [A, B] }`, "x.values", "not a list"],
  [`x: { type: select, ${SET}, values: { A: 1, B: 1 } }`, "x.values.B", '"A" has the code "1" too'],
  [`x: { type: select, ${SET}, values: { HDMI 1: 1, hdmi1: 2 } }`, "x.values.hdmi1", "cannot be told from"],
  [`x: { type: select, ${SET}, values: { None: 1 } }`, "x.values.None", "Home Assistant"],
  [`x: { type: select, ${SET}, values: { A: } }`, "x.values.A", "needs a code"],
  [`x: { type: select, ${SET}, values: { A: Ω } }`, "x.values.A", "Latin-1"],
  [`x: { type: select, ${SET}, values: { A: "1\\r2" } }`, "x.values.A", "holds the terminator"],
  [`x: { type: select, ${SET}, values: { A: 1 }, report_only: B }`, "x.report_only", 'no option "B"'],
  [`x: { type: switch, ${SET}, values: { ON: 1 } }`, "x.values", "both ON and OFF"],
  [`x: { type: switch, ${SET}, values: { ON: 1, OFF: 0, Warm: 2 } }`, "x.values.Warm", "ON and OFF"],
  ['x: { type: switch, set: "X" }', "x.set", "needs {value}"],
  ['x: { type: switch, set: "X{Value}" }', "x.set", "Write {Value} as {value}"],
  ['x: { type: switch, set: "{value}{value}" }', "x.set", "at most once"],
  ["x: { type: switch, set: {value} }", "x.set", "put it in quotes"],
  ["x: { type: switch }", "x", 'needs a "set" or a "report"'],
  [`x: { type: switch, ${SET}, query: "X?" }`, "x", 'needs the "report"'],
  [`x: { type: switch, ${SET}, poll_interval: 5 }`, "x.poll_interval", "no query"],
  [`x: { type: sensor, ${SET}, report: "x{value}" }`, "x.set", "only reported"],
  [`x: { type: action, ${SET} }`, "x.set", "no value"],
  ["x: { type: action }", "x", 'needs a "set"'],
  ['x: { type: action, set: "" }', "x.set", "empty"],
  ['x: { type: action, set: "GO\\r" }', "x.set", "holds the terminator"],
  ["x: { type: action, set: 'GO\\r' }", "x.set", "double quotes"],
  ["x: { type: action, set: '\\x02GO' }", "x.set", "double quotes"],
  ['x: { type: action, set: "GO–1" }', "x.set", "Latin-1.*PDF"],
  ["x: { type: action, set: G, refreshes: y }", "x.refreshes", 'no property "y"'],
  ["x: { type: action, set: G, icon: fan }", "x.icon", "mdi:"],
])("%s", async (entry, key, words) => {
  expect(await faultsOf(lines(entry))).toEqual(one(`m.yaml:4: properties.${key}`, words));
});

test.each([
  ["termnator: x", "termnator", 'Did you mean "terminator"'],
  ['terminator: ""', "terminator", "reply_terminator"],
  ["terminator: 13", "terminator", "sent as it stands"],
  ["terminator: ¶→", "terminator", "Latin-1"],
  ["port: 70000", "port", "out of range"],
  ["timeout_ms: 2", "timeout_ms", "out of range"],
  ["poll_interval: 0.01", "poll_interval", "at least 0.1"],
  ["serial: { parity: mark }", "serial.parity", "not one of"],
  ['accepted: "{value}"', "accepted", "every line"],
  ["silent_in_standby: true", "silent_in_standby", 'needs a "power"'],
  ["remove: [go]", "remove", 'needs "extends"'],
  ["id: My Projector", "id", "cannot be a model id"],
])("%s", async (line, key, words) => {
  expect(await faultsOf(lines(GO, line))).toEqual(one(`m.yaml:5: ${key}`, words));
});

test.each([
  ["", "holds keys with values"],
  ["- a", "holds keys with values"],
  ["vendor: Acme", 'needs "protocol: lines", or "extends"'],
  ["{ protocol: lines, vendor: Acme }", "at least one"],
  [`{ protocol: lines, properties: { ${GO} } }`, 'needs a "vendor"'],
  [`{ protocol: bytes, vendor: Acme, properties: { ${GO} } }`, "not one of: lines"],
  ["{ protocol: lines, extends: arcam-sa30 }", "not both"],
  ["extends: arcan-sa30", 'Did you mean "arcam-sa30"'],
  ["extends: m", "m extends m"],
  ["{ extends: arcam-sa30, terminator: x }", "has its own driver"],
  ["{ extends: arcam-sa30, remove: [balence] }", 'Did you mean "balance"'],
  ["{ extends: arcam-sa30, remove: [zone9_*] }", "no inherited property"],
])("the file %j", async (file, words) => {
  expect(await faultsOf(file)).toEqual(one("m.yaml:1", words));
});

test.each([
  ["denon-avr-x4200w", "volme: { max: 80 }", "volme", 'Did you mean "volume"'],
  ["denon-avr-x4200w", "volume: { max: 105 }", "volume.max", "cannot be written"],
  ["denon-avr-x4200w", "volume: { digits: 3 }", "volume.digits", "together"],
  ["denon-avr-x4200w", "volume: { limited: false }", "volume.limited", "always binds"],
  ["denon-avr-x4200w", `volume_db: { type: sensor, report: MVX }`, "volume_db", "db_offset"],
  ["denon-avr-x4200w", "mute: { type: select }", "mute.type", 'under "remove"'],
  ["denon-avr-x4200w", 'mute: { values: { ON: "OFF" } }', "mute.values.ON", "other position"],
  ["denon-avr-x4200w", "source: { values: { Records: PHONO } }", "source.values.Records", "remove_values"],
  ["denon-avr-x4200w", "source: { remove_values: Fono }", "source.remove_values", 'Did you mean "Phono"'],
  ["denon-avr-x4200w", 'x: { type: action, command: "A\\rB" }', "x.command", "control character"],
  ["denon-avr-x4200w", "x: { type: action, command: A }", "x.command", "2 to 134"],
  ["denon-avr-x4200w", "x: { type: switch }", "x", "needs a command"],
  ["denon-avr-x4200w", "x: { like: mute }", "x.like", "command of its own"],
  ["denon-avr-x4200w", 'louder2: { like: volume_up, code: "UP" }', "louder2.like", "max_volume"],
  ["arcam-sa30", "factory_reset: { dangerous: false }", "factory_reset.dangerous", "marks this command"],
  ["arcam-sa30", "volume: { max: 300 }", "volume.max", "cannot be written"],
  ["arcam-sa30", "x: { type: select, command: 70, values: { A: 1 } }", "x.values.A", "hex bytes"],
  ["arcam-sa30", "x: { type: action, command: 70 }", "x", 'needs a "code"'],
  ["arcam-sa30", "x: { type: sensor, command: 70, digits: 3 }", "x.digits", "two hex digits"],
  ["arcam-sa30", "x: { type: switch, command: 70, set: A }", "x.set", "Unknown key"],
])("extends %s with %s", async (base, entry, key, words) => {
  expect(await faultsOf(relative(base, entry))).toEqual(one(`m.yaml:3: properties.${key}`, words));
});

test("all problems of all files come at once, and a broken ancestor adds none to its heirs", async () => {
  const faults = await faultsOf({
    a: lines(["set: { type: number, set: Ω, digit: 2 }", "y: { type: select }"], "prot: 1"),
    b: "extends: a",
    c: "extends: d",
    d: "extends: c",
    e: PROJECTOR,
    f: PROJECTOR.replace("acme-projector", "acme_projector"),
  });
  expect(faults.map((line) => line.split(": ").slice(0, 2).join(": ")).sort()).toEqual([
    "a.yaml:4: properties.set",
    "a.yaml:4: properties.set",
    "a.yaml:4: properties.set.digit",
    "a.yaml:4: properties.set.set",
    "a.yaml:5: properties.y",
    "a.yaml:5: properties.y",
    "a.yaml:6: prot",
    "d.yaml:1: extends",
    "f.yaml:1: id",
  ]);
  expect(faults).toContain("d.yaml:1: extends: A model cannot extend itself: c extends d extends c.");
  expect(faults).toContain("f.yaml:1: id: e.yaml has the id acme-projector too.");
});

import { describe, expect, test } from "vitest";
import { adapted } from "../../src/model/index.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";
import { startRig } from "../support/rig.js";
import { faultsOf, modelOf, PROJECTOR, relative, rigOf } from "./files.js";

const DENON = "denon-avr-x4200w";
const AB = 'type: select, values: { A: "01", B: "02" }';

/** Base, entry, value, the bytes that set it, and bytes that report it. */
const CASES: [string, string, unknown, string, string][] = [
  [DENON, `x: { ${AB}, command: "SPPR ", query: "SPPR ?" }`, "B", "SPPR 02\r", "SPPR 02\r"],
  [DENON, 'x: { like: level_sw, command: "CVTTR ", query: "CV?" }', -1.5, "CVTTR 485\r", "CVTTR 485\r"],
  [DENON, "source: { values: { 8K: 8K } }", "8K", "SI8K\r", "SI8K\r"],
  [DENON, "source: { values: { Records: PHONO }, remove_values: Phono }", "Records", "SIPHONO\r", "SIPHONO\r"],
  [DENON, "bass: { min: -12, max: 12 }", -12, "PSBAS 38\r", "PSBAS 38\r"],
  [DENON, "bass: { digits: 3, scale: 0.5, offset: -50 }", 1.5, "PSBAS 103\r", "PSBAS 103\r"],
  [DENON, "zone2_auto_standby: { values: { 60: 1H } }", 60, "Z2STBY1H\r", "Z2STBY1H\r"],
  ["arcam-sa30", `x: { ${AB}, command: 0x70 }`, "B", "21 01 70 01 02 0D", "21 01 70 00 01 02 0D"],
  ["arcam-sa30", "zone2_mute: { like: mute, zone: 2 }", "ON", "21 02 0E 01 00 0D", "21 02 0E 00 01 00 0D"],
  [
    "arcam-sa30",
    "x: { type: number, command: 71, min: -300, max: 300, digits: 4, signed: yes }",
    -2,
    "21 01 71 02 FF FE 0D",
    "21 01 71 00 02 FF FE 0D",
  ],
  ["arcam-sa30", "source: { values: { HDMI: 0c } }", "HDMI", "21 01 1D 01 0C 0D", "21 01 1D 00 01 0C 0D"],
  ["jbl-ma710", "x: { type: switch, command: 70 }", "ON", "23 70 01 01 0D", "02 23 70 00 01 01 0D"],
  ["jbl-ma710", "source: { values: { HDMI 7: 20 } }", "HDMI 7", "23 05 01 20 0D", "02 23 05 00 01 20 0D"],
  ["jbl-ma710", "volume: { max: 120 }", 120, "23 06 01 78 0D", "02 23 06 00 01 78 0D"],
  ["marantz-cc4001", "x: { type: switch, command: AMT, values: { ON: 2, OFF: 1 } }", "ON", "@AMT:2\r", "@AMT:2\r"],
  [
    "marantz-cc4001",
    'volume: { type: number, min: -70, max: 18, digits: 2, signed: yes, command: "VOL:0" }',
    -20,
    "@VOL:0-20\r",
    "@VOL:-20\r",
  ],
  ["marantz-cc4001", "time_mode: { values: { Elapsed: 1 }, remove_values: Lap }", "Elapsed", "@TMD:1\r", "@TMD:1\r"],
  ["tascam-hs-8", `x: { ${AB}, set: "6A{value}", query: 6AFF, report: "EA{value}" }`, "B", "\n06A02\r", "\n0EA02\r"],
  ["tascam-hs-8", 'repeat: { values: { one: "02" } }', "one", "\n03702\r", "\n0B702\r"],
  ["tascam-hs-8", "volume: { max: 12 }", 12, "\n02F2001\r", "\n0AF2001\r"],
  ["tascam-hd-r1", `x: { ${AB}, parameter: Some Thing }`, "B", "Some Thing=02\r\n", "Some Thing=02\r\n"],
  [
    "tascam-hd-r1",
    "folder_sorting: { values: { Size: Size } }",
    "Size",
    "Folder Sorting=Size\r\n",
    "Folder Sorting=Size\r\n",
  ],
  ["denon-dn-501c", `x: { ${AB}, command: ZZ }`, "B", "@0ZZ02\r", "@0ZZ02\r"],
  ["denon-dn-500cb", "time_mode: { values: { Frames: FR } }", "Frames", "@0PCTMDFR\r", "@0PCTMDFR\r"],
  ["denon-dn-500mxa", "x: { type: number, min: 0, max: 20, digits: 2, command: PXZZ }", 7, "@0PXZZ07\r", "@0PXZZ07\r"],
];

describe.each(CASES)("%s with %s", (base, entry, value, sends, receives) => {
  const [property] = entry.split(":");

  test("sets it on the simulator, reads it back, and hears it", async () => {
    const model = await modelOf(relative(base, entry));
    const rig = await startRig(model);
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
    const result = rig.set(property, value);
    expect([result.wire[0], result.status]).toEqual([sends, "confirmed"]);
    expect(rig.get(property).value).toBe(value);
    expect(rig.unit.violations).toEqual([]);
    expect(rig.log.lines.filter((line) => /^(warn|error)/.test(line))).toEqual([]);
  });

  test("holds its examples", async () => {
    const examples = `examples: ${JSON.stringify([{ property, value, sends, receives }])}`;
    expect(await faultsOf(relative(base, entry, examples))).toEqual([]);
  });
});

test.each([
  [DENON, "x: { type: action, command: MNOPT }", "MNOPT\r"],
  ["arcam-sa30", 'x: { type: action, command: "08", code: 10 7B }', "21 01 08 02 10 7B 0D"],
  ["tascam-hd-r1", "x: { type: action, parameter: Some Thing, press: Go }", "Some Thing=Go\r\n"],
  ["tascam-hs-8", "x: { type: action, set: 6B01 }", "\n06B01\r"],
  ["denon-dn-501c", "x: { type: action, set: ZZGO }", "@0ZZGO\r"],
  ["marantz-cc4001", "x: { type: action, command: ZZZ, code: 0 }", "@ZZZ:0\r"],
])("%s gains %s", async (base, entry, bytes) => {
  const result = (await rigOf(relative(base, entry))).set("x");
  expect(result.wire[0]).toBe(bytes);
  expect(["sent", "confirmed"]).toContain(result.status);
});

describe("removing", () => {
  test.each([
    [DENON, "zone3_*", "zone3_volume_level", "source", "Phono"],
    ["arcam-sa30", "balance*", "balance", "source", "Phono"],
    ["jbl-ma710", "party_*", "party_mode", "source", "Coax"],
    ["marantz-cc4001", "ams", "ams", "time_mode", "Remain"],
    ["tascam-hs-8", "folder", "folder", "play_mode", "One Take"],
    ["tascam-hd-r1", "track", "track", "media_type", "USB"],
    ["denon-dn-500cb", "track", "track", "time_mode", "Remain"],
  ])("%s loses %s and an option", async (base, pattern, gone, select, option) => {
    const rig = await rigOf(relative(base, `${select}: { remove_values: ${option} }`, `remove: ${pattern}`));
    expect(rig.set(gone, 1).code).toBe("unknown_property");
    rig.settle(700);
    expect(rig.set(select, option)).toMatchObject({ code: "invalid_value", wire: [] });
    expect(rig.state).not.toHaveProperty(gone);
    rig.advance(60_000);
    expect(rig.device.counters.connections).toBe(1);
    expect(rig.log.lines.filter((line) => line.startsWith("error"))).toEqual([]);
  });

  test("a removed option that the unit reports all the same comes under its code", async () => {
    const rig = await rigOf(relative(DENON, "source: { remove_values: Phono }"));
    expect(rig.hear("SIPHONO\r").source).toBe("PHONO");
  });

  test("what waited for a removed property is read without it", async () => {
    const { properties } = await modelOf("extends: arcam-sa30\nremove: source");
    expect((await loadBuiltIn("arcam-sa30")).properties.title.while(() => null)).toBe(false);
    expect(properties.playback.while(() => null)).toBe(true);
    expect(properties.sample_rate.follows).toEqual(["input_detect"]);
  });

  test("a step into a removed volume cannot pass max_volume", async () => {
    const rig = await rigOf(`extends: ${DENON}\nremove: zone2_volume`, { max_volume: 50 });
    expect(rig.set("zone2_volume_up")).toMatchObject({ code: "over_limit", wire: [] });
  });

  test("a replaced property keeps its safeguards", async () => {
    const entries = [
      "factory_reset: { type: action, command: 06, code: AA, dangerous: true }",
      "processor_mode_volume: { type: number, command: 5C, min: 0, max: 99 }",
    ];
    const rig = await rigOf(relative("arcam-sa30", entries, "remove: [factory_reset, processor_mode_volume]"), {
      max_volume: 50,
    });
    expect(rig.set("factory_reset").code).toBe("not_allowed");
    expect(rig.set("processor_mode_volume", 51).code).toBe("over_limit");
  });
});

test.each([
  [DENON, "volume: { max: 80 }", "volume", "MV50\r"],
  [DENON, "zone4_volume: { like: zone2_volume, command: Z4, query: Z4? }", "zone4_volume", "Z450\r"],
  ["arcam-sa30", "volume: { min: 10, max: 120 }", "volume", "21 01 0D 01 32 0D"],
  ["denon-dn-500mxa", "zone1_volume: { min: -60 }", "zone1_volume", "@0PXOT1LV"],
])("%s with %s keeps the guard", async (base, entry, name, bytes) => {
  const limit = base.includes("mxa") ? -10 : 50;
  const rig = await rigOf(relative(base, entry), { max_volume: limit });
  expect(rig.set(name, limit + 1)).toMatchObject({ code: "over_limit", wire: [] });
  expect(rig.set(`${name}_level`, 1).wire[0]).toContain(bytes);
  expect(rig.state[name]).toBe(limit);
});

test("a finer step does not let the unit's own step pass max_volume", async () => {
  const rig = await rigOf(relative(DENON, "zone2_volume: { step: 0.5 }"), { max_volume: 40.5 });
  rig.set("zone2_power", "ON");
  expect(rig.set("zone2_volume", 40).status).toBe("confirmed");
  expect(rig.set("zone2_volume_up")).toMatchObject({ code: "over_limit", wire: [] });
});

test("a property that max_volume binds cannot come back as another type", async () => {
  const entry = "processor_mode_volume: { type: text, command: 5C }";
  expect(await faultsOf(relative("arcam-sa30", entry, "remove: processor_mode_volume"))).toEqual([
    "m.yaml:3: properties.processor_mode_volume.type: max_volume binds this property, so it stays a number.",
  ]);
});

test("a relative raises the wrong-model alarm only for names that it gives itself", async () => {
  const alarms = async (rest: string) => {
    const rig = await rigOf(`extends: ${DENON}\n${rest}`);
    rig.hear("SYMOAVR-X4300H\r");
    return rig.events.filter(({ reported }) => reported === "AVR-X4300H").length;
  };
  expect(await alarms("")).toBe(0);
  expect(await alarms("identifies_as: AVR-X4300H")).toBe(0);
  expect(await alarms("identifies_as: AVR-X6300H")).toBe(1);
});

test("a device's options adapt the table without undoing the file", async () => {
  const fit = async (file: string) => adapted(await modelOf(file), { old_firmware: true }).properties.volume;
  expect(await fit(relative("denon-dsd500", "volume: { label: Level }"))).toMatchObject({ max: 50, label: "Level" });
  expect(await fit(relative("denon-dsd500", "volume: { max: 40 }"))).toMatchObject({ max: 40, limited: true });
  expect(await fit("extends: denon-dsd500\nremove: volume")).toBeUndefined();
});

test("files extend each other, in any order, and leave their ancestors alone", async () => {
  const files = {
    a: relative("b", "volume: { digits: 3 }", 'terminator: "\\n"\npoll_interval: 5'),
    b: relative("acme-projector", "source: { values: { USB: 52 } }", "remove: menu\nserial: { parity: even }"),
    c: PROJECTOR,
  };
  const model = await modelOf(files, "a");
  expect(model).toMatchObject({ vendor: "Acme", serial: { baud: 19200, parity: "even" } });
  expect(model.properties.lamp_hours.poll).toBe(5);
  const rig = await startRig(model);
  expect(rig.set("volume", 5)).toMatchObject({ wire: ["VOL 005\n"], answers: ["VOL=005\n"] });
  expect(rig.set("source", "USB").wire).toEqual(["SRC 52\n"]);
  expect(rig.set("menu").code).toBe("unknown_property");
  expect(Object.keys((await modelOf(files, "acme-projector")).properties.source.codes)).toEqual(["HDMI 1", "HDMI 2"]);
});

test.each(await loadAllBuiltIn())("naming each property of $id changes only what is given", async (base) => {
  const entries = Object.keys(base.properties).map((name) => `${name}: { label: New }`);
  const { properties } = await modelOf(relative(base.id, entries));
  const truthy = (property) => Object.fromEntries(Object.entries(property).filter(([, value]) => value));
  for (const [name, property] of Object.entries(base.properties)) {
    expect(truthy(properties[name]), name).toEqual(truthy({ ...property, label: "New" }));
  }
});

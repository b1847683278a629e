// Model files as an owner would write them, for units whose lines look like values and are none.
import { expect, test } from "vitest";
import { faultsOf, lines, rigOf } from "../../model-files/files.js";

const SOURCE = 'source: { type: select, set: "{value}!", query: "!", report: "{value}", values: { A: "1", B: "2" } }';

test("an ignored line answers no query", async () => {
  const rig = await rigOf(lines(SOURCE, "ignore: Reconfig"));
  rig.script("!\r", "Reconfig\r2\r");
  expect(rig.get("source").value).toBe("B");
});

test("any other code has the value that the file gives it", async () => {
  const rig = await rigOf(
    lines(
      [
        'volume: { type: number, min: 0, max: 100, set: "SVL {value}", query: QVL, report: "UVL {value}" }',
        'mute: { type: sensor, query: QVL, report: "UVL {value}", values: { "ON": MUT }, any_other: "OFF" }',
        'bass: { type: sensor, min: -6, max: 6, report: "BAS {value}", any_other: None }',
        'disc: { type: sensor, report: "UDT {value}", values: { CD: CDDA, Other: UNKW }, any_other: Other }',
      ],
      "ignore_case: true",
    ),
  );
  expect(rig.hear("UVL 020\rUVL mut\rBAS 3\rUDT CDDA\r")).toEqual({ ...rig.state, volume: 20, mute: "ON", bass: 3 });
  expect(rig.hear("UVL 050\rBAS 99\rUDT VCD2\r")).toMatchObject({ volume: 50, mute: "OFF", bass: null, disc: "Other" });
});

test("FF beyond a number's range is unknown, and any other number there is believed", async () => {
  const volume = 'volume: { type: number, min: 0, max: 100, format: hex, set: "V{value}", report: "V={value}" }';
  const rig = await rigOf(lines([volume, 'hue: { type: sensor, format: hex, report: "H={value}" }']));
  expect([rig.hear("V=70\r").volume, rig.hear("V=FF\r").volume, rig.hear("H=FF\r").hue]).toEqual([112, null, 255]);
});

test("an empty code is unknown", async () => {
  const rig = await rigOf(lines('rate: { type: sensor, unit: kHz, report: "RATE={value}" }'));
  expect(["48 KHZ", "", "44.1k", "96 Hz"].map((code) => rig.hear(`RATE=${code}\r`).rate)).toEqual([
    48,
    null,
    44.1,
    44.1,
  ]);
});

test("a refusal in the place of a code refuses, and is no option", async () => {
  const source = 'source: { type: select, set: "S={value}", query: "S?", report: "S={value}", values: { A: a, B: b } }';
  const rig = await rigOf(lines(source, "refused: Not now"));
  rig.always("S=b\r", "S=Not now\r");
  expect([rig.set("source", "B").code, rig.state.source]).toEqual(["refused", "A"]);
});

test("the answer to a question about an input's name is no report of the source", async () => {
  const source = `source: { type: select, set: "SRC({value})", query: "SRC?", report: 'SRC({value})"{any}"', values: { A: "0", B: "1" } }`;
  const inputs = `inputs: [{ query: "SRC({value})?", report: 'SRC({value})"{name}"' }]`;
  const rig = await rigOf(lines(source, inputs), { waitFor: "nothing" });
  const shown = [];
  rig.device.on("state", (name, value) => name === "source" && shown.push(value));
  rig.always("SRC(0)?\r", 'SRC(0)"TV"\r');
  rig.always("SRC(1)?\r", 'SRC(1)"Disc"\r');
  rig.advance(2000);
  rig.hear('SRC(1)"Disc"\r');
  expect(shown).toEqual(["A", "TV", "Disc"]);
});

test.each([
  [lines('mute: { type: switch, set: "M{value}", any_other: maybe }'), /any_other: Give one of the values/],
  [lines('volume: { type: number, min: 0, max: 9, set: "V{value}", alternatives: [{ scale: 0.5 }] }'), /allows none/],
  [lines('bass: { type: number, min: 0, max: 9, set: "B{value}", alternatives: [{ max: 20 }] }'), /Unknown key/],
  [lines('bass: { type: number, min: 0, max: 9, set: "B{value}", wider: { max: 20 } }'), /Only a "volume"/],
  [lines('volume: { type: number, min: 0, max: 9, format: hex, set: "V{value}", wider: { max: 300 } }'), /300 cannot/],
  [lines(SOURCE, 'inputs: [{ query: "I?", report: "I{any}", each: "{value}={name}" }]'), /fixed text/],
  [lines(SOURCE, 'inputs: [{ query: "I?", report: "I{list}", only_while: { klass: "2" } }]'), /names klass/],
])("a mistake in these keys is named (%#)", async (file, fault) => {
  expect(await faultsOf(file)).toEqual([expect.stringMatching(fault)]);
});

test("a switch that can only be toggled is read first, and flipped once or not at all", async () => {
  const mute =
    'mute: { type: switch, set: MUT, toggles: true, query: QVL, report: "UVL {value}", values: { "ON": MUT }, any_other: "OFF" }';
  const rig = await rigOf(lines(mute, "poll_interval: 0"));
  const togglesFor = (value) => {
    const { status, wire } = rig.set("mute", value);
    return [status, wire.filter((line) => line === "MUT\r").length];
  };
  expect(["OFF", "ON", "ON", "toggle"].map(togglesFor)).toEqual([0, 1, 0, 1].map((count) => ["confirmed", count]));

  // Its remote has muted it, unreported.
  rig.script("QVL\r", "UVL MUT\r");
  expect(togglesFor("ON")).toEqual(["confirmed", 0]);
  rig.always("MUT\r");
  expect(togglesFor("ON")).toEqual(["failed", 1]);
});

test("a toggle is not sent while the position is unknown, nor again after a time-out", async () => {
  const rig = await rigOf(lines('mute: { type: switch, set: MUT, toggles: true, push: "M={value}" }', "accepted: OK"));
  expect(rig.set("mute", "ON")).toMatchObject({ code: "refused", wire: [] });
  rig.hear("M=OFF\r");
  rig.always("MUT\r");
  expect(rig.set("mute", "ON")).toMatchObject({ status: "failed", wire: ["MUT\r"] });
});

test("a power toggle that shows late is not sent again, which would undo it", async () => {
  const power = 'power: { type: switch, set: PWR, toggles: true, query: "PWR?", report: "PWR={value}" }';
  const rig = await rigOf(lines(power, "poll_interval: 0"));
  rig.always("PWR?\r", "PWR=OFF\r");
  rig.always("PWR\r");
  const { status, wire } = rig.set("power", "ON");
  expect([status, wire.filter((line) => line === "PWR\r").length]).toEqual(["failed", 1]);
});

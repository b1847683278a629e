import { expect, test } from "vitest";
import { faultsOf, lines, relative, rigOf, warningsOf } from "./files.js";

const number = (name: string, more = "") =>
  `${name}: { type: number, set: "${name} {value}", query: "${name}?", report: "${name}={value}", min: 0, max: 99${more} }`;

test.each([
  ["fast_volume_up", "PRESS", "fast_volume_up: { like: volume_up, code: Up 5 dB }"],
  ["volume_up", "PRESS", "volume_up: { code: Up 5 dB }"],
  ["volume_up_5", "PRESS", 'volume_up_5: { type: action, set: "MAIN:VOL=Up 5 dB" }'],
  ["patio_louder", "PRESS", 'patio_louder: { type: action, set: "ZONE4:VOL=Up" }'],
  ["pad", "vol_up_fast", 'pad: { type: key, set: "MAIN:VOL={value}", values: { vol_up_fast: Up 5 dB } }'],
])("%s %s cannot be bound: it loads with a warning, and is rejected only under a limit", async (name, value, entry) => {
  const model = relative("yamaha-ynca", entry);
  expect(await warningsOf(model)).toEqual([
    expect.stringMatching(/m\.yaml:3: .* max_volume rejects it\. .*"raises_by"/),
  ]);
  expect((await rigOf(model, { max_volume: 0 })).set(name, value).code).toBe("over_limit");
  expect((await rigOf(model)).set(name, value).wire[0]).toMatch(/VOL=Up/);
});

test("a step that says what it raises, and how far, is bound by that", async () => {
  const model = relative(
    "yamaha-ynca",
    "fast_volume_up: { like: volume_up, code: Up 5 dB, raises: volume, raises_by: 5 }",
  );
  expect(await warningsOf(model)).toEqual([]);
  const rig = await rigOf(model, { max_volume: -30 });
  rig.set("volume", -39);
  rig.script("@MAIN:VOL=Up 5 dB\r\n", "@MAIN:VOL=-34.0\r\n");
  rig.always("@MAIN:VOL=?\r\n", "@MAIN:VOL=-34.0\r\n");
  expect(rig.set("fast_volume_up").status).toBe("confirmed");
  expect(rig.set("fast_volume_up").error).toBe("This step would take volume to -29, above max_volume, -30.");
});

test("what a step raises must be a volume", async () => {
  const model = lines([number("bass"), "more: { type: action, set: MORE, raises: bass }"]);
  expect(await faultsOf(model)).toEqual([expect.stringContaining("bass is not a volume")]);
});

test("a volume is bound whatever its zone is called, and has steps", async () => {
  const own = [
    number("patio_volume"),
    "patio_volume_up: { type: action, set: UP }",
    number("mic_volume", ", limited: false"),
  ];
  const rig = await rigOf(lines(own), { max_volume: 40 });
  expect([rig.set("patio_volume", 41).code, rig.set("patio_volume", 40).status]).toEqual(["over_limit", "confirmed"]);
  expect(rig.set("patio_volume_up").code).toBe("over_limit");
  expect(rig.set("patio_volume_down").wire).toContain("patio_volume 39\r");
  expect(rig.set("mic_volume", 99).status).toBe("confirmed");
});

import { expect, test } from "vitest";
import { captureText } from "../../src/doctor/capture.js";
import { Mask } from "../../src/doctor/mask.js";
import { builtInIds } from "../../src/model-files/catalogue.js";
import { replay } from "../support/replay.js";
import { examined, rigFor } from "./support.js";

test.each(builtInIds())("%s is examined without a command, and its report replays", async (id) => {
  const rig = await rigFor(id);
  const before = rig.state;
  const { findings, trouble, text } = await examined(rig);
  expect(trouble).toBeUndefined();
  expect(findings.filter(({ verdict }) => verdict === "not understood")).toEqual([]);
  expect(text).not.toMatch(/Z -> .* set \w+/);
  const settings = Object.entries(before).filter(
    ([name, value]) => rig.model.exposed.get(name)?.writable && value !== null,
  );
  expect(rig.state).toMatchObject(Object.fromEntries(settings.filter(([name]) => !/clock|time|elapsed/.test(name))));

  rig.device.stop();
  const { checked, faults } = await replay(text);
  expect(faults).toEqual([]);
  expect(checked).toBeGreaterThan(0);
});

test.each(builtInIds())("a monitor's capture of commands to %s replays", async (id) => {
  const rig = await rigFor(id);
  const lines = [];
  rig.device.on("frame", (trace) => lines.push(trace));
  const { properties } = rig.device.describe();
  const usual = properties.filter(
    ({ settable, name }) => settable && /^(zone1_|audio_)?(volume|mute|source|play|stop)$/.test(name),
  );
  for (const { name, type, min, options, report_only = [] } of usual) {
    const option = options?.findLast((one) => !report_only.includes(one));
    rig.set(name, { number: min + 5, switch: "ON", select: option, action: "PRESS" }[type]);
    rig.advance(3000);
  }
  const masked = new Mask({ name: "Unit", connection: "simulator", properties, state: rig.state }).lines(lines);
  rig.device.stop();
  const { faults } = await replay(captureText({ version: "0", model: id, connection: "simulator" }, [], masked));
  expect(faults).toEqual([]);
});

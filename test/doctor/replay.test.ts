import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { replay } from "../support/replay.js";

const FOLDER = new URL("../captures/", import.meta.url);
const read = (file: string) => readFileSync(new URL(file, FOLDER), "utf8");

test.each(readdirSync(FOLDER).filter((file) => file !== "README.md"))("%s replays", async (file) => {
  const text = read(file);
  expect(text.includes("# This comes from a simulator")).toBe(file.startsWith("simulator-"));
  const { checked, faults } = await replay(text);
  expect(faults).toEqual([]);
  expect(checked).toBeGreaterThan(0);
});

test.each([
  ["a value", "21 01 0D 00 01 1E 0D", "21 01 0D 00 01 1F 0D", /volume was 30, and is now 31/],
  ["a query", "21 01 0E 01 F0 0D", "21 01 0E 01 F1 0D", /"ask mute" no longer writes 21 01 0E 01 F1 0D/],
  ["an answer", /21 01 0E 00 01 01 0D.*/, "21 01 0E 83 00 0D", /the answer to "ask mute" is no longer taken/],
])("a report fails where the driver differs on %s", async (_, recorded, changed, fault) => {
  const { faults } = await replay(read("simulator-arcam-sa30-report.log").replace(recorded, changed));
  expect(faults).toEqual([expect.stringMatching(fault)]);
});

const capture = (...rows: string[]) =>
  [
    "# av2mqtt 0.1.0, device den, model denon-avr-x4200w, connection tcp://192.0.2.10:23",
    ...rows.map((row) => `2026-01-01T12:00:00.000Z ${row}`),
  ].join("\r\n");

test("a capture's commands and unasked frames are checked, in the heading and line ends of any version", async () => {
  const rows = ["-- Online.", "-> MV45\\r  set volume 45", "<- MV45\\r  volume = 45", "<- XX  1\\r"];
  expect(await replay(capture("<- MUON\\r  mute = ON", ...rows))).toEqual({ checked: 2, faults: [] });
});

test("a capture fails on a command's other bytes, and on a meaning that the driver does not find", async () => {
  const { faults } = await replay(capture("<- XX1\\r  bass = 1", "-> MV450\\r  set volume 45"));
  expect(faults).toEqual([
    "line 2: bass was 1, and is now not read",
    'line 3: "set volume 45" no longer writes MV450\\r',
  ]);
});

import { expect, test } from "vitest";
import { arcam } from "../../../src/drivers/arcam/driver.js";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import { framesIn, testLengthReader } from "../../support/byte-protocols.js";
import { startRig } from "../../support/rig.js";

const VOLUME = "21 01 0D 00 01 21 0D";
const AMX = "41 4D 58 42 3C 61 21 3E 0D";

testLengthReader(arcam, [
  VOLUME,
  AMX,
  "21 01 0D 00 01 0D 0D",
  "21 01 0D 85 00 0D",
  "21 01 30 00 04 21 01 0D 0D 0D",
  "21 01 04 00 02 F0 01 02 0D",
  "21 01 04 00 02 01 02 0D",
]);

test.each([
  ["a damaged length byte", "21 01 64 00 FF 41"],
  ["a lost end byte", "21 01 0E 00 01 01"],
  ["a lone start byte", "21"],
  ["an AMX line that is cut short", "41 4D 58 42 3C 44"],
  ["an AMX line without end", `41 4D 58 42 3C${" 61".repeat(300)}`],
])("finds the frame behind %s", (_, garbage) => {
  expect(framesIn(arcam, `${garbage} ${VOLUME}`)).toEqual([VOLUME]);
});

test("data that looks like a frame stays data", () => {
  const frame = `21 01 64 00 07 ${VOLUME} 0D`;
  expect(framesIn(arcam, frame)).toEqual([frame]);
});

test("the longest frame passes", () => {
  const frame = `21 01 64 00 FF${" 0D".repeat(256)}`;
  expect(framesIn(arcam, ...frame.split(" "))).toEqual([frame]);
});

test("a partial frame is dropped after an idle gap", async () => {
  const rig = await startRig(sa30);
  rig.hear("21 01 0D 00 01");
  rig.advance(600);
  expect(rig.hear("05 0D").volume).toBe(30);
});

import { expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/tascam-frames/address.js";
import hs8 from "../../../src/drivers/tascam-frames/models/tascam-hs-8.js";
import { action, defineModel, range, text, toggle, volume } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";

const at = (fields) => addressSyntax.parse(fields, true);

const { playback, track, volume: level } = hs8.properties;
const sibling = defineModel({
  ...hs8,
  properties: {
    playback,
    track,
    volume: volume(addressSyntax.parse({}, true, level.address), { min: -54.5, max: 18, step: 0.5 }),
    eject: action(at({ set: "18" })),
    pitch_control: toggle(at({ set: "35", query: "35FF", report: "B5", notice: "F620" }), { on: "01", off: "00" }),
    file_size: range(at({ set: "7F0823{number}", query: "7F0823FF", report: "FF08A3??{number}" }), {
      min: 1,
      max: 2048,
    }),
    start_time: range(at({ set: "7F0610{hours}", query: "7F0610FF", report: "FF0690{hours}" }), {
      min: 0,
      max: 86_399,
    }),
    comment: text(at({ set: "29{value}", query: "69{subject}", report: "E9{subject}{value}", subject: "track" }), {
      maxLength: 20,
      charset: "utf8",
    }),
  },
});

test.each([
  ["eject", "PRESS", "\n018\r", "sent"],
  ["pitch_control", "ON", "\n03501\r", "confirmed"],
  ["file_size", 1024, "\n07F08232410\r", "confirmed"],
  ["start_time", 3723, "\n07F061001020300\r", "confirmed"],
  ["comment", "$& {value}?", "\n029$& {value}?\r", "confirmed"],
  ["volume", -54.5, "\n02FAAAA\r", "confirmed"],
  ["volume", 18, "\n02F8001\r", "confirmed"],
])("a related unit sets %s to %j", async (name, value, bytes, status) => {
  const rig = await startRig(sibling);
  const result = rig.set(name, value);
  expect([result.wire[0], result.status]).toEqual([bytes, status]);
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
});

test("no character can become a line end", async () => {
  const rig = await startRig(sibling);
  expect(rig.set("comment", "\u010d\u010a07F0242")).toMatchObject({ code: "invalid_value", wire: [] });
});

test.each([
  [{ query: "35FF", report: "B5" }, "needs `set`"],
  [{ set: "35", query: "35FF" }, "needs `report`"],
  [{ set: "35{digits}" }, "{number}"],
  [{ set: "3" }, "two-character command"],
  [{ set: "35", report: "B5(.*)", query: "35FF" }, "two-character command"],
  [{ set: "35", notice: "F620" }, "needs a `query`"],
  [{ set: "29", query: "69{subject}", report: "E9" }, "needs `subject`"],
])("refuses the address %j", (fields, words) => {
  expect(() => at(fields)).toThrow(words);
});

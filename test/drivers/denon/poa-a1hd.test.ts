import { expect, test } from "vitest";
import poa from "../../../src/drivers/denon/models/denon-poa-a1hd.js";
import { startRig } from "../../support/rig.js";
import { each, followsManual, onOff } from "./manual/manual.js";

followsManual(poa, {
  settings: {
    power: ["PAPW?", ...onOff("PAPWON", "PAPWSTBY")],
    meter: ["PAMT?", ...onOff("PAMTON", "PAMTOFF")],
    input_l1: ["PAIN?", ...each({ Off: "PAINL1OFF", RCA: "PAINL1RCA", XLR: "PAINL1XLR" })],
    input_l2: ["PAIN?", ...each({ Off: "PAINL2OFF", RCA: "PAINL2RCA", XLR: "PAINL2XLR" })],
    input_l3: ["PAIN?", ...each({ Off: "PAINL3OFF", RCA: "PAINL3RCA", XLR: "PAINL3XLR" })],
    input_l4: ["PAIN?", ...each({ Off: "PAINL4OFF", RCA: "PAINL4RCA", XLR: "PAINL4XLR" })],
    input_l5: ["PAIN?", ...each({ Off: "PAINL5OFF", RCA: "PAINL5RCA", XLR: "PAINL5XLR" })],
    input_r1: ["PAIN?", ...each({ Off: "PAINR1OFF", RCA: "PAINR1RCA", XLR: "PAINR1XLR" })],
    input_r2: ["PAIN?", ...each({ Off: "PAINR2OFF", RCA: "PAINR2RCA", XLR: "PAINR2XLR" })],
    input_r3: ["PAIN?", ...each({ Off: "PAINR3OFF", RCA: "PAINR3RCA", XLR: "PAINR3XLR" })],
    input_r4: ["PAIN?", ...each({ Off: "PAINR4OFF", RCA: "PAINR4RCA", XLR: "PAINR4XLR" })],
    input_r5: ["PAIN?", ...each({ Off: "PAINR5OFF", RCA: "PAINR5RCA", XLR: "PAINR5XLR" })],
    amp_l12: ["PAAMP?", ...each({ BAP: "PAAMPL12BAP", BTL: "PAAMPL12BTL", NRM: "PAAMPL12NRM" })],
    amp_l34: ["PAAMP?", ...each({ BAP: "PAAMPL34BAP", BTL: "PAAMPL34BTL", NRM: "PAAMPL34NRM" })],
    amp_lr5: ["PAAMP?", ...each({ BAP: "PAAMPLR5BAP", BTL: "PAAMPLR5BTL", NRM: "PAAMPLR5NRM" })],
    amp_r12: ["PAAMP?", ...each({ BAP: "PAAMPR12BAP", BTL: "PAAMPR12BTL", NRM: "PAAMPR12NRM" })],
    amp_r34: ["PAAMP?", ...each({ BAP: "PAAMPR34BAP", BTL: "PAAMPR34BTL", NRM: "PAAMPR34NRM" })],
  },
  reports: {
    protection: ["PAPW?", ["ON", "PAPWPROTECT"], ["OFF", "PAPWSTBY"]],
    meter_left: ["PAMT?", ...each({ Off: "PAMTLNONE", L1: "PAMTL1", L2: "PAMTL2", L3: "PAMTL3", L4: "PAMTL4" })],
    meter_center: ["PAMT?", ...each({ Off: "PAMTCNONE", L5: "PAMTL5", R5: "PAMTR5" })],
    meter_right: ["PAMT?", ...each({ Off: "PAMTRNONE", R1: "PAMTR1", R2: "PAMTR2", R3: "PAMTR3", R4: "PAMTR4" })],
  },
  commands: { meter_left_next: "PAMTLCHG", meter_center_next: "PAMTCCHG", meter_right_next: "PAMTRCHG" },
});

test.each([
  ["input_l1", "XLR", "PAINL1XLR\r", "PAINL1?\r"],
  ["input_r5", "XLR", "PAINR5XLR\r", "PAINR5?\r"],
  ["amp_lr5", "BTL", "PAAMPLR5BTL\r", "PAAMPLR5?\r"],
  ["meter", "OFF", "PAMTOFF\r", "PAMTO?\r"],
  ["meter_left_next", "PRESS", "PAMTLCHG\r", "PAMTL?\r"],
  ["meter_center_next", "PRESS", "PAMTCCHG\r", "PAMTC?\r"],
  ["meter_right_next", "PRESS", "PAMTRCHG\r", "PAMTR?\r"],
])("reads %s back with its own query", async (name, value, line, query) => {
  const rig = await startRig(poa);
  rig.script(line);
  const { code, wire, answers } = rig.set(name, value);
  expect([code, wire, answers.length]).toEqual(["refused", [line, query, query], 2]);
});

test("L5 and R5 belong to the centre meter alone", async () => {
  const rig = await startRig(poa);
  expect(rig.hear("PAMTL3\rPAMTR2\rPAMTL5\rPAMTR5\rPAMTLCHG\r")).toMatchObject({
    meter_left: "L3",
    meter_center: "R5",
    meter_right: "R2",
  });
});

test("a change of mode has the inputs read again", async () => {
  const rig = await startRig(poa);
  expect(rig.set("amp_l12", "BTL").wire).toEqual(["PAAMPL12BTL\r", "PAIN?\r"]);
});

test("protection raises one event, leaves the power unknown, and is not taken for a dead link", async () => {
  const rig = await startRig(poa);
  rig.always("PAPW?\r", "PAPWPROTECT\r");
  rig.advance(120_000);
  expect(rig.state).toMatchObject({ protection: "ON", power: null });
  expect([rig.events, rig.device.counters.connections]).toEqual([[{ event_type: "protection" }], 1]);
  expect(rig.hear("PAPWON\r")).toMatchObject({ protection: "OFF", power: "ON" });
});

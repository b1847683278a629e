import { expect, test } from "vitest";
import model from "../../../src/drivers/denon-pro/models/denon-dn-500mx.js";
import { startRig } from "../../support/rig.js";

const MORNING = { number: 1, days: ["mon", "wed", "fri"], time: "07:30", set: { zone1_source: "Source 1" } };
const { days: _, ...UNDATED } = MORNING;

test.each([
  [
    { ...MORNING, set: { zone1_source: "Source 1", zone2_source: "Source 1", zone3_volume: -20 } },
    "@0PXSd01DW_M_W_F_07300PXOT1SS1:0PXOT2SS1:0PXOT3LV-20.0\r",
    "@0?PXSd01\r",
  ],
  [
    { number: 30, days: ["sun", "tue", "thu", "sat"], time: "*:05", set: { zone1_name: "A:B" } },
    "@0PXSd30DWS_T_T_S**050PXOT1NMA':B\r",
    "@0?PXSd30\r",
  ],
  [{ ...UNDATED, date: "2020-12-24" }, "@0PXSd01DT20122407300PXOT1SS1\r", "@0?PXSd01\r"],
  [{ ...UNDATED, date: "*-*-31" }, "@0PXSd01DT****3107300PXOT1SS1\r", "@0?PXSd01\r"],
])("stores and reads back %j", async (schedule, bytes, query) => {
  const rig = await startRig(model);
  expect(rig.set("schedule", JSON.stringify(schedule))).toMatchObject({
    status: "confirmed",
    wire: [bytes, query],
    answers: ["\x06", `\x06${bytes}`],
  });
  expect(rig.get("schedule", schedule.number).value).toEqual(schedule);
});

test("takes days, times and values as people write them", async () => {
  const rig = await startRig(model);
  const typed = { number: "2", days: ["Friday", "MON", "fri"], time: "7:30", set: { zone1_mute: true } };
  expect(rig.set("schedule", typed).wire[0]).toBe("@0PXSd02DW_M___F_07300PXOT1SM00\r");
});

test.each([
  [{ number: 31 }, 'In "number": 31 is out of range'],
  [{ number: undefined }, '"number" is missing'],
  [{ date: "2026-01-01" }, 'either "days" or "date"'],
  [{ days: undefined }, 'either "days" or "date"'],
  [{ days: [] }, "Send a list"],
  [{ days: ["t"] }, '"t" is not a day'],
  [{ days: undefined, date: "2036-01-01" }, "not a date from 2013 to 2035"],
  [{ days: undefined, date: "*-02-30" }, "not a date"],
  [{ days: undefined, date: "*-01-01", time: "*:00" }, "every hour"],
  [{ time: "24:00" }, "not a time"],
  [{ set: {} }, '"set" is empty'],
  [{ set: ["zone1_mute"] }, "Send properties and their values"],
  [{ set: { zone1_volume: 11 } }, 'In "zone1_volume": 11 is out of range'],
  [{ set: { zone1_source: "CD" } }, "send one of: Source 1"],
  [{ set: { zone1_mute: "toggle" } }, "no toggle"],
  [{ set: { zone1_name: "a\r@0PXSdAD" } }, "control character"],
  [{ set: { gateway: "192.0.2.1" } }, "not a setting that can be scheduled"],
  [{ set: { constructor: 1 } }, "not a setting that can be scheduled"],
  [{ commands: ["@0PXSdAD"] }, "only schedule_raw"],
  [{ enabled: true }, '"enabled" is not one of its keys'],
])("rejects a schedule with %j", async (changes, words) => {
  const rig = await startRig(model, { allow_dangerous: true });
  const result = rig.set("schedule", JSON.stringify({ ...MORNING, ...changes }));
  expect(result).toMatchObject({ code: "invalid_value", error: expect.stringContaining(words), wire: [] });
});

test("a schedule must fit into one packet, and stay below max_volume", async () => {
  const rig = await startRig(model, { max_volume: -20 });
  const gains = Object.keys(model.properties).filter((name) => name.endsWith("_gain"));
  const set = Object.fromEntries(gains.map((name) => [name, 1]));
  expect(rig.set("schedule", { ...MORNING, set }).error).toContain("too long for one packet");
  expect(rig.set("schedule", { ...MORNING, set: { zone2_volume: -19.5 } })).toMatchObject({
    code: "over_limit",
    wire: [],
  });
});

test("schedule_raw adds packets of the user's own, which are published beside the settings", async () => {
  const rig = await startRig(model, { allow_raw: true });
  const schedule = { ...MORNING, commands: ["@0RP02353"] };
  expect(rig.set("schedule_raw", schedule).wire).toEqual(["@0PXSd01DW_M_W_F_07300PXOT1SS1:0RP02353\r"]);
  expect(rig.get("schedule", 1).value).toEqual(schedule);
  expect(rig.set("schedule_raw", { ...MORNING, commands: ["@0PDnew"] }).error).toContain("password");
});

test("a notification about a schedule is not taken for the answer", async () => {
  const rig = await startRig(model);
  const notifications = "@0PXSd04EN01\r@0PXSd05DW_M_____07000PXOT1SS1\r";
  rig.script("@0?PXSd04\r", `\x06${notifications}@0PXSd04DT**010100000MXOT1SS1\r`);
  const { value, wire } = rig.get("schedule", 4);
  expect(value).toEqual({ number: 4, date: "*-01-01", time: "00:00", set: {}, commands: ["@0MXOT1SS1"] });
  expect(wire).toEqual(["@0?PXSd04\r", "\x06", "\x06"]);
  expect(rig.state.schedule_enabled).toEqual({ number: 4, enabled: false });
});

test.each(["@0PXSdDL05\r", "@0PXSdAD\r"])("the notification %j withdraws the schedule that is shown", async (bytes) => {
  const rig = await startRig(model);
  const shown = rig.hear("@0PXSd05DW_M_____07000PXOT1SS1\r@0PXSd05EN00\r");
  expect(shown).toMatchObject({ schedule: { number: 5 }, schedule_enabled: { number: 5 } });
  expect(rig.hear(bytes)).toMatchObject({ schedule: null, schedule_enabled: null });
});

test("a schedule that the open menu swallowed is not confirmed", async () => {
  const rig = await startRig(model);
  rig.set("schedule", MORNING);
  rig.unit.simulator.isMenuOpen = true;
  expect(rig.set("schedule", { ...MORNING, time: "08:00" }).code).toBe("refused");
  expect(rig.set("schedule", { ...MORNING, number: 2 }).status).toBe("sent");
  expect(rig.state.schedule).toBeNull();
});

test("a schedule runs by the mixer's clock, unless it is off or deleted", async () => {
  const rig = await startRig(model, { allow_dangerous: true });
  for (const number of [1, 2, 3]) rig.set("schedule", { ...MORNING, number, set: { [`zone${number}_mute`]: "ON" } });
  rig.set("schedule_enabled", { number: 2, enabled: false });
  rig.set("schedule_delete", 3);
  expect(rig.state.schedule).toBeNull();
  expect(rig.get("schedule", 3).failure.code).toBe("refused");
  rig.set("clock", "2026-03-03 07:29:50");
  rig.advance(20_000);
  expect(rig.state.zone1_mute).toBe("OFF");
  rig.set("clock", "2026-03-04 07:29:50");
  rig.advance(20_000);
  expect(rig.state).toMatchObject({ zone1_mute: "ON", zone2_mute: "OFF", zone3_mute: "OFF" });
});

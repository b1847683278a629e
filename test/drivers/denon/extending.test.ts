import { expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/denon/address.js";
import x1200w from "../../../src/drivers/denon/models/denon-avr-x1200w.js";
import { action, choice, decimal, defineModel, info, range, toggle } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";

const { parse } = addressSyntax;
const { quick_select, zone2_mute, bass, title, ...kept } = x1200w.properties;
const later = defineModel({
  ...x1200w,
  id: "later-receiver",
  properties: {
    ...kept,
    smart_select: range(parse({ command: "MSSMART", query: "MSSMART ?" }, true), { min: 1, max: 4 }),
    height: range(parse({ command: "PSHGT ", query: "PSHGT ?" }, true), {
      min: 0,
      max: 20,
      codec: decimal({ digits: 2 }),
    }),
    height_up: action(parse({ command: "PSHGT UP" }, true)),
    dirac: toggle(parse({ command: "PSDIRAC ", query: "PSDIRAC ?", report: "SSDIRAC " }, true)),
    input_text: info(parse({ report: "SYSDV ", query: "SYSDV ?" }, false)),
    zone4_source: choice(parse({ command: "Z4", query: "Z4?" }, true), { options: { CD: "CD", TV: "TV" } }),
    sample_rate: { ...kept.sample_rate, address: parse({ command: "SSRATE " }, false, kept.sample_rate.address) },
  },
});

test("added properties are read, set and simulated from the table alone", async () => {
  const rig = await startRig(later);
  expect(rig.state).toMatchObject({ smart_select: 1, height: 0, dirac: "OFF", input_text: "Simulated" });
  expect(rig.set("smart_select", 3)).toMatchObject({ status: "confirmed", wire: ["MSSMART3\r", "PW?\r"] });
  expect(rig.set("dirac", "ON")).toMatchObject({ status: "confirmed", answers: ["SSDIRAC ON\r"] });
  expect(rig.set("height_up")).toMatchObject({ status: "confirmed", wire: ["PSHGT UP\r"], answers: ["PSHGT 01\r"] });
  expect(rig.set("zone4_source", "TV").status).toBe("confirmed");
});

test("the lines of removed properties do not become another's value", async () => {
  const rig = await startRig(later);
  const before = rig.state;
  expect(rig.hear("MSQUICK1\rZ2MUON\rPSBAS 52\rZ4SLPOFF\r")).toEqual(before);
  expect(rig.set("bass_up")).toMatchObject({ status: "sent", wire: ["PSBAS UP\r"] });
});

test("a changed query keeps the rest of the address, and a changed command does not", () => {
  const { address } = x1200w.properties.level_fl;
  expect(parse({ query: "CVFL ?" }, true, address)).toEqual({ prefix: "CVFL ", query: "CVFL ?", end: "CVEND" });
  expect(parse({ command: "SSLEVFL " }, true, address)).toEqual({ prefix: "SSLEVFL ", query: "CV?" });
  expect(parse({ query: "none" }, true, address).query).toBeUndefined();
});

test.each([
  [{}, /needs a command/],
  [{ report: "PSX " }, /needs a command/],
  [{ command: "" }, /command is ""/],
  [{ command: "MV\rPWON" }, /no line end/],
  [{ command: "MV", query: "MV¿" }, /query is "MV¿"/],
])("%j is no address", (fields, message) => {
  expect(() => parse(fields, true)).toThrow(message);
});

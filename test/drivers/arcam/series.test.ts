import { describe, expect, test } from "vitest";
import { arcam } from "../../../src/drivers/arcam/driver.js";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { latin1, toHex } from "../../../src/model/index.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";

const AMX = "41 4D 58 0D";
const ASK_MODEL = "21 01 5E 01 F0 0D";
const NO_SUCH_COMMAND = "21 01 5E 83 00 0D";
const hex = (text) => toHex(latin1(text), " ");
const amx = (name) =>
  hex(`AMXB<Device-SDKClass=Receiver><Device-Make=ARCAM><Device-Model=${name}><Device-Revision=1.4>\r`);
const keysIn = (wire) => wire.filter((bytes) => /^21 0. 08/.test(bytes));

/** A unit that gives this answer to the AMX query, and is configured as `configured`. */
async function answering(configured, answer, { changes = {}, ...settings } = {}) {
  const rig = await startRig({ ...(await loadBuiltIn(configured)), ...changes }, { waitFor: "nothing", ...settings });
  rig.always(ASK_MODEL, NO_SUCH_COMMAND);
  rig.always(AMX, answer);
  rig.until(() => rig.isOnline);
  return rig;
}

describe("a unit of another series", () => {
  test.each([
    ["AVR450", "AVR850", "mute", "ON"],
    ["AVR450", "AVR850", "frame_rate", "Auto"],
    ["AVR30", "AVR450", "source", "CD"],
    ["AVR850", "SA20", "key", "menu"],
    ["SA20", "ST60", "processor_mode_volume", 1],
    ["SA30", "AVR450", "next", "PRESS"],
  ])("configured as %s, an %s is not sent %s, even as the first command", async (configured, real, name, value) => {
    const rig = await answering(configured, amx(real));
    const { code, error, wire } = rig.set(name, value);
    expect([code, error]).toEqual([
      "not_allowed",
      expect.stringContaining(`Configure it as arcam-${real.toLowerCase()}.`),
    ]);
    expect(wire.filter((bytes) => bytes !== AMX && !/ 01 F. 0D$/.test(bytes))).toEqual([]);
    expect(rig.events).toMatchObject([{ event_type: "model_mismatch", reported: real }]);
  });

  test("still takes power and volume, which are the same everywhere", async () => {
    const rig = await answering("AVR30", amx("AVR450"));
    expect([rig.set("volume", 5).status, rig.set("power", "OFF").status]).toEqual(["confirmed", "confirmed"]);
  });
});

describe("a unit that does not name itself", () => {
  test("gets no key until it has, and is asked again each time", async () => {
    const rig = await answering("AVR30", undefined);
    expect(rig.set("mute", "ON")).toMatchObject({ code: "not_allowed", error: expect.stringContaining("trust_model") });
    expect(keysIn(rig.sent)).toEqual([]);
    rig.always(AMX, `01 5E ${amx("AVR30")}`);
    expect([rig.set("mute", "ON").status, rig.state.model]).toEqual(["confirmed", "AVR30"]);
  });

  test("gets its keys if it is an SA30", async () => {
    expect((await answering("SA30", undefined)).set("key", "menu").status).toBe("confirmed");
  });
});

test.each([
  ["another unit of the series", "AVR30", "AVR20", {}],
  ["any unit, with trust_model", "AVR30", "AVR450", { options: { trust_model: true } }],
  ["a unit that a model file names", "AVR30", "X9", { changes: { identifiesAs: ["X9"] } }],
  ["a receiver, where a model file extends the SA30", "SA30", "AVR450", { changes: { basis: "user" } }],
])("keys go to %s", async (_, configured, real, settings) => {
  const rig = await answering(configured, amx(real), settings);
  expect(keysIn(rig.set("key", "menu").wire)).toEqual(["21 01 08 02 10 52 0D"]);
});

test.each([
  ["AVR450", ["arcam-avr450"]],
  ["MC-10", ["lexicon-mc-10"]],
  ["SDP-55", ["jbl-sdp-55"]],
  ["D33", ["arcam-d33"]],
  ["SA45", []],
])("probe takes the AMX name %s for %j", (name, ids) => {
  const answers = { "21 01 00 01 F0 0D": "21 01 00 00 01 01 0D", [ASK_MODEL]: NO_SUCH_COMMAND, [AMX]: amx(name) };
  expect(detectWith(arcam, answers).ids).toEqual(ids);
});

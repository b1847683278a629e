import { describe, expect, test } from "vitest";
import { jbl } from "../../../src/drivers/jbl/driver.js";
import ma510 from "../../../src/drivers/jbl/models/jbl-ma510.js";
import ma710 from "../../../src/drivers/jbl/models/jbl-ma710.js";
import { defineModel, toggle } from "../../../src/model/index.js";
import { testLengthReader } from "../../support/byte-protocols.js";
import { detectWith } from "../../support/detected.js";
import { startRig } from "../../support/rig.js";

const INITIALISE = "23 50 01 F0 0D";

describe("framing", () => {
  testLengthReader(jbl, [
    "02 23 06 00 01 0D 0D",
    "02 23 06 00 01 23 0D",
    "23 06 00 01 02 0D",
    "02 23 0D C3 00 0D",
    "02 23 02 00 03 F0 02 23 0D",
  ]);
});

describe("the connection", () => {
  test("opens with 0x50, each time", async () => {
    const rig = await startRig(ma710);
    expect(rig.sent.slice(0, 2)).toEqual([INITIALISE, "23 00 01 F0 0D"]);
    const from = rig.sent.length;
    rig.unit.hangUp();
    rig.until(() => rig.sent.length > from);
    expect(rig.sent[from]).toBe(INITIALISE);
  });

  test("is checked with 0x50 alone, and found dead within a minute", async () => {
    const rig = await startRig(ma710);
    const from = rig.sent.length;
    rig.advance(100_000);
    expect(rig.sent.slice(from)).toEqual([INITIALISE, INITIALISE, INITIALISE]);
    rig.isCut = true;
    rig.until(() => !rig.isOnline, 60_000);
  });

  test.each([
    ["power", "OFF", "23 00 01 00 0D", "sent"],
    ["key", "power_off", "23 04 03 01 0E F9 0D", "sent"],
    ["reboot", "PRESS", "23 52 02 AA AA 0D", "sent"],
    ["mute", "ON", "23 07 01 01 0D", "confirmed"],
  ])("closes before the answer to %s %s (%s): %s", async (name, value, bytes, status) => {
    const rig = await startRig(ma710);
    rig.script(bytes);
    setTimeout(() => rig.unit.hangUp(), 50);
    expect(rig.set(name, value).status).toBe(status);
  });

  test.each([
    ["a reboot", (rig) => rig.set("reboot")],
    ["a factory reset", (rig) => rig.set("factory_reset")],
  ])("after %s on a link that stays open, 0x50 comes first", async (_, restart) => {
    const rig = await startRig(ma710, { link: "serial", allow_dangerous: true });
    const from = rig.sent.length;
    restart(rig);
    expect(rig.set("volume", 5).status).toBe("confirmed");
    expect(rig.sent[from + 1]).toBe(INITIALISE);
    expect([rig.device.counters.connections, rig.unit.violations]).toEqual([1, []]);
  });

  test("after a restart that nobody asked for, one command is lost and no more", async () => {
    const rig = await startRig(ma710, { link: "serial" });
    rig.isCut = true;
    rig.poke("23 52 02 AA AA 0D", 500);
    rig.isCut = false;
    const from = rig.sent.length;
    expect([rig.set("volume", 5).code, rig.set("volume", 6).status]).toEqual(["timeout", "confirmed"]);
    expect(rig.sent.slice(from, from + 3)).toEqual(["23 06 01 05 0D", "23 06 01 05 0D", INITIALISE]);
  });

  test("comes back after a reboot", async () => {
    const rig = await startRig(ma710);
    rig.set("reboot");
    rig.until(() => rig.device.counters.connections === 2);
    expect([rig.set("volume", 5).status, rig.unit.violations]).toEqual(["confirmed", []]);
  });

  test.each([
    ["01", "MA510"],
    ["09", "0x09"],
  ])("to another model (%s) is reported once", async (code, reported) => {
    const rig = await startRig(ma710, { waitFor: "nothing" });
    rig.unit.simulator.receive(Buffer.from("235001F00D", "hex"));
    rig.always(INITIALISE, `02 23 50 00 01 ${code} 0D`);
    rig.advance(100_000);
    expect(rig.events).toEqual([{ event_type: "model_mismatch", configured: "jbl-ma710", reported }]);
  });
});

test.each([
  ["C1", "does not know the command"],
  ["C2", "does not know the value"],
  ["C3", "invalid at this time"],
  ["C4", "wrong length"],
])("the error %s is put into words", async (code, words) => {
  const rig = await startRig(ma710);
  rig.script("23 0D 01 01 0D", `02 23 0D ${code} 00 0D`);
  expect(rig.set("room_eq", "EZ Set EQ")).toMatchObject({ code: "refused", error: expect.stringContaining(words) });
});

test.each([
  ["02 23 50 00 01 01 0D", ["jbl-ma510"]],
  ["23 50 00 01 02 0D", ["jbl-ma710"]],
  ["02 23 50 00 01 03 0D", ["jbl-ma7100hp"]],
  ["02 23 50 00 01 04 0D", ["jbl-ma9100hp"]],
  ["02 23 50 00 01 05 0D", ["jbl-ma510", "jbl-ma710", "jbl-ma7100hp", "jbl-ma9100hp"]],
  [INITIALISE, []],
  ["21 01 50 83 00 0D", []],
  ["", []],
])("detects %s", (answer, ids) => {
  const detected = detectWith(jbl, (query) => (query === INITIALISE ? answer : ""));
  expect(detected).toEqual({ ids, waited: ids.length > 0 ? 0 : 2000 });
});

test("a relative gains a property by its command", async () => {
  const loudness = toggle(jbl.addressSyntax.parse({ command: "12" }, true), { on: 1, off: 0 });
  const rig = await startRig(defineModel({ ...ma510, properties: { ...ma510.properties, loudness } }));
  expect(rig.set("loudness", "ON")).toMatchObject({ wire: ["23 12 01 01 0D"], answers: ["02 23 12 00 01 01 0D"] });
  expect(jbl.addressSyntax.keys).not.toHaveProperty("zone");
});

describe("the simulator", () => {
  test.each([
    ["23 50 01 F0 0D", ["50 00 01 01"]],
    ["23 02 01 F0 0D", ["02 00 05 F0 31 2E 35 33"]],
    ["23 04 03 01 0E E3 0D", ["04 00 03 01 0E E3", "06 00 01 1F"]],
    ["23 04 03 01 0E C9 0D", ["04 00 03 01 0E C9", "01 00 01 01"]],
    ["23 04 03 01 0E F4 0D", ["04 00 03 01 0E F4", "08 00 01 04"]],
    ["23 04 03 01 0E 0C 0D", ["04 00 03 01 0E 0C", "05 00 01 0E", "11 00 02 0A 00"]],
    ["23 06 01 28 0D 23 07 01 F0 0D", ["06 00 01 28", "07 00 01 00"]],
    ["23 11 01 F0 0D", ["11 00 02 00 00"]],
    ["23 51 00 0D", ["51 00 00"]],
    ["23 53 02 AA AA 0D", ["53 00 00"]],
    ["23 09 01 F0 0D", ["09 C1 00"]],
    ["23 05 01 0C 0D", ["05 C2 00"]],
    ["23 00 01 00 0D 23 06 01 05 0D", ["00 00 01 00", "06 C3 00"]],
    ["23 06 00 0D", ["06 C4 00"]],
  ])("of an MA510 answers %s", async (command, answers) => {
    expect((await startRig(ma510)).poke(command, 1)).toEqual(answers.map((body) => `02 23 ${body} 0D`));
  });

  test("says nothing before 0x50", async () => {
    const rig = await startRig(ma510, { waitFor: "nothing" });
    rig.script(INITIALISE);
    rig.advance(10);
    expect([rig.poke("23 06 01 F0 0D"), rig.unit.violations.length]).toEqual([[], 1]);
  });
});

test.each([
  ["volume_up", "PRESS", "E3", "06"],
  ["key", "volume_up", "E3", "06"],
  ["party_volume_up", "PRESS", "39", "0A"],
])("%s %s cannot pass max_volume on a unit that acts after it has answered", async (name, value, key, command) => {
  const rig = await startRig(ma710, { max_volume: 40 });
  const [press, level] = [`23 04 03 01 0E ${key} 0D`, (code) => `02 23 ${command} 00 01 ${code} 0D`];
  rig.hear(level("27"));
  rig.always(press, `02 23 04 00 03 01 0E ${key} 0D`);
  rig.always(`23 ${command} 01 F0 0D`, level("27"));
  setTimeout(() => rig.hear(level("28")), 500);
  expect([rig.set(name, value).status, rig.set(name, value).code]).toEqual(["confirmed", "over_limit"]);
});

import { describe, expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { startCable } from "../support/cable.js";
import { startRig } from "../support/rig.js";

describe("a setting that the unit then shows is confirmed", () => {
  test("although it was refused for being the present value", async () => {
    const rig = await startRig(await loadBuiltIn("arcam-avr390"));
    rig.script("21 01 08 02 10 7B 0D", "21 01 08 85 02 10 7B 0D");
    expect(rig.set("power", "ON")).toMatchObject({
      status: "confirmed",
      wire: ["21 01 08 02 10 7B 0D", "21 01 00 01 F0 0D"],
    });
  });

  test.each([2, "toggle"])("although its acknowledgement was lost (%s)", async (value) => {
    const rig = await startRig(amplifier({ timing: { retries: 0 } }));
    rig.losesReply = () => !rig.sent.at(-1).includes("?");
    expect(rig.set(value === 2 ? "bass" : "mute", value).status).toBe("confirmed");
  });

  test("although the unit reset the link as it obeyed", async () => {
    const cable = await startCable(amplifier());
    cable.advance(5000);
    const [strand] = cable.strands;
    strand.fromUnit = () => strand.ending ?? strand.hangUp(false);
    expect(cable.set("bass", 2).status).toBe("confirmed");
    expect([cable.written.filter((line) => line === "BAS 2\r").length, cable.availability]).toEqual([1, [true]]);
  });
});

test("a step whose link is reset fails, and is not sent again", async () => {
  const cable = await startCable(amplifier());
  cable.advance(5000);
  const [strand] = cable.strands;
  strand.fromUnit = () => strand.ending ?? strand.hangUp(false);
  expect(cable.set("volume_up").code).toBe("offline");
  cable.advance(30_000);
  expect(cable.written.filter((line) => line === "UP\r")).toHaveLength(1);
});

test.each([
  ["volume", -20],
  ["volume_up", "PRESS"],
])("a late refusal is not charged to the %s behind it", async (name, value) => {
  const rig = await startRig(await loadBuiltIn("yamaha-ynca"), { habits: { answers_late: 400 } });
  rig.advance(120_000);
  for (const line of ["@MAIN:ENHANCER=On\r\n", "@MAIN:ENHANCER=?\r\n"]) rig.always(line);
  rig.device.on("frame", ({ direction, bytes }) => {
    if (direction === "out" && bytes.includes("ENHANCER")) setTimeout(() => rig.hear("@RESTRICTED\r\n"), 400);
  });
  rig.device.mailbox.set([
    ["enhancer", "ON"],
    [name, value],
  ]);
  rig.until(() => rig.results.length === 2);
  expect(rig.results.map(({ status }) => status === "failed")).toEqual([true, false]);
});

describe("a value that the unit refuses to give", () => {
  test.each([
    ["power", "PWR?\r"],
    ["source", "SRC?\r"],
  ])("is unknown once that has lasted, and comes back: %s", async (name, query) => {
    const rig = await startRig(amplifier());
    const value = rig.state[name];
    rig.always(query, "ERR\r");
    rig.get(name);
    rig.advance(5000);
    expect(rig.state[name]).toBe(value);
    rig.advance(12_000);
    expect([rig.state[name], rig.isOnline]).toEqual([null, true]);
    rig.script(query, "ERR\r");
    rig.advance(60_000);
    expect(rig.state[name]).toBe(value);
  });

  test("is unknown at once after a change that it has accepted", async () => {
    const rig = await startRig(amplifier());
    rig.script("SRC BD\r", "OK\r");
    rig.always("SRC?\r", "ERR\r");
    expect([rig.set("source", "Blu-ray").status, rig.state.source]).toEqual(["confirmed", null]);
  });
});

describe("an old Denon", () => {
  async function old() {
    const model = await loadBuiltIn("denon-avr");
    const rig = await startRig(model, { waitFor: "nothing" });
    for (const { address } of Object.values(model.properties))
      if (address.query && !/^(PW|ZM|MV|MU|SI|MS)\?$/.test(address.query)) rig.always(`${address.query}\r`);
    return rig;
  }

  test("is no longer asked what it has never answered, except in a mode that is new", async () => {
    const rig = await old();
    const linesAfter = (mode: string) => {
      const from = rig.sent.length;
      rig.hear(`MS${mode}\r`);
      rig.advance(10_000);
      return rig.sent.length - from;
    };
    rig.advance(20_000);
    const counts = Array.from({ length: 12 }, (_, change) => linesAfter(change % 2 ? "STEREO" : "DOLBY DIGITAL"));
    expect([counts[0] > 50, Math.max(...counts.slice(-3)) <= 5], String(counts)).toEqual([true, true]);
    expect(linesAfter("DTS SURROUND")).toBeGreaterThan(50);
  });

  test("is never sent 20 lines in a run, so that a command is not among those that it drops", async () => {
    const rig = await old();
    rig.advance(60_000);
    let run = 0;
    const runs = rig.sentAt.map((time, at) => (run = time - rig.sentAt[at - 1] < 85 ? run + 1 : 1));
    expect([rig.sent.length > 200, Math.max(...runs) < 17]).toEqual([true, true]);
  });
});

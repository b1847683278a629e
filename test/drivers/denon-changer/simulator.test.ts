import { expect, test } from "vitest";
import dcm390 from "../../../src/drivers/denon-changer/models/denon-dcm-390.js";
import { changerSimulator } from "../../../src/drivers/denon-changer/simulator/simulator.js";
import { sampleDiscs } from "../../../src/simulator/carousel.js";
import { startRig } from "../../support/rig.js";
import { FIRMWARE, framed, POWER_OFF, POWER_ON, playStatus, STATUS, start } from "./support.js";

async function alone() {
  const rig = await start({ poll_interval: 0 });
  rig.isCut = true;
  return rig;
}

test.each([
  ["02 40 00 00 00 00 03 34 33", "02 40 20 03 36 33"],
  ["02 41 00 00 00 00 03 34 34", "02 41 20 03 36 34"],
  ["02 42 00 00 00 00 03 34 35", "02 42 34 03 37 39"],
  ["02 30 30 00 00 00 03 36 33", "02 30 20 30 31 34 34 42 31 30 30 30 30 30 31 00 00 30 30 30 30 30 03 41 30"],
  ["02 30 31 00 00 00 03 36 34", "02 30 20 30 31 34 34 42 31 30 30 30 30 30 31 00 00 30 30 33 30 30 03 41 33"],
  ["02 31 00 00 00 00 03 33 34", "02 31 20 30 31 30 30 03 31 35"],
  ["02 32 00 00 00 00 03 33 35", "02 32 20 30 30 03 42 35"],
  ["02 33 00 00 00 00 03 33 36", "02 33 20 31 34 34 34 34 35 03 38 43"],
  ["02 35 00 30 41 33 03 44 43", "02 35 20 00 30 41 33 30 31 35 30 30 30 30 03 35 32"],
  ["02 35 00 30 31 36 03 43 46", "02 35 32 03 36 41"],
  ["02 47 00 30 31 36 03 45 31", "02 47 32 03 37 43"],
  ["02 4C 36 00 00 00 03 38 35", "02 4C 30 03 37 46"],
  ["02 5A 00 00 00 00 03 35 44", "02 5A 30 03 38 44"],
  ["02 4E 00 00 00 00 03 35 31", "02 4E 34 03 38 35"],
  ["02 49 32 00 00 00 03 37 45", "02 49 34 03 38 30"],
  ["02 36 37 30 30 31 03 30 31", "02 36 34 03 36 44"],
  ["02 52 31 00 00 00 03 38 36", "02 52 20 03 37 35"],
  ["02 40 00 00 00 03 34 33", "02 40 31 03 37 34"],
  ["02 40 00 00 00 00 03 30 30", "15"],
  ["02 40 00", "15"],
])("answers %s", async (command, answer) => {
  expect((await alone()).poke(command)).toEqual([answer]);
});

test("repeats its last answer on NAK", async () => {
  const rig = await alone();
  expect(rig.poke(FIRMWARE)).toEqual(rig.poke("15"));
});

test("takes little in standby, is deaf after power-on, and then not ready for a while", async () => {
  const rig = await alone();
  rig.poke(POWER_OFF);
  expect(rig.poke(STATUS)).toEqual([playStatus({ system: "H", status: "H", type: "7", track: "000" })]);
  expect([...rig.poke(POWER_OFF), ...rig.poke(FIRMWARE)]).toEqual([framed("O4"), framed("14")]);
  expect(rig.poke(POWER_ON)).toEqual([framed("N ")]);
  expect(rig.poke(STATUS, 2000)).toEqual([]);
  expect(rig.unit.violations).toHaveLength(1);
  expect(rig.poke(STATUS, 1000)).toEqual([playStatus({ system: "1", type: "7", track: "000" })]);
  expect(rig.poke(STATUS)).toEqual([playStatus()]);
});

test("counts a command that does not wait for the last answer", async () => {
  const rig = await alone();
  rig.poke(`${STATUS} ${FIRMWARE}`);
  expect(rig.unit.violations).toEqual(["a command before the last one was answered"]);
});

test("repeats the passage from A to B, and takes the marks only in order", async () => {
  const rig = await start();
  rig.set("play");
  rig.advance(5000);
  expect(rig.set("ab_repeat", "A set").status).toBe("confirmed");
  expect(rig.set("ab_repeat", "A set").code).toBe("refused");
  rig.advance(5000);
  rig.set("ab_repeat", "B set");
  rig.advance(60_000);
  expect(rig.state.elapsed).toBeGreaterThanOrEqual(5);
  expect(rig.state.elapsed).toBeLessThan(14);
  rig.set("ab_repeat", "Off");
  rig.advance(20_000);
  expect(rig.state.elapsed).toBeGreaterThan(20);
});

test("an empty slot is refused by number, and has no media when skipped to", async () => {
  const slots = sampleDiscs().map((disc, index) => (index === 1 ? undefined : disc));
  const driver = { ...dcm390.driver, loadSimulator: async () => changerSimulator(slots) };
  const rig = await startRig({ ...dcm390, driver });
  expect(rig.set("disc", 2).error).toContain("no such disc");
  rig.set("next_disc");
  rig.advance(5000);
  expect(rig.state).toMatchObject({ disc: 2, disc2_type: "No disc", playback: "no_media", media: "OFF", track: null });
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
});

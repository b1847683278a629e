import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { amplifier } from "../support/amplifier.js";
import { type Rig, startRig } from "../support/rig.js";

const secondsOf = (rig: Rig, query: string) => {
  const times = rig.sentAt.filter((_, at) => rig.sent[at] === query);
  return times.slice(1).map((time, at) => Math.round((time - times[at]) / 1000));
};

test.each([
  ["arcam-sa30", "21 01 0D 01 F0 0D", "21 01 0D 85 00 0D"],
  ["jbl-ma710", "23 06 01 F0 0D", "02 23 06 C3 00 0D"],
  ["denon-dra-100", "MV?\r", undefined],
])("%s: a volume that cannot be had just after power-on is asked for again", async (id, query, reply) => {
  const rig = await startRig(await loadBuiltIn(id), { waitFor: "nothing" });
  rig.script(query, reply, reply, reply, reply);
  rig.until(() => rig.state.volume === null);
  rig.advance(30_000);
  expect(rig.state.volume).toBe(rig.unit.simulator.state().volume);
});

test("the tries grow further apart and end, so that the unit can sleep", async () => {
  const rig = await startRig(amplifier(), { waitFor: "nothing" });
  rig.always("BAS?\r", "ERR\r");
  rig.advance(3_600_000);
  expect(secondsOf(rig, "BAS?\r")).toEqual([1, 2, 4, 8, 15, 30, 60]);
});

test("they go on when the unit is in use anyway", async () => {
  const rig = await startRig(amplifier(), { waitFor: "nothing" });
  rig.script("BAS?\r", ...Array(8).fill("ERR\r"));
  rig.advance(600_000);
  expect(rig.state.bass).toBeNull();
  rig.hear("MUT=ON\r");
  rig.advance(1000);
  expect(rig.state.bass).toBe(0);
});

test("a value that the unit has never given, and is silent about, gets three more tries", async () => {
  const rig = await startRig(amplifier({ timing: { retries: 0 } }), { waitFor: "nothing" });
  rig.always("BAS?\r");
  rig.advance(600_000);
  rig.hear("MUT=ON\r");
  rig.advance(600_000);
  expect(secondsOf(rig, "BAS?\r")).toEqual([3, 15, 60]);
});

test("a zone that was refused at the start appears once it answers, and one that is not there is not polled", async () => {
  const rig = await startRig(await loadBuiltIn("yamaha-ynca"), { waitFor: "nothing" });
  rig.script("@ZONE2:PWR=?\r\n", "@RESTRICTED\r\n", "@RESTRICTED\r\n");
  rig.always("@ZONE3:PWR=?\r\n", "@RESTRICTED\r\n");
  rig.advance(3_600_000);
  expect(rig.state).toMatchObject({ zone2_power: "ON", zone2_mute: "OFF" });
  expect(rig.state).not.toHaveProperty("zone3_power");
  expect(secondsOf(rig, "@ZONE3:PWR=?\r\n")).toHaveLength(7);
});

test("nothing is asked again in standby", async () => {
  const rig = await startRig(amplifier(), { waitFor: "nothing" });
  rig.always("BAS?\r", "ERR\r");
  rig.advance(2500);
  rig.set("power", "OFF");
  const asked = secondsOf(rig, "BAS?\r").length;
  rig.advance(600_000);
  expect(secondsOf(rig, "BAS?\r")).toHaveLength(asked);
});

test.each([
  ["denon-avr-x1200w", "Z2", "MUON\r", "mute", "OFF"],
  ["tascam-hd-r1", "Track Name=", "Transport=Play\r\n", "playback", "stopped"],
  ["tascam-hs-8", "\n0D90100", "0D011\r", "playback", "stopped"],
])("%s: after a stall in %j, the tail %j is no report, and all is read again", async (id, head, tail, name, value) => {
  const rig = await startRig(await loadBuiltIn(id));
  rig.hear(head);
  rig.advance(900);
  expect(rig.hear(tail)[name]).toBe(value);
  let readings = 0;
  rig.device.on("reading", () => readings++);
  rig.advance(20_000);
  expect(readings).toBe(1);
  expect(rig.hear(tail)[name]).not.toBe(value);
});

test.each(["\n", "\0\xff", "AMP> "])("%j before a pause costs no line", async (padding) => {
  const rig = await startRig(amplifier());
  rig.hear(padding);
  rig.advance(900);
  expect(rig.hear("VOL=20\r").volume).toBe(20);
});

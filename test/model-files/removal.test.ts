import { expect, test } from "vitest";
import { modelOf, rigOf } from "./files.js";
import { troubleWith, without } from "./removal.js";

test("an amplifier without its volume is still simulated as an amplifier", async () => {
  const rig = await rigOf(without("arcam-sa30", ["volume"]));
  expect(rig.state).toMatchObject({ source: "CD", lifter_temperature: 38 });
});

test.each([
  ["arcam-sa30", "track_sample_rate"],
  ["marantz-cc4001", "elapsed"],
])("%s is simulated with nothing to give %s a value", async (base, kept) => {
  const others = Object.keys((await modelOf(`extends: ${base}`)).properties).filter((name) => name !== kept);
  expect(await troubleWith(without(base, others))).toEqual([]);
});

test.each([
  ["denon-avr-x4200w", ["system_power", "power", "volume", "mute", "sound_mode"], "PW?\r"],
  ["denon-poa-a1hd", ["power", "protection"], "PAPW?\r"],
])("%s without %j is still greeted with a query that it answers in standby", async (base, names, query) => {
  const rig = await rigOf(without(base, names), { waitFor: "online" });
  expect([rig.sent[0], rig.answered[0]]).toEqual([query, query.replace("?", "ON")]);
});

test("a CEC unit appears without its present", async () => {
  const rig = await rigOf(without("hdmi-cec", ["tv_present"]), { waitFor: "online" });
  rig.advance(5000);
  expect(rig.state).toMatchObject({ tv_power: "ON", tv_name: "TV" });
  expect(rig.unit.violations).toEqual([]);
});

import { expect, test } from "vitest";
import { loadAllBuiltIn } from "../../src/drivers/catalogue.js";
import { baseName } from "../../src/model/index.js";
import { modelOf, rigOf } from "./files.js";

const without = (base: string, names: string[]) => `extends: ${base}\nremove: [${names.join(", ")}]`;

/** Connects, reads, tries each input, and returns whatever went wrong. */
async function troubleWith(file: string) {
  const rig = await rigOf(file, { waitFor: "online" });
  rig.advance(1500);
  const { source } = rig.model.properties;
  for (const option of source?.writable ? Object.keys(source.codes) : []) {
    rig.device.mailbox.set([["source", option]]);
    rig.advance(60);
  }
  rig.unit.simulator.state();
  const trouble = rig.log.lines.filter((line) => /^error|Offline/.test(line));
  rig.device.stop();
  return trouble;
}

// Relatives share their code, and so do the zones and channels of one model: each name is tried once for a driver.
const tried = new Set<string>();
for (const { id, driver, properties } of (await loadAllBuiltIn()).toReversed()) {
  const names = Object.keys(properties).filter((name) => {
    const kind = `${driver.name} ${baseName(name, properties[name]).replace(/^level_.*|\d/g, "")}`;
    return properties[name].address.query !== undefined && !tried.has(kind) && tried.add(kind);
  });

  test(`a relative of ${id} runs on its simulator without any one value, or with only its last property`, async () => {
    const all = Object.keys(properties);
    for (const name of names) expect(await troubleWith(without(id, [name])), name).toEqual([]);
    expect(await troubleWith(without(id, all.slice(0, -1)))).toEqual([]);
  });
}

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

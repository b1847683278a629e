// "On, this input, this volume" as one command, for every table and zone that can be switched on.
import { describe, expect, test } from "vitest";
import { isPowerSwitch, type Model } from "../../src/model/index.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { otherValues } from "../support/other-values.js";
import { type Rig, startRig } from "../support/rig.js";

const WAKING = 6000;
const WAYS = [
  ["is ready at once", {}],
  ["is deaf for 6 s", { wakes_deaf: WAKING }],
  ["refuses for 6 s", { wakes_refusing: WAKING }],
] as const;

/** The power switches that the simulator has: a CEC bus has room for more units than are on it. */
async function switchesOf(model: Model) {
  const unit = await SimulatedUnit.create(model);
  const state = unit.simulator.state();
  unit.stop();
  return [...model.exposed]
    .filter(([name, property]) => isPowerSwitch(name, property) && property.writable && name in state)
    .map(([name]) => name);
}

/** Another source and another volume for the zone, each of which the unit has just shown that it takes. */
function sceneFor(rig: Rig, power: string) {
  const { group } = rig.model.exposed.get(power);
  const state = () => rig.unit.simulator.state();
  const names = ["source", "volume"].map((name) => (group ? `${group}_${name}` : name));
  return names
    .filter((name) => rig.model.exposed.get(name)?.writable && name in state())
    .map((name) => {
      const present = state()[name];
      const takes = (value) => rig.set(name, value).status === "confirmed" && state()[name] === value;
      const other = otherValues(rig.model.exposed.get(name), present).find(takes);
      expect([other !== undefined, takes(present)], name).toEqual([true, true]);
      return [name, other] as const;
    });
}

const tables = await Promise.all(
  (await loadAllBuiltIn()).map(async (model) => ({ id: model.id, model, switches: await switchesOf(model) })),
);

describe.each(tables.filter(({ switches }) => switches.length > 0))("$id", ({ model, switches }) => {
  const cases = switches.flatMap((power) => WAYS.map((way) => [power, ...way] as const));
  test.each(cases)("%s, source and volume reach a unit that %s", async (power, _, habits) => {
    const rig = await startRig(model);
    rig.log.isDebugging = false;
    const state = () => rig.unit.simulator.state();
    if (state()[power] !== "ON") rig.set(power, "ON");
    const scene = sceneFor(rig, power);
    for (const name of switches.toReversed()) if (state()[name] === "ON") rig.set(name, "OFF");
    // Long enough for any unit to have cooled down, and for no earlier power-on to count.
    rig.advance(30_000);
    expect(switches.filter((name) => state()[name] === "ON")).toEqual([]);

    rig.unit.setHabits(habits);
    const command = [[power, "ON"] as const, ...scene];
    const [results, availability, start] = [[], [], performance.now()];
    rig.device.on("availability", (change) => availability.push(change));
    rig.device.mailbox.set(command, { onResult: (result) => results.push(result) });
    rig.until(() => results.length === command.length);
    const took = performance.now() - start;
    rig.advance(20_000);

    expect(results.filter(({ status }) => !["confirmed", "sent"].includes(status))).toEqual([]);
    expect(state()).toMatchObject(Object.fromEntries(command));
    expect(rig.state).toMatchObject(Object.fromEntries(command));
    expect(availability).toEqual([]);
    // The habit has had its effect.
    if (scene.length > 0 && Object.keys(habits).length > 0) expect(took).toBeGreaterThanOrEqual(WAKING);
  });
});

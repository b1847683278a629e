import { describe, expect, test, vi } from "vitest";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { attemptsFor } from "../../src/probe/attempts.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { timed } from "./timed.js";

const models = await loadAllBuiltIn();
const ON_TCP = attemptsFor("192.0.2.10:4001", models);
const ON_SERIAL = attemptsFor("COM3", models);

describe.each(models)("$id", (model) => {
  const ways = [
    ["on TCP", ON_TCP, "tcp", "tcp"],
    ...(model.serial ? [["on a serial port", ON_SERIAL, "serial", "serial"]] : []),
    ...(model.driver.differsOnNetwork && model.serial ? [["behind a device server", ON_TCP, "serial", "tcp"]] : []),
  ];

  test.each(ways)("%s, no protocol's probe changes it, and only its own names it", async (_, attempts, link, kind) => {
    await model.driver.loadSimulator();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
    const unit = await SimulatedUnit.create(model, link);
    const untouched = await SimulatedUnit.create(model, link);
    const connector = { ...memoryConnector(unit), kind };
    const named = [];
    for (const attempt of attempts) {
      const { finding } = await timed([attempt], connector, { timeForAPort: Number.POSITIVE_INFINITY });
      if (finding.kind === "found") named.push(...finding.models.map(({ driver }) => driver));
      // The other unit's clocks have run as long.
      expect([unit.simulator.state(), unit.performed], attempt.label).toEqual([untouched.simulator.state(), []]);
    }
    const isOwn = (driver) =>
      model.driver.name === "lines" ? driver === model.driver : driver.name === model.driver.name;
    expect([named.length > 0, named.every(isOwn)]).toEqual([true, true]);
  });
});

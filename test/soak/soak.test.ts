// Minutes of a bad cable for every model, on fake timers. test/interop/soak.test.ts does the same on real sockets.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Device } from "../../src/device/device.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { memoryConnector } from "../../src/simulator/memory.js";
import { SimulatedUnit } from "../../src/simulator/simulated-unit.js";
import { recordingLog } from "../support/log.js";
import { settingsFor } from "../support/rig.js";
import { badLines, commandsFor, seeded, stepOf } from "./mischief.js";

const SEEDS = Array.from({ length: Number(process.env.SOAK_SEEDS ?? 3) }, (_, index) => index + 1);
const COMMANDS = 200;

function through({ toUnit, fromUnit }, connector) {
  const open = (events) => {
    let isOpen = true;
    const link = connector.open({
      ...events,
      onData: (chunk) => fromUnit.carry(chunk, (bytes) => isOpen && events.onData(bytes)),
    });
    const close = (last) => {
      isOpen = false;
      link.close(last);
    };
    return { close, write: (chunk) => toUnit.carry(chunk, (bytes) => isOpen && link.write(bytes)) };
  };
  return { ...connector, open };
}

describe.each(await loadAllBuiltIn())("$id", (model) => {
  test.each(SEEDS)("comes through a bad cable with the right state, seed %d", async (seed) => {
    await model.driver.loadSimulator();
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
    const random = seeded(seed);
    const jitter = vi.spyOn(Math, "random").mockImplementation(seeded(seed));
    const [unit, lines, log] = [await SimulatedUnit.create(model), badLines(random, 4000), recordingLog(false)];
    const device = new Device(settingsFor(model), log);
    onTestFinished(() => {
      device.stop();
      jitter.mockRestore();
      vi.useRealTimers();
    });
    device.start(through(lines, memoryConnector(unit)));
    vi.advanceTimersByTime(60_000);

    const step = stepOf(model);
    if (step) device.mailbox.set([step]);
    vi.advanceTimersByTime(10_000);
    const [stepRecord] = unit.performed.splice(0);
    expect(stepRecord !== undefined).toBe(step !== undefined);

    const results = [];
    const nextCommand = commandsFor(model, random, (property) => device.has(property));
    device.on("result", (result) => results.push(result));
    lines.toUnit.faultRate = lines.fromUnit.faultRate = 0.1;
    for (let id = 0; id < COMMANDS; id++) {
      device.mailbox.set([nextCommand()], { id });
      vi.advanceTimersByTime(random.among([0, 0, 20, 300, 2000, 8000]));
    }
    lines.toUnit.faultRate = lines.fromUnit.faultRate = 0;
    vi.advanceTimersByTime(300_000);
    // A report that was lost whole leaves no trace, so only asking can mend it.
    if (model.exposed.has("stop")) device.mailbox.set([["stop", "PRESS"]], { id: COMMANDS });
    vi.advanceTimersByTime(20_000);
    device.mailbox.refresh();
    vi.advanceTimersByTime(90_000);

    const ids = results.map(({ id }) => id).filter((id) => id < COMMANDS);
    expect(ids.sort((a, b) => a - b)).toEqual([...Array(COMMANDS).keys()]);
    expect(lines.toUnit.faults + lines.fromUnit.faults).toBeGreaterThan(10);
    expect(results.filter(({ status }) => status === "confirmed").length).toBeGreaterThan(20);
    const steps = results.filter(({ property, status }) => property === step?.[0] && status !== "rejected");
    expect(unit.performed.filter((what) => what === stepRecord).length).toBeLessThanOrEqual(steps.length);
    expect(log.lines.filter((line) => /The (driver|simulator) failed/.test(line))).toEqual([]);
    expect(device.availability).toEqual({ online: true });
    expect(Object.fromEntries(device.state)).toMatchObject(unit.simulator.state());
  });
});

// Faults that leave a trace: after them the bridge must find the true state by itself, with no `get`.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { heritageOf } from "../../src/model-files/lines-model.js";
import { addEcho, startCable } from "../support/cable.js";
import { BadLine, commandsFor, seeded, stepOf } from "./mischief.js";
import { notNow } from "./not-now.js";

const SEEDS = Array.from({ length: Number(process.env.SOAK_SEEDS ?? 1) }, (_, index) => index + 1);
const COMMANDS = 120;
const FAULTS = ["echo", "stalls", "deafness", "refusals"];
const MIXES = [...FAULTS.map((fault) => [fault]), FAULTS];

/** Stops in the middle of a write, for longer than any frame gap. */
class StallingLine extends BadLine {
  protected override spoil(chunk: Buffer) {
    const at = 1 + this.random.below(chunk.length - 1);
    return [
      { bytes: chunk.subarray(0, at), delay: 0 },
      { bytes: chunk.subarray(at), delay: 600 + this.random.below(2400) },
    ];
  }
}

describe.each(await loadAllBuiltIn())("$id", (table) => {
  const cases = MIXES.flatMap((faults) => SEEDS.map((seed) => [faults.join(", "), seed] as const));
  test.each(cases)("finds the true state by itself after %s, seed %d", async (faults, seed) => {
    const random = seeded(seed);
    const jitter = vi.spyOn(Math, "random").mockImplementation(seeded(seed));
    onTestFinished(() => jitter.mockRestore());
    const trouble = { stallRate: 0, deafUntil: 0, refusingUntil: 0, count: 0 };
    const onOpen = (strand) => {
      const { toUnit, fromUnit } = strand;
      const line = new StallingLine(random, 0, []);
      strand.fromUnit = (bytes) => {
        line.faultRate = trouble.stallRate;
        line.carry(bytes, (piece) => {
          if (piece.length < bytes.length) trouble.count++;
          fromUnit(piece);
        });
      };
      strand.toUnit = (bytes) => {
        const now = performance.now();
        if (now >= Math.max(trouble.deafUntil, trouble.refusingUntil)) return toUnit(bytes);
        trouble.count++;
        const refusal = now >= trouble.deafUntil && notNow(table, bytes);
        if (refusal) setTimeout(() => strand.fromUnit(refusal), 1);
      };
      if (faults.includes("echo")) addEcho(strand);
    };
    const { model, device, unit, log, results, advance, set } = await startCable(table, { onOpen });
    const misbehave = () => {
      const until = performance.now() + random.below(8000);
      if (faults.includes("deafness") && random() < 0.5) trouble.deafUntil = until;
      else if (faults.includes("refusals")) trouble.refusingUntil = until;
    };
    // The first reading suffers too.
    trouble.stallRate = faults.includes("stalls") ? 0.05 : 0;
    advance(100);
    misbehave();
    advance(60_000);

    const step = stepOf(model);
    const nextCommand = commandsFor(model, random, (property) => device.has(property));
    for (let id = 0; id < COMMANDS; id++) {
      device.mailbox.set([nextCommand()], { id });
      if (random() < 0.15) misbehave();
      advance(random.among([0, 20, 300, 2000, 8000]));
    }
    trouble.stallRate = 0;
    advance(60_000);
    // Clocks that run cannot be compared.
    if (model.exposed.has("stop")) set("stop");
    advance(240_000);

    const ids = results.map(({ id }) => id).filter((id) => id !== undefined);
    expect(ids.sort((a, b) => a - b)).toEqual([...Array(COMMANDS).keys()]);
    // An echo is no news from a unit that is known to repeat each line.
    if (faults === "echo") expect(log.lines.join().includes("echoes")).toBe(!heritageOf(model)?.lines.dialect.echoes);
    else expect(trouble.count).toBeGreaterThan(0);
    const steps = results.filter(({ property, status }) => property === step?.[0] && status !== "rejected");
    expect(unit.performed.filter((what) => what === step?.[0]).length).toBeLessThanOrEqual(steps.length);
    expect(log.lines.filter((line) => /The (driver|simulator) failed/.test(line))).toEqual([]);
    expect(device.availability).toEqual({ online: true });
    expect(Object.fromEntries(device.state)).toMatchObject(unit.simulator.state());
  });
});

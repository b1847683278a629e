import { expect, test, vi } from "vitest";
import { amplifier } from "./amplifier.js";
import { startRig } from "./rig.js";
import { checkEach } from "./used-unit.js";

const start = () => vi.fn(() => startRig(amplifier()));

test("a unit is replaced only when a check fails on it, or when fresh ones are asked for", async () => {
  const cases = [
    ["volume", 10],
    ["power", "OFF"],
    ["volume", 20],
    ["volume", 30],
  ] as const;
  const setWhileOn = (rig, name, value) => {
    expect(rig.state.power).toBe("ON");
    rig.set(name, value);
  };
  const [reusing, fresh] = [start(), start()];
  await checkEach(cases, reusing, setWhileOn);
  vi.stubEnv("THOROUGH", "yes");
  await checkEach(cases, fresh, setWhileOn);
  expect([reusing.mock.calls.length, fresh.mock.calls.length]).toEqual([2, 4]);
});

test("every check that fails on a fresh unit is reported by its name", async () => {
  const run = checkEach([["a"], ["b"], ["c"]], start(), (_, name) => expect(name).toBe("b"));
  await expect(run).rejects.toMatchObject([
    { message: expect.stringMatching(/^a: /) },
    { message: expect.stringMatching(/^c: /) },
  ]);
});

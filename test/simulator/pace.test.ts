import { expect, test, vi } from "vitest";
import type { SimulatorHost } from "../../src/model/index.js";
import { Pace } from "../../src/simulator/pace.js";

test.each([
  [500, false, 1],
  [995, true, 1],
  [1000, true, 0],
])("a command %i ms into a deaf second: carried out %s, with %i violations", (time, isTaken, violations) => {
  const host = { now: vi.fn(() => 0), violation: vi.fn() };
  const pace = new Pace(host as unknown as SimulatorHost, 50);
  pace.deafFor(1000);
  host.now.mockReturnValue(time);
  expect(pace.command()).toBe(isTaken);
  expect(host.violation).toHaveBeenCalledTimes(violations);
});

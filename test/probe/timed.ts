import { onTestFinished, vi } from "vitest";
import { type Finding, search } from "../../src/probe/search.js";

/** Runs a search on fake timers, and gives what it found and how long it took. */
export async function timed(attempts, connector, options = {}) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const start = performance.now();
  let finding: Finding | undefined;
  let took = 0;
  const searching = search(attempts, { connect: async () => connector, ...options }).then((found) => {
    [finding, took] = [found, performance.now() - start];
  });
  while (!finding) await Promise.race([vi.advanceTimersToNextTimerAsync(), searching]);
  return { finding, took };
}

import { AsyncLocalStorage } from "node:async_hooks";
import { afterAll, afterEach, aroundEach, beforeAll, onTestFinished, type TestContext } from "vitest";

type CleanUp = (hasFailed: boolean) => unknown;

let collected: CleanUp[] | undefined;
const running = new AsyncLocalStorage<TestContext>();

/** Lets `atEnd` tell concurrent tests apart, which vitest's own `onTestFinished` cannot. Every interop file has it. */
export function trackConcurrentTests() {
  aroundEach((run, context) => running.run(context, run));
}

/** Runs when the test ends, or when the file does if it is called while `shared` sets up. */
export function atEnd(cleanUp: CleanUp) {
  const register = running.getStore()?.onTestFinished ?? onTestFinished;
  if (collected) collected.push(cleanUp);
  else register(async ({ task }) => void (await cleanUp(task.result?.state === "fail")));
}

/** Starts what is too slow to start for each of a file's tests. */
export function shared(setUp: () => Promise<void>, timeout?: number) {
  const cleanUps: CleanUp[] = [];
  let hasFailed = true;
  beforeAll(async () => {
    collected = cleanUps;
    await setUp().finally(() => (collected = undefined));
    hasFailed = false;
  }, timeout);
  afterEach(({ task }) => {
    if (task.result?.state === "fail") hasFailed = true;
  });
  afterAll(async () => {
    for (const cleanUp of cleanUps.toReversed()) await cleanUp(hasFailed);
  });
}

import { afterAll, afterEach, beforeAll, onTestFinished } from "vitest";

type CleanUp = (hasFailed: boolean) => unknown;

let collected: CleanUp[] | undefined;

/** Runs when the test ends, or when the file does if it is called while `shared` sets up. */
export function atEnd(cleanUp: CleanUp) {
  if (collected) collected.push(cleanUp);
  else onTestFinished(async ({ task }) => void (await cleanUp(task.result?.state === "fail")));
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

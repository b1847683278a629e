import { expect, test } from "vitest";
import { SizeLimit } from "../../src/mqtt/size-limit.js";

/** One connection, on which these sizes pass and `last` is unanswered at its end. */
function connect(limit: SizeLimit, passing: number[], last?: number) {
  for (const size of passing) if (limit.startTrial(size)) limit.passTrial();
  if (last) limit.startTrial(last);
  return limit.noteLoss();
}

test("losses that do not follow a large packet twice in a row teach nothing", () => {
  const limit = new SizeLimit();
  const suspects = [
    connect(limit, [], 50_000),
    connect(limit, [50_000], 40_000),
    connect(limit, [], 50_000),
    connect(limit, [], 100),
  ];
  expect(suspects).toEqual([50_000, undefined, 50_000, undefined]);
  expect(limit.bytes).toBe(Number.POSITIVE_INFINITY);
});

test.each([
  [[], 80_000],
  [[95_000], 95_000],
])("two in a row set a limit that keeps what has passed, until a loss of another kind: %j", (passing, bytes) => {
  const limit = new SizeLimit();
  for (let count = 0; count < 2; count++) connect(limit, passing, 100_000);
  expect(limit.bytes).toBe(bytes);
  connect(limit, passing);
  expect(limit.bytes).toBe(Number.POSITIVE_INFINITY);
});

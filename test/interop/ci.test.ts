// A stage whose failure went unnoticed would let anything land.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { start } from "./support/processes.js";

const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

async function ran(stages: string) {
  const shell = await start("bash", ["-c", `set -euo pipefail; source .ci/stages.sh; ${stages}`], {}, CHECKOUT);
  return { status: await shell.exited, output: shell.output };
}

test("a stage that runs aside has its output kept apart, and fails the run", async () => {
  const { status, output } = await ran("start_aside ls /none; stage echo one; await_aside; stage echo two");
  expect(status).toBe(2);
  expect(output).toMatch(/^one\n\n=== ls \/none\nls: .*s {2}ls \/none {2}FAILED/ms);
  expect(output).not.toContain("two");
});

test("a failure stops the stage that runs aside", async () => {
  const { status, output } = await ran("start_aside sleep 1000; stage false; await_aside");
  expect([status, output]).toEqual([1, expect.stringMatching(/false {2}FAILED.*second try\nNone.\n$/s)]);
});

test("the run ends with the tests that needed a second try", async () => {
  const { status, output } = await ran(`stage sh -c 'echo a slow one >>"$RETRIED_TESTS"'`);
  expect([status, output]).toEqual([0, expect.stringMatching(/second try\na slow one\n$/)]);
});

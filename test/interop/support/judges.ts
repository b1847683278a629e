import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect } from "vitest";
import { start } from "./processes.js";

const BUILD = fileURLToPath(new URL("../../../.ci/judges", import.meta.url));

/** Starts a script of test/interop/judges in its pinned Python environment, which is built if it is not there yet. */
export async function startJudge(script: string, args: (string | number)[] = [], requirements = "requirements.txt") {
  const { stdout: python } = await promisify(execFile)(BUILD, [requirements]);
  const file = fileURLToPath(new URL(`../judges/${script}`, import.meta.url));
  return start(python.trim(), ["-u", "-B", file, ...args.map(String)]);
}

/** Runs a judge to its end, which must be a success, and gives the JSON that it printed. */
export async function judge(...given: Parameters<typeof startJudge>) {
  const running = await startJudge(...given);
  expect(await running.exited, running.output).toBe(0);
  return JSON.parse(running.stdout);
}

import { defineConfig } from "vitest/config";
import { RetriedReporter } from "./test/support/retried-reporter.js";

const NOT_OURS = "**/node_modules/**";
/** Files that replace a module with `vi.mock`, and so cannot share a process with others. */
const ISOLATED = "test/**/*.isolated.test.ts";

const SOAKS = ["test/soak/**/*.test.ts", "test/**/*.soak.test.ts"];
/** The soak runs these again, in full: see test/support/thoroughness.ts. */
const SAMPLED = ["test/catalogue/**/*.test.ts", "test/drivers/**/*.test.ts"];

/**
 * Real programs on a shared machine can stall, so the interop and Home Assistant tests may get a second try, but only
 * where that is written down: `.ci/run` names this file, and ends by printing it. No other test is ever tried again.
 */
const RETRIED = process.env.RETRIED_TESTS;
const RETRIES = RETRIED ? 1 : 0;

export default defineConfig({
  test: {
    testTimeout: 60_000,
    unstubEnvs: true,
    restoreMocks: true,
    ...(RETRIED && { reporters: ["default", new RetriedReporter(RETRIED)] }),
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/interop/**", "test/image/**", "test/home-assistant/**", ...SOAKS, ISOLATED, NOT_OURS],
          // Loading and warming up the drivers for each file costs more than most files' tests.
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: [ISOLATED], exclude: [NOT_OURS] } },
      {
        extends: true,
        test: {
          name: "soak",
          include: [...SOAKS, ...SAMPLED],
          env: { THOROUGH: "yes" },
          isolate: false,
        },
      },
      { test: { name: "image", include: ["test/image/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 } },
      {
        test: {
          name: "interop",
          include: ["test/interop/**/*.test.ts"],
          retry: RETRIES,
          exclude: [NOT_OURS],
          setupFiles: ["test/interop/support/set-up.ts"],
          // These tests mostly wait, for back-offs and time-outs on real clocks, so more of them run than there are cores.
          maxWorkers: 4,
          maxConcurrency: 4,
          // Vitest wants a group of its own for each number of workers.
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: "home-assistant",
          include: ["test/home-assistant/*.test.ts"],
          retry: RETRIES,
          testTimeout: 600_000,
          // Node 20 has a WebSocket client only behind this flag.
          execArgv: ["--experimental-websocket"],
        },
      },
    ],
  },
});

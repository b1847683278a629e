import { defineConfig } from "vitest/config";

const NOT_OURS = "**/node_modules/**";
/** Files that replace a module with `vi.mock`, and so cannot share a process with others. */
const ISOLATED = "test/**/*.isolated.test.ts";

const SOAKS = ["test/soak/**/*.test.ts", "test/**/*.soak.test.ts"];
/** The soak runs these again, in full: see test/support/thoroughness.ts. */
const SAMPLED = ["test/catalogue/**/*.test.ts", "test/drivers/**/*.test.ts"];

/** Real processes on a shared machine can stall. The report names each test that needed its second try. */
const RETRIES = process.env.CI ? 1 : 0;

export default defineConfig({
  test: {
    testTimeout: 60_000,
    unstubEnvs: true,
    restoreMocks: true,
    retry: RETRIES,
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
        },
      },
      { test: { name: "image", include: ["test/image/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000 } },
      {
        test: {
          name: "interop",
          include: ["test/interop/**/*.test.ts"],
          retry: RETRIES,
          exclude: [NOT_OURS],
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

// Loaded into the daemon with --import. On SIGUSR2 it prints what the process holds, so that a test can find leaks.
import { readdirSync } from "node:fs";

process.on("SIGUSR2", () => {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  const timers = process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const descriptors = readdirSync("/proc/self/fd").length;
  process.stderr.write(
    `census ${JSON.stringify({ megabytes: (heapUsed + arrayBuffers) / 2 ** 20, timers, descriptors })}\n`,
  );
});

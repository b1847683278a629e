import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { vi } from "vitest";
import { atEnd } from "./lifetime.js";

export { freePort } from "./free-port.mjs";

/** Retries `check` on real timers until it stops throwing. The limit only keeps a failure from hanging. */
export function eventually<T>(check: () => T | Promise<T>, timeout = 30_000) {
  return vi.waitFor(check, { timeout, interval: 20 });
}

/** A folder with these files, removed after the test. */
export function scratchFolder(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "av2mqtt-"));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

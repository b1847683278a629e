import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test, vi } from "vitest";
import { freePort } from "./free-port.mjs";

test("a port is not given twice, even to another process that draws the same number", async () => {
  vi.spyOn(Math, "random").mockReturnValue(0.5);
  const ours = await Promise.all([freePort(), freePort()]);
  const script = `import { freePort } from ${JSON.stringify(new URL("./free-port.mjs", import.meta.url))};
    Math.random = () => 0.5;
    console.log(String(await freePort()));`;
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", script]);
  const ports = [...ours, Number(stdout)];
  expect(new Set(ports).size).toBe(3);
  // Linux gives `listen(0)` the ports from 32768 on, and other systems higher ones.
  for (const port of ports) expect(port).toBeLessThan(32_768);
});

import { expect, test } from "vitest";
import { createLog } from "../../src/log/logger.js";

function capture(isTTY) {
  const lines = [];
  return { lines, log: createLog({ level: "info", format: "auto" }, { isTTY, write: (line) => lines.push(line) }) };
}

test("a pipe gets JSON", () => {
  const { lines, log } = capture(false);
  log.child({ device: "amp" }).warn("100% %s");
  expect(JSON.parse(lines[0])).toEqual({ level: "warn", time: expect.any(String), device: "amp", msg: "100% %s" });
});

test("a terminal gets a readable line without a unit's control characters", () => {
  const { lines, log } = capture(true);
  log.child({ device: "amp" }).info("a\x07b");
  expect(lines[0]).toMatch(/^\d\d:\d\d:\d\d .*INFO.* amp: a b\n$/);
});

test("a new level reaches the devices that are already running", () => {
  const { lines, log } = capture(false);
  const child = log.child({ device: "amp" });
  child.debug("hidden");
  log.configure({ level: "debug", format: "json" });
  child.debug("shown");
  expect(child.isLevelEnabled("debug")).toBe(true);
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(["shown"]);
});

test("keeps its last 500 lines, each of a bounded length", () => {
  const log = createLog({ level: "info", format: "text" }, { write: () => undefined });
  for (let line = 0; line < 600; line++) log.child({ device: "amp" }).warn(`line ${line}`);
  log.debug("hidden");
  log.error("x".repeat(100_000));
  const lines = log.recent();
  expect(lines).toHaveLength(500);
  expect(lines[0]).toMatchObject({ level: "warn", device: "amp", msg: "line 101" });
  expect(lines.at(-1).msg).toBe(`${"x".repeat(4000)}…`);
});

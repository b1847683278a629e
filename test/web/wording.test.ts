import { expect, test } from "vitest";
import { briefBytes, clockOf } from "../../src/web/client/data/wording.js";

test("the monitor counts a run of padding, and spells out a short one", () => {
  expect(briefBytes(`NSE8[1/15]${"\\x00".repeat(88)}\\r`)).toBe("NSE8[1/15]\\x00×88 \\r");
  expect(briefBytes("A\\x00\\x00\\r")).toBe("A\\x00\\x00\\r");
});

test("seconds read as a clock", () => {
  expect([0, 187.9, 3787, -5].map(clockOf)).toEqual(["0:00", "3:07", "1:03:07", "-0:05"]);
});

import { expect, test } from "vitest";
import { load, problemsOf } from "./loading.js";

const devices = (count) =>
  `devices:\n${Array.from({ length: count }, (_, n) => `  d${n}: ${n ? "*d" : "&d { model: arcam-sa30, connection: simulator }"}`).join("\n")}`;

test("5,000 devices load, all from one anchor, and 5,001 do not", async () => {
  expect((await load(devices(5000))).devices).toHaveLength(5000);
  expect(await problemsOf(devices(5001))).toEqual([expect.stringContaining("the limit is 5,000")]);
});

test.each([
  [`devices: [${"1,".repeat(2_400_000)}]`, "100,000 items"],
  [`devices:\n${"- a\n".repeat(100_001)}`, "100,000 items"],
  [`devices: {${"a,".repeat(750_001)}}`, "250,000 lines"],
])("bulk that would take too much memory to parse is refused unparsed: %#", async (text, limit) => {
  expect(await problemsOf(text)).toEqual([expect.stringContaining(limit)]);
});

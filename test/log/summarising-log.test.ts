import { expect, test } from "vitest";
import { SummarisingLog } from "../../src/log/summarising-log.js";
import { recordingLog } from "../support/log.js";

function linesAfter(outages: number): string[] {
  const log = recordingLog();
  const notices = new SummarisingLog(log);
  for (let count = 0; count < outages; count++) {
    for (let attempt = 0; attempt < 3; attempt++) notices.write("warn", "Down.");
    notices.recover("Up.");
  }
  return log.lines;
}

test("each outage and each recovery shows, with the repeats between them counted", () => {
  const outage = ["warn: Down.", "warn: Down. (repeated 2 times)", "info: Up."];
  expect(linesAfter(2)).toEqual([...outage, ...outage]);
});

test("a link that flaps is said to, and then adds no lines", () => {
  expect(linesAfter(6).at(-1)).toContain("keeps coming and going");
  expect(linesAfter(500)).toEqual(linesAfter(6));
});

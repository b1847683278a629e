import fc from "fast-check";
import { expect, test } from "vitest";
import { frameReader, messageOf } from "../../../src/drivers/tascam-frames/framing.js";
import { latin1 } from "../../../src/model/index.js";
import { runs } from "../../support/thoroughness.js";

const SEEDED = { seed: 8, numRuns: runs(200) };
const noise = fc.array(fc.oneof(fc.constantFrom(0x0a, 0x0d, 0x30), fc.nat(255)), { maxLength: 400, size: "max" });

function messages(...chunks: Buffer[]) {
  const reader = frameReader();
  return chunks.flatMap((chunk) => reader.push(chunk)).map(messageOf);
}

test.each([
  "\n0F600\r\n0D011\r",
  "0F600\r0D011\r",
  "0F600\r\n0D011\r\n",
  "\n0F600\r\n\n0D011\r\n",
  "0F600\n\r0D011\n\r",
  "\n0D8\n0F600\r\r\n0D011\r",
])("%j is two messages", (stream) => {
  expect(messages(latin1(stream))).toEqual(["F600", "D011"]);
});

test("the longest title passes, and a longer frame is dropped whole", () => {
  const title = `D90100${"x".repeat(119)}`;
  expect(messages(latin1(`\n0${title}\r\n0${title}x\r\n0F4\r`))).toEqual([title, "F4"]);
});

test("any split gives the same frames", () => {
  fc.assert(
    fc.property(noise, fc.nat(400), (bytes, at) => {
      const stream = Buffer.from(bytes);
      expect(messages(stream.subarray(0, at), stream.subarray(at))).toEqual(messages(stream));
    }),
    SEEDED,
  );
});

test("a good frame is found after any garbage, and none is longer than the protocol allows", () => {
  fc.assert(
    fc.property(noise, fc.nat(5000), (bytes, padding) => {
      const found = messages(
        Buffer.from(bytes),
        Buffer.alloc(padding, "0"),
        latin1("\r\n0D011\r"),
        Buffer.from(bytes),
        latin1("\n0F4\r"),
      );
      expect(found).toContain("D011");
      expect(found.at(-1)).toBe("F4");
      expect(found.filter(({ length }) => length > 125)).toEqual([]);
    }),
    SEEDED,
  );
});

import { expect, test } from "vitest";
import { EmbeddedBroker } from "../../src/mqtt/embedded-broker.js";

test.each([
  ["ends", (done) => done(), []],
  ["hangs", () => undefined, [expect.stringContaining("have not let go")]],
])("closing returns when the broker's own close %s, and says if it gave up", async (_, close, expected) => {
  const warnings = [];
  const embedded = new EmbeddedBroker({ publish: () => undefined, close }, { url: "mqtt://127.0.0.1:0" });
  await embedded.listen();
  await embedded.close((sentence) => warnings.push(sentence));
  expect(warnings).toEqual(expected);
});

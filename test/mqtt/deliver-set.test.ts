import { expect, test } from "vitest";
import { deliverSet } from "../../src/mqtt/requests.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

test.each([
  ['{"bass":2,"bas":1,"id":7}', ["7 bas rejected", "7 bass confirmed"]],
  ['{"bass":99}', ["undefined bass rejected"]],
  ['{"id":7}', ["7 null rejected"]],
  ["{", ["undefined null rejected"]],
])("%s resolves with all its results", async (payload, expected) => {
  const rig = await startRig(amplifier());
  const results = deliverSet(rig.device.mailbox, Buffer.from(payload));
  rig.settle();
  expect((await results).map(({ id, property, status }) => `${id} ${property} ${status}`)).toEqual(expected);
  expect(await results).toEqual(rig.results);
});

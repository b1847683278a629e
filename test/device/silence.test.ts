import { expect, test } from "vitest";
import { latin1, SENT } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

test.each([
  [true, 0, []],
  [false, 3, ["PWR?\r"]],
])("three silences with mayBeSilent %s count as %i time-outs", async (mayBeSilent, timeouts, probes) => {
  const { driver } = amplifier();
  function* set() {
    yield { bytes: latin1("HUSH\r"), answer: () => undefined, mayBeSilent };
    return SENT;
  }
  const open = (unit) => Object.assign(driver.open(unit), { set });
  const rig = await startRig(amplifier({ driver: { ...driver, open } }));
  const wire = [1, 2, 3].flatMap(() => rig.set("key", "ok").wire);
  expect(wire.slice(3)).toEqual(probes);
  expect(rig.device.counters.timeouts).toBe(timeouts);
});

import { expect, test } from "vitest";
import { CONFIRMED } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

test.each([
  [true, { status: "sent" }],
  [false, { status: "failed", code: "offline" }],
])("a link that closes during a wait with mayHangUp %s ends the command as %o", async (mayHangUp, ending) => {
  const { driver } = amplifier();
  function* set() {
    yield { wait: 1000, mayHangUp };
    return CONFIRMED;
  }
  const open = (unit) => Object.assign(driver.open(unit), { set });
  const rig = await startRig(amplifier({ driver: { ...driver, open } }));
  rig.device.mailbox.set([["power", "OFF"]]);
  rig.advance(100);
  rig.unit.hangUp();
  rig.isCut = true;
  rig.until(() => rig.results.length > 0);
  expect(rig.results).toMatchObject([ending]);
});

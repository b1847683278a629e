import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { startRig } from "../support/rig.js";

test("a late refusal of the value that the unit has is not taken for a refusal of the read-back", async () => {
  const rig = await startRig(await loadBuiltIn("yamaha-ynca"));
  rig.unit.setHabits({ refuses_same: true, answers_late: 400 });
  const { status, answers } = rig.set("source", rig.state.source);
  expect([status, answers[0]]).toEqual(["confirmed", "@RESTRICTED\r\n"]);
});

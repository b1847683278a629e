import { expect, test } from "vitest";
import { ANSWERED, defineModel, exchange, latin1, structured } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

test("a request hears of each of its writes", async () => {
  const model = amplifier();
  let writes = 0;
  const request = { bytes: latin1("X\r"), answer: () => ANSWERED, retries: 2, onWrite: () => writes++ };
  const open = (unit) => Object.assign(model.driver.open(unit), { raw: () => exchange(request) });
  const rig = await startRig(defineModel({ ...model, driver: { ...model.driver, open } }), { allow_raw: true });
  rig.script("X\r", undefined, "OK\r");
  expect(rig.set("raw", "X").wire).toEqual(["X\r", "X\r"]);
  expect(writes).toBe(2);
});

test("max_volume binds the volumes inside a JSON command", async () => {
  const scene = structured({ set: "SCENE" }, { parse: (input) => input, sets: (value) => value, example: {} });
  const rig = await startRig(amplifier({ properties: { scene } }), { max_volume: 50 });
  rig.always("SCENE\r", "OK\r");
  expect(rig.set("scene", { mute: "OFF", zone2_volume: 51 })).toMatchObject({ code: "over_limit", wire: [] });
  expect(rig.set("scene", { mute: "OFF", zone2_volume: 50 }).status).toBe("confirmed");
});

import { expect, test } from "vitest";
import { describeModel } from "../../src/device/description/model-description.js";
import { groupsOf, isPlayer } from "../../src/device/description/players.js";
import { loadAllBuiltIn, loadBuiltIn } from "../../src/model-files/catalogue.js";

const playersOf = (model) => groupsOf(describeModel(model)).filter(isPlayer);

test.each(await loadAllBuiltIn())("$id has a player", (model) => {
  expect(playersOf(model)).not.toEqual([]);
});

test("a mixer's zones are players, and neither its inputs nor the mixer itself", async () => {
  const names = playersOf(await loadBuiltIn("denon-dn-500mx")).map(({ name }) => name);
  expect(names).toContain("zone1");
  expect(names.filter((name) => !name?.startsWith("zone"))).toEqual([]);
});

test("a part is read or set only where the unit allows it, and only if it is of the vocabulary's kind", () => {
  const properties = [
    { name: "power", type: "switch", state: false, settable: true },
    { name: "source", type: "select", state: true, settable: false },
    { name: "volume", type: "text", state: true, settable: true },
    { name: "stop", type: "action", state: false, settable: true, needs: "allow_dangerous" },
  ];
  const [{ readings, controls }] = groupsOf({ groups: [], properties });
  expect([Object.keys(readings), Object.keys(controls)]).toEqual([["source"], ["power"]]);
});

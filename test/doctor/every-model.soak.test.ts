import { expect, test } from "vitest";
import { builtInIds } from "../../src/model-files/catalogue.js";
import { replay } from "../support/replay.js";
import { examined, rigFor } from "./support.js";

test.each(builtInIds())("%s is examined without a command, and its report replays", async (id) => {
  const rig = await rigFor(id);
  const before = rig.state;
  const { findings, trouble, text } = await examined(rig);
  expect(trouble).toBeUndefined();
  expect(findings.filter(({ verdict }) => verdict === "not understood")).toEqual([]);
  expect(text).not.toMatch(/Z -> .* set \w+/);
  const settings = Object.entries(before).filter(
    ([name, value]) => rig.model.exposed.get(name)?.writable && value !== null,
  );
  expect(rig.state).toMatchObject(Object.fromEntries(settings.filter(([name]) => !/clock|time|elapsed/.test(name))));

  rig.device.stop();
  const { checked, faults } = await replay(text);
  expect(faults).toEqual([]);
  expect(checked).toBeGreaterThan(0);
});

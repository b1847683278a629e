import { expect, test } from "vitest";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { denon } from "../../../src/drivers/denon/driver.js";
import { familyNamed, UNKNOWN_SCALE } from "../../../src/drivers/denon/families.js";
import { modelNamedIn } from "../../../src/drivers/denon/names.js";
import listing from "../../../src/drivers/denon/units.js";
import { foldName, latin1, type Reply, type Request } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";

/** Steps through the detection. `answer` gives the frames that follow each query. */
function detect(answer: (query: string) => string[]) {
  const procedure = denon.detect();
  const asked: string[] = [];
  let waited = 0;
  let step = procedure.next();
  while (!step.done) {
    const request = step.value as Request;
    const query = request.bytes.toString("latin1");
    asked.push(query);
    const frame = answer(query)
      .map(latin1)
      .find((candidate) => request.answer(candidate, new Map()));
    if (!frame) waited += request.timeout * (request.retries + 1);
    const reply: Reply = frame ? { kind: "answered", frame } : { kind: "timeout" };
    step = procedure.next(reply);
  }
  return { ids: step.value, asked, waited };
}

test.each([
  ...[
    "avr-x1200w",
    "avr-x2200w",
    "avr-x3200w",
    "avr-x4200w",
    "avr-s760h",
    "dra-100",
    "dsd300",
    "dsd500",
    "poa-a1hd",
  ].map((name) => `denon-${name}`),
  ...["denon-rcd-n8", "marantz-model-m1", "marantz-cinema-70s"],
])("finds the %s, switched on or in standby, with queries alone", async (id) => {
  const rig = await startRig(await loadBuiltIn(id));
  const before = rig.unit.simulator.state();
  const answer = (query) => rig.poke(query);
  const { ids, asked } = detect(answer);
  expect(ids).toEqual([id]);
  expect(asked.filter((query) => !/\?\r$|^(AMX|SYMO)\r$/.test(query))).toEqual([]);
  expect(rig.unit.simulator.state()).toEqual(before);
  rig.set("power", "OFF");
  expect(detect(answer).ids).toContain(id);
});

test.each([
  [{ SYMO: "SYMOSR6010EUR" }, "marantz-sr6010"],
  [{ "VIALL?": "VIALLAVRX3300W E2" }, "denon-avr-x3300w"],
  [{ SYMO: "SYMOAVC-X3700HEUR" }, "denon-avr-x3700h"],
  [{ AMX: "AMXB<-Make=DENON><-Model=AVR-3312><-Revision=7.6.0>" }, "denon-avr-3312"],
  [{ "NSFRN ?": "NSFRN Denon AVR-X2200W" }, "denon-avr-x2200w"],
  [{ SYMO: "SYMOSR9099USA" }, "marantz-avr"],
  [{ "NSFRN ?": "NSFRN Lounge", "MSSMART ?": "MSSMART0" }, "marantz-avr"],
  [{ "NSFRN ?": "NSFRN Lounge" }, "denon-avr"],
  [{ SYMO: "SYMOPM7000N EUR" }, "marantz-pm7000n"],
])("a unit with three zones that answers %j is the %s", (own, id) => {
  const answers = { "PW?": "PWON", "ZM?": "ZMON", "Z3?": "Z3OFF", ...own };
  expect(detect((query) => [`${answers[query.trim()] ?? ""}\r`]).ids).toEqual([id]);
});

test("every listed unit is of its table's family by its name", async () => {
  for (const [table, units] of Object.entries(listing.tables)) {
    const { family } = (await loadBuiltIn(table)).properties.volume.address.scale;
    for (const name of units.flatMap(({ name, aliases }) => [name, ...aliases])) {
      expect([familyNamed(name), foldName(modelNamedIn(`SYMO${name}EUR`))], name).toEqual([family, foldName(name)]);
    }
  }
  for (const { name } of listing.leftOut[0].units) expect(familyNamed(name), name).toBe(UNKNOWN_SCALE);
});

test("gives up on silence within 2 s", () => {
  const { ids, waited } = detect(() => []);
  expect(ids).toEqual([]);
  expect(waited).toBeLessThanOrEqual(2000);
});

test.each([
  ["an echo", (query) => [query]],
  ["another protocol", () => ["@0PW00\r", "@PWR:2\r", "AMXB<Device-Model=SA30>\r", "\x15\r"]],
  ["a Denon of another kind", (query) => (query === "PW?\r" ? ["PWON\r"] : [])],
])("is not fooled by %s", (_, answer) => {
  expect(detect(answer).ids).toEqual([]);
});

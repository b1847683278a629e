import { expect, test } from "vitest";
import { loadBuiltIn } from "../../../src/drivers/catalogue.js";
import { denon } from "../../../src/drivers/denon/driver.js";
import { latin1, type Reply, type Request } from "../../../src/model/index.js";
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

const ALL = ["avr-x1200w", "avr-x2200w", "avr-x3200w", "avr-x4200w", "dra-100", "dsd300", "dsd500", "poa-a1hd"];

test.each(ALL)("finds the %s, switched on or in standby, with queries alone", async (name) => {
  const id = `denon-${name}`;
  const rig = await startRig(await loadBuiltIn(id));
  const before = rig.unit.simulator.state();
  const { ids, asked } = detect((query) => rig.poke(query));
  expect(ids).toEqual(name === "avr-x1200w" ? [id, "denon-avr-x2200w", "denon-avr-x3200w"] : [id]);
  expect(asked.filter((query) => !/\?\r$|^AMX\r$/.test(query))).toEqual([]);
  expect(rig.unit.simulator.state()).toEqual(before);
  rig.set("power", "OFF");
  expect(detect((query) => rig.poke(query)).ids).toContain(id);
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

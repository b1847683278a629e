import { expect, test, vi } from "vitest";
import { Catalogue } from "../../src/drivers/catalogue.js";
import { unitsOf } from "../../src/model/index.js";
import { catalogue } from "../../src/model-files/catalogue.js";

test.each([
  ["AVR-X2200W", "denon-avr-x2200w"],
  ["Denon AVR X2200W", "denon-avr-x2200w"],
  ["Denon Professional DN-501C", "denon-dn-501c"],
  ["JBL SA750", "jbl-sa750"],
  ["sa750", "jbl-sa750"],
  ["cec", undefined],
  ["", undefined],
])("%j names %s", async (typed, id) => {
  expect((await catalogue.load(typed))?.id).toBe(id);
});

test("every listed unit is found by its id and its full name, as the same object, and none is also left out", async () => {
  const all = await catalogue.loadAll();
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
  for (const model of all.filter(({ table }) => table)) {
    expect(await catalogue.load(model.id), model.id).toBe(model);
    expect(await catalogue.load(`${model.vendor} ${model.name}`), model.id).toBe(model);
  }
  for (const { id } of await catalogue.leftOut()) expect(await catalogue.load(id), id).toBeUndefined();
});

test.each([
  ["denon-dra-900x", '"denon-dra-900x" is not a known model. "av2mqtt models" lists them.'],
  ["denon-dra", '"denon-dra" is not a known model. "av2mqtt models" lists them.'],
  ["arcam-sa31", '"arcam-sa31" is not a known model. "av2mqtt models" lists them.'],
  ["denon-dar-100", '"denon-dar-100" is not a known model. Did you mean "denon-dra-100"?'],
  ["AVR-X2200", '"AVR-X2200" is not a known model. Did you mean "denon-avr-x2200w"?'],
  ["Radia SA45", expect.stringMatching(/^There is no model for the Arcam SA45\. No description/)],
])("%s is explained, and never with another number", async (typed, message) => {
  expect(await catalogue.whyUnknown(typed)).toEqual(message);
});

test("a name loads only its own table, which may differ by unit; a name that two makers use is refused", async () => {
  const base = await catalogue.load("arcam-d33");
  const other = vi.fn();
  const table = (unit) => ({ ...base, id: "acme-amp", port: unit?.name === "A2" ? 2 : 1 });
  const tables = { "acme-amp": [...unitsOf("Acme", ["A1", ["A2", "A2E"]]), ...unitsOf("Other", ["A1"])] };
  const shelf = new Map([
    ["acme-amp", async () => table],
    ["acme-deck", other],
  ]);
  const own = new Catalogue([{ tables: shelf, listings: async () => [{ tables }] }]);
  expect(await own.load("a2e")).toMatchObject({ id: "acme-a2", name: "A2", table: "acme-amp", port: 2 });
  expect(await own.load("A1")).toBeUndefined();
  expect(await own.whyUnknown("A1")).toBe('"A1" is the name of several models: acme-a1, other-a1.');
  expect(other).not.toHaveBeenCalled();
});

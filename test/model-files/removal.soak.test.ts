import { expect, test } from "vitest";
import { baseName } from "../../src/model/index.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { troubleWith, without } from "./removal.js";

// Relatives share their code, and so do the zones and channels of one model: each name is tried once for a driver.
const tried = new Set<string>();
for (const { id, driver, properties } of (await loadAllBuiltIn()).toReversed()) {
  const names = Object.keys(properties).filter((name) => {
    const kind = `${driver.name} ${baseName(name, properties[name]).replace(/^level_.*|\d/g, "")}`;
    return properties[name].address.query !== undefined && !tried.has(kind) && tried.add(kind);
  });

  test(`a relative of ${id} runs on its simulator without any one value, or with only its last property`, async () => {
    const all = Object.keys(properties);
    for (const name of names) expect(await troubleWith(without(id, [name])), name).toEqual([]);
    expect(await troubleWith(without(id, all.slice(0, -1)))).toEqual([]);
  });
}

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import * as DIALECT_KEYS from "../../src/model-files/dialect-keys.js";
import * as KEYS from "../../src/model-files/keys.js";
import { faultsOf, PROJECTOR } from "./files.js";

const pages = ["model-files", "line-protocols"].map((name) => readFileSync(`docs/${name}.md`, "utf8"));

test("each model file on the pages is valid", async () => {
  const files = [...pages.join("").matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  expect(parse(files[0])).toEqual(parse(PROJECTOR));
  for (const file of files) expect(await faultsOf(file)).toEqual([]);
});

test("the pages' tables have every key", async () => {
  const { PROPERTY_TYPES, SECONDS, MILLISECONDS, ...specs } = { ...KEYS, ...DIALECT_KEYS };
  const drivers = (await loadAllBuiltIn()).map(({ driver }) => driver.addressSyntax?.keys ?? {});
  const keys = [...PROPERTY_TYPES, ...[...Object.values(specs), ...drivers].flatMap(Object.keys)];
  const rows = pages.flatMap((page) => page.slice(page.indexOf("## Keys")).match(/^\|[^|]*\|[^|]*\|/gm));
  expect(keys.filter((key) => !rows.some((row) => row.includes(`\`${key}\``)))).toEqual([]);
});

test("no driver's key is also a property's", async () => {
  const keys = (await loadAllBuiltIn()).flatMap(({ driver }) => Object.keys(driver.addressSyntax?.keys ?? {}));
  expect(keys.filter((key) => key in KEYS.PROPERTY_KEYS)).toEqual([]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadAllBuiltIn } from "../../src/drivers/catalogue.js";
import * as KEYS from "../../src/model-files/keys.js";
import { faultsOf, PROJECTOR } from "./files.js";

const page = readFileSync("docs/model-files.md", "utf8");

test("each model file on the page is valid", async () => {
  const files = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  expect(parse(files[0])).toEqual(parse(PROJECTOR));
  for (const file of files) expect(await faultsOf(file)).toEqual([]);
});

test("the page's tables have every key", async () => {
  const { PROPERTY_TYPES, ...specs } = KEYS;
  const drivers = (await loadAllBuiltIn()).map(({ driver }) => driver.addressSyntax?.keys ?? {});
  const keys = [...PROPERTY_TYPES, ...[...Object.values(specs), ...drivers].flatMap(Object.keys)];
  const rows = page.slice(page.indexOf("## Keys")).match(/^\|[^|]*\|[^|]*\|/gm);
  expect(keys.filter((key) => !rows.some((row) => row.includes(`\`${key}\``)))).toEqual([]);
});

test("no driver's key is also a property's", async () => {
  const keys = (await loadAllBuiltIn()).flatMap(({ driver }) => Object.keys(driver.addressSyntax?.keys ?? {}));
  expect(keys.filter((key) => key in KEYS.PROPERTY_KEYS)).toEqual([]);
});

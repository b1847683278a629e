import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { DEVICE_KEYS } from "../../src/config/device-keys.js";
import { GLOBAL_KEYS } from "../../src/config/global-keys.js";
import { ACTIVITY_KEYS, ROOM_KEYS } from "../../src/config/room-keys.js";
import { catalogue } from "../../src/model-files/catalogue.js";
import { devicePages } from "../../tools/docs/device-pages.js";
import { load } from "../config/loading.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const read = (file) => readFileSync(join(ROOT, file), "utf8");

test("the models' pages are current; `npm run docs` rewrites them", async () => {
  const pages = devicePages(await catalogue.loadAll(), await catalogue.leftOut());
  expect(readdirSync(join(ROOT, "docs/devices")).sort()).toEqual([...pages.keys()].sort());
  for (const [name, text] of pages) expect(read(`docs/devices/${name}`), name).toBe(text);
});

test("every configuration key is documented", () => {
  const globals = Object.entries(GLOBAL_KEYS).flatMap(([section, keys]) =>
    Object.keys(keys).map((key) => `${section}.${key}`),
  );
  const page = read("docs/configuration.md");
  expect([...globals, ...Object.keys(DEVICE_KEYS)].filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
});

test("every key of a room is documented, and the page's example is valid", async () => {
  const page = read("docs/rooms.md");
  expect(Object.keys({ ...ROOM_KEYS, ...ACTIVITY_KEYS }).filter((key) => !page.includes(`\`${key}\``))).toEqual([]);
  const { rooms, warnings } = await load(/```yaml\n(.*?)```/s.exec(page)[1]);
  expect([rooms.length, warnings]).toEqual([1, []]);
});

test("every link between pages leads somewhere", () => {
  const pages = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".md"));
  const broken = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)]
      .filter(([, target]) => !existsSync(join(ROOT, dirname(page), target)))
      .map(([, target]) => `${page}: ${target}`),
  );
  expect(broken).toEqual([]);
});

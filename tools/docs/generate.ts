import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { configSchema } from "../../src/config/schema.js";
import { catalogue } from "../../src/model-files/catalogue.js";
import { modelFileSchema } from "../../src/model-files/schema.js";
import { devicePages } from "./device-pages.js";

const FOLDER = new URL("../../docs/devices/", import.meta.url);

const models = await catalogue.loadAll();
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, text] of devicePages(models, await catalogue.leftOut())) writeFileSync(new URL(name, FOLDER), text);
for (const [kind, schema] of Object.entries({ config: configSchema, model: modelFileSchema })) {
  const file = new URL(`../../config/schema/${kind}.schema.json`, import.meta.url);
  writeFileSync(file, `${JSON.stringify(schema(models), undefined, 2)}\n`);
}

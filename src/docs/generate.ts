import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { loadAllBuiltIn } from "../drivers/catalogue.js";
import { devicePages } from "./device-pages.js";

const FOLDER = new URL("../../docs/devices/", import.meta.url);

const pages = devicePages(await loadAllBuiltIn());
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
for (const [name, text] of pages) writeFileSync(new URL(name, FOLDER), text);

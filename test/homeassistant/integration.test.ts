import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../../src/version.js";

const FOLDER = new URL("../../custom_components/av2mqtt/", import.meta.url);
const read = (file: string) => readFileSync(new URL(file, FOLDER));

test("the integration has the daemon's version", () => {
  expect(JSON.parse(String(read("manifest.json"))).version).toBe(VERSION);
});

test("each of its errors has a sentence, and each sentence an error", () => {
  const source = readdirSync(FOLDER)
    .filter((file) => file.endsWith(".py"))
    .map(read)
    .join();
  const used = Array.from(source.matchAll(/(?:mistake\(|failure\(|translation_key=)"(\w+)"/g), ([, key]) => key);
  const { exceptions } = JSON.parse(String(read("translations/en.json")));
  expect(new Set(used)).toEqual(new Set(Object.keys(exceptions)));
});

test.each([
  ["icon.png", 256],
  ["icon@2x.png", 512],
])("brand/%s is a square of %i pixels", (file, size) => {
  const png = read(`brand/${file}`);
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
});

import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";
import { expect, test } from "vitest";

/** A folder imports only from the rungs below its own. */
const LADDER: readonly (readonly string[])[] = [
  ["cli"],
  ["bridge"],
  ["web", "homeassistant"],
  ["mqtt"],
  ["probe", "doctor"],
  ["config"],
  ["model-files"],
  ["yaml"],
  ["drivers"],
  ["rooms"],
  ["device"],
  ["simulator"],
  ["transport"],
  ["model", "log", "version"],
];

const DRIVER_PARTS = ["driver.ts", "framing.ts", "session.ts", "detect.ts", "models/", "simulator/simulator.ts"];

/** The parts that a driver has no use for. `tables/` is for any driver whose models need it. */
const ABSENT_PARTS: Readonly<Record<string, readonly string[]>> = {
  // Its models are YAML files, which model-files/ reads.
  lines: ["models/"],
};

interface Import {
  readonly file: string;
  readonly target: string;
  /** Loaded with the file: neither dynamic nor a type. */
  readonly isEager: boolean;
}

const SOURCE = new URL("../src/", import.meta.url);
const FILES = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll(sep, "/"))
  .filter((file) => /\.tsx?$/.test(file));
const IMPORTS = FILES.flatMap((file) => importsIn(file, readFileSync(new URL(file, SOURCE), "utf8")));
const DRIVERS = [...new Set(FILES.flatMap((file) => driverOf(file) ?? []))].filter((name) => name !== "shared");

function importsIn(file: string, text: string): Import[] {
  const statements = text.matchAll(/\b((?:import|export)\s[^;"]*?\bfrom|import\s*\(?)\s*["`](\.[^"`]*)["`]/g);
  return Array.from(statements, ([, opening = "", path = ""]) => ({
    file,
    target: posix.join(posix.dirname(file), path),
    isEager: !/^\w+\s+type\s|\($/.test(opening),
  }));
}

function folderOf(file: string): string {
  return file.replace(/[/.].*/, "");
}

function rungOf(file: string): number {
  return LADDER.findIndex((rung) => rung.includes(folderOf(file)));
}

function driverOf(file: string): string | undefined {
  return /^drivers\/([^/]+)\//.exec(file)?.[1];
}

function climbs({ file, target }: Import): boolean {
  return folderOf(file) !== folderOf(target) && rungOf(target) <= rungOf(file);
}

function offenders(isWrong: (one: Import) => boolean): string[] {
  return IMPORTS.filter(isWrong).map(({ file, target }) => `${file} imports ${target}`);
}

test("every folder has a rung", () => {
  expect([...new Set(FILES.map(folderOf))].sort()).toEqual(LADDER.flat().sort());
});

test("every folder imports only from those below it", () => {
  expect(offenders(climbs)).toEqual([]);
});

test.each([
  ['import { A } from "../bridge/a.js";', true],
  ['import type {\n  A,\n} from "../bridge/a.js";', true],
  ['export * from "../cli/a.js";', true],
  ['import "../cli/a.js";', true],
  ['const { a } = await import(\n  "../homeassistant/a.js"\n);', true],
  ['import { A } from "../mqtt/a.js";', false],
  ['import { A } from "./a.js";', false],
])("in web/, %j climbs the ladder: %s", (text, expected) => {
  expect(importsIn("web/file.ts", text).map(climbs)).toEqual([expected]);
});

test.each(DRIVERS)("the driver %s has the usual shape", (driver) => {
  const missing = DRIVER_PARTS.filter((part) => !FILES.some((file) => file.startsWith(`drivers/${driver}/${part}`)));
  expect(missing).toEqual(ABSENT_PARTS[driver] ?? []);
});

test("only the catalogue lies loose among the drivers", () => {
  expect(FILES.filter((file) => /^drivers\/[^/]+$/.test(file))).toEqual(["drivers/catalogue.ts"]);
});

test("models are looked up in the whole catalogue, not among the drivers' tables alone", () => {
  const isPartial = ({ target, isEager }: Import): boolean => isEager && target === "drivers/catalogue.js";
  expect(offenders(isPartial)).toEqual(["model-files/catalogue.ts imports drivers/catalogue.js"]);
});

test("drivers share code only through shared/", () => {
  const isForeign = ({ file, target }: Import): boolean =>
    driverOf(file) !== undefined && ![undefined, "shared", driverOf(file)].includes(driverOf(target));
  expect(offenders(isForeign)).toEqual([]);
});

test("a driver's simulation is all under simulator/", () => {
  const named = FILES.filter((file) => driverOf(file) && /simulat/.test(file));
  expect(named.filter((file) => !file.includes("/simulator/") || file.includes("simulated"))).toEqual([]);
});

test("a driver loads its simulator only when asked", () => {
  const isSimulation = (file: string): boolean => /(^|\/)simulator\//.test(file);
  const isEarly = ({ file, target, isEager }: Import): boolean =>
    isEager && driverOf(file) !== undefined && !isSimulation(file) && isSimulation(target);
  expect(offenders(isEarly)).toEqual([]);
});

test("the ESPHome transport is loaded only when a device uses it", () => {
  const isEsphome = (file: string): boolean => file.startsWith("transport/esphome/");
  const ways = IMPORTS.filter(({ file, target }) => isEsphome(target) && !isEsphome(file));
  expect(ways).toEqual([{ file: "device/link/connect.ts", target: "transport/esphome/link.js", isEager: false }]);
});

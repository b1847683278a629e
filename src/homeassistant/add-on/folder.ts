import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";
import { DOCKERFILE, DOCS, MANIFEST, TRANSLATIONS } from "./manifest.js";

const PACKAGE = fileURLToPath(new URL("../../..", import.meta.url));
/** A package from `npm pack` has no lockfile. */
const PROGRAM = ["dist", "package.json", "package-lock.json", "LICENSE"];
/** The Supervisor takes any other config.* for an add-on of its own, but does not look under rootfs. */
const APP = join("rootfs", "app");

/** Why the add-on cannot be written there, if it cannot. An earlier add-on of ours may be replaced. */
export function objectionTo(folder: string): string | undefined {
  if (!relative(join(PACKAGE, "dist"), folder).startsWith(".."))
    return "It is inside the program that would be copied.";
  if (!existsSync(folder) || existsSync(join(folder, APP, "dist", "homeassistant", "add-on"))) return undefined;
  try {
    return readdirSync(folder).length > 0 ? "It holds other files. Name a new or empty folder." : undefined;
  } catch {
    return "It is not a folder that can be read.";
  }
}

/** Everything that the Supervisor needs to build the add-on, but the base image and npm's packages. */
export function writeAddOn(folder: string): void {
  rmSync(join(folder, APP), { recursive: true, force: true });
  for (const name of PROGRAM.filter((part) => existsSync(join(PACKAGE, part))))
    cpSync(join(PACKAGE, name), join(folder, APP, name), { recursive: true });
  const files = {
    "config.yaml": stringify(MANIFEST),
    "translations/en.yaml": stringify(TRANSLATIONS),
    Dockerfile: DOCKERFILE,
    "DOCS.md": DOCS,
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

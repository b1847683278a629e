import { existsSync } from "node:fs";
import { stringify } from "yaml";
import { configPath, loadConfig, loadLibrary } from "../config/config.js";
import { maskedConfig } from "../config/masked.js";
import type { ConfigFlags, JsonFlags } from "./usage.js";

/** A model file is often written before any configuration. Returns whether there was one to check. */
async function checkModelsAlone(file: string, json: boolean | undefined): Promise<boolean> {
  const { files } = await loadLibrary(file, { verifyExamples: true });
  if (files.size === 0) return false;
  const models = Object.fromEntries(Array.from(files, ([id, found]) => [id, { examples: found?.examples.length }]));
  if (json) console.log(JSON.stringify({ models }, undefined, 2));
  else console.log(`# There is no ${file}. The model files beside it are valid.\n${stringify({ models }).trimEnd()}`);
  return true;
}

export async function check(flags: ConfigFlags & JsonFlags): Promise<void> {
  const file = configPath(flags.config);
  // A file that was asked for by name must exist.
  if (file === configPath(undefined, {}) && !flags.config && !existsSync(file)) {
    if (await checkModelsAlone(file, flags.json)) return;
  }
  const resolved = maskedConfig(await loadConfig(file, process.env, { verifyExamples: true }));
  if (flags.json) console.log(JSON.stringify(resolved, undefined, 2));
  else console.log(`# The configuration is valid.\n${stringify(resolved, { aliasDuplicateObjects: false }).trimEnd()}`);
}

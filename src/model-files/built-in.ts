import { dirname } from "node:path";
import type { Model } from "../model/index.js";
import { ConfigFolder } from "../yaml/config-folder.js";
import { Problems } from "../yaml/problems.js";
import { readModelFile } from "./model-file.js";

/** Reads a model file of the library, as a user's would be read. */
export function readBuiltIn(id: string, file: string): Model {
  const problems = new Problems();
  const { model } = readModelFile(id, new ConfigFolder(dirname(file), problems).read(file), undefined);
  for (const warning of problems.warnings) problems.add(warning, warning.message);
  problems.throwIfAny();
  return { ...model, basis: "reports" };
}

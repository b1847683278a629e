import { join } from "node:path";
import { loadConfig } from "../../src/config/config.js";
import { scratchFolder } from "../support/waiting.js";

type Files = string | Buffer | Record<string, string | Buffer>;

function fileOf(files: Files) {
  const all = typeof files === "string" || Buffer.isBuffer(files) ? { "av2mqtt.yaml": files } : files;
  const folder = scratchFolder(all);
  return { folder, file: join(folder, "av2mqtt.yaml") };
}

/** Loads a main file, or a folder of files with av2mqtt.yaml among them. */
export function load(files: Files, env = {}) {
  return loadConfig(fileOf(files).file, env);
}

/** The lines of the error, with paths relative to the folder. */
export async function problemsOf(files: Files, env = {}) {
  const { folder, file } = fileOf(files);
  const error = await loadConfig(file, env).then(
    () => new Error("It was accepted."),
    (thrown) => thrown,
  );
  return error.message.replaceAll(`${folder}/`, "").split("\n");
}

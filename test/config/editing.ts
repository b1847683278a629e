import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { addDevice } from "../../src/config/editing/adding.js";
import { changeDevice, removeDevice } from "../../src/config/editing/changing.js";
import { findDevice } from "../../src/config/editing/written-device.js";
import { ModelLibrary } from "../../src/config/model-library.js";
import { fileSource } from "../../src/config/source.js";
import { scratchFolder } from "../support/waiting.js";

export const AMP = "model: arcam-sa30, connection: simulator";

/** A configuration in a folder of its own. A single text is the main file. */
export function editable(files: string | Record<string, string | Buffer> = {}, env = {}) {
  const folder = scratchFolder(typeof files === "string" ? { "av2mqtt.yaml": files } : files);
  const path = (name = "av2mqtt.yaml") => join(folder, name);
  const source = fileSource(path(), env);
  const revision = async (id: string) => (await findDevice(source, id)).revision;
  return {
    source,
    path,
    revision,
    bytes: (name?: string) => readFileSync(path(name)),
    text: (name?: string) => readFileSync(path(name), "utf8"),
    mode: (name?: string) => statSync(path(name)).mode & 0o777,
    listing: () => readdirSync(folder, { recursive: true }).sort(),
    device: async (id: string) => (await findDevice(source, id)).device,
    add: async ({ model = "arcam-sa30", ...rest } = {}) =>
      addDevice(source, { connection: "simulator", ...rest, model: await new ModelLibrary().load(model) }),
    change: async (id: string, changes: object) => changeDevice(source, id, await revision(id), changes),
    remove: async (id: string) => removeDevice(source, id, await revision(id)),
  };
}

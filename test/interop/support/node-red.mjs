import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const RED = fileURLToPath(new URL("../../tools/node_modules/node-red/red.js", import.meta.url));

/** The files of a Node-RED that runs this flow with no editor, no web server and no calls home. */
export function nodeRedFiles(flow) {
  const settings = {
    httpAdminRoot: false,
    httpNodeRoot: false,
    credentialSecret: false,
    telemetry: { enabled: false },
  };
  return { "flows.json": JSON.stringify(flow), "settings.js": `module.exports = ${JSON.stringify(settings)};` };
}

/** Node's arguments for the Node-RED whose files are in `folder`. */
export function nodeRedArguments(folder) {
  if (!existsSync(RED)) throw new Error("Node-RED is missing; run `npm ci --prefix test/tools`.");
  return [RED, "--userDir", folder, "--settings", join(folder, "settings.js"), join(folder, "flows.json")];
}

import { stringify } from "yaml";
import { configPath, loadConfig } from "../config/config.js";
import { maskedConfig } from "../config/masked.js";
import type { ConfigFlags, JsonFlags } from "./usage.js";

export async function check(flags: ConfigFlags & JsonFlags): Promise<void> {
  const file = configPath(flags.config);
  const config = await loadConfig(file, process.env, { verifyExamples: true });
  for (const warning of config.warnings) console.error(`Warning: ${warning}`);
  const resolved = maskedConfig(config);
  if (flags.json) console.log(JSON.stringify(resolved, undefined, 2));
  else console.log(`# The configuration is valid.\n${stringify(resolved, { aliasDuplicateObjects: false }).trimEnd()}`);
}

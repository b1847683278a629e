import { Document, isPair, Scalar, visit } from "yaml";
import { configPath, loadConfig } from "../config/config.js";
import { maskedConfig } from "../config/masked.js";
import type { ConfigFlags, JsonFlags } from "./usage.js";

/** An input's name goes in quotes, since a bare Off would hide the input. */
function yamlOf(resolved: object): string {
  const document = new Document(resolved, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(key, node, path): void {
      const section = path.at(-3);
      const isName = key === "value" && isPair(section) && String(section.key) === "sources";
      if (isName && typeof node.value === "string") node.type = Scalar.QUOTE_DOUBLE;
    },
  });
  return document.toString().trimEnd();
}

export async function check(flags: ConfigFlags & JsonFlags): Promise<void> {
  const file = configPath(flags.config);
  const config = await loadConfig(file, process.env, { verifyExamples: true });
  for (const warning of config.warnings) console.error(`Warning: ${warning}`);
  const resolved = maskedConfig(config);
  if (flags.json) console.log(JSON.stringify(resolved, undefined, 2));
  else console.log(`# The configuration is valid.\n${yamlOf(resolved)}`);
}

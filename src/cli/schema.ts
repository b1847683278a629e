import { configSchema } from "../config/schema.js";
import { quote } from "../model/index.js";
import { type ConfigFlags, UsageError } from "./usage.js";

export async function schema(kind: string, _flags: ConfigFlags): Promise<void> {
  if (kind !== "config") throw new UsageError(`There is no schema called ${quote(kind)}.`);
  console.log(JSON.stringify(configSchema(), undefined, 2));
}

import { ModelLibrary } from "../config/model-library.js";
import { configSchema } from "../config/schema.js";
import { quote } from "../model/index.js";
import { modelFileSchema } from "../model-files/schema.js";
import { libraryFor } from "./models.js";
import { type ConfigFlags, UsageError } from "./usage.js";

/** With `--config` the schema also knows the models beside that file; without, it is the one that is shipped. */
export async function schema(kind: string, flags: ConfigFlags): Promise<void> {
  const generate = kind === "config" ? configSchema : kind === "model" ? modelFileSchema : undefined;
  if (!generate) throw new UsageError(`There is no schema called ${quote(kind)}; name config or model.`);
  const library = flags.config ? await libraryFor(flags) : new ModelLibrary();
  console.log(JSON.stringify(generate(await library.loadAll()), undefined, 2));
}
